package main

import (
	"fmt"
	"math"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model"
)

// inequality is a x + b y >= c.
type inequality struct{ a, b, c float64 }

func (q inequality) String() string {
	sign := "+"
	if number(q.b)[0] == '-' {
		sign = "-"
	}
	return fmt.Sprintf("%s %s %s >= %s", term(q.a, "x"), sign, term(math.Abs(q.b), "y"), number(q.c))
}

func term(factor float64, variable string) string {
	text := number(factor)
	if text == "1" || text == "-1" {
		text = text[:len(text)-1]
	}
	return text + variable
}

func infeasibleChapter(l *lesson) error {
	rows := []inequality{{1, 2, 8}, {3, 1, 9}, {-1, -1, -4}}
	m := model.New()
	point := m.Vector("point", 2, math.Inf(-1), math.Inf(1))
	for _, q := range rows {
		m.AtLeast("", model.Dot([]float64{q.a, q.b}, point), model.Const(q.c))
	}
	s, err := solveModel(m, ipm.PrimalInfeasible)
	if err != nil {
		return err
	}
	l.say(fmt.Sprintf(`The status is %s. Its certificate weights the constraints: a point
		that met all three would meet their weighted sum, and none can.`, s.Status))
	t := l.table("constraint", "weight", "weighted")
	var sum inequality
	for k, w := range s.Duals() {
		q := inequality{w * rows[k].a, w * rows[k].b, w * rows[k].c}
		sum = inequality{sum.a + q.a, sum.b + q.b, sum.c + q.c}
		t.Add(rows[k].String(), number(w), q.String())
	}
	t.Add("", "sum", sum.String())
	if l.detail {
		l.say(fmt.Sprintf(`The weights are not negative, so each inequality keeps its direction. Before rounding, the variables cancel to %s.
			You need not trust the solver to check this. By the lemma of Farkas, every infeasible linear program has such
			weights, and the constraints that have one are the ones in conflict.`, tiny(max(math.Abs(sum.a), math.Abs(sum.b)))))
		l.say(`The default method finds them without a separate search. It follows the central path of a larger
			problem, the self-dual embedding, which always has a solution: that is either an optimum or a certificate.`)
	}
	return nil
}
