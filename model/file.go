package model

import (
	"errors"
	"fmt"
)

// ReadOptions control the readers of problem files: the packages sdpa, mps, cbf
// and format below this one. The zero value of each field is its default.
type ReadOptions struct {
	// Relax reads integer variables as continuous ones, with a warning. Without
	// it they are refused with [ErrInteger].
	Relax bool
	// MaxMemory is the most bytes that the problem may need. A file that declares
	// or holds more is refused with an [*ipm.MemoryError], before the memory is
	// taken. The default is [ipm.DefaultMaxMemory].
	MaxMemory int64
}

// ErrInteger is the cause of a [FileError] for a file with integer variables.
var ErrInteger = errors.New("integer variables are not supported")

// FileError is a fault in a problem file, or something in it that is not
// supported or too large.
type FileError struct {
	Line int // from 1
	Err  error
}

func (e *FileError) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }

// Unwrap returns the cause.
func (e *FileError) Unwrap() error { return e.Err }

// Warning tells of something that a reader ignored or assumed, or that a writer
// had to state in another way.
type Warning struct {
	Line    int // from 1; 0 if it concerns no one line
	Message string
}

// String returns the message, after its line number if it has one.
func (w Warning) String() string {
	if w.Line == 0 {
		return w.Message
	}
	return fmt.Sprintf("line %d: %s", w.Line, w.Message)
}
