package text

// Room returns s with room for extra more elements. It doubles, where append
// would grow a long slice by a quarter and leave five times its size behind.
func Room[T byte | int | int32 | float64 | run](s []T, extra int) []T {
	if len(s)+extra <= cap(s) {
		return s
	}
	return append(make([]T, 0, max(2*cap(s), len(s)+extra, 32)), s...)
}

// Filled returns n copies of v.
func Filled(n int, v float64) []float64 {
	s := make([]float64, n)
	for i := range s {
		s[i] = v
	}
	return s
}
