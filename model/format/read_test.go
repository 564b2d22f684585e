package format_test

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/format"
	"github.com/symcone/symcone/model/internal/readtest"
)

// samples returns the names of the project's own problem files.
func samples(t testing.TB) (names []string) {
	for _, folder := range []string{"testdata", "examples"} {
		found, _ := filepath.Glob(filepath.Join("..", "..", folder, "*"))
		for _, name := range found {
			if format.ByName(name) != "" {
				names = append(names, name)
			}
		}
	}
	if len(names) == 0 {
		t.Fatal("no samples found")
	}
	return names
}

func read(text string) (*format.File, error) {
	return format.Read(strings.NewReader(text), model.ReadOptions{})
}

func compress(text string) string {
	var b bytes.Buffer
	z, _ := gzip.NewWriterLevel(&b, gzip.BestSpeed)
	io.WriteString(z, text)
	z.Close()
	return b.String()
}

func wide(text string, order binary.AppendByteOrder) string {
	var b []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		b = order.AppendUint16(b, unit)
	}
	return string(b)
}

func replacing(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }

// savings are ways to save a file that change neither its problem nor its line numbers.
var savings = map[string]func(string) string{
	"CRLF":            replacing("\n", "\r\n"),
	"CR":              replacing("\n", "\r"),
	"trailing blanks": replacing("\n", " \t \n"),
	"long lines":      func(s string) string { return strings.Replace(s, "\n", strings.Repeat(" ", 70000)+"\n", 3) },
	"no last newline": func(s string) string { return strings.TrimSuffix(s, "\n") },
	"DOS end":         func(s string) string { return s + "\x1a" },
	"lower case":      strings.ToLower,
	"Latin-1":         replacing("oak", "o\xe4k", "MILL", "M\xdcHL", "\n#", "\n#\xe9"),
	"UTF-8":           replacing("oak", "oäk", "MILL", "MÜHL"),
	"D exponents":     replacing("e+00", "D+00", "1e12", "1d12", "E0", "D0"),
	"byte-order mark": func(s string) string { return "\ufeff" + s },
	"UTF-16": func(s string) string {
		return wide("\ufeff"+strings.ReplaceAll(s, "oak", "🌳äk"), binary.LittleEndian)
	},
	"UTF-16 BE":      func(s string) string { return wide("\ufeff"+s, binary.BigEndian) },
	"bare UTF-16":    func(s string) string { return wide(s, binary.LittleEndian) },
	"bare UTF-16 BE": func(s string) string { return wide(s, binary.BigEndian) },
	"gzip members":   func(s string) string { return compress(s[:len(s)/2]) + compress(s[len(s)/2:]) },
	"gzip of UTF-16": func(s string) string { return compress(wide("\ufeff"+s, binary.LittleEndian)) },
	"tabs": func(s string) string {
		if strings.Contains(s, "MILL A") { // names with blanks need the fixed columns
			return s
		}
		return replacing("    ", "\t", " ", "\t")(s)
	},
}

// outcome describes a file's problem and the lines of its warnings, or its error.
func outcome(t *testing.T, r io.Reader) string {
	f, err := format.Read(r, model.ReadOptions{})
	if err != nil {
		return err.Error()
	}
	s := fmt.Sprint(f.Format, readtest.Describe(t, f.Model))
	for _, w := range f.Warnings {
		s += fmt.Sprint(" warning ", w.Line)
	}
	return s
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	for _, name := range samples(t) {
		clean := string(readFile(t, name))
		want := outcome(t, strings.NewReader(clean))
		if f, err := read(clean); err == nil && f.Format != format.ByName(name) {
			t.Errorf("%s is taken for %s", name, f.Format)
		}
		for how, save := range savings {
			if got := outcome(t, iotest.HalfReader(strings.NewReader(save(clean)))); got != want {
				t.Errorf("%s with %s gives\n%s, not\n%s", name, how, got, want)
			}
		}
	}
}

func TestLatin1NamesBecomeUTF8(t *testing.T) {
	f, err := read("ROWS\n L caf\xe9\nCOLUMNS\n \xb5 caf\xe9 1\nENDATA\n")
	if err != nil || f.Model.RowNames()[0] != "café" || f.Model.VariableNames()[0] != "µ" {
		t.Errorf("%v, %v", f, err)
	}
}

