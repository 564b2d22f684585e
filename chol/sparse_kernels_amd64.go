//go:build !purego

package chol

import "github.com/symcone/symcone/internal/cpu"

func (s *stripSweep) forward() {
	if cpu.Active == cpu.Portable || len(s.strips) == 0 {
		s.forwardGo()
	} else {
		forwardAVX2(s)
	}
}

func (s *stripSweep) backward() {
	if cpu.Active == cpu.Portable || len(s.strips) == 0 {
		s.backwardGo()
	} else {
		backwardAVX2(s)
	}
}

func (u *scatteredUpdate) addProduct() {
	if cpu.Active == cpu.Portable {
		u.addProductGo()
	} else {
		addProductAVX2(u)
	}
}

func (u *scatteredUpdate) addMatrix() {
	if cpu.Active == cpu.Portable {
		u.addMatrixGo()
	} else {
		addMatrixAVX2(u)
	}
}

// factorSound factors columns from the given one on, and returns the first that
// it leaves to the caller: one whose pivot is ruined, or the width.
func (l *leaf) factorSound(from int) int {
	if cpu.Active == cpu.Portable {
		return from
	}
	return factorLeafAVX2(l, from)
}

//go:noescape
func forwardAVX2(s *stripSweep)

//go:noescape
func backwardAVX2(s *stripSweep)

//go:noescape
func addProductAVX2(u *scatteredUpdate)

//go:noescape
func addMatrixAVX2(u *scatteredUpdate)

//go:noescape
func factorLeafAVX2(l *leaf, from int) int
