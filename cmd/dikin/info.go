package main

import (
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/spf13/pflag"

	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
)

func defineInfo(s *session, flags *pflag.FlagSet) action {
	s.defineCommon(flags)
	return func(ctx context.Context, args []string) (int, error) {
		if err := s.begin(ctx, args[0]); err != nil {
			return 0, err
		}
		p, err := s.readProblem(ctx, args[0])
		if err != nil || s.quiet {
			return exitOK, err
		}
		var d description
		d.sizes(p)
		d.kinds(p)
		d.magnitudes(p)
		return exitOK, s.print(d.String())
	}
}

type description struct{ strings.Builder }

func (d *description) printf(format string, args ...any) { fmt.Fprintf(&d.Builder, format, args...) }

func (d *description) line(label, format string, args ...any) {
	d.printf("%-16s%s\n", label, fmt.Sprintf(format, args...))
}

func (d *description) sizes(p *model.Problem) {
	if p.Name != "" {
		d.line("Name", "%s", textio.Printable(p.Name))
	}
	d.line("Objective", "%s", strings.TrimSpace(p.Sense.String()+" "+textio.Printable(p.ObjectiveName)))
	if p.Constant != 0 {
		d.line("Constant", "%g", p.Constant)
	}
	d.line("Rows", "%d", p.A.Rows)
	d.line("Columns", "%d", p.A.Cols)
	d.line("Nonzeros", "%d", p.A.Nonzeros())
}

// A census counts rows or columns by their bounds and their lengths.
type census struct{ fixed, lower, upper, both, free, empty, longest int }

func censusOf(lower, upper []float64, lengths []int) (c census) {
	for k, length := range lengths {
		switch hasLower, hasUpper := !math.IsInf(lower[k], 0), !math.IsInf(upper[k], 0); {
		case lower[k] == upper[k]:
			c.fixed++
		case hasLower && hasUpper:
			c.both++
		case hasLower:
			c.lower++
		case hasUpper:
			c.upper++
		default:
			c.free++
		}
		if length == 0 {
			c.empty++
		}
		c.longest = max(c.longest, length)
	}
	return c
}

func (d *description) kinds(p *model.Problem) {
	rowLengths, colLengths := make([]int, p.A.Rows), make([]int, p.A.Cols)
	for j := range colLengths {
		rows, _ := p.A.Column(j)
		colLengths[j] = len(rows)
		for _, i := range rows {
			rowLengths[i]++
		}
	}
	rows, cols := censusOf(p.RowLower, p.RowUpper, rowLengths), censusOf(p.ColLower, p.ColUpper, colLengths)
	d.printf("\n%26s%10s\n", "Rows", "Columns")
	count := func(label string, ofRows, ofCols int) { d.line(label, "%10d%10d", ofRows, ofCols) }
	count("Equal bounds", rows.fixed, cols.fixed)
	count("Lower only", rows.lower, cols.lower)
	count("Upper only", rows.upper, cols.upper)
	count("Both bounds", rows.both, cols.both)
	count("Free", rows.free, cols.free)
	count("Empty", rows.empty, cols.empty)
	count("Most nonzeros", rows.longest, cols.longest)
}

// widestSpread is the ratio of magnitudes from which the small numbers are near
// the rounding errors of the large ones, once a solve has lost its usual digits.
const widestSpread = 1e9

func (d *description) magnitudes(p *model.Problem) {
	d.printf("\n%26s%10s\n", "Smallest", "Largest")
	var warnings []string
	for _, part := range []struct {
		label   string
		vectors [][]float64
	}{
		{"Coefficients", [][]float64{p.A.Value}}, {"Costs", [][]float64{p.Cost}},
		{"Row bounds", [][]float64{p.RowLower, p.RowUpper}}, {"Column bounds", [][]float64{p.ColLower, p.ColUpper}},
	} {
		least, most := extremes(part.vectors)
		if most == 0 {
			d.line(part.label, "%10s%10s", "-", "-")
			continue
		}
		d.line(part.label, "%10.1e%10.1e", least, most)
		if most >= widestSpread*least {
			warnings = append(warnings, fmt.Sprintf("the %s span %.0f orders of magnitude", strings.ToLower(part.label), math.Log10(most)-math.Log10(least)))
		}
	}
	if warnings != nil {
		d.printf("\nWarning: the model is poorly scaled: %s.\nOther units for its rows and columns may give a more accurate answer.\n", strings.Join(warnings, "; "))
	}
}

// extremes returns the least and the greatest magnitude that is neither zero nor infinite.
func extremes(vectors [][]float64) (least, most float64) {
	least = math.Inf(1)
	for _, vector := range vectors {
		for _, v := range vector {
			if v != 0 && !math.IsInf(v, 0) {
				least, most = min(least, math.Abs(v)), max(most, math.Abs(v))
			}
		}
	}
	return least, most
}
