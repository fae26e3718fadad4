package activeset

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas/gonum"
	"gonum.org/v1/gonum/floats"

	"github.com/dikin-lp/dikin/internal/reuse"
	"github.com/dikin-lp/dikin/internal/vector"
)

// A tq is the TQ factorisation of W, the rows of the working set restricted to
// the free variables:
//
//	W Q = (0 T),   Q = (Z Y)
//
// Q is orthogonal and T triangular, so Z spans the null space of W. Both are
// stored transposed and with the columns of Q in reverse order, which turns the
// equation into Qᵀ Wᵀ = (R; 0) with R upper triangular. Every update then
// combines whole rows of the two arrays.
type tq struct {
	rows, free int       // W is rows × free
	stride     int       // the most free variables there can be
	q, r       []float64 // Qᵀ and R, by rows
	work       []float64
}

func (f *tq) resize(order int) {
	f.stride = order
	f.q, f.r, f.work = reuse.Zeros(f.q, order*order), reuse.Zeros(f.r, order*order), reuse.Zeros(f.work, order)
}

// restart factorises a working set without rows.
func (f *tq) restart(free int) {
	f.rows, f.free = 0, free
	for c := range free {
		clear(f.column(c))
		f.column(c)[c] = 1
	}
}

// column returns a column of Q. The first f.rows of them are Y, and the rest Z.
func (f *tq) column(c int) []float64 { return f.q[c*f.stride:][:f.free] }

// triangle returns row c of R, of which only the entries from c on count.
func (f *tq) triangle(c int) []float64 { return f.r[c*f.stride:][:f.rows] }

func (f *tq) diagonal(c int) float64 { return f.r[c*f.stride+c] }

// project sets dst to the products of v with the columns of Q from first on.
func (f *tq) project(dst []float64, first int, v []float64) {
	vector.Dots(dst, f.q[first*f.stride:], f.stride, v)
}

// combine sets dst to a combination of the columns of Q from first on.
func (f *tq) combine(dst []float64, first int, weights []float64) {
	clear(dst)
	vector.AddLines(dst, f.q[first*f.stride:], f.stride, weights)
}

// fit sets lambda to R⁻¹Yᵀg, the combination of the rows of W that is nearest to g.
func (f *tq) fit(lambda, g []float64) {
	f.project(lambda, 0, g)
	f.solve(lambda)
}

// solve replaces v by R⁻¹v, a few rows at a time so that a kernel does most of the work.
func (f *tq) solve(v []float64) {
	const block = 4
	for end := f.rows; end > 0; end -= block {
		first := max(0, end-block)
		known := f.work[:end-first]
		vector.Dots(known, f.r[first*f.stride+end:], f.stride, v[end:])
		for c := end - 1; c >= first; c-- {
			row, rest := f.triangle(c), v[c]-known[c-first]
			for k := end - 1; k > c; k-- {
				rest -= row[k] * v[k]
			}
			v[c] = rest * (1 / row[c]) // the division then need not wait for the sum
		}
	}
}

// reach sets p to Y R⁻ᵀv, the shortest vector with Wp = v, and overwrites v.
func (f *tq) reach(p, v []float64) {
	for c := range f.rows {
		row := f.triangle(c)
		v[c] /= row[c]
		floats.AddScaled(v[c+1:], -v[c], row[c+1:])
	}
	f.combine(p, 0, v)
}

// addRow appends the row a to W, unless its distance from the span of the others
// is at most least, and overwrites a. A reflection of Z gathers Zᵀa into Z's first
// column, which joins Y.
func (f *tq) addRow(a []float64, least float64) bool {
	w := f.work[:f.free]
	f.project(w, 0, a)
	v := w[f.rows:]
	length := math.Sqrt(floats.Dot(v, v))
	if !(length > least) {
		return false
	}
	for c, entry := range w[:f.rows] {
		f.r[c*f.stride+f.rows] = entry
	}
	pivot := v[0]
	if len(v) > 1 {
		pivot = -math.Copysign(length, v[0])
		v[0] -= pivot
		f.combine(a, f.rows, v)
		for c, entry := range v {
			if entry != 0 {
				floats.AddScaled(f.column(f.rows+c), entry/(pivot*v[0]), a)
			}
		}
	}
	f.r[f.rows*f.stride+f.rows] = pivot
	f.rows++
	return true
}

