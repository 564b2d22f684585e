package standard

import "github.com/symcone/symcone/mat"

// Bound is a row with two entries, both on orthant variables, of which the
// slack is in no other row. No variable is in two bounds.
type Bound struct {
	Variable, Slack int
	given           int // the row's place in the caller's column of the variable
}

// Coefficients returns the two entries of bound k's row.
func (f *Form) Coefficients(k int) (variable, slack float64) {
	b := f.Bounds[k]
	return f.A.Values[f.A.Start[b.Variable+1]-1], f.A.Values[f.A.Start[b.Slack]]
}

// findBounds picks the bound rows of a, and places them after the others.
func (f *Form) findBounds(a *mat.Sparse) {
	count := make([]int, a.Rows)
	for _, i := range a.Index[:a.Start[a.Cols]] {
		count[i]++
	}
	pairs := f.orthantPairs(a, count)
	taken := make([]bool, a.Cols)
	f.place = count
	for i, b := range pairs {
		if b.Slack >= 0 && b.Variable >= 0 && !taken[b.Variable] {
			taken[b.Variable] = true
			f.Bounds = append(f.Bounds, b)
			f.place[i] = -len(f.Bounds)
		} else {
			f.place[i] = f.MainRows
			f.MainRows++
		}
	}
	for i, place := range f.place {
		if place < 0 {
			f.place[i] = f.MainRows - place - 1
		}
	}
}

// orthantPairs gives each row of two entries its orthant variables, or -1.
func (f *Form) orthantPairs(a *mat.Sparse, count []int) []Bound {
	pairs := make([]Bound, a.Rows)
	for i := range pairs {
		pairs[i] = Bound{Variable: -1, Slack: -1}
	}
	for _, block := range f.Blocks {
		if !block.IsOrthant() {
			continue
		}
		for j := block.End - 1; j >= block.Start; j-- {
			rows := a.Index[a.Start[j]:a.Start[j+1]]
			for _, i := range rows {
				switch {
				case count[i] != 2:
				case len(rows) == 1 && pairs[i].Slack < 0:
					pairs[i].Slack = j
				default:
					pairs[i].Variable = j
				}
			}
		}
	}
	return pairs
}
