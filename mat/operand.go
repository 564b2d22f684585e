package mat

// A form says which entries of a Dense make up an operand.
type form uint8

const (
	general form = iota
	triangular
	symmetric
)

// An Operand is a Dense and a way to read it. Making one copies no entries.
type Operand struct {
	d          Dense
	form       form
	transposed bool
}

// Plain reads d as it is.
func (d Dense) Plain() Operand { return Operand{d: d} }

// T reads d transposed.
func (d Dense) T() Operand { return Operand{d: d, transposed: true} }

// Lower reads the square matrix d as lower triangular. Its upper triangle is
// ignored, and those zeros cost no arithmetic.
func (d Dense) Lower() Operand { return d.square(triangular) }

// Symmetric reads the square matrix d as symmetric, from its lower triangle.
func (d Dense) Symmetric() Operand { return d.square(symmetric) }

func (d Dense) square(f form) Operand {
	if d.Rows != d.Cols {
		panic("mat: a triangular or symmetric operand must be square")
	}
	return Operand{d: d, form: f}
}

// T returns the transpose of o, so that l.Lower().T() is upper triangular.
func (o Operand) T() Operand {
	o.transposed = !o.transposed && o.form != symmetric
	return o
}

func (o *Operand) shape() (rows, cols int) {
	if o.transposed {
		return o.d.Cols, o.d.Rows
	}
	return o.d.Rows, o.d.Cols
}

func (o *Operand) at(i, j int) float64 {
	if o.transposed || o.form == symmetric && i < j {
		i, j = j, i
	}
	if o.form == triangular && i < j {
		return 0
	}
	return o.d.At(i, j)
}
