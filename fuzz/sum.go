package fuzz

import "math"

// sum adds up terms, with a running bound on its own rounding error (Higham
// 2002, section 3.3).
type sum struct {
	value    float64
	size     float64 // the sum of the terms' absolute values
	rounding float64
}

func (s *sum) add(term float64) {
	s.value += term
	s.size = min(s.size+math.Abs(term), math.MaxFloat64)
	s.rounding += epsilon*math.Abs(term) + epsilon*math.Abs(s.value) // their sum might overflow
}

func (s *sum) addProduct(t sum, factor float64) {
	s.add(t.value * factor)
	s.rounding += t.rounding * math.Abs(factor)
}

func (s sum) minus(t sum) sum {
	s.addProduct(t, -1)
	return s
}

// excess returns the part of |value| that rounding cannot explain. It is NaN
// after an overflow.
func (s sum) excess() float64 { return max(math.Abs(s.value)-s.rounding, 0) }

// settled returns the value, or 0 if rounding explains all of it. A b or c of
// nothing but noise would make another problem than the one planted.
func (s sum) settled() float64 {
	if s.excess() == 0 {
		return 0
	}
	return s.value
}

// weightedSum returns the sum of times[j] a[j] b[j]; a nil times is all ones.
func weightedSum(a, b, times []float64) (s sum) {
	for j := range a {
		if times == nil {
			s.add(a[j] * b[j])
		} else {
			s.add(times[j] * a[j] * b[j])
		}
	}
	return s
}

// largest returns the largest absolute value, or NaN if any is.
func largest(x []float64) (size float64) {
	for _, v := range x {
		size = max(size, math.Abs(v))
	}
	return size
}
