package handle

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/options"
)

// Print describes the handle on w. The sections are named in a list, split at
// commas or semicolons, in which case and blanks do not matter:
//
//	Overview
//	Objective
//	Simple bounds
//	Linear constraints bounds
//	Linear constraints detailed
//	Options
//
// An empty list gives the overview.
func (h *Handle) Print(w io.Writer, sections string) error {
	if w == nil {
		return errors.New("Print: w is nil")
	}
	chosen, err := chooseSections(sections)
	if err != nil {
		return fmt.Errorf("Print: %w", err)
	}
	pr := h.printer(w)
	for _, s := range chosen {
		pr.printf(" %s\n", s.name)
		s.write(pr)
	}
	if err := pr.w.Flush(); err != nil {
		return fmt.Errorf("Print: %w", err)
	}
	return nil
}

type section struct {
	name  string
	write func(*printer)
}

var allSections = []section{
	{"Overview", (*printer).overview},
	{"Objective", (*printer).objective},
	{"Simple bounds", (*printer).simpleBounds},
	{"Linear constraints bounds", (*printer).rowBounds},
	{"Linear constraints detailed", (*printer).rowsInFull},
	{"Options", func(pr *printer) { pr.printf("%s", pr.options) }},
}

func chooseSections(list string) (chosen []section, err error) {
	squeeze := func(text string) string { return strings.ToLower(strings.Join(strings.Fields(text), "")) }
	for name := range strings.SplitSeq(strings.ReplaceAll(list, ";", ","), ",") {
		if at := slices.IndexFunc(allSections, func(s section) bool { return squeeze(s.name) == squeeze(name) }); at >= 0 {
			chosen = append(chosen, allSections[at])
		} else if name = strings.TrimSpace(name); name != "" {
			var known []string
			for _, s := range allSections {
				known = append(known, s.name)
			}
			return nil, fmt.Errorf("sections: %q is not one of %s", name, strings.Join(known, ", "))
		}
	}
	if chosen == nil {
		return allSections[:1], nil
	}
	return chosen, nil
}

// A printer has a copy of the handle, so no lock is held while the user's writer runs.
type printer struct {
	w *bufio.Writer
	*model.Problem
	subset
	options options.Set
}

func (h *Handle) printer(w io.Writer) *printer {
	set := h.Options()
	h.mu.Lock()
	defer h.mu.Unlock()
	return &printer{bufio.NewWriter(w), clone(h.problem()), h.subset(), set}
}

// printf leaves errors to Flush, which repeats the first.
func (pr *printer) printf(format string, args ...any) { _, _ = fmt.Fprintf(pr.w, format, args...) }

func (pr *printer) overview() {
	if pr.Name != "" {
		pr.printf("   Name       %s\n", textio.Printable(pr.Name))
	}
	pr.printf("   Sense      %s\n", pr.Sense)
	pr.printf("   Variables  %d%s\n", pr.A.Cols, pr.cols.describe())
	pr.printf("   Rows       %d%s\n", pr.A.Rows, pr.rows.describe())
	pr.printf("   Nonzeros   %d\n", pr.A.Nonzeros())
}

func (s selection) describe() string {
	disabled := s.total - len(s.numbers())
	if disabled == 0 {
		return ""
	}
	return fmt.Sprintf(" (%d disabled)", disabled)
}

func (pr *printer) objective() {
	pr.printf("   %s", pr.Sense)
	terms := 0
	for j, c := range pr.Cost {
		if c != 0 {
			pr.term(terms, c, pr.ColName(j))
			terms++
		}
	}
	if pr.Constant != 0 || terms == 0 {
		pr.term(terms, pr.Constant, "")
	}
	pr.printf("\n")
}

// termsPerLine keeps a long expression readable.
const termsPerLine = 6

// term prints one term of an expression, after so many others.
func (pr *printer) term(position int, value float64, name string) {
	if position > 0 && position%termsPerLine == 0 {
		pr.printf("\n          ")
	}
	switch {
	case position == 0:
		pr.printf(" %g", value)
	case value < 0:
		pr.printf(" - %g", -value)
	default:
		pr.printf(" + %g", value)
	}
	if name != "" {
		pr.printf(" %s", textio.Printable(name))
	}
}

func (pr *printer) simpleBounds() {
	for j := range pr.A.Cols {
		pr.printf(" %7d ", j)
		pr.bounded(pr.ColLower[j], pr.ColUpper[j], pr.cols.has(j), func() { pr.printf(" %s", textio.Printable(pr.ColName(j))) })
	}
}

func (pr *printer) rowBounds() {
	for i := range pr.A.Rows {
		pr.printf(" %7d ", i)
		pr.bounded(pr.RowLower[i], pr.RowUpper[i], pr.rows.has(i), func() { pr.printf(" %s", textio.Printable(pr.RowName(i))) })
	}
}

func (pr *printer) rowsInFull() {
	byRows := pr.A.Transpose()
	for i := range pr.A.Rows {
		pr.printf(" %7d  %s:", i, textio.Printable(pr.RowName(i)))
		pr.bounded(pr.RowLower[i], pr.RowUpper[i], pr.rows.has(i), func() {
			cols, values := byRows.Column(i)
			for k, j := range cols {
				pr.term(k, values[k], pr.ColName(int(j)))
			}
			if len(cols) == 0 {
				pr.term(0, 0, "")
			}
		})
	}
}

// bounded ends a line with what middle prints, between its bounds.
func (pr *printer) bounded(lower, upper float64, enabled bool, middle func()) {
	noLower, noUpper := math.IsInf(lower, -1), math.IsInf(upper, 1)
	if !noLower && !noUpper && lower < upper {
		pr.printf(" %g <=", lower)
	}
	middle()
	switch {
	case noLower && noUpper:
		pr.printf(" free")
	case lower == upper:
		pr.printf(" = %g", lower)
	case noUpper:
		pr.printf(" >= %g", lower)
	default:
		pr.printf(" <= %g", upper)
	}
	if !enabled {
		pr.printf("  (disabled)")
	}
	pr.printf("\n")
}
