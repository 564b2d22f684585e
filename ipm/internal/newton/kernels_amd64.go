//go:build !purego

package newton

import "github.com/symcone/symcone/internal/cpu"

func (c *columns) addTerms(column []float64, row []rowEntry) {
	if cpu.Active == cpu.Portable || len(row) == 0 {
		c.addTermsGo(column, row)
		return
	}
	addTermsAVX(&column[:c.Rows][0], &row[0], len(row), &c.Index[0], &c.Values[0], &c.product[0])
}

// The orthant's kernels each do the first entries, and return how many.

// wholeVectors returns how many of n entries fill vectors that there are kernels for.
func wholeVectors(n int) int {
	if cpu.Active == cpu.Portable {
		return 0
	}
	return n &^ 3
}

func scaleOrthant(c *orthantCone) (done int, interior bool) {
	n := wholeVectors(len(c.weight))
	return n, n == 0 || scaleAVX(n, &c.x[:n][0], &c.s[:n][0], &c.xInverse[0], &c.sInverse[0], &c.weight[0])
}

func weighOrthant(c *orthantCone, dst, u []float64) int {
	n := wholeVectors(len(c.weight))
	if n > 0 {
		multiplyAVX(n, &dst[:n][0], &c.eliminated[0], &u[:n][0])
	}
	return n
}

func targetOrthant(c *orthantCone, dst []float64, mu float64, dx, ds []float64) int {
	n := wholeVectors(len(c.weight))
	if n > 0 {
		targetAVX(n, &dst[:n][0], &dx[:n][0], &ds[:n][0], &c.x[0], &c.sInverse[0], mu)
	}
	return n
}

func smallestProducts(a, b []float64) (done int, smallest float64) {
	n := wholeVectors(len(a))
	if n == 0 {
		return 0, 0
	}
	return n, smallestAVX(n, &a[0], &b[:n][0])
}

func recentreOrthant(c *orthantCone, target, dx, ds []float64, primal, dual float64, band Band) int {
	n := wholeVectors(len(c.weight))
	if n > 0 {
		recentreAVX(n, &target[:n][0], &dx[:n][0], &ds[:n][0], &c.x[0], &c.s[0], &c.sInverse[0], primal, dual, band.Low, band.High)
	}
	return n
}

//go:noescape
func addTermsAVX(column *float64, row *rowEntry, n int, index *int, values, weights *float64)

//go:noescape
func scaleAVX(n int, x, s, xInverse, sInverse, weight *float64) bool

//go:noescape
func multiplyAVX(n int, dst, a, b *float64)

//go:noescape
func targetAVX(n int, dst, dx, ds, x, sInverse *float64, mu float64)

//go:noescape
func smallestAVX(n int, a, b *float64) float64

//go:noescape
func recentreAVX(n int, target, dx, ds, x, s, sInverse *float64, primal, dual, low, high float64)
