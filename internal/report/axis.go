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

// decades returns about as many powers of ten as are asked for, from 10^least to at least 10^most.
func decades(least, most, intervals int) (powers []float64) {
	step := max((most-least+intervals-1)/intervals, 1)
	for e := least; e < max(most, least+1)+step; e += step {
		powers = append(powers, math.Pow10(e))
	}
	return powers
}

func powerLabel(v float64) string { return tickLabel(v, 1) }

// errorAxis is logarithmic. Errors that are only rounding lie on its floor.
func errorAxis(least, most float64) axis {
	const floor = 1e-16
	ticks := decades(int(math.Floor(math.Log10(max(least, floor)))), int(math.Ceil(math.Log10(max(most, floor)))), mostIntervals)
	return axis{func(v float64) float64 { return math.Log(max(v, floor)) }, ticks, powerLabel}
}

// signedLogAxis is linear within ±10^unit, and logarithmic beyond.
func signedLogAxis(least, most float64, unit int) axis {
	ticks, intervals := []float64{0}, mostIntervals-1
	if least < 0 && most > 0 {
		intervals = mostIntervals / 2
	}
	outwards := func(end float64) []float64 {
		return decades(unit+1, int(math.Ceil(math.Log10(end))), intervals)
	}
	if least < 0 {
		for _, power := range outwards(-least) {
			ticks = append(ticks, -power)
		}
		slices.Reverse(ticks)
	}
	if most > 0 {
		ticks = append(ticks, outwards(most)...)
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
	// The ticks next to zero must not crowd it, however far the axis reaches.
	a := signedLogAxis(least, most, int(math.Floor(math.Log10(typical)))-1)
	a.ticks = slices.DeleteFunc(slices.Clone(a.ticks), func(v float64) bool {
		const room = 0.06
		return v != 0 && math.Abs(a.place(v)-a.place(0)) < room && 0 < a.place(v) && a.place(v) < 1
	})
	return a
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
