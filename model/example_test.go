package model_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"time"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/mat"
	"github.com/symcone/symcone/model"
)

// A workshop plans its week. The dual values say what one more hour of each
// resource would earn.
func Example_shadowPrices() {
	m := model.New()
	x := m.Vector("make", 2, 0, math.Inf(1)) // tables and chairs
	sawing := m.AtMost("sawing", model.Dot([]float64{4, 3}, x), model.Const(240))
	painting := m.AtMost("painting", model.Dot([]float64{2, 1}, x), model.Const(100))
	m.Maximize(model.Dot([]float64{70, 50}, x))

	s, err := m.Solve(context.Background(), ipm.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: make %.0f for a profit of %.0f\n", s.Status, s.VectorValue(x), s.Objective)
	fmt.Printf("an hour of sawing is worth %.2f, of painting %.2f\n", s.Dual(sawing), s.Dual(painting))
	// Output:
	// optimal: make [30 40] for a profit of 4100
	// an hour of sawing is worth 15.00, of painting 5.00
}

// The best expected return at a standard deviation of at most 10%, where the
// covariance is G'G.
func Example_portfolio() {
	returns := []float64{0.11, 0.07, 0.03}
	g := model.ConstMatrix(mat.FromRows([][]float64{{0.2, 0.03, 0}, {0, 0.1, 0.01}, {0, 0, 0.02}}))

	m := model.New()
	x := m.Vector("share", 3, 0, 1)
	risk := model.Norm(g.MulVec(x)...)
	m.Equal("budget", model.Sum(x...), model.Const(1))
	m.AtMost("risk", risk, model.Const(0.1))
	m.Maximize(model.Dot(returns, x))

	s, err := m.Solve(context.Background(), ipm.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("shares %.2f, return %.4f, risk %.4f\n", s.VectorValue(x), s.Objective, s.Value(risk))
	// Output:
	// shares [0.31 0.58 0.10], return 0.0785, risk 0.1000
}

// The system x' = Ax is stable if some P >= 0 has A'P + PA + I <= 0.
func Example_lyapunov() {
	a := model.ConstMatrix(mat.FromRows([][]float64{{0, 1}, {-2, -3}}))

	m := model.New()
	p := m.Symmetric("P", 2)
	m.PSD("positive", p)
	m.PSD("decreasing", a.T().Mul(p).Add(p.Mul(a), model.Identity(2)).Scale(-1))
	m.Minimize(p.Trace())

	s, err := m.Solve(context.Background(), ipm.Options{})
	if err != nil {
		log.Fatal(err)
	}
	value, _ := s.MatrixValue(p)
	fmt.Printf("%s: P = %.3f %.3f\n", s.Status, value.Col(0), value.Col(1))
	// Output:
	// optimal: P = [1.250 0.250] [0.250 0.250]
}

// The bound of Goemans and Williamson (1995) on the largest cut of a 5-cycle,
// which has 4 edges.
func Example_maxCut() {
	const n = 5
	m := model.New()
	x := m.Symmetric("X", n)
	m.PSD("gram", x)
	var cut model.Expr
	for i := range n {
		m.Equal("", x.At(i, i), model.Const(1))
		cut = cut.Add(model.Const(1).Sub(x.At(i, (i+1)%n)).Scale(0.5))
	}
	m.Maximize(cut)

	s, err := m.Solve(context.Background(), ipm.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("bound %.4f, in closed form %.4f\n", s.Objective, (25+5*math.Sqrt(5))/8)
	// Output:
	// bound 4.5225, in closed form 4.5225
}

// The correlation matrix nearest to an indefinite estimate, in the Frobenius norm.
func Example_nearestCorrelation() {
	estimate := model.ConstMatrix(mat.FromRows([][]float64{{1, 1, 0}, {1, 1, 1}, {0, 1, 1}}))

	m := model.New()
	x := m.Symmetric("X", 3)
	m.PSD("", x)
	m.SetBounds(1, 1, x.At(0, 0), x.At(1, 1), x.At(2, 2))
	m.Minimize(model.Norm(x.Sub(estimate).Entries()...))

	s, err := m.Solve(context.Background(), ipm.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("distance %.4f, correlations %.2f\n", s.Objective, s.VectorValue(model.Vector{x.At(0, 1), x.At(0, 2), x.At(1, 2)}))
	// Output:
	// distance 0.5278, correlations [0.76 0.16 0.76]
}

// The best chance of telling apart two equally likely states of a qubit, |0> and
// (|0> + i|1>)/sqrt 2, is the bound of Helstrom (1969). The measurement says "the
// first" on the effect E, and "the second" on I - E.
func Example_helstrom() {
	first := model.ConstMatrix(mat.FromRows([][]float64{{1, 0}, {0, 0}}))
	second := model.Complex(model.Identity(2), model.ConstMatrix(mat.FromRows([][]float64{{0, -1}, {1, 0}}))).Scale(0.5)

	m := model.New()
	e := m.Hermitian("E", 2)
	rest := model.Identity(2).Sub(e)
	m.PSD("", e)
	m.PSD("", rest)
	m.Maximize(first.Dot(e).Add(second.Dot(rest)).Scale(0.5))

	s, err := m.Solve(context.Background(), ipm.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("success %.5f, in closed form %.5f\n", s.Objective, (1+math.Sqrt(0.5))/2)
	// Output:
	// success 0.85355, in closed form 0.85355
}

// A solve that runs out of time is no error: it returns its best point, with that
// point's true errors. Here the deadline has passed before it starts.
func Example_deadline() {
	m := model.New()
	x := m.Vector("x", 3, 0, 1)
	m.AtMost("ball", model.Norm(x...), model.Const(1))
	m.Maximize(model.Sum(x...))

	ctx, cancel := context.WithDeadline(context.Background(), time.Now())
	defer cancel()
	s, err := m.Solve(ctx, ipm.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(s.Status, "with", len(s.VectorValue(x)), "values; good enough:", s.Errors.Max() < 1e-4)
	// Output:
	// time_limit with 3 values; good enough: false
}

// The dual values of an infeasible model weight its constraints into 0 >= 1.
func Example_certificate() {
	m := model.New()
	x := m.Vector("x", 2, math.Inf(-1), math.Inf(1))
	demand := m.AtLeast("demand", model.Sum(x...), model.Const(5))
	supply := m.AtMost("supply", model.Sum(x...).Scale(2), model.Const(8))

	s, err := m.Solve(context.Background(), ipm.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: %.2f demand %+.2f supply\n", s.Status, s.Dual(demand), s.Dual(supply))
	// Output:
	// primal_infeasible: 1.00 demand -0.50 supply
}
