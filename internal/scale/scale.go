// Package scale finds diagonal matrices R and C that bring the entries of RAC
// near 1. Every factor is a power of two, so scaling adds no rounding error.
package scale

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/internal/reuse"
	"github.com/dikin-lp/dikin/model"
)

// Factors are the diagonals of R and C. The scaled entry is Row[i]·aᵢⱼ·Col[j].
type Factors struct{ Row, Col []float64 }

// A Finder keeps its storage from one matrix to the next. The zero Finder is ready.
type Finder struct {
	// Rough ends the balancing once a pass changes no factor by much.
	Rough bool

	factors Factors
	rows    []mean
}

// Find returns the factors of a, which are valid until the next call. If ctx
// ends, the balancing is cut short, and they are rougher.
func (w *Finder) Find(ctx context.Context, a *model.Matrix, method model.Scaling) Factors {
	f := Factors{Row: reuse.Filled(w.factors.Row, a.Rows, 1), Col: reuse.Filled(w.factors.Col, a.Cols, 1)}
	w.factors = f
	switch method {
	case model.ArithmeticScaling, model.GeometricScaling:
		w.balance(ctx, a, method)
	case model.CurtisReidScaling:
		f.fitLogarithms(a)
	case model.NoScaling:
		return f
	}
	for _, factors := range [][]float64{f.Row, f.Col} {
		for k, v := range factors {
			factors[k] = PowerOfTwo(v)
		}
	}
	return f
}

// The layout of a float64.
const mantissaBits, bias = 52, 1023

// Exponent returns ⌊log₂|v|⌋ for a normal number v, faster than math.Frexp.
func Exponent(v float64) int { return int(math.Float64bits(v)<<1>>(mantissaBits+1)) - bias }

// maxExponent keeps the products of a few factors far from overflow.
const maxExponent = 100

// PowerOfTwo returns the power of two that is nearest to v in ratio, within
// 2^±100, or 1 if v is not positive and finite.
func PowerOfTwo(v float64) float64 {
	if !(v > 0 && v <= math.MaxFloat64) {
		return 1
	}
	exponent := math.Float64bits(v*math.Sqrt2) >> mantissaBits
	return math.Float64frombits(min(max(exponent, bias-maxExponent), bias+maxExponent) << mantissaBits)
}
