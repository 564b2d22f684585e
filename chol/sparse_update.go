package chol

import (
	"github.com/symcone/symcone/chol/internal/symbolic"
	"github.com/symcone/symcone/internal/cpu"
	"github.com/symcone/symcone/mat"
)

// The rough costs, in nanoseconds, by which an update chooses its way.
const (
	callCost    = 80  // a call of a dense kernel
	packCost    = 0.1 // an entry of its operands
	scatterCost = 0.4 // an indirect addition
)

// kernelCost is that of a multiply-add in a dense kernel. Padding with zeros
// pays only where this is small.
func kernelCost() float64 {
	switch cpu.Active {
	case cpu.Portable:
		return 0.25
	case cpu.NEON:
		return 0.06
	}
	return 0.025
}

// scalarCost is that of a multiply-add in a strip.
func scalarCost() float64 {
	if cpu.Active >= cpu.AVX2 {
		return 0.08
	}
	return 0.3
}

// batchWidth columns are enough for the dense kernels to reach their speed.
const batchWidth = 128

// An updateBatch collects the columns of updates, spread out to the target's
// rows with zeros between, so that one dense product applies them all.
type updateBatch struct {
	values  []float64
	columns int
	alpha   float64
}

// apply adds alpha B C' to the target, where B is the source's rows from u.From
// on, and C those of them that are columns of the target.
func (k *panelWorker) apply(u symbolic.Update) {
	source := &k.Panels[u.Source]
	alpha := 1.0
	if source.Negative == k.target.Negative {
		alpha = -1
	}
	rows := k.PanelRows(source)[u.From:]
	places, local := k.places[:len(rows)], k.local
	for i, row := range rows {
		places[i] = local[row]
	}
	columns := int(u.To - u.From)

	w, r, c := float64(source.Width), float64(len(rows)), float64(columns)
	entries := c * (r - (c-1)/2)
	scalar := entries * (w*scalarCost() + float64((source.Width+3)/4)*scatterCost)
	if scalar <= callCost {
		k.addScalar(source, int(u.From), places, columns, alpha)
		return
	}
	height, width := float64(k.target.Height), float64(k.target.Width)
	direct := callCost + w*(entries*kernelCost()+(r+c)*packCost)
	scattered := direct + entries*scatterCost
	batched := w*(width*(height-width/2)*kernelCost()+(height+width)*packCost+r*scatterCost) + callCost/2
	b := k.dense(source, int(u.From))
	switch first := int(places[0]); {
	case int(places[len(places)-1])-first == len(places)-1 && direct < min(scalar, batched):
		target := k.dense(k.target, first).View(0, first, b.Rows, columns)
		k.w.MulLower(target, alpha, b.Plain(), b.View(0, 0, columns, b.Cols).T(), 1)
	case batched < min(scalar, scattered):
		k.addToBatch(b, places, alpha)
	case scattered < scalar:
		k.addScattered(b, places, columns, alpha)
	default:
		k.addScalar(source, int(u.From), places, columns, alpha)
	}
}

// addScalar applies an update entry by entry, a strip of its columns at a time.
func (k *panelWorker) addScalar(source *symbolic.Panel, from int, places []int32, columns int, alpha float64) {
	u := scatteredUpdate{
		target: k.panel(k.target), source: k.panel(source)[from:], height: int(k.target.Height), stride: int(source.Height),
		places: places, columns: columns, width: int(source.Width), alpha: alpha,
	}
	u.addProduct()
}

// addScattered forms an update by a dense product, and then adds it in.
func (k *panelWorker) addScattered(b mat.Dense, places []int32, columns int, alpha float64) {
	k.product = growFloats(k.product, b.Rows*columns)
	product := mat.Dense{Rows: b.Rows, Cols: columns, Stride: b.Rows, Data: k.product}
	k.w.MulLower(product, alpha, b.Plain(), b.View(0, 0, columns, b.Cols).T(), 0)
	u := scatteredUpdate{target: k.panel(k.target), source: k.product, height: int(k.target.Height), stride: b.Rows, places: places, columns: columns}
	u.addMatrix()
}

func (k *panelWorker) addToBatch(b mat.Dense, places []int32, alpha float64) {
	batch, height := &k.batch, int(k.target.Height)
	for j := range b.Cols {
		if batch.columns == batchWidth || batch.alpha != alpha {
			k.flush()
			batch.alpha = alpha
		}
		batch.values = growFloats(batch.values, (batch.columns+1)*height)
		column := batch.values[batch.columns*height:][:height]
		batch.columns++
		clear(column)
		for i, v := range b.Col(j)[:len(places)] {
			column[places[i]] = v
		}
	}
}

// flush applies the batch and empties it.
func (k *panelWorker) flush() {
	if k.batch.columns == 0 {
		return
	}
	target := k.dense(k.target, 0)
	b := mat.Dense{Rows: target.Rows, Cols: k.batch.columns, Stride: target.Rows, Data: k.batch.values}
	k.w.MulLower(target, k.batch.alpha, b.Plain(), b.View(0, 0, target.Cols, b.Cols).T(), 1)
	k.batch.columns = 0
}

// growFloats returns s, or a longer copy, with at least n elements.
func growFloats(s []float64, n int) []float64 {
	if len(s) >= n {
		return s
	}
	longer := make([]float64, max(n, 2*len(s)))
	copy(longer, s)
	return longer
}
