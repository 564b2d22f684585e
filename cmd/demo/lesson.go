package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/symcone/symcone/cmd/internal/page"
	"github.com/symcone/symcone/cmd/internal/plot"
)

const terminalWidth = 80

// lesson is what a chapter has to say, for a terminal or for the page.
type lesson struct {
	detail  bool
	blocks  []block
	Figures []page.Figure // for the page alone
}

// block is a paragraph or a table.
type block struct {
	text  string
	table *page.Table
}

// tie is a space at which no line breaks.
const tie = "\u00a0"

// tied keeps each formula of a text on one line.
func tied(text string) string {
	for _, operator := range []string{"=", "<=", "+", "+-", "-", "−", "o", "∘"} {
		text = strings.ReplaceAll(text, " "+operator+" ", tie+operator+tie)
	}
	return text
}

// say adds a paragraph.
func (l *lesson) say(text string) {
	words := strings.FieldsFunc(text, func(r rune) bool { return r <= ' ' })
	l.blocks = append(l.blocks, block{text: tied(strings.Join(words, " "))})
}

func (l *lesson) table(head ...string) *page.Table {
	t := &page.Table{Head: head}
	l.blocks = append(l.blocks, block{table: t})
	return t
}

func (l *lesson) draw(c plot.Chart, caption string) {
	l.Figures = append(l.Figures, page.Chart(c, caption))
}

// text returns the lesson for a terminal.
func (l *lesson) text() string {
	var b strings.Builder
	for _, one := range l.blocks {
		if l.detail {
			b.WriteByte('\n')
		}
		if one.table != nil {
			writeTable(&b, one.table)
		} else {
			writeParagraph(&b, one.text)
		}
	}
	return b.String()
}

func writeParagraph(b *strings.Builder, text string) {
	column := 0
	for _, word := range strings.Split(text, " ") {
		size := utf8.RuneCountInString(word)
		if column > 0 && column+1+size > terminalWidth {
			b.WriteByte('\n')
			column = 0
		} else if column > 0 {
			b.WriteByte(' ')
			column++
		}
		b.WriteString(strings.ReplaceAll(word, tie, " "))
		column += size
	}
	b.WriteByte('\n')
}

func writeTable(b *strings.Builder, t *page.Table) {
	rows := append([][]string{t.Head}, t.Rows...)
	widths := make([]int, len(t.Head))
	for _, row := range rows {
		for k, cell := range row {
			widths[k] = max(widths[k], utf8.RuneCountInString(cell))
		}
	}
	for _, row := range rows {
		line := ""
		for k, cell := range row {
			line += fmt.Sprintf("  %-*s", widths[k], cell)
		}
		b.WriteString(strings.TrimRight(line, " ") + "\n")
	}
}

// number rounds to four decimals, and drops the zeros that end it and the sign of 0.
func number(v float64) string {
	if v = math.Round(v*1e4) / 1e4; v == 0 {
		return "0"
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}

func numbers(values ...float64) []string {
	texts := make([]string, len(values))
	for k, v := range values {
		texts[k] = number(v)
	}
	return texts
}

func tuple(values ...float64) string { return "(" + strings.Join(numbers(values...), ", ") + ")" }

// tiny shows a figure whose size is what matters.
func tiny(v float64) string { return fmt.Sprintf("%.0e", v) }
