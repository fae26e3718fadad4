package manual

import (
	"errors"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"regexp"
	"strings"
	"testing"
)

// A library has the packages that a page may use without importing them.
type library struct {
	types.Importer
	public []*types.Package // dikin's own
	others []string
}

func loadLibrary(t *testing.T) library {
	lib := library{others: []string{"context", "errors", "fmt", "log", "math", "os", "time", "gonum.org/v1/gonum/mat"}}
	var paths []string
	for _, path := range strings.Fields(run(t, root, "go", "list", "-f", `{{if and .GoFiles (ne .Name "main")}}{{.ImportPath}}{{end}}`, "./...")) {
		if !strings.Contains(path, "/internal/") {
			paths = append(paths, path)
		}
	}
	compiled := make(map[string]string)
	for line := range strings.Lines(run(t, root, "go", append([]string{"list", "-deps", "-export", "-f", "{{.ImportPath}} {{.Export}}"}, paths...)...)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		compiled[path] = file
	}
	lib.Importer = importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		if compiled[path] == "" {
			compiled[path] = strings.TrimSpace(run(t, root, "go", "list", "-export", "-f", "{{.Export}}", path))
		}
		return os.Open(compiled[path])
	})
	for _, path := range paths {
		pkg, err := lib.Import(path)
		must(t, err)
		lib.public = append(lib.public, pkg)
	}
	return lib
}

// surroundings are the variables that the pages use without declaring them.
const surroundings = `var (
	h          *handle.Handle
	r          *handle.Result
	p, problem *model.Problem
	ctx        context.Context
	err        error
)
`

// forgiven matches what is wrong with a fragment only because it is one.
var forgiven = regexp.MustCompile(`not used$|^declared and not used|^undefined: [a-z]\w*$|^missing return|(too many|not enough) return values`)

func (lib library) check(block string) (faults []error) {
	var source strings.Builder
	if !strings.HasPrefix(block, "package ") {
		source.WriteString("package p\n")
		imported := make(map[string]bool)
		for _, pkg := range lib.public {
			if !imported[pkg.Name()] && !strings.Contains(block, "/"+pkg.Name()+`"`+"\n") {
				fmt.Fprintf(&source, "import %q\n", pkg.Path())
			}
			imported[pkg.Name()] = true
		}
		fmt.Fprintf(&source, "import (\"%s\")\n", strings.Join(lib.others, `"; "`))
		if !strings.HasPrefix(block, "import ") && !strings.HasPrefix(block, "func ") {
			block = "func _() error {\n" + block + "}\n"
		}
		block += surroundings
	}
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, "", source.String()+block, 0)
	if err != nil {
		return []error{err}
	}
	cfg := types.Config{Importer: lib, Error: func(err error) {
		if fault, ok := errors.AsType[types.Error](err); !ok || !forgiven.MatchString(fault.Msg) {
			faults = append(faults, err)
		}
	}}
	_, _ = cfg.Check("p", positions, []*ast.File{file}, nil) // Error has heard of each fault
	return faults
}

// lacks reports whether owner is a package or a type of dikin's, and none of that name has the member.
func (lib library) lacks(owner, member string) (known bool) {
	for _, pkg := range lib.public {
		var found types.Object
		if pkg.Name() == owner {
			known, found = true, pkg.Scope().Lookup(member)
		} else if t, ok := pkg.Scope().Lookup(owner).(*types.TypeName); ok && t.Exported() {
			known = true
			found, _, _ = types.LookupFieldOrMethod(t.Type(), true, nil, member)
		}
		if found != nil {
			return false
		}
	}
	return known
}

func TestCodeAndNamesFitTheAPI(t *testing.T) {
	lib := loadLibrary(t)
	if lib.check("h.SetCost(0)\n") == nil || lib.check("_ = handle.Missing\n") == nil || !lib.lacks("Handle", "Missing") {
		t.Fatal("the checks find no fault in wrong code")
	}
	for _, p := range pages(t) {
		for k, block := range p.goBlocks() {
			for _, fault := range lib.check(block) {
				t.Errorf("%s, Go block %d: %v", p.path, k+1, fault)
			}
		}
		for _, name := range find("`\\*?(\\w+\\.[A-Z]\\w*)", p.prose()) {
			if owner, member, _ := strings.Cut(name, "."); lib.lacks(owner, member) {
				t.Errorf("%s: there is no %s", p.path, name)
			}
		}
	}
}
