package main

import (
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"slices"
	"strings"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/txtar"
)

// apiPart records the exported API as Go declarations. apidiff's own files are the
// compiler's export data, which nobody can review and a later Go may not read.
func (p project) apiPart() (part, error) {
	listing, err := p.run("go", "list", "-f", `{{if and .GoFiles (ne .Name "main")}}{{.Module.Path}} {{.ImportPath}}{{end}}`, "./...")
	if err != nil {
		return part{}, err
	}
	compiled := importer.ForCompiler(token.NewFileSet(), "gc", p.exportData)
	var module string
	var public []*types.Package
	for line := range strings.Lines(listing) {
		var path string
		module, path, _ = strings.Cut(strings.TrimSpace(line), " ")
		if slices.Contains(strings.Split(path, "/"), "internal") {
			continue
		}
		pkg, err := compiled.Import(path)
		if err != nil {
			return part{}, err
		}
		public = append(public, pkg)
	}
	offered, err := stubs(module, public)
	return part{"api/go.txt", offered, func(promised, offered string) (changes, error) {
		return compareAPI(module, promised, offered, compiled)
	}}, err
}

func (p project) exportData(path string) (io.ReadCloser, error) {
	file, err := p.run("go", "list", "-export", "-f", "{{.Export}}", path)
	if err != nil {
		return nil, err
	}
	return os.Open(strings.TrimSpace(file))
}

func compareAPI(module, promised, offered string, outside types.Importer) (c changes, err error) {
	before, err := checkStubs(module, promised, outside)
	if err != nil {
		return c, err
	}
	now, err := checkStubs(module, offered, outside)
	if err != nil {
		return c, err
	}
	for _, change := range apidiff.ModuleChanges(before, now).Changes {
		if change.Compatible {
			c.additions = append(c.additions, change.Message)
		} else {
			c.breaks = append(c.breaks, change.Message)
		}
	}
	allowed := typeSets(now)
	for name, set := range typeSets(before) {
		if after, found := allowed[name]; found && after != set {
			c.breaks = append(c.breaks, fmt.Sprintf("%s: the constraints changed from %s to %s", name, set, after))
		}
	}
	slices.Sort(c.additions)
	slices.Sort(c.breaks)
	return c, nil
}

// typeSets spells the constraints of each generic name, of which apidiff compares only the methods.
func typeSets(m *apidiff.Module) map[string]string {
	sets := make(map[string]string)
	for _, pkg := range m.Packages {
		for _, name := range pkg.Scope().Names() {
			for parameter := range typeParameters(pkg.Scope().Lookup(name).Type()).TypeParams() {
				sets[pkg.Path()+"."+name] += "[" + parameter.Constraint().Underlying().String() + "]"
			}
		}
	}
	return sets
}

// checkStubs turns a record back into packages.
func checkStubs(module, record string, outside types.Importer) (*apidiff.Module, error) {
	im := &stubImporter{txtar.Parse([]byte(record)).Files, make(map[string]*types.Package), outside}
	m := &apidiff.Module{Path: module}
	for _, file := range im.files {
		pkg, err := im.Import(file.Name)
		if err != nil {
			return nil, err
		}
		m.Packages = append(m.Packages, pkg)
	}
	return m, nil
}

// A stubImporter finds the module's own packages in a record.
type stubImporter struct {
	files   []txtar.File
	checked map[string]*types.Package
	outside types.Importer
}

func (im *stubImporter) Import(path string) (*types.Package, error) {
	k := slices.IndexFunc(im.files, func(f txtar.File) bool { return f.Name == path })
	if k < 0 {
		return im.outside.Import(path)
	}
	if pkg := im.checked[path]; pkg != nil {
		return pkg, nil
	}
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, path, im.files[k].Data, 0)
	if err != nil {
		return nil, err
	}
	cfg := types.Config{Importer: im, IgnoreFuncBodies: true}
	if im.checked[path], err = cfg.Check(path, positions, []*ast.File{file}, nil); err != nil {
		return nil, fmt.Errorf("the declarations are not valid Go: %w", err)
	}
	return im.checked[path], nil
}
