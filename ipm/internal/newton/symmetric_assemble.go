package newton

import "github.com/symcone/symcone/mat"

// assemble runs the jobs. No two of them add to the same entry of m.
func (a *symmetricAssembler) assemble(m *schurMatrix) {
	a.target = m
	if a.parallel {
		m.workspace.Run(len(a.jobs), a)
		return
	}
	for i := range a.jobs {
		a.Do(i, m.workspace)
	}
}

// Do runs one job.
func (a *symmetricAssembler) Do(i int, w *mat.Workspace) {
	job, s := a.jobs[i], &a.workers[w.Worker()]
	if a.parallel && a.target.interrupted() {
		return
	}
	if job.formula == full {
		a.byFullProducts(job, s, w)
		return
	}
	for j := job.first; j < job.first+job.count; j++ {
		products := s.products[:len(a.rows)-j]
		clear(products)
		switch job.formula {
		case entrywise:
			a.byEntries(products, j)
		case partial:
			a.byPartialProduct(products, j, s, w)
		case rankOne:
			a.byFactor(products, j, s)
		}
		a.add(a.target, j, products, 1)
	}
}

// byEntries uses X A_j Z = sum of value (X_p Z_q' + X_q Z_p').
func (a *symmetricAssembler) byEntries(products []float64, j int) {
	x, z := a.cone.x, a.cone.z
	for _, e := range a.constraint(j) {
		p, q := int(e.p), int(e.q)
		if p == q {
			a.addOuter(products, j, 2*e.value, x.Col(p), z.Col(p))
		} else {
			a.addTwoOuters(products, j, e.value, x.Col(p), z.Col(q), x.Col(q), z.Col(p))
		}
	}
}

// byPartialProduct uses X A_j Z = sum over the touched rows t of X_t (Z A_j)_t'.
func (a *symmetricAssembler) byPartialProduct(products []float64, j int, s *assemblyScratch, w *mat.Workspace) {
	touched, za := a.times(a.cone.z, j, s, w)
	x, t := a.cone.x, 0
	for ; t+1 < len(touched); t += 2 {
		a.addTwoOuters(products, j, 1, x.Col(int(touched[t])), za.Col(t), x.Col(int(touched[t+1])), za.Col(t+1))
	}
	if t < len(touched) {
		a.addOuter(products, j, 1, x.Col(int(touched[t])), za.Col(t))
	}
}

// byFullProducts forms each X A_j Z of a batch, then meets all later
// constraints with the whole batch in one sparse product.
func (a *symmetricAssembler) byFullProducts(batch job, s *assemblyScratch, w *mat.Workspace) {
	n := a.cone.x.Rows
	table := denseIn(s.table, batch.count, len(a.used))
	for b := range batch.count {
		product := a.fullProduct(batch.first+b, a.cone.x, a.cone.z, s, w)
		for u, e := range a.positions {
			p, q := int(e.p), int(e.q)
			table.Data[b+u*batch.count] = e.value * (product.Data[p+q*n] + product.Data[q+p*n])
		}
	}
	s.rest = a.coefficients
	s.rest.Cols, s.rest.Start = s.rest.Cols-batch.first, s.rest.Start[batch.first:]
	products := denseIn(s.products, batch.count, s.rest.Cols)
	w.MulSparse(products, table, &s.rest)
	for b := range batch.count {
		a.add(a.target, batch.first+b, products.Data[b+b*batch.count:], batch.count)
	}
}

// byFactor uses X A_j Z = u v', which with A_i = ±a a' gives ±(a'u)(a'v).
func (a *symmetricAssembler) byFactor(products []float64, j int, s *assemblyScratch) {
	n := a.cone.x.Rows
	u, v := s.u[:n], s.v[:n]
	clear(u)
	clear(v)
	own := a.factors[a.starts[j]:a.starts[j+1]]
	bySolving := !a.cone.useNT && 4*len(own) > n // which then costs little more
	for _, e := range own {
		mat.Axpy(u, a.signs[j]*e.value, a.cone.x.Col(int(e.p)))
		if bySolving {
			v[e.p] = e.value
		} else {
			mat.Axpy(v, e.value, a.cone.z.Col(int(e.p)))
		}
	}
	if bySolving {
		a.cone.applyZ(v)
	}
	for i := j; i < a.single; i++ {
		factor := a.factors[a.starts[i]:a.starts[i+1]]
		if len(factor) == 0 {
			products[i-j] = innerWithOuter(a.constraint(i), u, v)
			continue
		}
		var au, av float64
		for _, e := range factor {
			au += e.value * u[e.p]
			av += e.value * v[e.p]
		}
		products[i-j] = a.signs[i] * au * av
	}
	a.addOuter(products[a.single-j:], a.single, 1, u, v)
}

