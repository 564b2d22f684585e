package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/symcone/symcone/ipm"
)

// methodEntry is a name that -method takes.
type methodEntry struct {
	name, summary string
	// practical is what compare appends to the name by default, as in ":theta=adaptive".
	practical string
	// build makes the method. It asks for every key that the method has, given or not.
	build func(*keys) ipm.Method
}

// methods begins with the default.
var methods = []methodEntry{
	{name: "mehrotra", summary: "predictor-corrector on the self-dual embedding",
		build: func(*keys) ipm.Method { return ipm.Mehrotra{} }},
	{name: "full-nt", summary: "infeasible, full Nesterov-Todd steps (Kheirfam 2013)", practical: ":theta=adaptive", build: fullNT},
	{name: "kernel-nt", summary: "infeasible, a kernel's feasibility step (Bouali and Kabbaj 2012)", practical: ":theta=adaptive", build: kernelNT},
	{name: "one-step", summary: "infeasible, one full step an iteration (Kheirfam 2017)", practical: ":theta=adaptive", build: oneStep},
	{name: "wide", summary: "feasible, square-root wide neighbourhood (Kheirfam 2020)",
		build: func(k *keys) ipm.Method { return wide(k) }},
	{name: "ai-zhang", summary: "feasible, wide neighbourhood (Ai and Zhang 2005)",
		build: func(k *keys) ipm.Method { return ipm.AiZhang(wide(k)) }},
	{name: "log-kernel", summary: "feasible, damped steps on a barrier (Guemmaz et al. 2022)", build: logKernel},
}

func fullNT(k *keys) ipm.Method { return fullStepKeys(k) }

// fullStepKeys reads the keys that the three full-step methods share.
func fullStepKeys(k *keys) ipm.FullNT {
	return ipm.FullNT{
		Theta: k.positive("theta", "adaptive"), Adaptive: k.value("theta") == "adaptive",
		Tau: k.positive("tau"), Xi: k.positive("xi"), Eps: k.positive("eps"),
	}
}

func kernelNT(k *keys) ipm.Method {
	f := fullStepKeys(k)
	m := ipm.KernelNT{Theta: f.Theta, Adaptive: f.Adaptive, Tau: f.Tau, Xi: f.Xi, Eps: f.Eps}
	if value := k.value("p"); value != "" {
		p, err := strconv.ParseFloat(value, 64)
		if err != nil || !(p >= 0 && p <= 1) {
			k.fail("p must be a number from 0 to 1, not %q", value)
		}
		m.Kernel = ipm.PowerKernel(p)
	}
	return m
}

func oneStep(k *keys) ipm.Method {
	f := fullStepKeys(k)
	transformations := []ipm.Transformation{ipm.RatioTransformation{}, ipm.PowerTransformation(1), ipm.PowerTransformation(0.5)}
	psi := transformations[k.choice("psi", "ratio", "identity", "sqrt")]
	return ipm.OneStep{Transformation: psi, Theta: f.Theta, Adaptive: f.Adaptive, Tau: f.Tau, Xi: f.Xi, Eps: f.Eps}
}

// stepRules are in the order of the words that the key step takes.
var stepRules = []ipm.StepRule{ipm.SearchStep, ipm.TheoryStep, ipm.PrintedStep}

func wide(k *keys) ipm.Wide {
	return ipm.Wide{Tau: k.positive("tau"), Beta: k.positive("beta"), Step: stepRules[k.choice("step", "search", "theory")], Eps: k.positive("eps")}
}

func logKernel(k *keys) ipm.Method {
	m := ipm.LogKernel{
		Theta: k.positive("theta"), Tau: k.positive("tau"), SmallUpdate: k.choice("update", "large", "small") == 1,
		Step: stepRules[k.choice("step", "search", "theory", "printed")], Eps: k.positive("eps"),
	}
	q, s := k.positive("q"), k.positive("s")
	if s != math.Trunc(s) || s > math.MaxInt32 {
		k.fail("s must be a small whole number, not %q", k.value("s"))
	}
	m.Kernel = ipm.LogPowerKernel{Q: q, S: int(s)}
	if k.choice("kernel", "paper", "classical") == 1 {
		if m.Kernel = ipm.PowerKernel(1); q != 0 || s != 0 {
			k.fail("q and s belong to the paper's kernel, not to kernel=%s", k.value("kernel"))
		}
	}
	return m
}

