//go:build !purego

package kernel

import "github.com/symcone/symcone/internal/cpu"

//go:noescape
func tileNEON(t *Tile)

// Multiply does the product. The assembly takes whole tiles only.
func (t *Tile) Multiply() {
	if cpu.Active == cpu.NEON && t.Rows == 8 && t.Cols == 4 && t.Diagonal <= -3 && t.Depth > 0 {
		tileNEON(t)
	} else {
		t.multiplyGo()
	}
}
