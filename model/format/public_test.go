package format_test

import (
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/format"
)

// publicFile returns the text of a file of the public sets.
func publicFile(t testing.TB, name string) []byte {
	t.Helper()
	folder := os.Getenv("SYMCONE_DATA")
	if folder == "" {
		t.Skip("set SYMCONE_DATA to the folder of the public sets")
	}
	z, err := gzip.NewReader(bytes.NewReader(readFile(t, filepath.Join(folder, name+".gz"))))
	if err != nil {
		t.Fatal(err)
	}
	data, err := io.ReadAll(z)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func readFile(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func BenchmarkRead(b *testing.B) {
	for _, name := range []string{"netlib/afiro.mps", "netlib/25fv47.mps", "netlib/forplan.mps", "netlib/fit2d.mps",
		"sdplib/truss1.dat-s", "sdplib/control8.dat-s", "sdplib/gpp500-1.dat-s", "dimacs/nb_L2.cbf", "dimacs/nql180.cbf"} {
		b.Run(filepath.Base(name), func(b *testing.B) {
			data := publicFile(b, name)
			b.SetBytes(int64(len(data)))
			b.ReportAllocs()
			b.ResetTimer()
			for range b.N {
				if _, err := format.Read(bytes.NewReader(data), model.ReadOptions{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
