package ipm

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/dikin-lp/dikin/internal/scale"
)

// chooseUnits makes a typical right side and a typical cost 1, so that the
// constants of the methods mean the same on every model.
func (f *form) chooseUnits() {
	values := geometricMean{dust: dustShare}
	for _, v := range f.b {
		values.add(v)
	}
	for _, k := range f.caps {
		if k.limit < farBound || values.count == 0 {
			values.add(k.limit)
		}
	}
	costs := geometricMean{dust: dustShare * min(1, floats.Norm(f.c, math.Inf(1)))}
	for _, v := range f.c {
		costs.add(v)
	}
	costSize := costs.powerOfTwo()
	f.valueUnit, f.costUnit = values.powerOfTwo(), f.costUnit*costSize
	for i := range f.b {
		f.b[i] /= f.valueUnit
	}
	for k := range f.caps {
		f.caps[k].limit /= f.valueUnit
	}
	for j := range f.c {
		f.c[j] /= costSize
	}
}

// dustShare is a value that is more likely what cancellation left than what the user meant.
const dustShare = 1e-10

// geometricMean averages the exponents of the values that are larger than dust.
type geometricMean struct{ dust, sum, count float64 }

func (g *geometricMean) add(v float64) {
	if math.Abs(v) > g.dust {
		g.sum += float64(scale.Exponent(v))
		g.count++
	}
}

func (g geometricMean) powerOfTwo() float64 {
	return scale.PowerOfTwo(math.Exp2(g.sum / max(g.count, 1)))
}