func TestNoProblemFile(t *testing.T) {
	zipped := compress("NAME\nROWS\nENDATA\n")
	for file, want := range map[string]string{
		"":                                       "line 1: the file holds no problem",
		"* only\n# comments\n":                   "line 2: the file holds no problem",
		"\n<!DOCTYPE html>\n":                    "line 2: expected the start of a problem",
		"Maximize\n obj: x\n":                    "line 1: this looks like the LP format",
		"NAME\nROWS\n\x00\x00\x00":               "line 3: a zero byte",
		"PK\x03\x04....":                         "the file is a zip archive",
		"\xff\xfe\x00\x00N\x00\x00\x00":          "the file is in UTF-32",
		"\xff\xfeN\x00A":                         "the UTF-16 text is cut off",
		"\xff\xfeN\x00\x00\xd8A\x00":             "the UTF-16 text is damaged",
		zipped[:5]:                               "the gzip stream is cut off",
		zipped[:14]:                              "the gzip stream is cut off",
		zipped[:len(zipped)-3]:                   "the gzip stream is cut off",
		zipped[:len(zipped)-8] + "12345678":      "the gzip stream cannot be read: gzip: invalid checksum",
		"1\n1\n1\n1\n1 1 1 1 1\nleft-over words": "line 6: expected an entry",
	} {
		var fault *model.FileError
		if _, err := read(file); !errors.As(err, &fault) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, not %s", file, err, want)
		}
	}
}

// endless repeats a text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.at:])
	e.at = (e.at + n) % len(e.text)
	return n, nil
}

func TestLimits(t *testing.T) {
	const limit = 16 << 20
	forever := func(head, text string) io.Reader {
		return io.MultiReader(strings.NewReader(head), &endless{text: text})
	}
	for what, source := range map[string]io.Reader{
		"a line":        forever("", strings.Repeat("x ", 500)),
		"entries":       forever("1\n1\n1\n1\n", "1 1 1 1 1\n"),
		"costs":         forever("2000000000\n0\n", "1 2 3\n"),
		"blocks":        forever("VER\n1\nPSDVAR\n2000000000\n", "1\n"),
		"coefficients":  forever("ROWS\n L r\nCOLUMNS\n", " x r 1\n"),
		"a gzip stream": forever("", compress(strings.Repeat("* a comment\n", 100000))),
		"an order":      strings.NewReader("1\n1\n2000000000\n"),
		"variables":     strings.NewReader("VER\n1\nVAR\n100000 1\nF 100000\n"),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := format.Read(source, model.ReadOptions{MaxMemory: limit})
		runtime.ReadMemStats(&after)
		if memory := (*ipm.MemoryError)(nil); !errors.As(err, &memory) || memory.Need <= limit || memory.Limit != limit {
			t.Errorf("%s without end: %v", what, err)
		}
		if taken := after.TotalAlloc - before.TotalAlloc; taken > 2*limit {
			t.Errorf("%s without end: %d bytes are allocated", what, taken)
		}
	}
}

func TestReadFileNamesTheFile(t *testing.T) {
	name := filepath.Join("..", "..", "testdata", "sdpa_repeat.dat-s")
	var fault *model.FileError
	if _, err := format.ReadFile(name, model.ReadOptions{}); !errors.As(err, &fault) || fault.Line != 7 || !strings.HasPrefix(err.Error(), name) {
		t.Error(err)
	}
	if _, err := format.ReadFile("missing.mps", model.ReadOptions{}); !errors.Is(err, os.ErrNotExist) {
		t.Error(err)
	}
}

func Example() {
	file, err := format.ReadFile("../../testdata/negative_up.mps", model.ReadOptions{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(file.Format, file.Model.VariableNames())
	fmt.Println(file.Warnings[0].Line)
	if _, err := format.SDPA.Write(os.Stdout, file.Model); err != nil {
		fmt.Println(err)
	}
	// Output:
	// mps [debt cash]
	// 12
	// 2
	// 1
	// -3
	// 1 2
	// 0 1 1 1 -9
	// 0 1 2 2 2
	// 1 1 1 1 1
	// 1 1 2 2 -1
	// 2 1 1 1 1
	// 2 1 3 3 1
}
