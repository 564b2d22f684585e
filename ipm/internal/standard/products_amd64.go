//go:build !purego

package standard

import "github.com/symcone/symcone/internal/cpu"

func (p *product) run() {
	switch {
	case cpu.Active == cpu.Portable || len(p.bundles) == 0:
		p.runGo()
	case p.sizes == nil:
		productAVX(p)
	default:
		productWithSizesAVX(p)
	}
}

//go:noescape
func productAVX(p *product)

//go:noescape
func productWithSizesAVX(p *product)
