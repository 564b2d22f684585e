package outfile

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func TestWholeOrNotAtAll(t *testing.T) {
	folder := t.TempDir()
	name := filepath.Join(folder, "out")
	expect := func(when, want string, files int) {
		t.Helper()
		got, _ := os.ReadFile(name)
		if all, _ := os.ReadDir(folder); string(got) != want || len(all) != files {
			t.Fatalf("%s: the file holds %.20q, and the folder %v", when, got, all)
		}
	}
	begin := func(text string) *File {
		f, err := Create(name)
		if err != nil {
			t.Fatal(err)
		}
		f.WriteString(text)
		return f
	}
	f := begin("old")
	if err := f.Commit(); err != nil {
		t.Fatal(err)
	}
	f.Discard()
	expect("after Commit", "old", 1)

	f = begin(strings.Repeat("new", bufferSize))
	expect("while writing", "old", 2)
	f.Discard()
	expect("after Discard", "old", 1)

	f = begin("new")
	f.file.Close()
	if err := f.Commit(); err == nil || !strings.HasPrefix(err.Error(), "cannot write "+name+": ") || strings.Contains(err.Error(), ".symcone") {
		t.Fatalf("a failed write gives %v", err)
	}
	expect("after a failure", "old", 1)
}

func TestLinkAndModeAreKept(t *testing.T) {
	if runtime.GOOS == "windows" || runtime.GOOS == "js" {
		t.Skip("no links and modes here")
	}
	folder := t.TempDir()
	target, link := filepath.Join(folder, "target"), filepath.Join(folder, "link")
	os.WriteFile(target, nil, 0o600)
	os.Symlink("target", link)
	f, err := Create(link)
	if err != nil {
		t.Fatal(err)
	}
	f.WriteString("new")
	err = f.Commit()
	if info, _ := os.Lstat(target); err != nil || info.Size() != 3 || info.Mode() != 0o600 {
		t.Errorf("%v; the target has %d bytes and the mode %v", err, info.Size(), info.Mode())
	}
}

func TestRedirectedOutputIsSpared(t *testing.T) {
	log, err := os.Create(filepath.Join(t.TempDir(), "log"))
	if err != nil {
		t.Fatal(err)
	}
	defer log.Close()
	defer func(stderr *os.File) { os.Stderr = stderr }(os.Stderr)
	os.Stderr = log
	if _, err := Create(log.Name()); err == nil || !strings.Contains(err.Error(), "standard error goes to it") {
		t.Error(err)
	}
}
