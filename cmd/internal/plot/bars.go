package plot

import "fmt"

// Bar is a labelled amount, with the text that follows it.
type Bar struct {
	Label string
	Value float64
	Text  string
}

// Bars returns an svg element with a horizontal bar for each amount.
func Bars(title string, bars []Bar) string {
	const labelWidth, textWidth, pitch = 160, 110, 30
	largest := 0.0
	for _, b := range bars {
		largest = max(largest, b.Value)
	}
	var v canvas
	v.title(title)
	y := float64(top)
	for _, b := range bars {
		length := (width - labelWidth - textWidth) * b.Value / largest
		if !(length > 0) {
			length = 0
		}
		v.text(Point{labelWidth - 6, y + 17}, "end", shorten(b.Label, labelWidth-6))
		fmt.Fprintf(&v, `<rect x="%d" y="%g" width="%.1f" height="18" fill="%s"/>`+"\n", labelWidth, y+4, length, Blue)
		v.text(Point{labelWidth + length + 6, y + 17}, "start", b.Text)
		y += pitch
	}
	return v.svg(title, width, y+legendMargin)
}
