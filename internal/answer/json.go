package answer

import (
	"fmt"
	"io"
	"strconv"
	"time"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/textio"
)

// WriteJSON writes the answer as one object, with a line for each column and
// row. A number that is not finite is left out. It appends to a buffer by hand,
// because encoding/json would take longer than solving many a model.
func (a *Answer) WriteJSON(w io.Writer) error {
	b := textio.NewBuffer(w)
	b.Add(`{"status": "`, a.Status.String(), `", "method": `)
	b.Text = appendString(b.Text, a.Method)
	addField(b, `, "objective": `, a.Objective)
	addField(b, `, "iterations": `, float64(a.Iterations))
	r := &a.Residuals
	addObject(b, "residuals", []field{{"primal", r.Primal}, {"dual", r.Dual}, {"gap", r.Gap}, {"dual_objective", r.DualObjective}})
	addObject(b, "statistics", a.statistics())
	addObject(b, "seconds", a.seconds())
	if a.Notices != nil {
		b.Add(",\n \"notices\": ")
		addArray(b, len(a.Notices), func(k int) { b.Text = appendString(b.Text, a.Notices[k]) })
	}
	a.addExplanation(b)
	a.addList(b, "columns", &a.Columns)
	a.addList(b, "rows", &a.Rows)
	b.Line("}")
	return b.Flush()
}

type field struct {
	key   string
	value float64
}

func (a *Answer) statistics() (fields []field) {
	add := func(key string, count int) { fields = append(fields, field{key, float64(count)}) }
	if s := a.Interior; s != nil {
		add("factorizations", s.Factorizations)
		add("correctors", s.Correctors)
		add("refinements", s.Refinements)
		add("dense_columns", s.DenseColumns)
		add("system_nonzeros", s.SystemNonzeros)
		add("factor_nonzeros", s.FactorNonzeros)
		fields = append(fields, field{"factor_flops", s.FactorFlops}, field{"critical_path", s.CriticalPath})
	}
	if s := a.Simplex; s != nil {
		add("primal_iterations", s.PrimalIterations)
		add("dual_iterations", s.DualIterations)
		add("crossover_pushes", s.Pushes)
		add("bound_flips", s.Flips)
		add("basis_factorizations", s.Factorizations)
	}
	return fields
}

func (a *Answer) seconds() (fields []field) {
	add := func(key string, d time.Duration) { fields = append(fields, field{key, d.Seconds()}) }
	if a.Reading+a.Solving == 0 {
		return nil
	}
	add("read", a.Reading)
	add("solve", a.Solving)
	if a.Interior != nil {
		t := &a.Interior.Time
		add("presolve", t.Presolve)
		add("initialization", t.Initialization)
		add("ordering", t.Ordering)
		add("factorization", t.Factorization)
		add("directions", t.Directions)
		add("correctors", t.Correctors)
		add("linear_solves", t.Solves)
		add("refinement", t.Refinement)
	}
	if a.Simplex != nil {
		t := &a.Simplex.Time
		add("simplex", t.Total)
		add("basis_factorization", t.Factorization)
		add("basis_solves", t.Solves)
		add("basis_updates", t.Updates)
	}
	return fields
}

func addObject(b *textio.Buffer, key string, fields []field) {
	if fields != nil {
		b.Add(",\n \"", key, `": `)
		addFields(b, fields)
	}
}

func addFields(b *textio.Buffer, fields []field) {
	b.Add("{")
	separator := ""
	for _, f := range fields {
		if num.Finite(f.value) {
			b.Add(separator, `"`, f.key, `": `)
			b.AddNumber(f.value)
			separator = ", "
		}
	}
	b.Add("}")
}

func addField(b *textio.Buffer, lead string, value float64) {
	if num.Finite(value) {
		b.Text = textio.AppendNumber(append(b.Text, lead...), value)
	}
}

// addArray puts each element on a line of its own.
func addArray(b *textio.Buffer, length int, addElement func(k int)) {
	b.Add("[")
	for k := range length {
		if k > 0 {
			b.Add(",")
		}
		b.EndLine()
		b.Add("  ")
		addElement(k)
	}
	b.Add("]")
}

func (a *Answer) addList(b *textio.Buffer, key string, p *Part) {
	b.Add(",\n \"", key, `": `)
	addArray(b, len(p.Names), func(k int) {
		b.Text = appendString(append(b.Text, `{"name": `...), p.Names[k])
		if k < len(p.Value) {
			addField(b, `, "value": `, p.Value[k])
		}
		if k < len(p.Dual) {
			addField(b, `, "dual": `, p.Dual[k])
		}
		if k < len(p.States) {
			b.Add(`, "state": "`, p.States[k].String(), `"`)
		}
		if k < len(p.Ray) {
			addField(b, `, "ray": `, p.Ray[k])
		}
		if a.Ranging != nil {
			a.addRanges(b, p, k)
		}
		b.Add("}")
	})
}

// appendString quotes text for JSON. It also escapes what a terminal would obey.
func appendString(dst []byte, text string) []byte {
	dst = append(dst, '"')
	for _, c := range text {
		switch {
		case c == '"' || c == '\\':
			dst = append(dst, '\\', byte(c))
		case ' ' <= c && c <= '~':
			dst = append(dst, byte(c))
		case strconv.IsGraphic(c):
			dst = utf8.AppendRune(dst, c)
		default:
			for _, unit := range utf16.AppendRune(nil, c) {
				dst = fmt.Appendf(dst, `\u%04x`, unit)
			}
		}
	}
	return append(dst, '"')
}
