// Package page is the frame that the commands' HTML pages share. A page is one
// file: it has no script, and its policy forbids the browser to fetch anything.
package page

import (
	_ "embed"
	"html/template"

	"github.com/symcone/symcone/cmd/internal/plot"
)

//go:embed frame.html
var frame string

// Parse returns the template of a page. The body defines "title" and "body",
// and may use "figure" on a [Figure] and "table" on a [Table].
func Parse(body string) (*template.Template, error) {
	return template.New("page").Parse(frame + body)
}

// Figure is a picture with its caption.
type Figure struct {
	SVG     template.HTML
	Caption string
}

// Chart returns the figure of a chart.
func Chart(c plot.Chart, caption string) Figure {
	return Figure{template.HTML(c.SVG()), caption} // package plot escapes all text
}

// Bars returns the figure of a bar chart.
func Bars(title string, bars []plot.Bar, caption string) Figure {
	return Figure{template.HTML(plot.Bars(title, bars)), caption}
}

// Table is rows of text under a heading.
type Table struct {
	Head []string
	Rows [][]string
}

// Add appends a row.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, cells) }
