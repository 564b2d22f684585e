package memory

import (
	"go/build"
	"slices"
	"testing"
)

func TestNoImportDelaysInitialisation(t *testing.T) {
	p, err := build.ImportDir(".", 0)
	if err != nil {
		t.Fatal(err)
	}
	if imports := slices.DeleteFunc(p.Imports, func(path string) bool { return path == "unsafe" }); len(imports) > 0 {
		t.Errorf("the package imports %v", imports)
	}
}
