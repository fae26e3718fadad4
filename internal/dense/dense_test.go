package dense

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

const tolerance = 1e-11

// A check tries kernels on one random case against gonum, and returns its results.
type check func(t *testing.T, rng *rand.Rand, k *Kernels) []float64

var checks = map[string]check{"factorize": checkFactorize, "pivoting": checkPivoting, "update": checkUpdate, "sweeps": checkSweeps}

func (c check) run(t *testing.T, k *Kernels, trials int) (results []float64) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range trials {
		results = append(results, c(t, rng, k)...)
	}
	return results
}

func TestKernels(t *testing.T) {
	for _, k := range append(slices.Clone(Available()), emulated("AVX512", 3)) {
		for name, c := range checks {
			t.Run(k.name+"/"+name, func(t *testing.T) { c.run(t, k, 100) })
		}
	}
}

func TestEmulatorGivesTheProcessorsBits(t *testing.T) {
	twins, compared := map[string]*Kernels{"avx2": emulated("AVX2", 2), "avx512": emulated("AVX512", 3)}, false
	for _, k := range Available() {
		if twin, ok := twins[k.name]; ok {
			compared = true
			for name, c := range checks {
				if !slices.Equal(c.run(t, k, 15), c.run(t, twin, 15)) {
					t.Errorf("%v, %s: the emulator differs", k, name)
				}
			}
		}
	}
	if !compared {
		t.Skip("no x86 kernels run here")
	}
}

func random(rng *rand.Rand, rows, cols int) *mat.Dense {
	a := mat.NewDense(rows, cols, nil)
	a.Apply(func(_, _ int, _ float64) float64 { return rng.Float64() - 0.5 }, a)
	return a
}

// randomShape is often small, as most panels are.
func randomShape(rng *rand.Rand) (rows, cols int) {
	cols = 1 + rng.IntN(1+rng.IntN(40))
	return cols + rng.IntN(1+rng.IntN(130)), cols
}

// pack lays a matrix out in strips, with NaN in what follows them.
func (k *Kernels) pack(a *mat.Dense) Panel {
	rows, cols := a.Dims()
	p := Panel{append(make([]float64, k.Size(rows, cols)), slices.Repeat([]float64{math.NaN()}, MaxLanes)...), rows, cols}
	for i := range rows {
		for j := range cols {
			p.Data[k.Index(i, j, k.Stride(cols))] = a.At(i, j)
		}
	}
	return p
}

// lower returns what lies under the diagonal, with the given value on it.
func (k *Kernels) lower(p Panel, diagonal func(stored float64) float64) *mat.Dense {
	a := mat.NewDense(p.Rows, p.Cols, nil)
	a.Apply(func(i, j int, _ float64) float64 {
		switch v := p.Data[k.Index(i, j, k.Stride(p.Cols))]; {
		case i > j:
			return v
		case i == j:
			return diagonal(v)
		}
		return 0
	}, a)
	return a
}

func unit(float64) float64     { return 1 }
func stored(v float64) float64 { return v }

func (d Diagonal) matrix() *mat.Dense {
	m := mat.DenseCopyOf(mat.NewDiagDense(len(d.Pivots), d.Pivots))
	for k, e := range d.Couplings {
		if e != 0 {
			m.Set(k+1, k, e)
			m.Set(k, k+1, e)
		}
	}
	return m
}

// outer is A D Bᵀ, where B is the first count rows of A.
func outer(a *mat.Dense, d Diagonal, count int) *mat.Dense {
	var product mat.Dense
	product.Product(a, d.matrix(), a.Slice(0, count, 0, len(d.Pivots)).T())
	return &product
}

// compare checks the lower triangles, and returns that of got.
func (k *Kernels) compare(t *testing.T, got, want *mat.Dense) []float64 {
	t.Helper()
	got, want = k.lower(k.pack(got), stored), k.lower(k.pack(want), stored)
	if !floats.EqualApprox(got.RawMatrix().Data, want.RawMatrix().Data, tolerance) {
		rows, cols := got.Dims()
		t.Fatalf("wrong result for %d×%d", rows, cols)
	}
	return got.RawMatrix().Data
}

// dominant returns a panel with a strong diagonal of both signs, and its guards.
func dominant(rng *rand.Rand) (*mat.Dense, []Guard) {
	rows, cols := randomShape(rng)
	a, guards := random(rng, rows, cols), make([]Guard, cols)
	for j := range guards {
		guards[j].Substitute = float64(2*rng.IntN(2) - 1)
		a.Set(j, j, guards[j].Substitute*(float64(cols)+rng.Float64()))
	}
	return a, guards
}

