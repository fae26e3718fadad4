// Package options holds the one table of dikin's options, and sets of values
// for them. docs/options.md lists the table.
//
// A setting is a line of text:
//
//	LPIPM Stop Tolerance = 1e-10   * a comment
//
// The equals sign is optional. Case, blanks, hyphens and underscores do not
// matter in keywords and words. The value Default resets one option, and the
// keyword Defaults resets all.
package options

import (
	"fmt"
	"slices"

	"github.com/dikin-lp/dikin/internal/textio"
)

// The keywords of the table are constants of these types, by the kind of their value.
type (
	// Int is the keyword of an option whose value is a whole number.
	Int string
	// Real is the keyword of an option whose value is a real number.
	Real string
	// Word is the keyword of an option whose value is one of a few words.
	Word string
)

// Origin says who gave an option its value. It is the flag shown in a listing.
type Origin byte

// The origins of a value.
const (
	ByDefault Origin = 'd'
	ByUser    Origin = 'U'
	BySolver  Origin = 'S'
)

// A Set gives a value to every option. The zero Set has the defaults, and a
// copy of a Set is independent of it.
type Set struct {
	settings []setting // never changed in place, which is what makes copies independent
	echo     []string  // likewise
	remarks  []string  // likewise: what a specification file asked for in vain
}

// A setting is a value that is not there by default.
type setting struct {
	name string
	value
	origin Origin
}

// A Value is the state of one option.
type Value struct {
	Name   string  // the keyword, as the table spells it
	Text   string  // the value, as a listing spells it
	Number float64 // the value, if it is a number
	Origin Origin
}

// Apply carries out settings such as "Print Level = 3", in order. If it refuses
// one, it carries out none.
func (s *Set) Apply(settings ...string) error {
	next := *s
	next.echo = nil
	for _, line := range settings {
		if withoutComment(line) == "" {
			return fmt.Errorf("%s sets no option: write Keyword = Value", textio.Quote(line))
		}
		if err := next.applyLine(line); err != nil {
			return err
		}
		next.noteEcho(line)
	}
	*s = next
	return nil
}

// Get returns the state of the option with this keyword, in any of its spellings.
func (s Set) Get(keyword string) (Value, error) {
	k, err := lookUp(keyword)
	if err != nil {
		return Value{}, err
	}
	return s.state(k.rowFor(s.solver())), nil
}

// Int returns the value of an option, or 0 if key is not one of this package's constants.
func (s Set) Int(key Int) int { return int(s.valueOf(string(key)).number) }

// Real returns the value of an option, or 0 if key is not one of this package's constants.
func (s Set) Real(key Real) float64 { return s.valueOf(string(key)).number }

// Word returns the value of an option as a listing spells it, or "" if key is
// not one of this package's constants.
func (s Set) Word(key Word) string { return s.valueOf(string(key)).word }

// IsSet reports whether the user gave a value to the option, even its default.
func IsSet[Key Int | Real | Word](s Set, key Key) bool {
	at := s.find(string(key))
	return at >= 0 && s.settings[at].origin == ByUser
}

// WithChoice returns s with the word that a solver chose for an option, which Get
// and a listing then show as BySolver. It does not replace a value other than the default.
func (s Set) WithChoice(key Word, word string) Set {
	if k := keywords[string(key)]; k != nil {
		row := k.rowFor(s.solver())
		if v, err := row.parse(word); err == nil && s.Word(key) == row.initial.word {
			s.put(setting{row.name, v, BySolver})
		}
	}
	return s
}

// Validate returns an error if a value does not suit the chosen solver. That can
// happen only to a keyword that solvers share, each with a range of its own.
func (s Set) Validate() error {
	solver := s.solver()
	for _, set := range s.settings {
		if err := keywords[set.name].check(set.value, solver); err != nil {
			return err
		}
	}
	return nil
}

func (s Set) solver() lineup {
	l := lineup{name: defaultSolver}
	if at := s.find(string(Solver)); at >= 0 {
		l.name = s.settings[at].word
	}
	l.crossover = l.name == arc
	if at := s.find(string(Crossover)); at >= 0 && (l.name == "ipm" || l.name == arc) {
		l.crossover = s.settings[at].word == "Yes"
	}
	return l
}

func (s Set) find(name string) int {
	for at := range s.settings {
		if s.settings[at].name == name {
			return at
		}
	}
	return -1
}

func (s Set) valueOf(name string) value {
	if at := s.find(name); at >= 0 {
		return s.effective(s.settings[at])
	}
	if k := keywords[name]; k != nil {
		return k.rowFor(s.solver()).initial
	}
	return value{}
}

func (s Set) state(row *option) Value {
	v, origin := row.initial, ByDefault
	if at := s.find(row.name); at >= 0 && !row.forgives(s.settings[at].value) {
		v, origin = s.settings[at].value, s.settings[at].origin
	}
	return Value{Name: row.name, Text: row.format(v), Number: v.number, Origin: origin}
}

func (s *Set) put(set setting) {
	s.reset(set.name)
	s.settings = append(slices.Clip(s.settings), set)
}

func (s *Set) reset(name string) {
	if at := s.find(name); at >= 0 {
		s.settings = slices.Concat(s.settings[:at], s.settings[at+1:])
	}
}
