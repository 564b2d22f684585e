package main

import (
	"html/template"
	"regexp"
	"strings"
)

// typesetBlock is a block for the page: a paragraph, or a table if it has a Head.
type typesetBlock struct {
	Text template.HTML
	Head []template.HTML
	Rows [][]template.HTML
}

// Typeset returns the lesson with symbols for the formulas that a terminal spells out.
func (l *lesson) Typeset() []typesetBlock {
	words := regexp.MustCompile(`\b(mu|theta|dX|dy)\b`)
	letters := strings.NewReplacer("mu", "μ", "theta", "θ", "d", "Δ")
	signs := strings.NewReplacer("<=", "≤", ">=", "≥", "<", "⟨", ">", "⟩", "^-1", "⁻¹", "+-", "±", "sqrt(2)", "√2",
		"_p'", "_p′", tie+"o"+tie, tie+"∘"+tie, tie+"-", tie+"−")
	subscripts := regexp.MustCompile(`_(\w)\b`)
	typeset := func(texts ...string) (markup []template.HTML) {
		for _, text := range texts {
			text = template.HTMLEscapeString(signs.Replace(words.ReplaceAllStringFunc(text, letters.Replace)))
			markup = append(markup, template.HTML(subscripts.ReplaceAllString(text, "<sub>$1</sub>")))
		}
		return markup
	}
	blocks := make([]typesetBlock, len(l.blocks))
	for k, b := range l.blocks {
		if blocks[k].Text = typeset(b.text)[0]; b.table != nil {
			blocks[k].Head = typeset(b.table.Head...)
			for _, row := range b.table.Rows {
				blocks[k].Rows = append(blocks[k].Rows, typeset(row...))
			}
		}
	}
	return blocks
}
