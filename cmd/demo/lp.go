package main

import (
	"fmt"
	"math"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model"
)

// workshop returns the best plan for so many hours of sawing and of painting.
func workshop(sawing, painting float64) (*model.Solution, error) {
	m := model.New()
	x := m.Vector("make", 2, 0, math.Inf(1))
	m.AtMost("sawing", model.Dot([]float64{4, 3}, x), model.Const(sawing))
	m.AtMost("painting", model.Dot([]float64{2, 1}, x), model.Const(painting))
	m.Maximize(model.Dot([]float64{70, 50}, x))
	return solveModel(m, ipm.Optimal)
}

func lpChapter(l *lesson) error {
	const sawing, painting = 240, 100
	plan, err := workshop(sawing, painting)
	if err != nil {
		return err
	}
	x, price := plan.Values(), plan.Duals()
	l.say(fmt.Sprintf(`Make t tables and c chairs to maximise 70t + 50c, with 4t + 3c <= %d hours of sawing and 2t + c <= %d of painting.
		After %d steps: t = %.0f, c = %.0f, profit %.0f. The dual values price an hour of sawing at %.2f and of painting at %.2f.`,
		sawing, painting, plan.Iterations, x[0], x[1], plan.Objective, price[0], price[1]))
	if !l.detail {
		return nil
	}
	l.say("A dual value is the rate at which the optimum moves. Solving again with one hour more confirms it:")
	t := l.table("one more hour of", "profit", "gain", "dual value")
	for k, name := range []string{"sawing", "painting"} {
		hours := [2]float64{sawing, painting}
		hours[k]++
		more, err := workshop(hours[0], hours[1])
		if err != nil {
			return err
		}
		t.Add(name, fmt.Sprintf("%.2f", more.Objective), fmt.Sprintf("%.2f", more.Objective-plan.Objective), fmt.Sprintf("%.2f", price[k]))
	}
	l.say(fmt.Sprintf(`The prices also prove the plan best. At these prices a table uses up %.0f and a chair %.0f, all that they earn,
		so no plan earns more than all the hours are worth: %.0f.`,
		4*price[0]+2*price[1], 3*price[0]+price[1], sawing*price[0]+painting*price[1]))
	return nil
}
