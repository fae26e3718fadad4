package report

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// An axis places values between 0 and 1. Its ends are ticks.
type axis struct {
	warp  func(float64) float64
	ticks []float64 // at least two, ascending
	label func(float64) string
}

const mostIntervals = 6 // between the ticks of an axis

func (a axis) place(v float64) float64 {
	from, to := a.warp(a.ticks[0]), a.warp(a.ticks[len(a.ticks)-1])
	return min(max((a.warp(v)-from)/(to-from), 0), 1)
}

// linearAxis has ticks at 1, 2 or 5 times a power of ten, and no closer than finest.
func linearAxis(least, most, finest float64) axis {
	rough := max((most-least)/(mostIntervals-1), finest)
	step := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, factor := range [...]float64{2, 2.5, 2} {
		if step < rough {
			step *= factor
		}
	}
	first := math.Floor(least / step)
	a := axis{warp: func(v float64) float64 { return v }}
	for k := 0.0; k < 2 || a.ticks[len(a.ticks)-1] < most; k++ {
		a.ticks = append(a.ticks, (first+k)*step)
	}
	size := max(-a.ticks[0], a.ticks[len(a.ticks)-1])
	digits := max(int(math.Floor(math.Log10(size))-math.Floor(math.Log10(step)))+1, 1)
	a.label = func(v float64) string { return tickLabel(v, digits) }
	return a
}

// decades returns the powers of ten from 10^least, in steps of the exponent, until one reaches 10^most.
func decades(least, most, step int) (powers []float64) {
	for e := least; e < max(most, least)+step; e += step {
		powers = append(powers, math.Pow10(e))
	}
	return powers
}

// decadeStep cuts a span of decades into no more intervals than an axis has room for.
func decadeStep(span int) int { return max((span+mostIntervals-1)/mostIntervals, 1) }

func exponentAbove(v float64) int { return int(math.Ceil(math.Log10(v))) }

func powerLabel(v float64) string { return tickLabel(v, 1) }

// errorAxis is logarithmic. Errors that are only rounding lie on its floor.
func errorAxis(least, most float64) axis {
	const floor = 1e-16
	from := -exponentAbove(1 / max(least, floor))
	to := max(exponentAbove(max(most, floor)), from+1)
	ticks := decades(from, to, decadeStep(to-from))
	return axis{func(v float64) float64 { return math.Log(max(v, floor)) }, ticks, powerLabel}
}

// signedLogAxis is linear within ±10^unit, and logarithmic beyond.
func signedLogAxis(least, most float64, unit int) axis {
	reach := func(end float64) int { return exponentAbove(max(end, math.Pow10(unit))) }
	step, ticks := decadeStep(reach(-least)+reach(most)-2*unit), []float64{0}
	if least < 0 {
		for _, power := range decades(unit+step, reach(-least), step) {
			ticks = append(ticks, -power)
		}
		slices.Reverse(ticks)
	}
	if most > 0 {
		ticks = append(ticks, decades(unit+step, reach(most), step)...)
	}
	return axis{func(v float64) float64 { return math.Asinh(v / math.Pow10(unit)) }, ticks, powerLabel}
}

// valueAxis is linear, unless the largest values would flatten the typical ones.
func valueAxis(values []float64) axis {
	const flattening, resolution, tiny = 50, 1e-6, 1e-12
	least, most := slices.Min(values), slices.Max(values)
	var sizes []float64
	for _, v := range values {
		if math.Abs(v) > tiny {
			sizes = append(sizes, math.Abs(v))
		}
	}
	if len(sizes) == 0 {
		return linearAxis(0, 1, 1)
	}
	slices.Sort(sizes)
	typical, largest := sizes[len(sizes)/4], sizes[len(sizes)-1]
	if largest <= flattening*typical {
		return linearAxis(least, most, resolution*largest)
	}
	return signedLogAxis(least, most, exponentAbove(typical)-2)
}

func tickLabel(v float64, digits int) string {
	if v == 0 {
		return "0"
	}
	if size := math.Abs(v); 1e-3 <= size && size < 1e6 {
		v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'e', digits-1, 64), 64)
		return strconv.FormatFloat(v, 'f', -1, 64)
	}
	return strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-").Replace(strconv.FormatFloat(v, 'e', digits-1, 64))
}
