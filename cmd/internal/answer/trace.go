package answer

import (
	"math"
	"strconv"
	"time"

	"github.com/symcone/symcone/ipm"
)

// TraceHeader is the first line of a trace.
const TraceHeader = "iteration,outer,kind,mu,nu,objective,dual_objective,gap,primal_residual,dual_residual," +
	"error,proximity,threshold,primal_step,dual_step,seconds\n"

// AppendTrace appends the line of CSV for one step. A figure that is not finite is left empty.
func AppendTrace(b []byte, it *ipm.Iteration, elapsed time.Duration) []byte {
	b = append(strconv.AppendInt(b, int64(it.Number), 10), ',')
	b = append(strconv.AppendInt(b, int64(it.Outer), 10), ',')
	b = append(b, it.Kind...)
	for _, v := range [...]float64{it.Mu, it.Nu, it.Objective, it.DualObjective, it.Gap, it.PrimalResidual, it.DualResidual,
		it.Error, it.Proximity, it.Threshold, it.PrimalStep, it.DualStep, float64(elapsed.Microseconds()) / 1e6} {
		if b = append(b, ','); !math.IsNaN(v - v) {
			b = appendFloat(b, v)
		}
	}
	return append(b, '\n')
}