// deleteRow removes row i of W. That leaves R with a subdiagonal, which rotations
// remove. The new direction is the first column of Z.
func (f *tq) deleteRow(i int) {
	for c := range f.rows {
		row := f.triangle(c)
		from := max(i, c-1)
		copy(row[from:], row[from+1:])
	}
	f.rows--
	for c := i; c < f.rows; c++ {
		f.eliminate(c, f.triangle(c+1), f.column(c+1))
	}
}

// addVariable appends a column to W. It is a new row under R, which rotations
// remove. The new direction is the first column of Z.
func (f *tq) addVariable(column []float64) {
	last := f.free
	f.free++
	for c := range last {
		f.column(c)[last] = 0
	}
	if f.rows < last {
		copy(f.column(last), f.column(f.rows))
	}
	z := f.column(f.rows)
	clear(z)
	z[last] = 1
	for c := range f.rows {
		f.eliminate(c, column, z)
	}
}

// eliminate zeroes entry c of a row under R, whose column of Q is q, against row c.
func (f *tq) eliminate(c int, row, q []float64) {
	if row[c] != 0 {
		pivotRow := f.triangle(c)
		cos, sin, _ := rotation(pivotRow[c], row[c])
		vector.Rotate(pivotRow[c:], row[c:], cos, sin)
		vector.Rotate(f.column(c), q, cos, sin)
	}
}

// deleteVariable removes column j of W, and puts the last column in its place.
// Z must not be empty. Rotations gather row j of Q into the last column of Z,
// which thereby becomes the unit vector of that variable and is dropped.
func (f *tq) deleteVariable(j int) {
	last := f.free - 1
	unit, fill := f.column(last), f.work[:f.rows]
	clear(fill)
	gathered := unit[j] // kept here, so that a rotation need not wait for the last one to be applied
	for c := last - 1; c >= 0; c-- {
		q := f.column(c)
		if q[j] != 0 {
			var cos, sin float64
			cos, sin, gathered = rotation(gathered, q[j])
			vector.Rotate(unit, q, cos, sin)
			if c < f.rows {
				vector.Rotate(fill[c:], f.triangle(c)[c:], cos, sin)
			}
		}
		q[j] = q[last]
	}
	f.free--
}

// loosest returns the free variable that moves most in the first column of Z.
func (f *tq) loosest() int { return gonum.Implementation{}.Idamax(f.free, f.column(f.rows), 1) }

// appendDiagonal appends the diagonal of T, whose order is the reverse of R's.
func (f *tq) appendDiagonal(dst []float64) []float64 {
	for c := range f.rows {
		dst = append(dst, f.diagonal(c))
	}
	slices.Reverse(dst[len(dst)-f.rows:])
	return dst
}

// condition is the ratio of the extremes of T's diagonal, which is a lower bound
// on the condition number of W.
func (f *tq) condition() float64 {
	least, most := math.Inf(1), 0.0
	for c := range f.rows {
		d := math.Abs(f.diagonal(c))
		least, most = min(least, d), max(most, d)
	}
	return max(1, most/least)
}

// rotation returns the plane rotation that takes (a, b) to (r, 0), for b ≠ 0.
func rotation(a, b float64) (cos, sin, r float64) {
	r = math.Sqrt(a*a + b*b)
	if r < 1e-150 { // the squares may have underflowed
		r = math.Hypot(a, b)
	}
	return a / r, b / r, r
}
