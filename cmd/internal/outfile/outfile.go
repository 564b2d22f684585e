// Package outfile writes files whole or not at all.
package outfile

import (
	"bufio"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

const (
	bufferSize = 64 << 10
	mostLinks  = 40 // symbolic links in a row, as on Linux
)

// File is a buffered file that appears under its name only when it is complete.
// Until then it is a hidden file in the same folder. A device or a pipe is
// written in place. The first failure of a write sticks, and Commit returns it.
type File struct {
	*bufio.Writer
	name   string // as the user gave it
	file   *os.File
	target string // what the file is renamed to; "" if it is written in place
}

// Create begins the named file. Follow it with Commit or Discard.
func Create(name string) (*File, error) {
	f := &File{name: name}
	if err := f.open(); err != nil {
		return nil, f.explain(err)
	}
	f.Writer = bufio.NewWriterSize(f.file, bufferSize)
	return f, nil
}

func (f *File) open() error {
	old, err := os.Stat(f.name)
	if err == nil {
		// This also refuses a folder, and a file that is write-protected.
		if f.file, err = os.OpenFile(f.name, os.O_WRONLY, 0); err != nil || !old.Mode().IsRegular() {
			return err
		}
		f.file.Close()
		if redirected(old) {
			return errors.New("standard output or standard error goes to it")
		}
	} else if !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	f.target = follow(f.name)
	folder, _ := filepath.Split(f.target)
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	f.file, err = os.OpenFile(fmt.Sprintf("%s.symcone-%016x", folder, rand.Uint64()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err == nil && old != nil {
		f.file.Chmod(mode) // undoes the umask; some file systems have no modes
	}
	return err
}

// redirected reports whether the process prints to a file, as it does to
// /dev/stdout. Replacing that file would lose what it holds and what is printed.
func redirected(file fs.FileInfo) bool {
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if info, err := stream.Stat(); err == nil && os.SameFile(file, info) {
			return true
		}
	}
	return false
}

// follow returns the end of a chain of symbolic links, which need not exist.
func follow(name string) string {
	for n := 0; n < mostLinks; n++ {
		link, err := os.Readlink(name)
		if err != nil {
			break
		}
		if folder, _ := filepath.Split(name); !filepath.IsAbs(link) {
			link = folder + link
		}
		name = link
	}
	return name
}

// Commit completes the file. If that fails, any earlier file of its name is as it was.
func (f *File) Commit() error {
	defer f.Discard()
	err := f.Flush()
	if err == nil && f.target != "" {
		err = f.file.Sync()
	}
	if err == nil {
		err = f.file.Close()
	}
	if err == nil && f.target != "" {
		err = os.Rename(f.file.Name(), f.target)
	}
	if err != nil {
		return f.explain(err)
	}
	f.file = nil
	return nil
}

// Discard removes what has been written. It does nothing after Commit, or on a nil File.
func (f *File) Discard() {
	if f == nil || f.file == nil {
		return
	}
	f.file.Close()
	if f.target != "" {
		os.Remove(f.file.Name())
	}
	f.file = nil
}

// explain puts the user's name for the file in the place of the hidden one.
func (f *File) explain(err error) error {
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot write %s: %w", f.name, err)
}
