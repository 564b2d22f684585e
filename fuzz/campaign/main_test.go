package main

import (
	"errors"
	"strings"
	"testing"

	"github.com/symcone/symcone/fuzz"
	"github.com/symcone/symcone/fuzz/internal/route"
	"github.com/symcone/symcone/ipm"
)

func TestCommand(t *testing.T) {
	count := "600"
	if testing.Short() {
		count = "10"
	}
	for _, test := range []struct {
		arguments, want string
		code            int
	}{
		{"-n " + count, "route file", 0},
		{"-route ipm -seed 17", "step lengths", 0},
		{"-seed 17 -print", "OBJSENSE", 0},
		{"-route none", "known route", 2},
		{"-print", "-seed", 2},
		{"-n many", "invalid value", 2},
	} {
		var out strings.Builder
		if code := run(strings.Fields(test.arguments), &out, &out); code != test.code || !strings.Contains(out.String(), test.want) {
			t.Errorf("%s: exit code %d, with\n%s", test.arguments, code, &out)
		}
	}
}

func TestTallyFailsACampaign(t *testing.T) {
	c := &fuzz.Case{Shape: fuzz.Shape{Kind: fuzz.Centred}}
	solved, stalled, wrong := newTally(), newTally(), newTally()
	for seed := range uint64(198) {
		for _, counts := range []*tally{solved, stalled, wrong} {
			counts.add(seed, c, &ipm.Result{Status: ipm.Optimal}, nil)
		}
	}
	stalled.add(198, c, &ipm.Result{Status: ipm.Inaccurate}, nil)
	wrong.add(198, &fuzz.Case{Shape: fuzz.Shape{Kind: fuzz.Solvable}}, nil, errors.New("false"))
	if !solved.passed() || stalled.passed() || wrong.passed() {
		t.Error("only the first may pass:", solved.passed(), stalled.passed(), wrong.passed())
	}
}

func TestAPanicIsCounted(t *testing.T) {
	c := campaign{size: 2, options: ipm.Options{Callback: func(*ipm.Iteration) { panic("planted") }}}
	if _, err := c.attempt(route.Direct, c.generate(1)); err == nil || !strings.Contains(err.Error(), "panic: planted") {
		t.Error(err)
	}
}
