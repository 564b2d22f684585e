package presolve_test

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/format"
	"github.com/symcone/symcone/model/internal/conic"
	"github.com/symcone/symcone/model/internal/presolve"
)

// BenchmarkNetlib presolves the whole collection, and reports the geometric mean
// of the shares of rows, columns and entries that are left.
func BenchmarkNetlib(b *testing.B) {
	folder := os.Getenv("SYMCONE_DATA")
	names, _ := filepath.Glob(filepath.Join(folder, "netlib", "*.mps*"))
	if folder == "" || len(names) == 0 {
		b.Skip("SYMCONE_DATA does not name a folder with the netlib set")
	}
	var problems []*conic.Problem
	rows, cols, entries, total := 1.0, 1.0, 1.0, 0
	share := func(left, of int) float64 { return math.Pow(float64(left)/float64(of), 1/float64(len(names))) }
	for _, name := range names {
		file, err := format.ReadFile(name, model.ReadOptions{})
		if err != nil {
			b.Fatal(err)
		}
		p, err := (*conic.Handle)(file.Model).Problem()
		if err != nil {
			b.Fatal(err)
		}
		p = p.Minimization()
		q := presolve.Reduce(p).Problem
		if q == nil {
			b.Fatalf("%s: a verdict on a solvable problem", name)
		}
		problems, total = append(problems, p), total+len(p.A.Values)
		rows *= share(q.Rows(), p.Rows())
		cols *= share(q.Vars(), p.Vars())
		entries *= share(len(q.A.Values), len(p.A.Values))
	}
	b.ResetTimer()
	for range b.N {
		for _, p := range problems {
			presolve.Reduce(p)
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/float64(total), "ns/entry")
	b.ReportMetric(rows, "rows-left")
	b.ReportMetric(cols, "columns-left")
	b.ReportMetric(entries, "entries-left")
}
