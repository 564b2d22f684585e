package chol

// stripWidth columns share an indirect access.
const stripWidth = 4

// A strip is up to stripWidth columns of a panel, from their diagonal down.
type strip struct {
	value, row   int   // where its first entry is, and that entry's row index
	first, width int32 // its columns of L
	height       int32
	stride       int32
	sign         float64 // of its pivots
}

// A stripSweep is a part of a triangular solve.
type stripSweep struct {
	strips             []strip
	rows               []int32
	values, inverse, x []float64
}

// forwardGo solves with the strips' columns of L.
func (s *stripSweep) forwardGo() {
	for i := range s.strips {
		p := &s.strips[i]
		h, at := int(p.stride), s.rows[p.row:][p.width:p.height]
		l, x, d := s.values[p.value:], s.x[p.first:], s.inverse[p.first:]
		if x[0] *= d[0]; p.width == 1 {
			scatter1(s.x, at, l[1:], -x[0])
			continue
		}
		if x[1] = (x[1] - l[1]*x[0]) * d[1]; p.width == 2 {
			scatter2(s.x, at, l[2:], h, -x[0], -x[1])
			continue
		}
		if x[2] = (x[2] - l[2]*x[0] - l[h+2]*x[1]) * d[2]; p.width == 3 {
			scatter3(s.x, at, l[3:], h, -x[0], -x[1], -x[2])
			continue
		}
		x[3] = (x[3] - l[3]*x[0] - l[h+3]*x[1] - l[2*h+3]*x[2]) * d[3]
		scatter4(s.x, at, l[4:], h, -x[0], -x[1], -x[2], -x[3])
	}
}

// backwardGo solves with their signs and their rows of L', from the last on.
func (s *stripSweep) backwardGo() {
	for i := len(s.strips) - 1; i >= 0; i-- {
		p := &s.strips[i]
		h, at := int(p.stride), s.rows[p.row:][p.width:p.height]
		l, x, d := s.values[p.value:], s.x[p.first:], s.inverse[p.first:]
		var sums [stripWidth]float64
		switch p.width {
		case 1:
			sums[0] = gather1(s.x, at, l[1:])
		case 2:
			sums[0], sums[1] = gather2(s.x, at, l[2:], h)
		case 3:
			sums[0], sums[1], sums[2] = gather3(s.x, at, l[3:], h)
		default:
			sums[0], sums[1], sums[2], sums[3] = gather4(s.x, at, l[4:], h)
		}
		for j := int(p.width) - 1; j >= 0; j-- {
			x[j] = (p.sign*x[j] - sums[j]) * d[j]
			for c := range j {
				sums[c] += l[c*h+j] * x[j]
			}
		}
	}
}

// A scatteredUpdate adds to the columns places[:columns] of a target, in the
// rows places[j:] of column j, either a product or a matrix.
type scatteredUpdate struct {
	target, source []float64
	height, stride int // of the two
	places         []int32
	columns        int
	width          int // of the source of a product
	alpha          float64
}

// addProductGo adds the lower triangle of alpha B B', for the source B.
func (u *scatteredUpdate) addProductGo() {
	stride, alpha := u.stride, u.alpha
	for j, place := range u.places[:u.columns] {
		y, at := u.target[int(place)*u.height:][:u.height], u.places[j:]
		for c, left := j, u.width; left > 0; c, left = c+stripWidth*stride, left-stripWidth {
			l := u.source[c:]
			switch left {
			case 1:
				scatter1(y, at, l, alpha*l[0])
			case 2:
				scatter2(y, at, l, stride, alpha*l[0], alpha*l[stride])
			case 3:
				scatter3(y, at, l, stride, alpha*l[0], alpha*l[stride], alpha*l[2*stride])
			default:
				scatter4(y, at, l, stride, alpha*l[0], alpha*l[stride], alpha*l[2*stride], alpha*l[3*stride])
			}
		}
	}
}

// addMatrixGo adds the lower triangle of the source.
func (u *scatteredUpdate) addMatrixGo() {
	for j, place := range u.places[:u.columns] {
		scatterAdd(u.target[int(place)*u.height:][:u.height], u.places[j:], u.source[j*u.stride+j:])
	}
}