func checkFactorize(t *testing.T, rng *rand.Rand, k *Kernels) []float64 {
	a, guards := dominant(rng)
	p, d := k.pack(a), Diagonal{Pivots: make([]float64, len(guards))}
	if replaced := k.NewWorkspace(p.Cols).Factorize(t.Context(), p, guards, d.Pivots); replaced != 0 {
		t.Fatalf("%d pivots replaced", replaced)
	}
	return k.compare(t, outer(k.lower(p, unit), d, p.Cols), a)
}

func checkPivoting(t *testing.T, rng *rand.Rand, k *Kernels) []float64 {
	a, guards := dominant(rng)
	cols := len(guards)
	for shuffled := rng.Perm(cols); len(shuffled) > 2; shuffled = shuffled[3:] {
		i, j := max(shuffled[0], shuffled[1]), min(shuffled[0], shuffled[1])
		a.Set(i, i, 0)
		a.Set(j, j, 0)
		a.Set(i, j, float64(cols)*(0.5+2*rng.Float64()))
	}
	p, d, order := k.pack(a), Diagonal{make([]float64, cols), make([]float64, cols)}, make([]int32, cols)
	if replaced := k.NewWorkspace(cols).FactorizePivoting(t.Context(), p, guards, d, order); replaced != 0 {
		t.Fatalf("%d pivots replaced", replaced)
	}
	want := mat.NewDense(p.Rows, cols, nil)
	want.Apply(func(i, j int, _ float64) float64 {
		if j = int(order[j]); i < cols {
			i = int(order[i])
		}
		return a.At(max(i, j), min(i, j))
	}, want)
	return k.compare(t, outer(k.lower(p, unit), d, cols), want)
}

func checkUpdate(t *testing.T, rng *rand.Rand, k *Kernels) []float64 {
	rows, cols := randomShape(rng)
	want, width := random(rng, rows, cols), 1+rng.IntN(1+rng.IntN(20))
	target := Target{Panel: k.pack(want), Position: make([]int32, rows)}
	u := Update{From: width + rng.IntN(2*MaxLanes), Diagonal: Diagonal{Pivots: random(rng, 1, width).RawRowView(0)}}
	share := rng.Float64()
	if rng.IntN(3) == 0 {
		share, u.From = 1, k.Pad(u.From)
	}
	if width > 1 && rng.IntN(3) == 0 {
		u.Couplings = make([]float64, width)
		u.Couplings[rng.IntN(width-1)] = 2
	}
	u.Labels = make([]int32, u.From)
	for i := range rows {
		target.Position[i] = int32(k.Index(i, 0, k.Stride(cols)))
		if rng.Float64() < share || i == cols-1 && u.Count == 0 {
			if u.Labels = append(u.Labels, int32(i)); i < cols {
				u.Count++
			}
		}
	}
	source := random(rng, len(u.Labels), width)
	u.Panel = k.pack(source)
	k.NewWorkspace(max(cols, width)).Subtract(t.Context(), &target, &u)

	labels := u.Labels[u.From:]
	product := outer(mat.DenseCopyOf(source.Slice(u.From, u.Rows, 0, width)), u.Diagonal, u.Count)
	for r, i := range labels {
		for c, j := range labels[:u.Count] {
			want.Set(int(i), int(j), want.At(int(i), int(j))-product.At(r, c))
		}
	}
	return k.compare(t, k.lower(target.Panel, stored), want)
}

func checkSweeps(t *testing.T, rng *rand.Rand, k *Kernels) []float64 {
	rows, cols := randomShape(rng)
	p, want := k.pack(random(rng, rows, cols)), mat.NewVecDense(rows, random(rng, 1, rows).RawRowView(0))
	// The panel is the first columns of a unit lower triangle.
	l := mat.DenseCopyOf(mat.NewDiagDense(rows, slices.Repeat([]float64{1}, rows)))
	l.Copy(k.lower(p, unit))
	x, y, sums := make([]float64, k.Pad(rows)), make([]float64, k.Pad(rows)), make([]float64, cols*k.Lanes())
	mat.NewVecDense(rows, x[:rows]).MulVec(l, want)
	mat.NewVecDense(rows, y[:rows]).MulVec(l.T(), want)

	k.ForwardHead(&p, x)
	if head := k.Pad(cols); head < rows {
		k.ForwardBelow(&p, x, head, rows)
	}
	k.BackwardBelow(&p, y, sums, 0, cols/2)
	k.BackwardBelow(&p, y, sums, cols/2, cols)
	k.BackwardHead(&p, y, sums)
	for _, got := range [][]float64{x, y} {
		if !floats.EqualApprox(got[:rows], want.RawVector().Data, tolerance) {
			t.Fatalf("%d×%d: got %v, want %v", rows, cols, got, want.RawVector().Data)
		}
	}
	return append(x, y...)
}
