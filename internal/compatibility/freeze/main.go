// Freeze compares what dikin offers with the record of its promises in api/, and
// fails on any difference. Run it as scripts/freeze; docs/contributing.md is its manual.
//
// It is a module of its own, so that dikin's users do not download apidiff.
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// A part is one file of the record.
type part struct {
	path    string // from the root of the project
	offered string // what the file would hold today
	compare func(promised, offered string) (changes, error)
}

// changes lead from a record to what is offered.
type changes struct{ breaks, additions []string }

type mode struct{ renew, allowBreaks bool }

func main() {
	var m mode
	root := flag.String("root", ".", "the project's `folder`")
	flag.BoolVar(&m.renew, "renew", false, "write the record anew, unless that would drop a promise")
	flag.BoolVar(&m.allowBreaks, "allow-breaks", false, "with -renew, drop promises that no release has made")
	flag.Parse()
	p := project(*root)
	parts, err := p.parts()
	if err == nil {
		err = p.freeze(parts, m, os.Stdout)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "freeze:", err)
		os.Exit(1)
	}
}

// A project is the folder of a module.
type project string

func (p project) parts() ([]part, error) {
	scratch, err := os.MkdirTemp("", "freeze")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	api, err := p.apiPart()
	if err != nil {
		return nil, err
	}
	options, err := p.optionsPart(scratch)
	if err != nil {
		return nil, err
	}
	command, err := p.commandParts(scratch)
	return append(command, options, api), err
}

var (
	errReleased = errors.New("a release made those promises, so they must be kept")
	errBroken   = errors.New("promises are broken; if no release has made them, scripts/freeze -renew -allow-breaks drops them")
	errStale    = errors.New("the record lacks the additions; scripts/freeze -renew promises them for good")
)

func (p project) freeze(parts []part, m mode, w io.Writer) error {
	// A record can be edited, but that of a release cannot.
	if tag, err := p.run("git", "describe", "--tags", "--abbrev=0", "--match=v[0-9]*"); err == nil {
		tag = strings.TrimSpace(tag)
		since, err := compareAll(parts, func(path string) (string, error) { return p.released(tag, path) })
		if err != nil {
			return err
		}
		if since.breaks != nil {
			return errors.Join(list(w, "broken since "+tag, since.breaks), errReleased)
		}
	}
	all, err := compareAll(parts, p.recorded)
	if err != nil {
		return err
	}
	switch err := errors.Join(list(w, "added", all.additions), list(w, "BROKEN", all.breaks)); {
	case err != nil:
		return err
	case all.breaks != nil && (!m.renew || !m.allowBreaks):
		return errBroken
	case m.renew:
		return p.record(parts)
	case all.additions != nil:
		return errStale
	}
	return nil
}

func compareAll(parts []part, read func(path string) (string, error)) (all changes, err error) {
	for _, part := range parts {
		promised, err := read(part.path)
		if err != nil {
			return all, err
		}
		c, err := part.compare(promised, part.offered)
		if err != nil {
			return all, fmt.Errorf("%s: %w", part.path, err)
		}
		for _, text := range c.breaks {
			all.breaks = append(all.breaks, part.path+": "+text)
		}
		for _, text := range c.additions {
			all.additions = append(all.additions, part.path+": "+text)
		}
	}
	return all, nil
}

func list(w io.Writer, label string, lines []string) error {
	for _, line := range lines {
		if _, err := fmt.Fprintf(w, "%s: %s\n", label, line); err != nil {
			return err
		}
	}
	return nil
}

// recorded returns a file of the record. One that does not exist yet promises nothing.
func (p project) recorded(path string) (string, error) {
	text, err := os.ReadFile(filepath.Join(string(p), path))
	if errors.Is(err, fs.ErrNotExist) {
		return "", nil
	}
	return string(text), err
}

// released is recorded, as of a tag.
func (p project) released(tag, path string) (string, error) {
	if entry, err := p.run("git", "ls-tree", tag, path); entry == "" {
		return "", err
	}
	return p.run("git", "show", tag+":./"+path)
}

func (p project) record(parts []part) error {
	for _, part := range parts {
		if err := os.WriteFile(filepath.Join(string(p), part.path), []byte(part.offered), 0o666); err != nil {
			return err
		}
	}
	return nil
}

// run returns the standard output of a program. Its error has both outputs.
func (p project) run(program string, args ...string) (string, error) {
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = string(p), &stdout, &stderr
	if err := cmd.Run(); err != nil {
		return stdout.String(), fmt.Errorf("%s: %w\n%s%s", cmd, err, &stdout, &stderr)
	}
	return stdout.String(), nil
}
