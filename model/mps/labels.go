package mps

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"

	"github.com/symcone/symcone/model/internal/text"
)

// label chooses the names to write, and returns how many given ones it changed.
func (f *writer) label() (renamed int) {
	p := f.problem
	f.rows, f.columns = make([]string, p.Rows()+1), make([]string, p.Vars())
	copy(f.rows, p.RowNames)
	copy(f.columns, p.VarNames)
	f.rows[p.Rows()] = p.ObjectiveName
	return f.distinguish(f.rows, "R") + f.distinguish(f.columns, "C")
}

// distinguish makes names writable and distinct, and returns how many given
// ones it changed. A name that is fine as it is has the first claim to it.
func (f *writer) distinguish(names []string, prefix string) (renamed int) {
	taken := text.NewNames()
	claim := func(name string) bool {
		_, added := taken.Add([]byte(name))
		return added
	}
	var faulty []int
	for i, name := range names {
		if name == "" || f.writable(name) != name || !claim(name) {
			faulty = append(faulty, i)
		}
	}
	for _, i := range faulty {
		name := prefix + strconv.Itoa(i+1)
		if names[i] != "" {
			name = f.writable(names[i])
			renamed++
		}
		for !claim(name) {
			name += "_" + strconv.Itoa(i+1)
		}
		names[i] = name
	}
	return renamed
}

// writable replaces what would end a name or its line, or begin a comment.
func (f *writer) writable(name string) string {
	innerBlanks := f.fixed && strings.TrimSpace(name) == name
	name = strings.Map(func(r rune) rune {
		if r < ' ' || r == ' ' && !innerBlanks {
			return '_'
		}
		// Programs disagree on whether the fixed form counts bytes or characters.
		f.overflow = f.overflow || r > unicode.MaxASCII
		return r
	}, name)
	if name[0] == '*' || name[0] == '$' {
		return "_" + name[1:]
	}
	return name
}

// title returns the problem's name, on one line.
func (f *writer) title() string {
	words := strings.FieldsFunc(f.problem.Name, func(r rune) bool { return r <= ' ' })
	if f.fixed {
		return cmp.Or(strings.Join(words, " "), "NONAME")
	}
	return cmp.Or(strings.Join(words, "_"), "NONAME")
}
