package options

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"time"
	"unicode"

	"github.com/dikin-lp/dikin/internal/textio"
)

// applyLine carries out one setting.
func (s *Set) applyLine(line string) error {
	name, text := split(spellOut(withoutComment(line)))
	if fold(name) == resetAll {
		s.settings, s.remarks = nil, nil
		return nil
	}
	k, err := lookUp(name)
	if err != nil {
		return err
	}
	solver := s.solver()
	if fold(text) == resetOne {
		s.reset(k[0].name)
		return nil
	}
	v, err := k.parse(text, solver)
	if err != nil {
		return err
	}
	if row := k.rowFor(solver); flaggedDefault(line) && row.format(v) == row.format(row.initial) {
		s.reset(row.name)
	} else {
		s.put(setting{row.name, v, ByUser})
	}
	return nil
}

// The folded keyword that resets every option, and the value that resets one.
const resetAll, resetOne = "defaults", "default"

func withoutComment(line string) string {
	line, _, _ = strings.Cut(line, "*")
	return strings.TrimSpace(line)
}

// flaggedDefault reports whether the line ends as a listing ends the line of a default.
func flaggedDefault(line string) bool {
	_, comment, _ := strings.Cut(line, "*")
	return strings.TrimSpace(comment) == string(ByDefault)
}

// maxKeywordWords bounds the search for the end of a keyword.
const maxKeywordWords = 8

// split divides a setting into keyword and value. Without an equals sign the
// keyword is the longest run of words that is one, or else the whole line.
func split(line string) (name, text string) {
	if name, text, found := strings.Cut(line, "="); found {
		return strings.TrimSpace(name), strings.TrimSpace(text)
	}
	words := strings.Fields(line)
	for n := min(len(words), maxKeywordWords); n > 0; n-- {
		name = strings.Join(words[:n], " ")
		if folded := fold(name); keywords[folded] != nil || folded == resetAll {
			return name, strings.Join(words[n:], " ")
		}
	}
	return line, ""
}

// fold removes the differences that do not matter between two spellings.
func fold(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r == '_' || isDash(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, text)
}

// isDash also knows the hyphens, dashes and minus sign that come with text copied from a manual.
func isDash(r rune) bool {
	return r == '-' || r > unicode.MaxASCII && strings.ContainsRune(textio.Dashes, r)
}

func lookUp(name string) (keyword, error) {
	if k := keywords[name]; k != nil {
		return k, nil
	}
	if k := keywords[fold(name)]; k != nil {
		return k, nil
	}
	return nil, fmt.Errorf("unknown option %s; the nearest is %q", textio.Quote(name), nearest(name))
}

// parse reads a value in the option's domain.
func (o *option) parse(text string) (value, error) {
	if text == "" {
		return value{}, fmt.Errorf("option %s needs a value: %s", o.name, o.describe())
	}
	v, ok := o.read(text)
	switch {
	case ok && o.contains(v):
		return v, nil
	case !ok && o.kind != wordKind && strings.Contains(text, ","):
		return value{}, fmt.Errorf("option %s: %s has a comma; write a decimal comma as a point, and do not group digits",
			o.name, textio.Quote(text))
	}
	return value{}, fmt.Errorf("option %s: the value must be %s, not %s", o.name, o.describe(), textio.Quote(text))
}

// read reads a value of the domain's kind, whatever its size.
func (d *domain) read(text string) (v value, ok bool) {
	if d.kind == textKind {
		if last := len(text) - 1; last > 0 && text[0] == text[last] && (text[0] == '"' || text[0] == '\'') {
			text = text[1:last]
		}
		return value{word: text}, true
	}
	if d.kind == wordKind {
		folded := fold(text)
		for _, spellings := range d.words {
			for _, spelling := range spellings {
				if fold(spelling) == folded {
					return value{word: spellings[0]}, true
				}
			}
		}
		return value{}, false
	}
	number, err := parseNumber(text)
	if err != nil && d.kind == secondsKind {
		duration, err := time.ParseDuration(text)
		return value{number: duration.Seconds()}, err == nil
	}
	return value{number: number}, err == nil && (d.kind != wholeKind || number == math.Trunc(number))
}

// parseNumber reads a decimal number, whose exponent may be Fortran's D, or an infinity.
func parseNumber(text string) (float64, error) {
	return textio.ParseNumber(bytes.Map(func(r rune) rune {
		if isDash(r) {
			return '-'
		}
		return r
	}, []byte(text)))
}
