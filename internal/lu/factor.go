package lu

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/internal/reuse"
	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/model"
)

// A Factor holds a basis B, whose columns are taken from [A I], as
//
//	B = L R₁⁻¹ ⋯ Rₖ⁻¹ U
//
// after k updates. Each pivot has a slot, and L and U are stored by slots, in
// which they are triangular:
//
//	unit columns | column singletons | row singletons | nucleus | updates
//
// Only the nucleus needs elimination, and L is I before the row singletons.
// A column's place in B is called its position, and never changes.
type Factor struct {
	// Threshold is the least ratio of a pivot to the largest entry left in its column.
	Threshold float64
	// Drop is the size of an entry of the factors that counts as zero.
	Drop float64
	// LeastPivot is the size of the entries left in a column that makes it dependent.
	LeastPivot float64

	a *model.Matrix

	lower, lowerRows triangle
	upper, upperRows triangle
	rowLimit         []int32 // by slot: where the room of its line in upperRows ends
	etas             []eta
	etaEntries       []entry
	links            []link  // the etas again, by the slots that they read
	firstLink        []int32 // by slot

	units      int32 // the slots below this hold unit columns
	eliminated span  // the slots in which L is not I
	nucleus    int32 // its first slot
	rowSlot    []int32
	slotRow    []int32
	slot       []int32 // by position
	position   []int32 // by slot, vacated or not
	kernel     eliminator
	peel       peeler
	workspace  workspace
	pairs      []pair  // by slot, zero between solves
	spike      []entry // Rₖ ⋯ R₁ L⁻¹ a for the entering column a
	partialRow []entry // U⁻ᵀ e for the leaving position

	nonzeros      int     // of U
	freshNonzeros int     // of U before any update
	largest       float64 // entry of U
	buildWork     int64   // of the last factorisation
	updateWork    int64   // that solves have spent since then on what updates added
	work          int64
	moves         int
}

// A triangle stores the columns, or the rows, of a triangular matrix.
type triangle struct {
	lines   []line
	entries []entry
}

// A line locates its off-diagonal entries, which have been divided by the
// diagonal of their column.
type line struct {
	start, end int32
	scale      float64 // the reciprocal of the diagonal, in the columns of U, and otherwise 1
}

func (t *triangle) line(s int32) []entry { return t.entries[t.lines[s].start:t.lines[s].end] }

// Empty stands in a basis for a column that Factorize is to supply.
const Empty = -1

// DefaultLeastPivot suits a matrix that has been scaled.
const DefaultLeastPivot = 1e-10

// New returns a Factor for bases of [a I], in which a.Cols+i names the unit column of row i.
func New(a *model.Matrix) *Factor {
	f := &Factor{Threshold: 0.1, Drop: negligible, LeastPivot: DefaultLeastPivot, a: a}
	f.Resize()
	return f
}

// Resize follows a change to the matrix. If that only added columns, the factors still hold.
func (f *Factor) Resize() {
	m, w := f.a.Rows, &f.workspace
	f.rowSlot, f.slot = reuse.Resize(f.rowSlot, m), reuse.Resize(f.slot, m)
	slots := m + f.maxUpdates()
	w.x, w.marks, f.pairs = reuse.Zeros(w.x, slots), reuse.Zeros(w.marks, slots/64+1), reuse.Zeros(f.pairs, slots)
	// Each update appends to these.
	f.upper.lines, f.upperRows.lines = reserve(f.upper.lines, slots), reserve(f.upperRows.lines, slots)
	f.position, f.rowLimit, f.firstLink = reserve(f.position, slots), reserve(f.rowLimit, slots), reserve(f.firstLink, slots)
}

// Uncounted runs solves that are to have no bearing on Work or Stale.
func (f *Factor) Uncounted(solves func()) {
	work, updateWork := f.work, f.updateWork
	solves()
	f.work, f.updateWork = work, updateWork
}

// maxUpdates is the room for updates. Stale mostly calls for fresh factors before it is used up.
func (f *Factor) maxUpdates() int { return min(100+f.a.Rows/4, 5000) }