// methodChoice is a parsed value of -method.
type methodChoice struct {
	text   string
	method ipm.Method
}

// parseMethod parses NAME[:key=value,...].
func parseMethod(text string) (methodChoice, error) {
	name, list, _ := strings.Cut(text, ":")
	at := slices.IndexFunc(methods, func(m methodEntry) bool { return m.name == name })
	if at < 0 {
		var names []string
		for _, m := range methods {
			names = append(names, m.name)
		}
		return methodChoice{}, fmt.Errorf("the methods are %s", strings.Join(names, ", "))
	}
	k := keys{given: map[string]string{}}
	var order []string
	for _, pair := range strings.FieldsFunc(list, func(r rune) bool { return r == ',' }) {
		key, value, _ := strings.Cut(pair, "=")
		if key = strings.TrimSpace(key); value == "" {
			return methodChoice{}, fmt.Errorf("%q is not key=value (a comma separates keys, so write a decimal point)", pair)
		} else if slices.Contains(order, key) {
			return methodChoice{}, fmt.Errorf("the key %s is given twice", key)
		}
		k.given[key], order = strings.TrimSpace(value), append(order, key)
	}
	method := methods[at].build(&k)
	for _, key := range order {
		if !slices.Contains(k.known, key) {
			return methodChoice{}, fmt.Errorf("%s has no key %q: %s", name, key, k.describe())
		}
	}
	// A parameter out of range is a fault of usage, not of a file.
	if v, ok := method.(interface{ Validate() error }); ok && k.err == nil {
		k.err = v.Validate()
	}
	return methodChoice{text, method}, k.err
}

// keys hands a method its key=value pairs. The first failure sticks.
type keys struct {
	given map[string]string
	known []string // the keys that the method has asked for
	err   error
}

// fail records a fault, whose format has one verb for the value.
func (k *keys) fail(format, value string) {
	if k.err == nil {
		k.err = fmt.Errorf(format, value)
	}
}

// value returns the key's value, or "" if it is not given.
func (k *keys) value(key string) string {
	if !slices.Contains(k.known, key) {
		k.known = append(k.known, key)
	}
	return k.given[key]
}

// positive returns the key's number. It is 0, which selects the default, if the
// key is not given or has one of the words as its value.
func (k *keys) positive(key string, words ...string) float64 {
	value := k.value(key)
	if value == "" || slices.Contains(words, value) {
		return 0
	}
	v, err := strconv.ParseFloat(value, 64)
	if (err != nil || !(v > 0) || math.IsInf(v, 0)) && k.err == nil {
		k.err = fmt.Errorf("%s must be %s, not %q", key, strings.Join(append([]string{"a positive number"}, words...), " or "), value)
	}
	return v
}

// choice returns the index of the key's value among the words, or 0 if it is not given.
func (k *keys) choice(key string, words ...string) int {
	value := k.value(key)
	at := slices.Index(words, value)
	if at < 0 && value != "" && k.err == nil {
		k.err = fmt.Errorf("%s must be %s, not %q", key, strings.Join(words, " or "), value)
	}
	return max(at, 0)
}

func (k *keys) describe() string {
	if len(k.known) == 0 {
		return "it has no keys"
	}
	return "its keys are " + strings.Join(k.known, ", ")
}

// methodHelp lists the methods and their keys.
func methodHelp() string {
	var b strings.Builder
	b.WriteString("\nMethods:\n")
	for _, m := range methods {
		var k keys
		fmt.Fprintf(&b, "  %-18s%s\n", m.name, m.summary)
		if m.build(&k); len(k.known) > 0 {
			fmt.Fprintf(&b, "%20s%s\n", "", k.describe())
		}
	}
	return b.String()
}
