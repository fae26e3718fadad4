package answer

import (
	"fmt"
	"io"
	"strings"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/textio"
)

// An Explanation says why a model has no optimum. Any part may be nil.
type Explanation struct {
	Conflict *handle.Conflict
	Repair   *handle.Repair
	Runaways []handle.Runaway
}

// ConflictMeaning says what is known of the conflict.
func (e *Explanation) ConflictMeaning() string {
	switch n := len(e.Conflict.Bounds); {
	case n == 1:
		return "This bound cannot hold."
	case e.Conflict.Irreducible:
		return fmt.Sprintf("These %d bounds cannot all hold. Without any one of them, the others can.", n)
	default:
		return fmt.Sprintf("These %d bounds cannot all hold. Some of them may not be needed for that.", n)
	}
}

// RepairMeaning says what the repair does.
func (e *Explanation) RepairMeaning() string {
	return "The smallest change of bounds that makes the model feasible moves them by " + rounded(e.Repair.Total) + " in all."
}

// RunawayMeaning says what the runaways are.
const RunawayMeaning = "In this direction the objective improves for ever, and no bound is reached."

// WriteFindings writes the explanation and the ranges for people, each part after a blank line.
func (a *Answer) WriteFindings(w io.Writer) error {
	b := textio.NewBuffer(w)
	a.addFindings(b)
	return b.Flush()
}

func (a *Answer) addFindings(b *textio.Buffer) {
	if a.Conflict != nil {
		b.Line("\nConflict. ", a.ConflictMeaning())
		for inequality := range strings.SplitSeq(a.Conflict.String(), "\n") {
			b.Line("  ", inequality)
		}
	}
	if a.Repair != nil {
		b.Line("\nRepair. ", a.RepairMeaning())
		for _, change := range a.Repair.Changes {
			b.Line("  ", change.String())
		}
	}
	if a.Runaways != nil {
		b.Line("\nRunaways. ", RunawayMeaning)
		for _, runaway := range a.Runaways {
			b.Line("  ", runaway.String())
		}
	}
	for _, sheet := range a.RangeSheets() {
		if sheet.Len > 0 {
			sheet.add(b)
		}
	}
}

// KindAndSide returns "row" or "column", and "lower" or "upper".
func KindAndSide(b handle.Bound) (kind, side string) {
	if b.Row {
		return "row", sideWord(b.Upper)
	}
	return "column", sideWord(b.Upper)
}

func sideWord(upper bool) string {
	if upper {
		return "upper"
	}
	return "lower"
}
