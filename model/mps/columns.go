package mps

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/dikin-lp/dikin/internal/draft"
	"github.com/dikin-lp/dikin/internal/names"
	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/textio"
)

// columnData is what COLUMNS and BOUNDS say, beyond what goes straight into the problem.
type columnData struct {
	cols    *names.Table
	lastCol int
	colLine []int32 // where each column began, or had its last bound
	strays  []stray
	scanned int64 // bytes of COLUMNS

	given             []sides // which bounds of each column the file gave
	integers          []int32 // the columns between markers
	semicontinuous    []int32
	inMarker, relaxed bool
}

// A stray is an entry of a column that came back after others.
type stray struct {
	row, col int32
	value    float64
}

// reserve makes room for a batch. If the size of the file is known, it guesses
// that the rest is like what was read, to spare the copies of growing.
func (p *parser) reserve(b *batch) {
	a := &p.problem.A
	p.scanned += int64(b.length)
	need := len(a.Index) + len(b.entries)
	if need <= min(cap(a.Index), cap(a.Value)) {
		return
	}
	// A guess is trusted only so far, since the rest of a file may be anything.
	const margin, trust = 1.1, 64
	want := 2 * float64(need)
	if size := p.text.SizeHint(); size > 0 {
		guess := margin * float64(size) / float64(p.scanned)
		if guess > trust {
			guess = min(2*guess/trust, trust)
		}
		want = float64(need) * max(guess, 1.25)
	}
	room := max(need, int(min(want, float64(p.cfg.MaxNonzeros))))
	a.Index = append(make([]int32, 0, room), a.Index...)
	a.Value = append(make([]float64, 0, room), a.Value...)
}

func (p *parser) applyMarker(m marker) error {
	if m == sosMarker {
		return p.relax("special ordered sets")
	}
	if p.inMarker = m == integersBegin; p.inMarker {
		return p.relax("integer variables")
	}
	return nil
}

func (p *parser) applyColumn(name []byte, entries []entry) error {
	a := &p.problem.A
	j, err := p.column(name)
	if err != nil {
		return err
	}
	isNewest := j == a.Cols-1
	index, value := a.Index, a.Value
	for _, e := range entries {
		switch i := p.rowOf[e.index]; {
		case i >= 0 && isNewest:
			index, value = append(index, i), append(value, e.value)
		case i >= 0:
			p.strays = append(p.strays, stray{i, int32(j), e.value})
		case i == objectiveRow:
			cost := &p.problem.Cost[j]
			repeated := *cost != 0
			*cost += e.value
			if repeated {
				if err := p.noteSum([]byte(p.problem.ObjectiveName), j, *cost); err != nil {
					return err
				}
			}
		}
	}
	a.Index, a.Value = index, value
	return p.cfg.CheckNonzeros(len(index) + len(p.strays))
}

// column returns the number of a column, which is new if need be. Without a name it is the last one.
func (p *parser) column(name []byte) (j int, err error) {
	if len(name) == 0 {
		if p.cols.Len() == 0 {
			return 0, errors.New("the first column has no name")
		}
		return p.lastCol, nil
	}
	var added bool
	if p.lastCol, added = p.cols.Add(name); added {
		err = p.beginColumn(name)
	}
	return p.lastCol, err
}

func (p *parser) beginColumn(name []byte) error {
	a := &p.problem.A
	if p.inMarker {
		p.integers = append(p.integers, int32(a.Cols))
	}
	a.Cols++
	a.Start = draft.Append(a.Start, len(a.Index))
	p.problem.Cost = draft.Append(p.problem.Cost, 0)
	p.colLine = draft.Append(p.colLine, int32(p.line))
	if err := p.cfg.CheckName(len(name)); err != nil {
		return err
	}
	return p.cfg.CheckCols(a.Cols)
}

// noteSum reports that column j had several entries in a row.
func (p *parser) noteSum(row []byte, j int, sum float64) error {
	p.notices.Add(int(p.colLine[j]), "column %s has several entries in row %s, which are summed", p.cols.Name(j), row)
	if num.Finite(sum) {
		return nil
	}
	p.line = int(p.colLine[j])
	return fmt.Errorf("the entries of column %s in row %s sum to infinity", textio.Quote(p.cols.Name(j)), textio.Quote(row))
}

// closeColumns gives every column the default bounds.
func (p *parser) closeColumns() {
	n := p.problem.A.Cols
	p.problem.ColLower, p.problem.ColUpper = make([]float64, n), slices.Repeat([]float64{math.Inf(1)}, n)
	p.given = make([]sides, n)
}

func (p *parser) finishMatrix() error {
	a := &p.problem.A
	a.Start = append(a.Start, len(a.Index))
	p.problem.ColNames = p.cols.Strings()
	if len(p.strays) > 0 {
		p.gatherStrays()
	}
	return draft.Tidy(a, func(i, j int, sum float64) error { return p.noteSum([]byte(p.problem.RowNames[i]), j, sum) })
}

// gatherStrays rebuilds the matrix with each stray at the end of its column.
func (p *parser) gatherStrays() {
	a := &p.problem.A
	slices.SortStableFunc(p.strays, func(s, t stray) int { return int(s.col - t.col) })
	total := len(a.Index) + len(p.strays)
	start, index, value := make([]int, a.Cols+1), make([]int32, 0, total), make([]float64, 0, total)
	strays := p.strays
	for j := range a.Cols {
		rows, values := a.Column(j)
		index, value = append(index, rows...), append(value, values...)
		for ; len(strays) > 0 && int(strays[0].col) == j; strays = strays[1:] {
			index, value = append(index, strays[0].row), append(value, strays[0].value)
		}
		start[j+1] = len(index)
	}
	a.Start, a.Index, a.Value = start, index, value
}
