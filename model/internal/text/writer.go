package text

import (
	"io"
	"math"
	"strconv"
)

// Writer writes lines of blank-separated fields. The first failure sticks, and
// Flush returns it.
type Writer struct {
	sink    io.Writer
	buffer  []byte
	started bool // the current line has a field
	err     error
}

// NewWriter returns a Writer to w.
func NewWriter(w io.Writer) *Writer { return &Writer{sink: w} }

func (w *Writer) separate() {
	if w.started {
		w.buffer = append(w.buffer, ' ')
	}
	w.started = true
	if len(w.buffer) >= steadyBuffer {
		w.Flush()
	}
}

// Word writes a field.
func (w *Writer) Word(s string) *Writer {
	w.separate()
	w.buffer = append(w.buffer, s...)
	return w
}

// Bytes writes a field.
func (w *Writer) Bytes(b []byte) *Writer {
	w.separate()
	w.buffer = append(w.buffer, b...)
	return w
}

// Ints writes a field for each number.
func (w *Writer) Ints(numbers ...int) *Writer {
	for _, n := range numbers {
		w.separate()
		w.buffer = strconv.AppendInt(w.buffer, int64(n), 10)
	}
	return w
}

// Float writes a field that reads back as exactly v.
func (w *Writer) Float(v float64) *Writer {
	w.separate()
	w.buffer = AppendFloat(w.buffer, v)
	return w
}

// End ends the line.
func (w *Writer) End() *Writer {
	w.buffer, w.started = append(w.buffer, '\n'), false
	return w
}

// Flush writes out what is buffered.
func (w *Writer) Flush() error {
	if w.err == nil {
		_, w.err = w.sink.Write(w.buffer)
	}
	w.buffer = w.buffer[:0]
	return w.err
}

// AppendFloat appends the fewest digits that read back as exactly v.
func AppendFloat(b []byte, v float64) []byte {
	if math.Abs(v) < 1e9 && v == math.Trunc(v) {
		return strconv.AppendInt(b, int64(v), 10)
	}
	return strconv.AppendFloat(b, v, 'g', -1, 64)
}
