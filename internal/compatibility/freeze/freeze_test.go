package main

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var library = map[string]string{
	"go.mod": "module example.com/lib\n\ngo 1.26\n",
	"lib.go": `package lib

import (
	"io"

	"example.com/lib/internal/shown"
)

const Tolerance = 1e-6

type Method = shown.Method

type Config struct {
	Limit int
	base
	secret int
}

type base struct{ Promoted int }

type Pair[T int | float64] struct{ First T }

func (Pair[T]) Write(w io.Writer) error { return nil }

func Solve(cfg Config) {}
`,
	"internal/shown/shown.go": "package shown\n\ntype Method int\n\nfunc (Method) String() string { return \"\" }\n\nfunc Unseen() {}\n",
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// write gives the project the library, with one text replaced, and returns its API.
func write(t *testing.T, p project, old, replacement string) part {
	t.Helper()
	for name, text := range library {
		path := filepath.Join(string(p), name)
		must(t, os.MkdirAll(filepath.Dir(path), 0o777))
		must(t, os.WriteFile(path, []byte(strings.Replace(text, old, replacement, 1)), 0o666))
	}
	api, err := p.apiPart()
	must(t, err)
	return api
}

func TestChangesOfTheAPI(t *testing.T) {
	p := project(t.TempDir())
	promised := write(t, p, "", "").offered
	for _, c := range []struct {
		old, replacement string
		breaks, adds     bool
	}{
		{"cfg Config", "renamed Config", false, false},
		{"secret int", "other string", false, false},
		{"func Unseen()", "func Changed(int)", false, false},
		{"Limit int", "Limit, More int", false, true},
		{"func Solve", "func solve", true, false},
		{"cfg Config", "cfg *Config", true, false},
		{"1e-6", "1e-7", true, false},
		{"secret int", "secret []int", true, false}, // Config can no longer be compared
		{"Promoted int", "Promoted int64", true, false},
		{"int | float64", "int", true, false},
		{"w io.Writer", "w io.WriteCloser", true, false},
		{"(Method) String", "(Method) text", true, false},
	} {
		api := write(t, p, c.old, c.replacement)
		got, err := api.compare(promised, api.offered)
		must(t, err)
		if (got.breaks != nil) != c.breaks || (got.additions != nil) != c.adds {
			t.Errorf("%q for %q: %+v", c.replacement, c.old, got)
		}
	}
}

func TestOnlyWiderLimitsKeepAPromise(t *testing.T) {
	for _, c := range []struct {
		promise, fact string
		want          bool
	}{
		{"a >= 1", "a >= 0", true}, {"a >= 1", "a >= 2", false}, {"a >= 1", "b >= 0", false},
		{"a > 0", "a >= 0", true}, {"a >= 0", "a > 0", false}, {"a >= 1", "a <= 0", false},
		{"a <= 5", "a <= +Inf", true}, {"a <= 5", "a <= 4", false},
	} {
		if keeps(c.fact, c.promise) != c.want {
			t.Errorf("%q keeps %q: want %v", c.fact, c.promise, c.want)
		}
	}
}

func TestRenewingHidesNoBreak(t *testing.T) {
	p := project(t.TempDir())
	git := func(args ...string) {
		_, err := p.run("git", append([]string{"-c", "user.name=test", "-c", "user.email=test@example.com"}, args...)...)
		must(t, err)
	}
	want := func(want error, m mode, facts ...string) {
		t.Helper()
		if err := p.freeze([]part{factsPart("record", "", facts)}, m, io.Discard); !errors.Is(err, want) {
			t.Fatalf("%+v with %q: %v, want %v", m, facts, err, want)
		}
	}
	t.Setenv("GIT_CONFIG_GLOBAL", os.DevNull)
	git("init")
	check, renew, force := mode{}, mode{renew: true}, mode{renew: true, allowBreaks: true}
	want(errStale, check, "a", "b")
	want(nil, renew, "a", "b")
	want(nil, check, "a", "b")
	want(errBroken, check, "a")
	want(errBroken, renew, "a", "c")
	want(errBroken, mode{allowBreaks: true}, "a")
	want(nil, check, "a", "b")
	want(nil, force, "a")

	git("add", "record")
	git("commit", "-m", "Release")
	git("tag", "v1.0.0")
	want(nil, renew, "a", "c")
	want(nil, force, "a")
	want(errReleased, force, "c")
	must(t, os.Remove(filepath.Join(string(p), "record")))
	want(errReleased, renew, "c")
}
