package mindegree

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/symcone/symcone/chol/internal/graph"
)

// plainGraph is the twin of explicit: an entry for each pair of vertices.
type plainGraph [][]bool

// randomGraph is a union of cliques, as a Schur complement is.
func randomGraph(r *rand.Rand) plainGraph {
	n := 1 + r.IntN(200)
	g := make(plainGraph, n)
	for v := range g {
		g[v] = make([]bool, n)
	}
	for range r.IntN(2 * n) {
		clique := r.Perm(n)[:min(n, 2+r.IntN(3))]
		g.connect(clique)
	}
	return g
}

func (g plainGraph) connect(clique []int) {
	for _, u := range clique {
		for _, v := range clique {
			g[u][v] = u != v
		}
	}
}

func (g plainGraph) neighbours(v int32) (list []int) {
	for u, adjacent := range g[v] {
		if adjacent {
			list = append(list, u)
		}
	}
	return list
}

// eliminate returns the entries that the vertices leave in the factor.
func (g plainGraph) eliminate(order []int32) (entries int) {
	for _, v := range order {
		list := g.neighbours(v)
		g.connect(list)
		for _, u := range list {
			g[u][v] = false
		}
		entries += len(list)
	}
	return entries
}

func (g plainGraph) compress() graph.Graph {
	c := graph.Graph{Start: []int32{0}}
	for v := range int32(len(g)) {
		for _, u := range g.neighbours(v) {
			c.Adjacent = append(c.Adjacent, int32(u))
		}
		c.Start = append(c.Start, int32(len(c.Adjacent)))
	}
	return c
}

func TestExplicitDegreesAreExact(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 60 {
		plain := randomGraph(r)
		x := newExplicit(plain.compress(), r.IntN(len(plain)+1))
		for p := x.queue.pop(); p != graph.None; p = x.queue.pop() {
			plain.eliminate(x.eliminate(nil, p))
			for v := range int32(len(plain)) {
				at, bit := bitOf(v)
				if got, want := int(x.vertices[v].row.size), 1+len(plain.neighbours(v)); x.left[at]&x.leaders[at]&bit != 0 && got != want {
					t.Fatalf("after pivot %d the row of %d has %d vertices, not %d", p, v, got, want)
				}
			}
		}
	}
}

func TestBothGraphsOrderAboutAsWell(t *testing.T) {
	var entries [2]int
	for seed := range uint64(60) {
		for k := range entries {
			r := rand.New(rand.NewPCG(seed, 3))
			plain := randomGraph(r)
			free := len(plain) - r.IntN(1+len(plain)/8)
			order := newQuotient(plain.compress(), free).order()
			if k == 1 {
				order = newExplicit(plain.compress(), free).order()
			}
			entries[k] += plain.eliminate(order)
			if slices.Sort(order); !slices.Equal(order, graph.Identity(free)) {
				t.Fatalf("seed %d: graph %d orders %v of %d vertices", seed, k, order, free)
			}
		}
	}
	if ratio := float64(entries[1]) / float64(entries[0]); ratio < 0.95 || ratio > 1.05 {
		t.Errorf("the factors have %v entries", entries)
	}
}