// Factorize factorises the basis of these distinct columns, one for each row.
// It writes unit columns over those that are Empty or dependent, and returns
// the dependent ones. After an error, which is that of ctx, basis is unchanged
// and the Factor must be factorised again.
func (f *Factor) Factorize(ctx context.Context, basis []int32) (dependent []int32, err error) {
	if err := f.eliminate(ctx, basis); err != nil {
		return nil, err
	}
	pivots := len(f.slotRow)
	f.placeUnitColumns()
	if err := f.assemble(f.forPasses(ctx), basis, int32(pivots)); err != nil {
		return nil, err
	}
	for s := pivots; s < f.a.Rows; s++ {
		j := &basis[f.position[s]]
		if *j != Empty {
			dependent = append(dependent, *j)
		}
		*j = int32(f.a.Cols) + f.slotRow[s]
	}
	return dependent, nil
}

// placeUnitColumns gives each row that has no pivot a position that has none.
func (f *Factor) placeUnitColumns() {
	vacancy := int32(0)
	for i, s := range f.rowSlot {
		if s != none {
			continue
		}
		for f.peel.placed[vacancy] {
			vacancy++
		}
		f.place(int32(i), vacancy)
	}
	f.eliminated.end = int32(len(f.slotRow))
}

// Independent returns a largest independent subset of these distinct columns,
// chosen to factorise sparsely. The Factor must then be factorised again.
func (f *Factor) Independent(ctx context.Context, columns []int32) ([]int32, error) {
	if err := f.eliminate(ctx, columns); err != nil {
		return nil, err
	}
	var chosen []int32
	for p, j := range columns {
		if f.peel.placed[p] {
			chosen = append(chosen, j)
		}
	}
	return chosen, nil
}

// eliminate finds and places the pivots: the singletons, and then those of the nucleus.
func (f *Factor) eliminate(ctx context.Context, columns []int32) error {
	if err := f.peelSingletons(f.forPasses(ctx), columns); err != nil {
		return err
	}
	if err := f.loadNucleus(f.forPasses(ctx), columns); err != nil {
		return err
	}
	if err := f.kernel.run(ctx, math.MaxInt64); err != nil {
		return err
	}
	f.placeNucleus()
	return nil
}

func (f *Factor) loadNucleus(ctx context.Context, columns []int32) error {
	e, p := &f.kernel, &f.peel
	e.threshold, e.smallestPivot, e.drop = f.Threshold, f.LeastPivot, f.Drop
	e.reset(len(p.rows), len(p.cols))
	watch := steps.Watching(ctx)
	for k, position := range p.cols {
		start := int32(len(e.entries))
		rows, values := f.a.Column(int(columns[position]))
		if watch.Cancelled(len(rows)) {
			break
		}
		for at, i := range rows {
			if local := p.local[i]; local != none {
				e.add(local, values[at])
			}
		}
		e.endColumn(int32(k), start)
	}
	return watch.Err
}

// forPasses returns the context for the linear passes. Those over a small matrix are
// soon done, and not stopping them leaves the caller with factors.
func (f *Factor) forPasses(ctx context.Context) context.Context {
	const small = 1 << 18 // entries, which take a few milliseconds
	if len(f.a.Index) < small {
		return context.Background()
	}
	return ctx
}

// place gives the next slot to a pivot.
func (f *Factor) place(row, position int32) {
	f.rowSlot[row] = int32(len(f.slotRow))
	f.slotRow, f.position = append(f.slotRow, row), append(f.position, position)
	f.peel.placed[position] = true
}

func (f *Factor) placeNucleus() {
	f.nucleus = int32(len(f.slotRow))
	for _, pivot := range f.kernel.pivots {
		f.place(f.peel.rows[pivot.row], f.peel.cols[pivot.col])
	}
}

// Stats describes the factors as they stand.
type Stats struct {
	Lower   int     // off-diagonal entries of L and of the updates' row operations
	Upper   int     // entries of U
	Largest float64 // the largest magnitude that U has held since the factorisation
	Updates int     // since the factorisation
	Moves   int     // rows of U that updates have moved to find room
}

// Stats returns the sizes of the factors.
func (f *Factor) Stats() Stats {
	return Stats{len(f.lower.entries) + len(f.etaEntries), f.nonzeros, f.largest, len(f.etas), f.moves}
}

// Updates returns the number of updates since the factorisation.
func (f *Factor) Updates() int { return len(f.etas) }

// Work counts the entries that all factorisations and solves have visited.
func (f *Factor) Work() int64 { return f.work }
