package presolve

import (
	"cmp"
	"math"
	"slices"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/model"
)

// A parallelCol is a multiple of another, in its cost too. The other then stands
// for kept + factor·gone. The two halves of a split free variable are such a pair.
type parallelCol struct {
	kept                   int32
	gone                   multiple
	keptBounds, goneBounds interval
}

// mergeParallelCols looks at each class of parallel columns in the order of their
// prices: their costs for the same effect on the rows.
func (w *workspace) mergeParallelCols() {
	for class := range w.parallels(&w.cols, w.left.Cols) {
		slices.SortFunc(class, func(a, b multiple) int {
			return cmp.Or(cmp.Compare(w.price(a), w.price(b)), cmp.Compare(a.line, b.line))
		})
		distinct := class[:1]
		for _, next := range class[1:] {
			kept := distinct[len(distinct)-1]
			if !w.samePrice(kept, next) || !w.mergeCol(kept.line, multiple{next.line, next.factor / kept.factor}) {
				distinct = append(distinct, next)
			}
		}
		distinct = w.fixOutbid(distinct, 1)
		slices.Reverse(distinct)
		w.fixOutbid(distinct, -1)
	}
}

func (w *workspace) price(m multiple) float64 { return w.cost[m.line] / m.factor }

func (w *workspace) samePrice(a, b multiple) bool {
	return math.Abs(w.price(a)-w.price(b)) <= parallelNoise*math.Abs(w.price(a))
}

// fixOutbid finds the first column that can supply any amount in a direction.
// The dearer ones after it then supply as little as they can. It returns the rest.
func (w *workspace) fixOutbid(class []multiple, direction float64) []multiple {
	first := slices.IndexFunc(class, func(m multiple) bool {
		return !num.Finite(w.cols.at[m.line].bound(leansOn(-direction * m.factor)))
	})
	if first < 0 {
		return class
	}
	best, rest := class[first], class[:first+1]
	for _, m := range class[first+1:] {
		side := leansOn(direction * m.factor)
		saving := direction * (w.price(m) - w.price(best))
		size := math.Abs(w.price(m)) + w.costSize[m.line]/math.Abs(m.factor) + w.costSize[best.line]/math.Abs(best.factor)
		switch bound := w.cols.at[m.line].bound(side); {
		case math.Abs(bound) < farBound:
			w.fix(m.line, bound, side)
			continue
		case !num.Finite(bound) && saving > doubt(size) && !w.stopped:
			w.proveUnbounded(entry{index: best.line, value: direction / best.factor}, entry{index: m.line, value: -direction / m.factor})
		}
		rest = append(rest, m)
	}
	return rest
}

func (w *workspace) mergeCol(j int32, gone multiple) bool {
	kept, other := &w.cols.at[j], &w.cols.at[gone.line]
	merged := *kept
	merged.widen(other.times(gone.factor), math.Abs(gone.factor)*other.size)
	if w.keepsBasis && merged.interval == unbounded {
		// A free column may be nonbasic at zero, and then both parts must be.
		keptRest, _ := kept.rest()
		if otherRest, _ := other.rest(); keptRest != 0 || otherRest != 0 {
			return false
		}
	}
	w.push(&parallelCol{j, gone, kept.interval, other.interval})
	kept.interval, kept.size = merged.interval, merged.size
	w.removeCol(gone.line)
	w.colMoved(j)
	return true
}

func (r *parallelCol) undo(a *answer) {
	kept, gone, factor := r.kept, r.gone.line, r.gone.factor
	total, z := a.x[kept], a.z[kept]
	room := a.bounds(r.keptBounds).plus(-total).over(-factor)
	x, state, keptSide := a.share(a.bounds(r.goneBounds), room)
	a.x[kept], a.x[gone], a.z[gone] = total-factor*x, x, factor*z

	switch merged := settled(a.cols[kept], z); merged {
	case model.Basic:
		a.cols[kept], a.cols[gone] = turned(keptSide, -factor), state
	case model.Free:
		_, a.cols[kept] = r.keptBounds.rest()
		_, a.cols[gone] = r.goneBounds.rest()
	default:
		a.cols[kept], a.cols[gone] = merged, turned(merged, factor)
	}
}
