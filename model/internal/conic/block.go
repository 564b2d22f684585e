package conic

// Kind is the kind of matrix that a [Block] holds.
type Kind uint8

// The kinds of block.
const (
	Symmetric Kind = iota
	Hermitian
	Diagonal // only entries on the diagonal exist
)

// Fixed is the Index of a term of the objective, in a matrix variable, and of a
// term of the constant matrix, in an LMI.
const Fixed = -1

// Block is a family of sparse matrices of one order: the coefficients of a
// matrix variable, or of a linear matrix inequality.
type Block struct {
	Name  string
	Kind  Kind
	Order int    // at least 1
	Terms []Term // in any order; no two differ in Value alone
}

// Term is an entry, on or below the diagonal, of one matrix of a [Block].
type Term struct {
	Index    int32
	Row, Col int32 // Row >= Col
	Imag     bool  // Value is the imaginary part; only if Hermitian and Row > Col
	Value    float64
}

// NewTerm returns the real term of a matrix at an entry. Terms are most of a
// large problem's memory, so their indices have 32 bits, as those of files do.
func NewTerm(index, row, col int, value float64) Term {
	return Term{Index: int32(index), Row: int32(row), Col: int32(col), Value: value}
}

// EntryAt returns an entry, as a term without Index or Value.
func EntryAt(row, col int, imag bool) Term { return Term{Row: int32(row), Col: int32(col), Imag: imag} }

// Weight is how often the term counts in an inner product.
func (t Term) Weight() float64 {
	if t.Row == t.Col {
		return 1
	}
	return 2
}

// Dim returns the length of a packed matrix of the block. It holds ordinary
// entries: the lower triangle by columns, followed if Hermitian by the strict
// lower triangle of the imaginary part; or, if Diagonal, the diagonal alone.
func (b *Block) Dim() int {
	switch b.Kind {
	case Hermitian:
		return b.Order * b.Order
	case Diagonal:
		return b.Order
	}
	return b.Order * (b.Order + 1) / 2
}

// Place returns where the entry of t is in a packed matrix.
func (b *Block) Place(t Term) int {
	n, row, col := b.Order, int(t.Row), int(t.Col)
	if b.Kind == Diagonal {
		return row
	}
	place := col*n - col*(col+1)/2 + row
	if t.Imag {
		return n*(n+1)/2 + place - col - 1
	}
	return place
}

// EachEntry visits the entries of a packed matrix in order, each as a term
// without Index or Value.
func (b *Block) EachEntry(visit func(place int, t Term)) {
	place := 0
	for col := range b.Order {
		end := b.Order
		if b.Kind == Diagonal {
			end = col + 1
		}
		for row := col; row < end; row++ {
			visit(place, EntryAt(row, col, false))
			place++
		}
	}
	if b.Kind == Hermitian {
		for col := range b.Order {
			for row := col + 1; row < b.Order; row++ {
				visit(place, EntryAt(row, col, true))
				place++
			}
		}
	}
}

// Entries returns the sum of the blocks' Dim, which may be too large for an int.
func Entries(blocks []Block) float64 {
	sum := 0.0
	for _, b := range blocks {
		switch n := float64(b.Order); b.Kind {
		case Symmetric:
			sum += n * (n + 1) / 2
		case Hermitian:
			sum += n * n
		case Diagonal:
			sum += n
		}
	}
	return sum
}
