package eig

import (
	"math"
	"slices"

	"github.com/symcone/symcone/mat"
)

const (
	// The eigenvalues of A'A are wrong by about epsilon times the largest. Those that are at
	// least this fraction of it keep a relative accuracy of 2^-32.
	trustedFraction = 0x1p-20

	// Below this fraction of the largest singular value, what peel leaves in a column may no
	// longer be small beside the column itself.
	peeledFraction = 0x1p-30
)

type svdScratch struct{ scaled, left, right, gram, product buffer }

// SVD computes A = U diag(values) V' for a square a, with the values ascending. Pass the zero
// Dense as u or v to skip that factor, which is faster. Neither may overlap a.
//
// The values are the roots of the eigenvalues of A'A if those show a condition under about 1000.
// Otherwise the small ones are refined. Whatever the condition, each value is right to about nine
// digits or to rounding error in the largest, and U and V are orthogonal to about nine digits.
func (s *Solver) SVD(values []float64, u, v, a mat.Dense) error {
	n := a.Rows
	checkValues(values, n)
	if u.Rows > 0 {
		checkSquare(u, n)
	}
	if v.Rows > 0 {
		checkSquare(v, n)
	}
	a, scale, err := s.loadSquare(a)
	switch {
	case err != nil || n == 0:
		return err
	case n <= 2:
		closedFormSVD(values, u, v, a)
	default:
		if err := s.gramSVD(values, u, v, a); err != nil {
			return err
		}
	}
	return unscale(values, scale)
}

// gramSVD starts from the eigenvectors of A'A, or of AA' if only U is wanted.
func (s *Solver) gramSVD(values []float64, u, v, a mat.Dense) error {
	n := a.Rows
	operand := a.Plain()
	if v.Rows == 0 && u.Rows > 0 {
		operand, u, v = a.T(), v, u
	}
	if v.Rows == 0 {
		v = s.svd.right.dense(n, n)
	}
	s.w.RankK(v, 1, operand.T(), 0)
	if err := s.Symmetric(values, v, v); err != nil {
		return err
	}

	// The columns of AV = U diag(values) are now orthogonal as far as the values are trusted.
	doubtful := countDoubtful(values)
	for j := doubtful; j < n; j++ {
		values[j] = math.Sqrt(values[j])
	}
	if doubtful > 0 || u.Rows > 0 {
		if err := s.leftFactor(values, u, v, operand, doubtful); err != nil {
			return err
		}
	}
	return s.interruption()
}

// loadSquare returns a divided by a scale that brings it into the safe range.
func (s *Solver) loadSquare(a mat.Dense) (scaled mat.Dense, scale float64, err error) {
	n := a.Rows
	checkSquare(a, n)
	largest := 0.0
	for j := range n {
		if largest = max(largest, mat.MaxAbs(a.Data[j*a.Stride:][:n])); !isFinite(largest) {
			return a, 0, entryError(a, 0, j)
		}
	}
	if scale = safeScale(largest); scale == 1 {
		return a, 1, nil
	}
	scaled = s.svd.scaled.dense(n, n)
	scaled.CopyFrom(a)
	mat.Scale(scaled.Data, 1/scale)
	return scaled, scale, nil
}

// countDoubtful returns how many of the ascending eigenvalues of a Gram matrix are not trusted.
func countDoubtful(squares []float64) int {
	count, limit := 0, trustedFraction*squares[len(squares)-1]
	for count < len(squares) && squares[count] <= limit {
		count++
	}
	return count
}

// leftFactor computes U from W = AV, after refining the first doubtful columns and values.
func (s *Solver) leftFactor(values []float64, u, v mat.Dense, a mat.Operand, doubtful int) error {
	n, w := len(values), u
	if u.Rows == 0 {
		w = s.svd.left.dense(n, n)
	}
	s.w.Mul(w, 1, a, v.Plain(), 0)
	if doubtful > 0 {
		if err := s.refine(values, w, v, doubtful); err != nil {
			return err
		}
	}
	for j := u.Cols - 1; j >= 0; j-- {
		if values[j] > 0 {
			mat.Scale(u.Col(j), 1/values[j])
		} else {
			completeBasis(u, j, s.svd.product.floats(n))
		}
	}
	return nil
}

