package main

import (
	"bytes"
	"fmt"
	"go/constant"
	"go/format"
	"go/types"
	"maps"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/txtar"
)

const stubsHeading = `The exported API, with the internal types that it shows. A field _ stands for the unexported ones.
Written by scripts/freeze -renew.

`

// stubs declares, without bodies, all that a program can reach from the public packages.
func stubs(module string, public []*types.Package) (string, error) {
	r := reach{module, make(map[string]map[string]types.Object)}
	for _, pkg := range public {
		for _, name := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(name); object.Exported() {
				r.object(object)
			}
		}
	}
	archive := txtar.Archive{Comment: []byte(stubsHeading)}
	for _, path := range slices.Sorted(maps.Keys(r.found)) {
		source, err := declareAll(r.found[path])
		if err != nil {
			return "", fmt.Errorf("%s: %w", path, err)
		}
		archive.Files = append(archive.Files, txtar.File{Name: path, Data: source})
	}
	return string(txtar.Format(&archive)), nil
}

// reach collects the module's objects, by package and name.
type reach struct {
	module string
	found  map[string]map[string]types.Object
}

func (r reach) object(object types.Object) {
	if object.Pkg() == nil {
		return
	}
	path := object.Pkg().Path()
	if !strings.HasPrefix(path+"/", r.module+"/") || r.found[path][object.Name()] != nil {
		return
	}
	if r.found[path] == nil {
		r.found[path] = make(map[string]types.Object)
	}
	r.found[path][object.Name()] = object
	if _, isType := object.(*types.TypeName); !isType {
		r.follow(object.Type())
		return
	}
	r.follow(definition(object.Type()))
	r.constraints(object.Type())
	for _, method := range exportedMethods(object.Type()) {
		r.follow(method.Type())
	}
}

func (r reach) follow(t types.Type) {
	switch t := t.(type) {
	case interface { // a defined type or an alias
		Obj() *types.TypeName
		TypeArgs() *types.TypeList
	}:
		r.object(t.Obj())
		for argument := range t.TypeArgs().Types() {
			r.follow(argument)
		}
	case *types.Map:
		r.follow(t.Key())
		r.follow(t.Elem())
	case interface{ Elem() types.Type }:
		r.follow(t.Elem())
	case *types.Signature:
		r.constraints(t)
		for _, v := range slices.AppendSeq(slices.Collect(t.Params().Variables()), t.Results().Variables()) {
			r.follow(v.Type())
		}
	case *types.Struct:
		for field := range t.Fields() {
			if visible(field) {
				r.follow(field.Type())
			}
		}
	case *types.Interface:
		for method := range t.ExplicitMethods() {
			r.follow(method.Type())
		}
		for embedded := range t.EmbeddedTypes() {
			r.follow(embedded)
		}
	case *types.Union:
		for term := range t.Terms() {
			r.follow(term.Type())
		}
	}
}

func (r reach) constraints(t types.Type) {
	for parameter := range typeParameters(t).TypeParams() {
		r.follow(parameter.Constraint())
	}
}

func typeParameters(t types.Type) *types.TypeParamList {
	if generic, ok := t.(interface{ TypeParams() *types.TypeParamList }); ok {
		return generic.TypeParams()
	}
	return nil
}

// definition returns the right side of a type's declaration.
func definition(t types.Type) types.Type {
	if alias, ok := t.(*types.Alias); ok {
		return alias.Rhs()
	}
	return t.Underlying()
}

func exportedMethods(t types.Type) (methods []*types.Func) {
	if named, ok := t.(*types.Named); ok {
		methods = slices.DeleteFunc(slices.Collect(named.Methods()), func(m *types.Func) bool { return !m.Exported() })
	}
	slices.SortFunc(methods, func(a, b *types.Func) int { return strings.Compare(a.Name(), b.Name()) })
	return methods
}

// visible counts an embedded field, which may promote exported names.
func visible(field *types.Var) bool { return field.Exported() || field.Embedded() }

// A stub is the source of one package.
type stub struct {
	bytes.Buffer
	pkg     *types.Package
	imports map[string]bool
}

func declareAll(objects map[string]types.Object) ([]byte, error) {
	s := stub{imports: make(map[string]bool)}
	for _, name := range slices.Sorted(maps.Keys(objects)) {
		s.pkg = objects[name].Pkg()
		s.declare(objects[name])
	}
	head := fmt.Appendf(nil, "package %s\n", s.pkg.Name())
	for _, path := range slices.Sorted(maps.Keys(s.imports)) {
		head = fmt.Appendf(head, "import %q\n", path)
	}
	source, err := format.Source(append(head, s.Bytes()...))
	return append(source, '\n'), err
}

func (s *stub) qualify(pkg *types.Package) string {
	if pkg == s.pkg {
		return ""
	}
	s.imports[pkg.Path()] = true
	return pkg.Name()
}

func (s *stub) spell(t types.Type) string { return types.TypeString(t, s.qualify) }

func (s *stub) declare(object types.Object) {
	switch object := object.(type) {
	case *types.Const:
		typeName := s.spell(object.Type())
		if strings.HasPrefix(typeName, "untyped ") {
			typeName = ""
		}
		fmt.Fprintf(&s.Buffer, "const %s %s = %s\n", object.Name(), typeName, literal(object))
	case *types.Var:
		fmt.Fprintf(&s.Buffer, "var %s %s\n", object.Name(), s.spell(object.Type()))
	case *types.Func:
		s.WriteString("func ")
		if receiver := object.Signature().Recv(); receiver != nil {
			fmt.Fprintf(&s.Buffer, "(%s) ", s.spell(receiver.Type()))
		}
		s.WriteString(object.Name())
		types.WriteSignature(&s.Buffer, object.Signature(), s.qualify)
		if object.Signature().TypeParams() != nil {
			s.WriteString(" {}") // a generic function must have a body
		}
		s.WriteString("\n")
	case *types.TypeName:
		s.declareType(object)
	}
}

func literal(c *types.Const) string {
	if c.Val().Kind() == constant.Float {
		value, _ := constant.Float64Val(c.Val())
		return strconv.FormatFloat(value, 'e', -1, 64)
	}
	return c.Val().ExactString()
}

func (s *stub) declareType(name *types.TypeName) {
	fmt.Fprintf(&s.Buffer, "type %s ", s.spell(name.Type())) // with its type parameters
	if name.IsAlias() {
		s.WriteString("= ")
	}
	if fields, ok := definition(name.Type()).(*types.Struct); ok {
		s.declareFields(fields)
	} else {
		fmt.Fprintln(&s.Buffer, s.spell(definition(name.Type())))
	}
	for _, method := range exportedMethods(name.Type()) {
		s.declare(method)
	}
}

// declareFields keeps of the unexported fields only whether they can be compared.
func (s *stub) declareFields(t *types.Struct) {
	s.WriteString("struct {\n")
	var hidden []*types.Var
	for k := range t.NumFields() {
		field := t.Field(k)
		if !visible(field) {
			hidden = append(hidden, field)
			continue
		}
		if !field.Embedded() {
			s.WriteString(field.Name() + " ")
		}
		s.WriteString(s.spell(field.Type()))
		if tag := t.Tag(k); tag != "" {
			fmt.Fprintf(&s.Buffer, " %#q", tag)
		}
		s.WriteString("\n")
	}
	if !types.Comparable(types.NewStruct(hidden, nil)) {
		s.WriteString("_ [0]func()\n")
	} else if hidden != nil {
		s.WriteString("_ struct{}\n")
	}
	s.WriteString("}\n")
}
