//go:build purego || !(amd64 || arm64)

package kernel

// Multiply does the product.
func (t *Tile) Multiply() { t.multiplyGo() }
