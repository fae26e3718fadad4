package ipm

import "github.com/dikin-lp/dikin/internal/vector"

// A point is an iterate or a direction. Its two long vectors run side by side:
//
//	primal:   x, free part | x, the rest | w | τ
//	dual:     0            | z           | v | κ
//
// so everything after the free columns is a complementary pair, and centring and
// step lengths treat all pairs alike. The primal-dual method holds τ = 1 and
// κ = 0, and leaves that pair out.
type point struct {
	primal, dual []float64
	y            []float64
}

func newPoint(f *form) *point {
	size := f.a.Cols + len(f.caps) + 1
	room := make([]float64, 2*size+f.a.Rows)
	return &point{primal: room[:size], dual: room[size : 2*size], y: room[2*size:]}
}

func (p *point) tau() float64   { return p.primal[len(p.primal)-1] }
func (p *point) kappa() float64 { return p.dual[len(p.dual)-1] }

func (p *point) setTauKappa(tau, kappa float64) {
	p.primal[len(p.primal)-1], p.dual[len(p.dual)-1] = tau, kappa
}

func (p *point) copyFrom(q *point) {
	copy(p.primal, q.primal)
	copy(p.dual, q.dual)
	copy(p.y, q.y)
}

// sides holds a number for the primal side and one for the dual: step lengths or weights.
type sides struct{ primal, dual float64 }

func both(v float64) sides { return sides{v, v} }

// add moves p along d.
func (p *point) add(length sides, d *point) {
	if length.primal != 0 {
		vector.AddScaled(p.primal, d.primal, length.primal)
	}
	if length.dual != 0 {
		vector.AddScaled(p.dual, d.dual, length.dual)
		vector.AddScaled(p.y, d.y, length.dual)
	}
}

// pairs returns the complementary parts of p.
func (s *solver) pairs(p *point) (x, z []float64) {
	end := len(p.primal)
	if !s.cfg.SelfDual {
		end--
	}
	return p.primal[s.free:end], p.dual[s.free:end]
}
