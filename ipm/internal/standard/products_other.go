//go:build purego || !amd64

package standard

func (p *product) run() { p.runGo() }
