package fuzz

import (
	"hash/fnv"
	"math"
	"math/rand/v2"

	"github.com/symcone/symcone/jordan"
)

// Source makes the choices that generate a case. It serves one goroutine.
type Source struct {
	data   []byte
	random *rand.Rand
}

// FromSeed returns the source of the given seed.
func FromSeed(seed uint64) *Source {
	return &Source{random: rand.New(rand.NewPCG(seed, 0))}
}

// FromBytes returns a source that spends one byte on each choice of structure,
// so that a fuzzer can steer it. Real numbers, and all choices after the last
// byte, come from a generator seeded by all of the bytes.
func FromBytes(data []byte) *Source {
	hash := fnv.New64a()
	hash.Write(data)
	s := FromSeed(hash.Sum64())
	s.data = data
	return s
}

// Int chooses a whole number from low to high, both included.
func (s *Source) Int(low, high int) int {
	count := max(high-low, 0) + 1
	if len(s.data) == 0 || count > 256 {
		return low + int(s.random.Uint64N(uint64(count)))
	}
	choice := int(s.data[0])
	s.data = s.data[1:]
	return low + choice%count
}

// Uniform returns a number between low and high.
func (s *Source) Uniform(low, high float64) float64 {
	return low + (high-low)*s.random.Float64()
}

// Normal returns n standard normal numbers.
func (s *Source) Normal(n int) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = s.random.NormFloat64()
	}
	return x
}

// Cones returns a product of up to four cones, each of order at most size, or 2
// if that is more. It is polyhedral, second-order, semidefinite or mixed, with
// equal chances; a mixed one may have a Hermitian factor.
func (s *Source) Cones(size int) jordan.Product {
	family := s.Int(0, 3)
	cones := make(jordan.Product, s.Int(1, 4))
	for i := range cones {
		kind := family
		if family == 3 {
			kind = s.Int(0, 6) % 4
		}
		switch n := s.Int(1, size); kind {
		case 0:
			cones[i] = jordan.Orthant(n)
		case 1:
			cones[i] = jordan.SecondOrder(max(n, 2))
		case 2:
			cones[i] = jordan.Symmetric(n)
		default:
			cones[i] = jordan.Hermitian((n + 1) / 2)
		}
	}
	return cones
}

// Frame returns a random Jordan frame of a.
func (s *Source) Frame(a jordan.Algebra) jordan.Frame {
	_, frame := a.Decompose(s.Normal(a.Dim()))
	return frame
}

// Interior returns a point inside a's cone, in the coordinates of package
// jordan. Its eigenvalues lie between 1/condition and 1 and reach both, as far
// as its rank allows, so a large condition puts it near the boundary.
func (s *Source) Interior(a jordan.Algebra, condition float64) []float64 {
	values := make([]float64, a.Rank())
	for k, i := range s.random.Perm(len(values)) {
		exponent := float64(k)
		if k > 1 {
			exponent = s.Uniform(0, 1)
		}
		values[i] = math.Pow(condition, -exponent)
	}
	x := make([]float64, a.Dim())
	s.Frame(a).Compose(x, values)
	return x
}

// oneIn is true for one choice in n, and false for a zero byte.
func (s *Source) oneIn(n int) bool { return s.Int(1, n) == n }

// grain is the unit of generated numbers. Being a power of two, it keeps their
// sums exact, so ties and dependent rows are exact too.
const grain = 1.0 / 16

// positive returns a multiple of grain from 1/4 to 4.
func (s *Source) positive() float64 { return grain * float64(4+s.random.Uint64N(61)) }

// nonzero returns positive with a random sign.
func (s *Source) nonzero() float64 { return math.Copysign(s.positive(), s.Uniform(-1, 1)) }

// sparse returns n numbers, each nonzero with the given chance.
func (s *Source) sparse(n int, density float64) []float64 {
	x := make([]float64, n)
	for i := range x {
		if s.Uniform(0, 1) < density {
			x[i] = s.nonzero()
		}
	}
	return x
}
