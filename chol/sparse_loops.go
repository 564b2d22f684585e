package chol

// These loops serve panels too small for the dense kernels. Each takes up to
// four columns of l, stride apart, so that an indirect access serves them all.

// scatterAdd adds x to y[at].
func scatterAdd(y []float64, at []int32, x []float64) {
	x = x[:len(at)]
	for i, p := range at {
		y[p] += x[i]
	}
}

// scatter1 to scatter4 add l x to y[at].
func scatter1(y []float64, at []int32, l []float64, x0 float64) {
	l0 := l[:len(at)]
	for i, p := range at {
		y[p] += l0[i] * x0
	}
}

func scatter2(y []float64, at []int32, l []float64, stride int, x0, x1 float64) {
	l0, l1 := l[:len(at)], l[stride:][:len(at)]
	for i, p := range at {
		y[p] += l0[i]*x0 + l1[i]*x1
	}
}

func scatter3(y []float64, at []int32, l []float64, stride int, x0, x1, x2 float64) {
	l0, l1, l2 := l[:len(at)], l[stride:][:len(at)], l[2*stride:][:len(at)]
	for i, p := range at {
		y[p] += l0[i]*x0 + l1[i]*x1 + l2[i]*x2
	}
}

func scatter4(y []float64, at []int32, l []float64, stride int, x0, x1, x2, x3 float64) {
	l0, l1, l2, l3 := l[:len(at)], l[stride:][:len(at)], l[2*stride:][:len(at)], l[3*stride:][:len(at)]
	for i, p := range at {
		y[p] += (l0[i]*x0 + l1[i]*x1) + (l2[i]*x2 + l3[i]*x3)
	}
}

// gather1 to gather4 return l' y[at]. They run from the last row to the first,
// whose value is the latest to be known in a backward solve.
func gather1(y []float64, at []int32, l []float64) (s0 float64) {
	l0 := l[:len(at)]
	for i := len(at) - 1; i >= 0; i-- {
		s0 += l0[i] * y[at[i]]
	}
	return s0
}

func gather2(y []float64, at []int32, l []float64, stride int) (s0, s1 float64) {
	l0, l1 := l[:len(at)], l[stride:][:len(at)]
	for i := len(at) - 1; i >= 0; i-- {
		v := y[at[i]]
		s0, s1 = s0+l0[i]*v, s1+l1[i]*v
	}
	return s0, s1
}

func gather3(y []float64, at []int32, l []float64, stride int) (s0, s1, s2 float64) {
	l0, l1, l2 := l[:len(at)], l[stride:][:len(at)], l[2*stride:][:len(at)]
	for i := len(at) - 1; i >= 0; i-- {
		v := y[at[i]]
		s0, s1, s2 = s0+l0[i]*v, s1+l1[i]*v, s2+l2[i]*v
	}
	return s0, s1, s2
}

func gather4(y []float64, at []int32, l []float64, stride int) (s0, s1, s2, s3 float64) {
	l0, l1, l2, l3 := l[:len(at)], l[stride:][:len(at)], l[2*stride:][:len(at)], l[3*stride:][:len(at)]
	for i := len(at) - 1; i >= 0; i-- {
		v := y[at[i]]
		s0, s1, s2, s3 = s0+l0[i]*v, s1+l1[i]*v, s2+l2[i]*v, s3+l3[i]*v
	}
	return s0, s1, s2, s3
}
