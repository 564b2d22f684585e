//go:build purego || !amd64

package chol

func (s *stripSweep) forward()         { s.forwardGo() }
func (s *stripSweep) backward()        { s.backwardGo() }
func (u *scatteredUpdate) addProduct() { u.addProductGo() }
func (u *scatteredUpdate) addMatrix()  { u.addMatrixGo() }

// factorSound leaves every column to the caller.
func (l *leaf) factorSound(from int) int { return from }
