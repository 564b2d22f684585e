//go:build purego || !amd64

package newton

func (c *columns) addTerms(column []float64, row []rowEntry) { c.addTermsGo(column, row) }

// The orthant's kernels each do the first entries, and return how many: here none.

func scaleOrthant(*orthantCone) (done int, interior bool) { return 0, true }

func weighOrthant(_ *orthantCone, _, _ []float64) int { return 0 }

func targetOrthant(_ *orthantCone, _ []float64, _ float64, _, _ []float64) int { return 0 }

func smallestProducts(_, _ []float64) (done int, smallest float64) { return 0, 0 }

func recentreOrthant(_ *orthantCone, _, _, _ []float64, _, _ float64, _ Band) int { return 0 }
