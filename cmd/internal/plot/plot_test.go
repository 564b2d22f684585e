package plot

import (
	"encoding/xml"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
)

// texts returns the words of a picture, which must be well formed.
func texts(t *testing.T, svg string) (all []string) {
	t.Helper()
	if strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf") || strings.Contains(svg, "%!") {
		t.Fatalf("a number is malformed in:\n%s", svg)
	}
	for d := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := d.Token()
		if err == io.EOF {
			return all
		} else if err != nil {
			t.Fatalf("%v in:\n%s", err, svg)
		}
		if text, ok := token.(xml.CharData); ok && strings.TrimSpace(string(text)) != "" {
			all = append(all, string(text))
		}
	}
}

func TestTextStaysText(t *testing.T) {
	const name = `"><b>&'`
	c := Chart{Title: name, X: Axis{Label: name}, Y: Axis{Label: name}, Notes: []Note{{Text: name}}, Series: []Series{{Name: name, Points: []Point{{}}}}}
	for svg, want := range map[string]int{c.SVG(): 5, Row(c, c): 10, Bars(name, []Bar{{name, 0, name}}): 3} {
		if got := slices.DeleteFunc(texts(t, svg), func(s string) bool { return s != name }); len(got) != want {
			t.Errorf("the name is there %d times, want %d:\n%s", len(got), want, svg)
		}
	}
}

func TestPointsLandOnTheirTicks(t *testing.T) {
	svg := Chart{Y: Axis{Log: true}, Series: []Series{{Points: []Point{{0, 100}, {1, 1}, {1.5, 0}, {2, 0.01}}}}}.SVG()
	if got, want := strings.Join(texts(t, svg), " "), "0 0.5 1 1.5 2 1e-2 1e-1 1 10 100"; got != want {
		t.Errorf("the ticks are %s, want %s", got, want)
	}
	if want := `d="M58.0 34.0h0L230.0 139.0M402.0 244.0h0"`; !strings.Contains(svg, want) {
		t.Errorf("%s is missing from:\n%s", want, svg)
	}
}

func TestAnyValuesCanBeDrawn(t *testing.T) {
	values := []float64{0, 1, 1 + 1e-15, -3, 5e-324, 1e-299, 1e300, -1e300, math.MaxFloat64, math.Inf(1), math.NaN()}
	for _, a := range values {
		for _, b := range values {
			for _, axis := range []Axis{{}, {Log: true}, {Zero: true}, {Whole: true}} {
				c := Chart{X: axis, Y: axis, Series: []Series{{Style: Steps, Points: []Point{{a, b}, {b, a}}}}}
				if n := len(texts(t, c.SVG())); n < 4 || n > 2*(mostTicks+3) {
					t.Errorf("%v and %v on %+v: %d labels", a, b, axis, n)
				}
			}
		}
	}
}

func TestEnvelopeKeepsPeaksAndEnds(t *testing.T) {
	for _, n := range []int{3, mostSpans, 2 * mostSpans, 2*mostSpans + 1, 100_000} {
		var e Envelope
		for k := range n {
			e.Add(float64(k), map[int]float64{n / 3: 7, 2 * n / 3: -7}[k]+float64(k%2))
		}
		points := e.Points()
		has := func(x int) bool { return slices.ContainsFunc(points, func(p Point) bool { return p.X == float64(x) }) }
		if !has(0) || !has(n/3) || !has(2*n/3) || !has(n-1) || len(points) > 2*mostSpans+2 {
			t.Errorf("%d points: an end or a peak is lost, or %d are too many", n, len(points))
		}
		if !slices.IsSortedFunc(points, func(p, q Point) int { return int(p.X - q.X) }) || e.Thinned() != (len(points) < n) {
			t.Errorf("%d points: out of order, or Thinned is %v with %d kept", n, e.Thinned(), len(points))
		}
	}
}
