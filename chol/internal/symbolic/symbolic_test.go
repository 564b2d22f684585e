package symbolic

import (
	"math/rand"
	"slices"
	"testing"

	"github.com/symcone/symcone/chol/internal/dissect"
	"github.com/symcone/symcone/chol/internal/graph"
	"github.com/symcone/symcone/chol/internal/mindegree"
	"github.com/symcone/symcone/mat"
)

// graphOf joins each vertex j to those of later(j) that lie between j and n.
func graphOf(n int, later func(j int) []int) graph.Graph {
	start, index := []int{0}, []int(nil)
	for j := range n {
		rows := slices.DeleteFunc(later(j), func(i int) bool { return i <= j || i >= n })
		slices.Sort(rows)
		index = append(index, slices.Compact(rows)...)
		start = append(start, len(index))
	}
	return graph.FromLower(start, index)
}

func randomGraph(rng *rand.Rand, n, degree int) graph.Graph {
	return graphOf(n, func(int) (rows []int) {
		for range rng.Intn(degree + 1) {
			rows = append(rows, rng.Intn(n))
		}
		return rows
	})
}

func cubeGraph(k int) graph.Graph {
	return graphOf(k*k*k, func(j int) (rows []int) {
		for _, step := range []int{1, k, k * k} {
			if j/step%k < k-1 {
				rows = append(rows, j+step)
			}
		}
		return rows
	})
}

// eliminate is the plain twin of newTree: it makes a clique of each vertex's
// later neighbours in turn.
func eliminate(g graph.Graph, order []int32) (parent, count []int32) {
	n, column := g.Len(), graph.Inverse(order)
	filled := make([][]bool, n)
	for j, v := range order {
		filled[j] = make([]bool, n)
		for _, u := range g.Neighbours(v) {
			filled[j][column[u]] = true
		}
	}
	parent, count = graph.Nones(n), make([]int32, n)
	for j := range n {
		count[j] = 1
		for i := n - 1; i > j; i-- {
			if filled[j][i] {
				parent[j] = int32(i)
				count[j]++
				for k := i + 1; k < n; k++ {
					filled[i][k] = filled[i][k] || filled[j][k]
				}
			}
		}
	}
	return parent, count
}

func isPermutation(order []int32, n int) bool {
	sorted := slices.Clone(order)
	slices.Sort(sorted)
	return slices.Equal(sorted, graph.Identity(n))
}

func TestTreeMatchesElimination(t *testing.T) {
	rng := rand.New(rand.NewSource(1))
	for trial := range 500 {
		n := rng.Intn(60)
		g, order := randomGraph(rng, n, rng.Intn(8)), graph.Identity(n)
		rng.Shuffle(n, func(i, j int) { order[i], order[j] = order[j], order[i] })
		got := newTree(g, order)
		parent, count := eliminate(g, order)
		if !slices.Equal(got.parent, parent) || !slices.Equal(got.count, count) || !isPermutation(got.post, n) {
			t.Fatalf("trial %d: got %v, want parents %v and counts %v", trial, got, parent, count)
		}
	}
}

func TestMinimumDegreeOrdersTheFreeVertices(t *testing.T) {
	rng := rand.New(rand.NewSource(2))
	for trial := range 400 {
		n := rng.Intn(300)
		g, free := randomGraph(rng, n, rng.Intn(30)), min(n, rng.Intn(2*n+1))
		if order := mindegree.Order(g, free); !isPermutation(order, free) {
			t.Fatalf("trial %d: %v does not order %d vertices", trial, order, free)
		}
	}
}

func TestMinimumDegreeOrdersHubs(t *testing.T) {
	rng := rand.New(rand.NewSource(4))
	for trial := range 40 {
		n := 1000 + rng.Intn(500)
		g := graphOf(n, func(j int) []int {
			if j%199 == 0 { // these are hubs, in the free vertices and beyond them
				return append(rng.Perm(n)[:400], j+199)
			}
			return []int{j + 1 + rng.Intn(3), j + 199 - j%199}
		})
		free := min(n, rng.Intn(2*n))
		if order := mindegree.Order(g, free); !isPermutation(order, free) {
			t.Fatalf("trial %d: the order of %d vertices is no permutation", trial, free)
		}
	}
}

// On a path whose stretches each have a hub, a column needs only its diagonal, two
// neighbours and one hub. A sweep from one end would gather every hub, and so
// would leaving all the hubs until last.
func TestHubsCountInDegrees(t *testing.T) {
	const hubs, stretch = 150, 200
	g := graphOf(hubs*(stretch+1), func(j int) []int {
		if j >= hubs*stretch {
			return nil
		}
		return []int{j + 1, hubs*stretch + j/stretch}
	})
	if flops := bestTree(nil, g, g.Len()).flops; flops > 4*4*float64(g.Len()) {
		t.Errorf("%g flops for %d columns of at most 4 entries", flops, g.Len())
	}
}

func TestDissectionOrdersAnyGraphOnAnyThreads(t *testing.T) {
	rng, w := rand.New(rand.NewSource(3)), mat.NewWorkspace(3)
	defer w.Release()
	for name, g := range map[string]graph.Graph{
		"empty":    randomGraph(rng, 0, 0),
		"isolated": randomGraph(rng, 900, 0),
		"forest":   randomGraph(rng, 2000, 2),
		"random":   randomGraph(rng, 2000, 12),
		"thick":    randomGraph(rng, 300, 900),
		"path":     graphOf(3000, func(j int) []int { return []int{j + 1} }),
		"stars":    graphOf(1000, func(j int) []int { return []int{997 + j%3} }),
		"cube":     cubeGraph(12),
	} {
		order := dissect.Order(nil, g)
		if !isPermutation(order, g.Len()) {
			t.Errorf("%s: the order is no permutation", name)
		}
		if !slices.Equal(order, dissect.Order(w, g)) {
			t.Errorf("%s: threads change the order", name)
		}
	}
}

func TestDissectionIsChosenOnALargeCube(t *testing.T) {
	g := cubeGraph(24)
	greedy := newTree(g, mindegree.Order(g, g.Len()))
	if best := bestTree(nil, g, g.Len()); best.flops > 0.75*greedy.flops {
		t.Errorf("%g flops, against %g by minimum degree", best.flops, greedy.flops)
	}
}
