package mat

import "github.com/symcone/symcone/mat/internal/kernel"

// A region is a rectangle of C.
type region struct{ rows, cols span }

// A sharedProduct is a product cut into regions of about equal work.
type sharedProduct struct {
	product
	regions []region
}

func (s *sharedProduct) Do(i int, worker *Workspace) { s.compute(worker, s.regions[i]) }

// run does the product, which is the given work if no operand is triangular.
func (p *product) run(w *Workspace, work float64) {
	whole := region{span{0, p.c.Rows}, span{0, p.c.Cols}}
	if p.lower {
		whole.cols.to = min(p.c.Rows, p.c.Cols)
	}
	if p.lower || p.a.form == triangular || p.b.form == triangular {
		work /= 2
	}
	parts := w.tasksFor(work)
	if parts == 1 {
		p.compute(w, whole)
		return
	}
	// More regions than threads let a fast thread make up for a slow one.
	parts *= max(1, p.c.Rows/(parts*tallRows/2))
	s := &w.team().product
	s.product, s.regions = *p, s.regions[:0]
	s.divide(whole, parts)
	if work >= taperWork*float64(w.Threads()) {
		s.taper(w.Threads())
		s.taper(w.Threads())
	}
	w.Run(len(s.regions), s)
	s.product = product{}
}

// taper halves the last regions, so that threads of unequal speed end together.
func (s *sharedProduct) taper(count int) {
	first, end := max(len(s.regions)-count, 0), len(s.regions)
	for i := first; i < end; i++ {
		r := s.regions[i]
		cut := r.rows.from + roundUp(r.rows.len()/2, kernel.MaxTileRows)
		if cut < r.rows.to {
			s.regions[i].rows.to, r.rows.from = cut, cut
			s.regions = append(s.regions, r)
		}
	}
}

// divide cuts r into at most the given number of regions, by bisection.
func (s *sharedProduct) divide(r region, parts int) {
	if s.lower {
		r.cols.to = min(r.cols.to, roundUp(r.rows.to, kernel.MaxTileCols))
	}
	byRows := r.cutsByRows(parts)
	first, second := r, r
	along, other, unit := &first.cols, &second.cols, kernel.MaxTileCols
	if byRows {
		along, other, unit = &first.rows, &second.rows, kernel.MaxTileRows
	}
	if parts == 1 || along.len() <= unit {
		s.regions = append(s.regions, r)
		return
	}
	strip := func(at int) float64 {
		if byRows {
			return s.work(region{r.rows.piece(at, unit), r.cols})
		}
		return s.work(region{r.rows, r.cols.piece(at, unit)})
	}
	share := 0.0
	for at := along.from; at < along.to; at += unit {
		share += strip(at) * float64(parts/2) / float64(parts)
	}
	cut := along.from + unit
	for share -= strip(along.from); cut+unit < along.to && share > strip(cut)/2; cut += unit {
		share -= strip(cut)
	}
	along.to, other.from = cut, cut
	s.divide(first, parts/2)
	s.divide(second, parts-parts/2)
}

// cutsByRows chooses the direction of a cut. Cutting rows repeats no packing of
// A, but cutting columns is finer, and leaves each thread whole cache lines.
func (r region) cutsByRows(parts int) bool {
	m, n := r.rows.len(), r.cols.len()
	if m >= tallRows {
		return m*kernel.MaxTileCols > n
	}
	return m > kernel.MaxTileRows && (m >= 2*n || parts > 2 && m > n)
}

// work estimates the multiply-adds in a thin region.
func (p *product) work(r region) float64 {
	if p.lower {
		r.rows.from, r.cols.to = max(r.rows.from, r.cols.from), min(r.cols.to, r.rows.to)
	}
	const samples = 4
	terms := 0
	for s := 1; s < 2*samples; s += 2 {
		i, j := r.rows.from+r.rows.len()*s/(2*samples), r.cols.from+r.cols.len()*s/(2*samples)
		terms += max(1, p.termsOfRows(span{i, i + 1}).meet(p.termsOfCols(span{j, j + 1})).len())
	}
	return float64(max(0, r.rows.len())) * float64(max(0, r.cols.len())) * float64(terms) / samples
}
