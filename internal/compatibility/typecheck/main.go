// Typecheck checks the module and its tests for other platforms, without compiling:
//
//	go run ./internal/compatibility/typecheck linux/arm wasip1/wasm
//
// It finds what a system lacks, and constants that overflow its int, in a small
// part of the time of a build, which must first compile Go's library for that platform.
package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

func main() {
	c := newChecker(".")
	for _, platform := range os.Args[1:] {
		if err := c.check(platform); err != nil {
			fmt.Fprintf(os.Stderr, "%s: %v\n", platform, err)
			os.Exit(1)
		}
	}
}

// A checker parses each file once, for all platforms.
type checker struct {
	folder    string
	positions *token.FileSet
	parsed    map[string]*ast.File
}

func newChecker(folder string) *checker {
	return &checker{folder, token.NewFileSet(), make(map[string]*ast.File)}
}

// A listed package is one record of "go list".
type listed struct {
	Dir, ImportPath string
	GoFiles, SFiles []string
	ImportMap       map[string]string
	Module          struct{ Main bool }

	checked map[string]*types.Package // the packages before it, by ImportPath
}

func (p listed) Import(path string) (*types.Package, error) {
	if mapped, found := p.ImportMap[path]; found {
		path = mapped
	}
	return p.checked[path], nil
}

func (c *checker) check(platform string) error {
	system, arch, _ := strings.Cut(platform, "/")
	// With a profile, each package would be listed again for the program that has it.
	list := exec.Command("go", "list", "-pgo=off", "-deps", "-test", "-json=Dir,ImportPath,GoFiles,SFiles,ImportMap,Module", "./...")
	list.Dir, list.Stderr = c.folder, os.Stderr
	list.Env = append(list.Environ(), "GOOS="+system, "GOARCH="+arch, "CGO_ENABLED=0")
	listing, err := list.Output()
	if err != nil {
		return fmt.Errorf("go list: %w", err)
	}
	checked := map[string]*types.Package{"unsafe": types.Unsafe}
	for records := json.NewDecoder(bytes.NewReader(listing)); records.More(); {
		p := listed{checked: checked}
		if err := records.Decode(&p); err != nil {
			return err
		}
		if generated := strings.HasSuffix(p.ImportPath, ".test"); generated || p.ImportPath == "unsafe" {
			continue
		}
		if checked[p.ImportPath], err = c.checkPackage(p, arch); err != nil {
			return err
		}
	}
	return nil
}

// checkPackage needs only the declarations of other modules and of Go's library.
func (c *checker) checkPackage(p listed, arch string) (_ *types.Package, err error) {
	files := make([]*ast.File, len(p.GoFiles))
	for k, name := range p.GoFiles {
		if files[k], err = c.parse(filepath.Join(p.Dir, name)); err != nil {
			return nil, err
		}
		if p.Module.Main && p.SFiles == nil {
			if err := c.wantBodies(files[k]); err != nil {
				return nil, err
			}
		}
	}
	var faults []error
	cfg := types.Config{
		Importer: p, Sizes: types.SizesFor("gc", arch), IgnoreFuncBodies: !p.Module.Main,
		Error: func(err error) { faults = append(faults, err) },
	}
	path, _, _ := strings.Cut(p.ImportPath, " ")
	pkg, _ := cfg.Check(path, c.positions, files, nil)
	return pkg, errors.Join(faults...)
}

func (c *checker) parse(path string) (file *ast.File, err error) {
	if c.parsed[path] == nil {
		c.parsed[path], err = parser.ParseFile(c.positions, path, nil, parser.SkipObjectResolution)
	}
	return c.parsed[path], err
}

// wantBodies does what go/types leaves to the compiler, in a package without assembly.
func (c *checker) wantBodies(file *ast.File) error {
	for _, declaration := range file.Decls {
		if f, ok := declaration.(*ast.FuncDecl); ok && f.Body == nil {
			return fmt.Errorf("%s: missing function body", c.positions.Position(f.Pos()))
		}
	}
	return nil
}
