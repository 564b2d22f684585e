package main

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/symcone/symcone/cmd/internal/plot"
	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/jordan"
	"github.com/symcone/symcone/mat"
	"github.com/symcone/symcone/model"
)

const (
	vertices = 10
	planes   = 100
)

// graph is a list of edges.
type graph [][2]int

// split has a bit for each vertex, which tells its side.
type split uint

func (s split) side(vertex int) int { return int(s >> vertex & 1) }

// petersen is a pentagon, a five-pointed star, and spokes between them.
func petersen() graph {
	var g graph
	for i := range 5 {
		g = append(g, [2]int{i, (i + 1) % 5}, [2]int{5 + i, 5 + (i+2)%5}, [2]int{i, 5 + i})
	}
	return g
}

func (g graph) cut(s split) (edges int) {
	for _, e := range g {
		edges += s.side(e[0]) ^ s.side(e[1])
	}
	return edges
}

func maxCutChapter(l *lesson) error {
	g, m := petersen(), model.New()
	x := m.Symmetric("X", vertices)
	m.PSD("", x)
	for i := range vertices {
		m.Equal("", x.At(i, i), model.Const(1))
	}
	var cut model.Expr
	for _, e := range g {
		cut = cut.Add(model.Const(1).Sub(x.At(e[0], e[1])).Scale(0.5))
	}
	m.Maximize(cut)
	s, err := solveModel(m, ipm.Optimal)
	if err != nil {
		return err
	}
	gram, _ := s.MatrixValue(x)
	best := g.round(gram)
	l.say(fmt.Sprintf(`Split the Petersen graph in two, cutting as many of its %d edges as possible. After %d steps
		the relaxation proves that no split cuts more than %.2f; rounding its matrix finds one that cuts %d.`,
		len(g), s.Iterations, s.Objective, g.cut(best)))
	if !l.detail {
		return nil
	}
	largest := 0
	for s := range split(1 << vertices) {
		largest = max(largest, g.cut(s))
	}
	l.say(`A split gives each vertex a sign z, and cuts the sum of (1 - z_i z_j)/2 over the edges. The relaxation
		puts unit vectors in the place of the signs: their products form a semidefinite matrix with a diagonal of ones.
		A random plane then splits the vectors. Goemans and Williamson (1995) proved that on average
		it cuts at least 0.878 of the bound.`)
	t := l.table("from", "edges cut")
	t.Add("the semidefinite bound", fmt.Sprintf("%.2f", s.Objective))
	t.Add(fmt.Sprintf("the best of all %d splits", 1<<vertices), fmt.Sprint(largest))
	t.Add(fmt.Sprintf("the best of %d planes", planes), fmt.Sprint(g.cut(best)))
	mean := 0.0
	for _, e := range g {
		mean += math.Acos(gram.At(e[0], e[1])) / math.Pi // the chance that a plane parts the two vectors
	}
	t.Add("a plane, on average", fmt.Sprintf("%.2f, or %.4f of the bound", mean, mean/s.Objective))
	l.draw(g.chart(best), "The best split that the random planes found.")
	return nil
}

// round splits the vectors behind a Gram matrix by random planes, and returns the best split.
func (g graph) round(gram mat.Dense) (best split) {
	const a = jordan.Symmetric(vertices)
	vectors := a.Unpack(jordan.Apply(a, func(t float64) float64 { return math.Sqrt(max(t, 0)) }, a.Pack(gram)))
	random, normal := rand.New(rand.NewPCG(1, 1)), make([]float64, vertices)
	for range planes {
		for i := range normal {
			normal[i] = random.NormFloat64()
		}
		var s split
		for i := range vertices {
			if mat.Dot(vectors.Col(i), normal) > 0 {
				s |= 1 << i
			}
		}
		if g.cut(s) > g.cut(best) {
			best = s
		}
	}
	return best
}

func (g graph) chart(s split) plot.Chart {
	where := append(ring(at(0, 0), 2, 5), ring(at(0, 0), 1, 5)...)
	series := []plot.Series{
		{Name: "kept", Color: plot.Grey}, {Name: "cut", Color: plot.Red, Style: plot.Dashed},
		{Name: "one side", Color: plot.Black, Style: plot.Dots}, {Name: "the other", Color: plot.Sky, Style: plot.Dots},
	}
	for _, e := range g {
		edges := &series[s.side(e[0])^s.side(e[1])]
		edges.Points = append(edges.Points, where[e[0]], where[e[1]], at(math.NaN(), math.NaN()))
	}
	for i, p := range where {
		side := &series[2+s.side(i)]
		side.Points = append(side.Points, p)
	}
	return plot.Chart{Title: "A cut of the Petersen graph", Map: true, Series: series}
}
