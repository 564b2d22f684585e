// Package docs holds the manual. Its tests keep the manual's code and links true.
package docs

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
)

const module = "github.com/symcone/symcone"

var (
	goBlock      = regexp.MustCompile("(?s)```go\n(.*?)```")
	link         = regexp.MustCompile(`\]\(([^):#]+)(?:#([^)]*))?\)`)
	statedOutput = regexp.MustCompile(`// Output: (.*)`)
	declared     = regexp.MustCompile(`(?m)^([\w, ]+) :=`)
	notInAnchor  = regexp.MustCompile(`[^\pL\pN_ -]`)
)

func pages(t *testing.T) map[string]string {
	t.Helper()
	names, _ := filepath.Glob("*.md")
	texts := map[string]string{}
	for _, name := range append(names, "../README.md") {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		texts[name] = strings.ReplaceAll(string(text), "\r\n", "\n")
	}
	return texts
}

func TestLinksLeadSomewhere(t *testing.T) {
	for name, text := range pages(t) {
		for _, found := range link.FindAllStringSubmatch(text, -1) {
			target, err := os.ReadFile(filepath.Join(filepath.Dir(name), found[1]))
			if err != nil {
				t.Errorf("%s: %v", name, err)
			} else if found[2] != "" && !hasHeading(string(target), found[2]) {
				t.Errorf("%s: %s has no heading %q", name, found[1], found[2])
			}
		}
	}
}

func hasHeading(text, anchor string) bool {
	for _, line := range strings.Split(text, "\n") {
		title := notInAnchor.ReplaceAllString(strings.ToLower(line), "")
		if strings.HasPrefix(line, "#") && strings.ReplaceAll(strings.TrimSpace(title), " ", "-") == anchor {
			return true
		}
	}
	return false
}

// Each snippet is built in a module of its own that imports symcone as the
// README says to. One that states its output is run.
func TestSnippetsCompile(t *testing.T) {
	if testing.Short() || runtime.GOOS == "js" {
		t.Skip("it runs the go command")
	}
	root, _ := filepath.Abs("..")
	folder, snippets := t.TempDir(), 0
	goCommand := func(args ...string) string {
		command := exec.Command("go", args...)
		command.Dir = folder
		output, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("go %s: %v\n%s", strings.Join(args, " "), err, output)
		}
		return strings.TrimSpace(string(output))
	}
	goCommand("mod", "init", "user")
	goCommand("mod", "edit", "-require", module+"@v0.0.0", "-replace", module+"="+root)
	for name, text := range pages(t) {
		for i, block := range goBlock.FindAllStringSubmatch(text, -1) {
			snippets++
			own := strings.TrimSuffix(filepath.Base(name), ".md") + string(rune('a'+i))
			if err := os.Mkdir(filepath.Join(folder, own), 0o755); err != nil {
				t.Fatal(err)
			}
			if err := os.WriteFile(filepath.Join(folder, own, "main.go"), []byte(program(block[1])), 0o644); err != nil {
				t.Fatal(err)
			}
			if want := statedOutput.FindStringSubmatch(block[1]); want != nil {
				if got := goCommand("run", "./"+own); got != want[1] {
					t.Errorf("%s prints %q, but says %q", name, got, want[1])
				}
			}
		}
	}
	if goCommand("build", "./..."); snippets == 0 {
		t.Error("no snippet was found")
	}
}

// program completes a fragment, which may use ctx, problem and mySolver, to a program.
func program(snippet string) string {
	if strings.HasPrefix(snippet, "package ") {
		return snippet
	}
	text := "package snippet\nimport \"context\"\nimport \"" + module + "/ipm\"\n"
	for _, path := range []string{"fmt", "log", "os", "testing", "/mat", "/chol", "/eig", "/jordan", "/model", "/model/format", "/fuzz"} {
		if regexp.MustCompile(`\b` + filepath.Base(path) + `\.[A-Z]`).MatchString(snippet) {
			if path[0] == '/' {
				path = module + path
			}
			text += "import \"" + path + "\"\n"
		}
	}
	text += "var ctx context.Context\nvar problem *ipm.Problem\nvar mySolver func(*ipm.Problem) *ipm.Result\n"
	if strings.HasPrefix(snippet, "func ") {
		return text + snippet
	}
	text += "func _() {\n" + snippet
	for _, names := range declared.FindAllStringSubmatch(snippet, -1) {
		for _, name := range strings.Split(names[1], ", ") {
			if name != "_" {
				text += "_ = " + name + "\n"
			}
		}
	}
	return text + "}\n"
}
