package plot

import (
	"fmt"
	"html"
	"math"
	"strings"
	"unicode/utf8"
)

// Color is a place in the palette, which repeats after Grey.
type Color int

// The colours are after Okabe and Ito, and stay apart for colour-blind readers.
const (
	Blue Color = iota
	Red
	Green
	Purple
	Orange
	Sky
	Black
	Grey
)

func (c Color) rgb() uint32 {
	palette := [...]uint32{0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x222222, 0x8a8f98}
	return palette[int(c)%len(palette)]
}

func (c Color) String() string { return fmt.Sprintf("#%06x", c.rgb()) }

// tint is a quarter of the colour and three quarters of white.
func (c Color) tint() string { return fmt.Sprintf("#%06x", 0xc0c0c0+(c.rgb()>>2&0x3f3f3f)) }

const (
	letterWidth  = 6.8 // an upper estimate, at the font size of 12
	lineHeight   = 18
	swatchWidth  = 22
	legendMargin = 12
)

// canvas collects SVG elements. Its points are in pixels.
type canvas struct{ strings.Builder }

func (v *canvas) svg(title string, w, h float64) string {
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %[1]g %[2]g" width="%[1]g" height="%[2]g" role="img" aria-label="%[3]s"`+
		` font-family="Helvetica,Arial,sans-serif" font-size="12" fill="#333" stroke-linejoin="round" stroke-linecap="round">`+"\n"+
		`<rect width="%[1]g" height="%[2]g" rx="6" fill="#fff"/>`+"\n%[4]s</svg>\n", w, h, html.EscapeString(title), v.String())
}

func (v *canvas) title(text string) {
	v.WriteString(`<g font-size="14" font-weight="bold">`)
	v.text(Point{legendMargin, 19}, "start", text)
	v.WriteString("</g>\n")
}

func (v *canvas) text(at Point, anchor, text string) {
	if text != "" && visible(at) {
		fmt.Fprintf(v, `<text x="%.0f" y="%.0f" text-anchor="%s">%s</text>`, at.X, at.Y, anchor, html.EscapeString(text))
	}
}

func (v *canvas) rule(a, b Point) {
	fmt.Fprintf(v, `<path d="M%.1f %.1fL%.1f %.1f" stroke="#e3e5e8"/>`, a.X, a.Y, b.X, b.Y)
}

func visible(p Point) bool { return finite(p.X) && finite(p.Y) }

// series draws pixels in the manner of s, and reports whether any was visible.
func (v *canvas) series(s Series, pixels []Point) bool {
	d := path(pixels, s.Style == Dots)
	if d == "" {
		return false
	}
	paint := `fill="none" stroke-width="1.6"`
	switch s.Style {
	case Dashed:
		paint += ` stroke-dasharray="5 5"`
	case Dots:
		paint = `stroke-width="9"`
	case Area:
		d, paint = d+"Z", fmt.Sprintf(`fill="%s"`, s.Color.tint())
	}
	fmt.Fprintf(v, `<path d="%s" stroke="%s" %s/>`+"\n", d, s.Color, paint)
	if s.Style == Steps && len(pixels) <= mostDots {
		fmt.Fprintf(v, `<path d="%s" stroke="%s" stroke-width="5"/>`+"\n", path(pixels, true), s.Color)
	}
	return true
}

// path returns SVG path data, without the points that would not move the pen.
// Each piece begins with a line of length 0, which a round cap makes a dot.
func path(pixels []Point, apart bool) string {
	const smallestMove = 0.3
	var d strings.Builder
	pen := Point{math.NaN(), math.NaN()}
	for _, p := range pixels {
		switch {
		case !visible(p):
		case math.Hypot(p.X-pen.X, p.Y-pen.Y) < smallestMove:
			continue
		case apart || !visible(pen):
			fmt.Fprintf(&d, "M%.1f %.1fh0", p.X, p.Y)
		default:
			fmt.Fprintf(&d, "L%.1f %.1f", p.X, p.Y)
		}
		pen = p
	}
	return d.String()
}

// legend lists the series in rows below y, and returns the height of the chart.
func (v *canvas) legend(series []Series, y float64) float64 {
	x := float64(width)
	for _, s := range series {
		name := shorten(s.Name, width-2*legendMargin-swatchWidth)
		need := swatchWidth + letterWidth*float64(utf8.RuneCountInString(name))
		if x+need > width-legendMargin {
			x, y = legendMargin, y+lineHeight
		}
		left, right, middle := x, x+swatchWidth-6, y-4
		swatch := []Point{{left, middle}, {right, middle}}
		switch s.Style {
		case Dots:
			swatch = []Point{{(left + right) / 2, middle}}
		case Area:
			swatch = []Point{{left, middle - 5}, {right, middle - 5}, {right, middle + 5}, {left, middle + 5}}
		}
		v.series(s, swatch)
		v.text(Point{x + swatchWidth, y}, "start", name)
		x += need + legendMargin
	}
	return y + legendMargin
}

// shorten cuts a text to fit in so many pixels.
func shorten(text string, pixels float64) string {
	if letters, most := []rune(text), int(pixels/letterWidth); len(letters) > most {
		return string(letters[:most-1]) + "…"
	}
	return text
}
