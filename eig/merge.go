package eig

import (
	"math"

	"github.com/symcone/symcone/eig/internal/kernel"
	"github.com/symcone/symcone/mat"
)

// batchSize is the most roots that one piece of a merge takes: enough for a fast matrix product.
const batchSize = 256

// A support says which halves of a column may be nonzero.
type support uint8

const (
	upperHalf support = 1 << iota
	lowerHalf
	bothHalves = upperHalf | lowerHalf
)

// A stage is one of the three passes of a merge over its roots or poles.
type stage uint8

const (
	findRoots stage = iota
	fitWeights
	formVectors
)

// A merger joins two solved halves. In the basis Q of their eigenvectors the matrix is
// D + rho zz', whose eigenvalues are the roots of the secular equation.
type merger struct {
	divider  *divider
	q, spare mat.Dense
	half     int // the order of the upper half
	d, z     []float64

	ranking, kept, deflated []int // columns of q, by rising d
	supports                []support

	// Of the kept columns: the secular equation, and its roots as origin plus offset.
	poles, weights, origins, offsets []float64

	// The kept columns are grouped in spare as upper, both and lower, so that the products skip
	// their zeros. Column kept[i] goes to places[i], and its d and z go with it.
	places             []int
	groupedD, groupedZ []float64
	upperOnly, mixed   int

	stage         stage
	batches       int
	floats, batch buffer
	ints          []int
	err           error // from this thread's leaves
}

func (m *merger) merge(ws *mat.Workspace, v *divider, p part) {
	rho := m.start(v, p)
	m.deflate(rho, v.tolerance)
	m.group(rho)
	k := len(m.kept)
	m.batches = (k + batchSize - 1) / batchSize
	if k >= 2*minTaskOrder {
		m.batches = roundUp(m.batches, 2)
	}
	for m.stage = findRoots; m.stage <= formVectors; m.stage++ {
		ws.Run(m.batches, m)
	}

	// The roots now take the first k places, and the deflated eigenpairs the rest.
	for i, j := range m.deflated {
		m.z[i] = m.d[j]
		copy(m.q.Col(k+i), m.spare.Col(k+i))
	}
	copy(m.d[k:], m.z)
	for j := range k {
		m.d[j] = m.origins[j] + m.offsets[j]
	}
	for j := range m.ranking {
		m.ranking[j] = j
	}
	mergeRankings(v.order[p.begin:p.end], m.ranking[:k], m.ranking[k:], m.d)
}

// start sets up D + rho zz' with |z| = 1, and returns rho.
func (m *merger) start(v *divider, p part) (rho float64) {
	n := p.end - p.begin
	upper, _ := p.halves()
	m.divider, m.half, m.d = v, upper.end-p.begin, v.d[p.begin:p.end]
	m.q, m.spare = v.z.View(p.begin, p.begin, n, n), v.spare.View(p.begin, p.begin, n, n)
	m.ints, m.supports = resize(m.ints, 4*n), resize(m.supports, n)
	m.ranking, m.kept, m.deflated, m.places = m.ints[:n], m.ints[n:n], m.ints[2*n:2*n], m.ints[3*n:]
	m.z = m.floats.floats(7 * n)[:n]

	link, order := v.e[upper.end-1], v.order[p.begin:p.end]
	for j := range m.half {
		m.z[j], m.supports[j] = m.q.At(m.half-1, j)/math.Sqrt2, upperHalf
	}
	for j := m.half; j < n; j++ {
		m.z[j], m.supports[j] = m.q.At(m.half, j)/math.Copysign(math.Sqrt2, link), lowerHalf
		order[j] += m.half
	}
	mergeRankings(m.ranking, order[:m.half], order[m.half:], m.d)
	return 2 * math.Abs(link)
}

// mergeRankings merges two lists of indices, each in the order of d, into dst.
func mergeRankings(dst, a, b []int, d []float64) {
	for i := range dst {
		if len(b) == 0 || len(a) > 0 && d[a[0]] <= d[b[0]] {
			dst[i], a = a[0], a[1:]
		} else {
			dst[i], b = b[0], b[1:]
		}
	}
}

