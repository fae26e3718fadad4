package options

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// table holds every option, in the groups and the order of a listing. Each
// solver's rows are in a file of their own.
var table = []group{
	{"Output", outputRows},
	{"The model and the task", taskRows},
	{"Presolve and the interior-point method", slices.Concat(presolveRows, interiorRows, crossoverRows)},
	{"The arc method", arcRows},
	{"The active-set method", activeSetRows},
	{"The simplex method", simplexRows},
	{"Running a solve", runRows},
	{"Limits on a model file", fileRows},
}

type group struct {
	title string
	rows  []option
}

// An option is one row of the table. Solvers that share a keyword but not its
// range or default have a row each.
type option struct {
	name    string
	aliases []string
	solver  string   // the value of Solver that the row is for, or "" for all
	alsoFor string   // another value of Solver that follows this row
	notFor  []string // the values of Solver that use that solver, but not this row
	domain
	initial value
	help    string
}

// A value is a number or a word, as the option's domain says.
type value struct {
	number float64
	word   string
}

type kind int8

const (
	wholeKind kind = iota
	realKind
	secondsKind // a real number, which may also be written as a Go duration
	wordKind
	textKind // a word of the user's own, which quotation marks may enclose
)

// A domain is the set of values that an option can have.
type domain struct {
	kind        kind
	least, most float64
	open        bool       // least itself is outside
	words       [][]string // each word as it is listed, then its other spellings
}

// Whole numbers fit an int on every platform.
const maxWhole = math.MaxInt32

func wholes(least, most float64) domain { return domain{kind: wholeKind, least: least, most: most} }
func realsFrom(least float64) domain {
	return domain{kind: realKind, least: least, most: math.MaxFloat64}
}

func realsAbove(least float64) domain {
	return domain{kind: realKind, least: least, most: math.MaxFloat64, open: true}
}

// oneOf takes each word with its other spellings, as in "Self-dual|SD".
func oneOf(words ...string) domain {
	d := domain{kind: wordKind}
	for _, word := range words {
		d.words = append(d.words, strings.Split(word, "|"))
	}
	return d
}

func (d *domain) contains(v value) bool {
	if d.kind == textKind {
		return true
	}
	if d.kind == wordKind {
		return slices.ContainsFunc(d.words, func(spellings []string) bool { return spellings[0] == v.word })
	}
	return v.number <= d.most && (v.number > d.least || v.number == d.least && !d.open)
}

// describe completes the sentence "the value must be …".
func (d *domain) describe() string {
	switch {
	case d.kind == wordKind:
		return d.describeWords()
	case d.kind == textKind:
		return "a text, in quotation marks if it is empty or ends in a blank"
	case d.kind == secondsKind:
		return "a number of seconds from 0 to Inf, or a duration such as 1m30s"
	case d.kind == wholeKind:
		return fmt.Sprintf("a whole number from %.0f to %.0f", d.least, d.most)
	case d.least == -math.MaxFloat64 && d.most == math.MaxFloat64:
		return "a finite number"
	case d.least == -math.MaxFloat64:
		return fmt.Sprintf("a number up to %.6g", d.most)
	case d.most < math.MaxFloat64 && d.open:
		return fmt.Sprintf("a number above %.6g and up to %.6g", d.least, d.most)
	case d.most < math.MaxFloat64:
		return fmt.Sprintf("a number from %.6g to %.6g", d.least, d.most)
	case d.open:
		return fmt.Sprintf("a finite number above %.6g", d.least)
	}
	return fmt.Sprintf("a finite number of at least %.6g", d.least)
}

func (d *domain) describeWords() string {
	var text strings.Builder
	for k, spellings := range d.words {
		switch {
		case k > 0 && k == len(d.words)-1:
			text.WriteString(" or ")
		case k > 0:
			text.WriteString(", ")
		}
		text.WriteString(spellings[0])
		if len(spellings) > 1 {
			text.WriteString(" (" + strings.Join(spellings[1:], ", ") + ")")
		}
	}
	return text.String()
}

// format spells a value for a listing. A real has six digits, or as many more as
// it needs to read back exactly. The default needs none, since its flag restores it.
func (o *option) format(v value) string {
	switch o.kind {
	case wordKind:
		return v.word
	case textKind:
		return `"` + v.word + `"`
	case wholeKind:
		return strconv.Itoa(int(v.number))
	}
	short := strings.TrimPrefix(strconv.FormatFloat(v.number, 'E', 5, 64), "+")
	if back, _ := strconv.ParseFloat(short, 64); back == v.number || v == o.initial {
		return short
	}
	return strconv.FormatFloat(v.number, 'E', -1, 64)
}

// A keyword is the rows of the table that have one name.
type keyword []*option

// keywords finds the rows by their name, and by the fold of their name and aliases.
var keywords = indexKeywords(table)

func indexKeywords(groups []group) map[string]keyword {
	index := make(map[string]keyword)
	for _, g := range groups {
		for k := range g.rows {
			row := &g.rows[k]
			index[row.name] = append(index[row.name], row)
		}
	}
	for _, g := range groups {
		for _, row := range g.rows {
			index[fold(row.name)] = index[row.name]
			for _, alias := range row.aliases {
				index[fold(alias)] = index[row.name]
			}
		}
	}
	return index
}

// rowFor returns the row of a solver in the lineup if there is one, and otherwise the first.
func (k keyword) rowFor(solver lineup) *option {
	for _, row := range k {
		if row.solver != "" && row.serves(solver) {
			return row
		}
	}
	return k[0]
}

// parse reads a value that suits some solver. An error speaks of the given solver's range.
func (k keyword) parse(text string, solver lineup) (value, error) {
	if v, ok := k.rowFor(solver).read(text); ok && k.rowFor(solver).forgives(v) {
		return v, nil
	}
	v, err := k.rowFor(solver).parse(text)
	if err != nil {
		for _, row := range k {
			if v, err := row.parse(text); err == nil {
				return v, nil
			}
		}
	}
	return v, err
}

func (k keyword) check(v value, solver lineup) error {
	if row := k.rowFor(solver); row.serves(solver) && !row.contains(v) && !row.forgives(v) {
		return fmt.Errorf("option %s: for the %s solver the value must be %s, not %s",
			row.name, solver.name, row.describe(), row.format(v))
	}
	return nil
}

// A lineup is the chosen solver, with those that it calls on.
type lineup struct {
	name      string // the value of Solver
	crossover bool
}

func (l lineup) has(solver string) bool {
	return solver == l.name || solver == simplex && l.crossover || l.name == auto && (solver == "ipm" || solver == simplex)
}

func (o *option) serves(l lineup) bool {
	return o.solver == "" || o.alsoFor == l.name || l.has(o.solver) && !slices.Contains(o.notFor, l.name)
}

// A Description documents an option.
type Description struct {
	Group   string // the heading that it stands under
	Name    string
	Aliases []string
	Solver  string // the solver that it is for, or "" for all
	Values  string // what may be given, in words
	Default string
	Help    string
}

// Describe returns the table of options.
func Describe() []Description {
	var all []Description
	for _, g := range table {
		for _, row := range g.rows {
			all = append(all, Description{
				Group: g.title, Name: row.name, Aliases: slices.Clone(row.aliases), Solver: row.solver,
				Values: row.describe(), Default: row.format(row.initial), Help: row.help,
			})
		}
	}
	return all
}