// fullProduct returns x A_j z', in scratch.
func (a *symmetricAssembler) fullProduct(j int, x, z mat.Dense, s *assemblyScratch, w *mat.Workspace) mat.Dense {
	touched, za := a.times(z, j, s, w)
	product, columns := denseIn(s.product, x.Rows, x.Rows), denseIn(s.u, x.Rows, len(touched))
	gatherColumns(columns, x, touched)
	w.Mul(product, 1, columns.Plain(), za.T(), 0)
	return product
}

// times returns the rows that A_j touches, and those columns of z A_j.
func (a *symmetricAssembler) times(z mat.Dense, j int, s *assemblyScratch, w *mat.Workspace) ([]int32, mat.Dense) {
	entries := a.own(j, s)
	touched := s.touch(entries)
	n, k := z.Rows, len(touched)
	za := denseIn(s.v, n, k)
	if 8*len(entries) > k*k && k > 2 {
		compact, zt := denseIn(s.product, k, k), denseIn(s.u, n, k)
		clear(compact.Data)
		for _, e := range entries {
			p, q := int(s.slot[e.p]), int(s.slot[e.q])
			compact.Data[p+q*k] += e.value
			compact.Data[q+p*k] += e.value
		}
		gatherColumns(zt, z, touched)
		w.Mul(za, 1, zt.Plain(), compact.Plain(), 0)
		return touched, za
	}
	clear(za.Data)
	for _, e := range entries {
		mat.Axpy(za.Col(int(s.slot[e.q])), e.value, z.Col(int(e.p)))
		mat.Axpy(za.Col(int(s.slot[e.p])), e.value, z.Col(int(e.q)))
	}
	return touched, za
}

// innerWithOuter returns <A, u v'>.
func innerWithOuter(entries []entry, u, v []float64) float64 {
	sum := 0.0
	for _, e := range entries {
		sum += e.value * (u[e.p]*v[e.q] + u[e.q]*v[e.p])
	}
	return sum
}

// addOuter adds alpha <A_i, u v'> to products[i-j], for each i >= j.
func (a *symmetricAssembler) addOuter(products []float64, j int, alpha float64, u, v []float64) {
	for ; j < a.single; j, products = j+1, products[1:] {
		products[0] += alpha * innerWithOuter(a.constraint(j), u, v)
	}
	singles := a.from(j)
	products, v = products[:len(singles)], v[:len(u)]
	for i, e := range singles {
		products[i] += alpha * e.value * (u[e.p]*v[e.q] + u[e.q]*v[e.p])
	}
}

// addTwoOuters is addOuter for u v' + y z', in one pass over the constraints.
func (a *symmetricAssembler) addTwoOuters(products []float64, j int, alpha float64, u, v, y, z []float64) {
	v, y, z = v[:len(u)], y[:len(u)], z[:len(u)]
	for ; j < a.single; j, products = j+1, products[1:] {
		sum := 0.0
		for _, e := range a.constraint(j) {
			sum += e.value * (u[e.p]*v[e.q] + u[e.q]*v[e.p] + (y[e.p]*z[e.q] + y[e.q]*z[e.p]))
		}
		products[0] += alpha * sum
	}
	singles := a.from(j)
	products = products[:len(singles)]
	for i, e := range singles {
		products[i] += alpha * e.value * (u[e.p]*v[e.q] + u[e.q]*v[e.p] + (y[e.p]*z[e.q] + y[e.q]*z[e.p]))
	}
}

// denseIn lays a matrix over the start of a store.
func denseIn(store []float64, rows, cols int) mat.Dense {
	return mat.Dense{Rows: rows, Cols: cols, Stride: max(rows, 1), Data: store[:rows*cols]}
}

func gatherColumns(dst, src mat.Dense, columns []int32) {
	for t, j := range columns {
		copy(dst.Col(t), src.Col(int(j)))
	}
}
