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