// deflate sets aside the columns that are eigenvectors already: those with a negligible z_j, and
// one of any two with nearly equal d, after a rotation has moved all their z to the other. The
// poles that are kept are distinct, and their weights positive.
func (m *merger) deflate(rho, tolerance float64) {
	d, z := m.d, m.z
	for _, j := range m.ranking {
		if !(rho*math.Abs(z[j]) > tolerance) {
			m.deflated = append(m.deflated, j)
			continue
		}
		if last := len(m.kept) - 1; last >= 0 {
			// The rotation would leave gap*c*s off the diagonal.
			i := m.kept[last]
			if gap := d[j] - d[i]; math.Abs(gap*z[i]*z[j]) <= tolerance*(z[i]*z[i]+z[j]*z[j]) {
				c, s, r := givens(z[j], z[i])
				rotate(m.q.Col(j), m.q.Col(i), c, s)
				d[i], d[j] = d[i]+s*s*gap, max(d[j]-s*s*gap, d[i])
				z[j] = r
				m.supports[j] |= m.supports[i]
				m.kept, m.deflated = m.kept[:last], append(m.deflated, i)
			}
		}
		m.kept = append(m.kept, j)
	}
	sortIndices(m.deflated, d)
}

// group sets up the secular equation and moves all columns to spare, the deflated ones last.
func (m *merger) group(rho float64) {
	n, k := len(m.d), len(m.kept)
	all := m.floats[n:]
	m.poles, m.weights, m.origins = all[:k], all[n:][:k], all[2*n:][:k]
	m.offsets, m.groupedD, m.groupedZ = all[3*n:][:k], all[4*n:][:k], all[5*n:][:k]

	var count [bothHalves + 1]int
	for _, j := range m.kept {
		count[m.supports[j]]++
	}
	m.upperOnly, m.mixed = count[upperHalf], count[bothHalves]
	next := [...]int{upperHalf: 0, bothHalves: m.upperOnly, lowerHalf: m.upperOnly + m.mixed}
	for i, j := range m.kept {
		support := m.supports[j]
		place := next[support]
		next[support]++
		m.poles[i], m.weights[i] = m.d[j], rho*m.z[j]*m.z[j]
		m.places[i], m.groupedD[place], m.groupedZ[place] = place, m.d[j], m.z[j]
		from, to := m.q.Col(j), m.spare.Col(place)
		if support&upperHalf != 0 {
			copy(to[:m.half], from)
		}
		if support&lowerHalf != 0 {
			copy(to[m.half:], from[m.half:])
		}
	}
	for i, j := range m.deflated {
		copy(m.spare.Col(k+i), m.q.Col(j))
	}
}

// Do takes one batch through the current stage.
func (m *merger) Do(batch int, worker *mat.Workspace) {
	k := len(m.kept)
	begin, end := batch*k/m.batches, (batch+1)*k/m.batches
	switch m.stage {
	case findRoots:
		for j := begin; j < end; j++ {
			m.origins[j], m.offsets[j] = secularRoot(m.poles, m.weights, j)
		}
	case fitWeights:
		// Replace z by the vector for which the computed roots are exact. That makes the
		// eigenvectors orthogonal however close the roots are (Gu and Eisenstat 1995).
		for i := begin; i < end; i++ {
			z := &m.groupedZ[m.places[i]]
			*z = math.Copysign(math.Sqrt(kernel.Residue(m.poles, m.origins, m.offsets, m.poles[i])), *z)
		}
	case formVectors:
		m.formVectors(worker, begin, end)
	}
}

// formVectors sets columns begin to end-1 of Q to the old Q times (D - root I)^-1 z, normalised.
func (m *merger) formVectors(worker *mat.Workspace, begin, end int) {
	n, k, width := len(m.d), len(m.kept), end-begin
	u := m.divider.mergerOf(worker).batch.dense(k, width)
	for j := range width {
		squares := kernel.Quotients(u.Col(j), m.groupedZ, m.groupedD, m.origins[begin+j], m.offsets[begin+j])
		mat.Scale(u.Col(j), 1/math.Sqrt(squares))
	}
	upper, lower := m.upperOnly+m.mixed, k-m.upperOnly
	worker.Mul(m.q.View(0, begin, m.half, width), 1,
		m.spare.View(0, 0, m.half, upper).Plain(), u.View(0, 0, upper, width).Plain(), 0)
	worker.Mul(m.q.View(m.half, begin, n-m.half, width), 1,
		m.spare.View(m.half, m.upperOnly, n-m.half, lower).Plain(), u.View(m.upperOnly, 0, lower, width).Plain(), 0)
}
