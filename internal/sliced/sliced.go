// Package sliced multiplies a vector by a sparse matrix, fast and on several threads.
//
// The lines of an LP matrix are short and uneven, so a plain loop spends its
// time on mispredicted branches and on waiting for its own sum. Here lines of
// like length go four abreast, as in the SELL-C-σ format of Kreutzer, Hager,
// Wellein, Fehske and Bishop (2014). Every sum has a fixed order, so the result
// does not depend on the number of threads.
package sliced

import (
	"context"

	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/internal/team"
	"github.com/dikin-lp/dikin/model"
)

const (
	lanes = 4
	// longLine is the length above which one line is spread over all the lanes.
	longLine = 32
	// windowWork is the number of entries and lines that are sorted together, and done by one thread.
	windowWork = 4096
	// parallelWindows is the number of windows from which threads pay.
	parallelWindows = 4
)

// A Matrix takes the inner product of each of its lines with a vector.
type Matrix struct {
	groups  []group
	slices  []slice
	windows []window // and one more, to end the last
	team    *team.Team

	dst, x []float64 // of the product under way
}

// A group has one entry for each lane. A lane whose line has ended holds zeros.
type group struct {
	index [lanes]int32
	value [lanes]float64
}

// A slice is a run of groups. It holds four short lines, or one long one.
type slice struct {
	line   [lanes]int32
	groups int32
	long   bool
}

// A window says where a run of slices starts.
type window struct{ slice, group int }

// New returns the Matrix whose lines are the columns of a, and so multiplies by aᵀ.
// If ctx ends, it must not be used.
func New(ctx context.Context, a *model.Matrix, t *team.Team) *Matrix {
	m := &Matrix{team: t, slices: make([]slice, 0, a.Cols/lanes+lanes), windows: make([]window, 1, 2)}
	order := make([]int32, min(a.Cols, windowWork))
	groups := 0
	for from, to := 0, 0; from < a.Cols && ctx.Err() == nil; from = to {
		for to < a.Cols && a.Start[to]-a.Start[from]+to-from < windowWork {
			to++
		}
		sortByLength(order[:to-from], a, from)
		groups += m.cut(order[:to-from], a)
		m.windows = append(m.windows, window{len(m.slices), groups})
	}
	m.groups = make([]group, groups)
	m.fill(ctx, a)
	return m
}

func length(a *model.Matrix, line int32) int { return a.Start[line+1] - a.Start[line] }

// sortByLength sets order to the lines from the given one on, with the long ones first.
func sortByLength(order []int32, a *model.Matrix, from int) {
	var next [longLine + 3]int
	class := func(k int) int { return max(longLine+1-length(a, int32(from+k)), 0) }
	for k := range order {
		next[class(k)+1]++
	}
	for c := 1; c < len(next); c++ {
		next[c] += next[c-1]
	}
	for k := range order {
		c := class(k)
		order[next[c]] = int32(from + k)
		next[c]++
	}
}

// cut appends the slices of sorted lines, and returns their number of groups.
func (m *Matrix) cut(order []int32, a *model.Matrix) (groups int) {
	for len(order) > 0 {
		longest, taken := length(a, order[0]), min(lanes, len(order))
		s := slice{groups: int32(longest)}
		if longest > longLine {
			s.groups, s.long, taken = int32((longest+lanes-1)/lanes), true, 1
		}
		for lane := range lanes {
			s.line[lane] = order[min(lane, taken-1)] // a spare lane repeats the last line
		}
		m.slices, order = append(m.slices, s), order[taken:]
		groups += int(s.groups)
	}
	return groups
}

func (m *Matrix) fill(ctx context.Context, a *model.Matrix) {
	groups, watch := m.groups, steps.Watching(ctx)
	for _, s := range m.slices {
		if watch.Cancelled(lanes * int(s.groups)) {
			return
		}
		if s.long {
			index, value := a.Column(int(s.line[0]))
			for k, i := range index {
				groups[k/lanes].index[k%lanes], groups[k/lanes].value[k%lanes] = i, value[k]
			}
		} else {
			for lane, line := range s.line {
				index, value := a.Column(int(line))
				for k, i := range index {
					groups[k].index[lane], groups[k].value[lane] = i, value[k]
				}
			}
		}
		groups = groups[s.groups:]
	}
}

// MulVec sets each entry of dst to the inner product of that line with x.
func (m *Matrix) MulVec(dst, x []float64) {
	m.dst, m.x = dst, x
	workers, parts := m.team, len(m.windows)-1
	if parts < parallelWindows {
		workers = nil
	}
	workers.Run(parts, (*product)(m))
}

// product is a Matrix as a team's job, with a window for each part.
type product Matrix

func (p *product) Do(_, part int) {
	from, to := p.windows[part], p.windows[part+1]
	multiply(p.dst, p.x, p.slices[from.slice:to.slice], p.groups[from.group:to.group])
}

func multiply(dst, x []float64, slices []slice, groups []group) {
	for k := range slices {
		s := &slices[k]
		var sum0, sum1, sum2, sum3 float64
		own := groups[:s.groups]
		groups = groups[s.groups:]
		for g := range own {
			index, value := &own[g].index, &own[g].value
			sum0 += value[0] * x[index[0]]
			sum1 += value[1] * x[index[1]]
			sum2 += value[2] * x[index[2]]
			sum3 += value[3] * x[index[3]]
		}
		if s.long {
			dst[s.line[0]] = (sum0 + sum1) + (sum2 + sum3)
		} else {
			dst[s.line[0]], dst[s.line[1]], dst[s.line[2]], dst[s.line[3]] = sum0, sum1, sum2, sum3
		}
	}
}