// refine makes the first doubtful columns of W orthogonal to all the others, by orthogonal
// transformations that V shares, and sets their values. Each round takes the Gram matrix of the
// doubtful columns alone, and so resolves three more orders of magnitude.
func (s *Solver) refine(values []float64, w, v mat.Dense, doubtful int) error {
	n, peeled := len(values), peeledFraction*values[len(values)-1]
	for doubtful > 0 && doubtful < n && values[doubtful] > peeled {
		s.peel(values, w, v, doubtful)
		g, product := s.svd.gram.dense(doubtful, doubtful), s.svd.product.dense(n, doubtful)
		s.w.RankK(g, 1, w.View(0, 0, n, doubtful).T(), 0)
		if err := s.Symmetric(values[:doubtful], g, g); err != nil {
			return err
		}
		for _, m := range [...]mat.Dense{w, v} {
			columns := m.View(0, 0, n, doubtful)
			s.w.Mul(product, 1, columns.Plain(), g.Plain(), 0)
			columns.CopyFrom(product)
		}
		remaining := countDoubtful(values[:doubtful])
		for j := remaining; j < doubtful; j++ {
			values[j] = math.Sqrt(values[j])
		}
		if remaining == doubtful {
			break
		}
		doubtful = remaining
	}
	for doubtful < n && values[doubtful] <= peeled {
		doubtful++
	}
	if err := oneSidedJacobi(values, w, v, doubtful); err != nil {
		return err
	}
	sortPairs(values, w, v)
	return nil
}

// peel removes from the first columns, W1, their components along the later ones, W2, whose
// norms are in values. With K = diag(values)^-2 W2'W1, it multiplies W and V by [I K'; -K I].
// That is orthogonal to working accuracy, since K is about epsilon/trustedFraction.
func (s *Solver) peel(values []float64, w, v mat.Dense, first int) {
	n := len(values)
	k, old := s.svd.gram.dense(n-first, first), s.svd.product.dense(n, first)
	s.w.Mul(k, 1, w.View(0, first, n, n-first).T(), w.View(0, 0, n, first).Plain(), 0)
	for j := range first {
		column := k.Col(j)
		for i, norm := range values[first:] {
			column[i] /= norm * norm
		}
	}
	for _, m := range [...]mat.Dense{w, v} {
		small, large := m.View(0, 0, n, first), m.View(0, first, n, n-first)
		old.CopyFrom(small)
		s.w.Mul(small, -1, large.Plain(), k.Plain(), 1)
		s.w.Mul(large, 1, old.Plain(), k.T(), 1)
	}
}

// oneSidedJacobi rotates pairs of columns of W and of V until each of the first count columns of
// W is orthogonal to every other, and puts their norms in values (Hestenes 1958). A column far
// below the rounding error of the last one counts as zero.
func oneSidedJacobi(values []float64, w, v mat.Dense, count int) error {
	n := len(values)
	zero := epsilon * epsilon * values[n-1]
	for range maxSweeps {
		rotations := 0
		for p := count - 1; p >= 0; p-- {
			x := w.Col(p)
			values[p] = mat.Norm(x)
			for q := n - 1; q > p && values[p] > zero; q-- {
				y := w.Col(q)
				xy := mat.Dot(x, y)
				if values[q] <= zero || math.Abs(xy) <= epsilon/trustedFraction*values[p]*values[q] {
					continue
				}
				c, s, _ := jacobiRotation(values[p]*values[p], xy, values[q]*values[q])
				rotate(x, y, c, s)
				rotate(v.Col(p), v.Col(q), c, s)
				values[p], values[q] = mat.Norm(x), mat.Norm(y)
				rotations++
			}
		}
		if rotations > 0 {
			continue
		}
		for p := range count {
			if values[p] <= zero {
				values[p] = 0
			}
		}
		return nil
	}
	return errNoConvergence
}

// completeBasis makes column j of u a unit vector orthogonal to the later ones. It starts from the
// coordinate vector that they cover least, of which at least 1/n is left.
func completeBasis(u mat.Dense, j int, scratch []float64) {
	x, later := u.Col(j), u.View(0, j+1, u.Rows, u.Cols-j-1)
	clear(x)
	for k := range later.Cols {
		for i, entry := range later.Col(k) {
			x[i] += entry * entry
		}
	}
	least := slices.Index(x, slices.Min(x))
	clear(x)
	x[max(least, 0)] = 1
	mat.Scale(x, 1/orthogonalize(x, later, scratch[:later.Cols]))
}
