package graph

// None stands where there is no vertex: a root's parent, a list's end.
const None = -1

// Accumulate replaces counts by their running sums.
func Accumulate(counts []int32) {
	sum := int32(0)
	for i, c := range counts {
		sum += c
		counts[i] = sum
	}
}

// Nones returns n copies of None.
func Nones(n int) []int32 {
	s := make([]int32, n)
	for i := range s {
		s[i] = None
	}
	return s
}

// Identity returns 0, 1, ..., n-1.
func Identity(n int) []int32 {
	s := make([]int32, n)
	for i := range s {
		s[i] = int32(i)
	}
	return s
}

// Inverse returns the position of each item in the permutation.
func Inverse(permutation []int32) []int32 {
	position := make([]int32, len(permutation))
	for k, v := range permutation {
		position[v] = int32(k)
	}
	return position
}

// GroupBy sorts the indices of key by their keys, which lie in [0, groups).
// Group k is items[start[k]:start[k+1]], and rises.
func GroupBy(key []int32, groups int) (items, start []int32) {
	next := make([]int32, groups+2)
	for _, k := range key {
		next[k+2]++
	}
	Accumulate(next)
	items = make([]int32, len(key))
	for i, k := range key {
		items[next[k+1]] = int32(i)
		next[k+1]++
	}
	return items, next[:groups+1]
}
