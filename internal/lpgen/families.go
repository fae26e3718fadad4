package lpgen

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/dikin-lp/dikin/model"
)

// The four families give feasible, bounded models with about the number of rows
// that is asked for, in time and memory that are linear in it.

// Multicommodity routes eight commodities at least cost over a square grid
// whose arcs they share. Each commodity's balance rows are linearly dependent.
func Multicommodity(rng *rand.Rand, rows int) *model.Problem {
	const commodities, degree = 8, 4
	side := max(3, int(math.Round(math.Sqrt(float64(rows)/(commodities+degree)))))
	nodes := side * side
	arcs := degree * nodes
	// Arc degree·v + d leaves node v in direction d. The grid wraps round.
	neighbour := func(v, d int) int {
		x, y := v%side+[]int{1, 0, -1, 0}[d], v/side+[]int{0, 1, 0, -1}[d]
		return (x+side)%side + (y+side)%side*side
	}

	// Supplies and capacities are those of a random flow.
	var b builder
	flow := make([]float64, commodities*arcs)
	for k := range flow {
		b.addColumn(float64(1+rng.IntN(20)), 0, Inf)
		if rng.IntN(4) == 0 {
			flow[k] = float64(1 + rng.IntN(10))
		}
	}
	for first := 0; first < len(flow); first += arcs {
		for v := range nodes {
			var supply float64
			for d := range degree {
				out, in := first+degree*v+d, first+degree*neighbour(v, d)+(d+2)%degree
				b.put(out, 1)
				b.put(in, -1)
				supply += flow[out] - flow[in]
			}
			b.endRow(supply, supply)
		}
	}
	for arc := range arcs {
		capacity := float64(1 + rng.IntN(3))
		for k := arc; k < len(flow); k += arcs {
			b.put(k, 1)
			capacity += flow[k]
		}
		b.endRow(-Inf, capacity)
	}
	return b.problem()
}

// Staircase plans production over time, with twenty rows to a period whatever
// the size. Products are made on shared machines, stored, or bought in dearly.
func Staircase(rng *rand.Rand, rows int) *model.Problem {
	const products, machines = 14, 6
	const made, stored, bought, perProduct = 0, 1, 2, 3
	var hours [machines][products]float64
	for k := range products {
		for _, machine := range rng.Perm(machines)[:3] {
			hours[machine][k] = magnitude(rng)
		}
	}
	var b builder
	for period := range max(1, rows/(products+machines)) {
		first := len(b.p.Cost)
		for range products {
			j := b.addColumn(4+magnitude(rng), 0, Inf)
			b.addColumn(magnitude(rng)/8, 0, 40)
			b.addColumn(20+magnitude(rng), 0, Inf)
			b.put(j+made, 1)
			b.put(j+stored, -1)
			b.put(j+bought, 1)
			if period > 0 {
				b.put(j+stored-perProduct*products, 0.98) // some of the stock spoils
			}
			demand := float64(rng.IntN(21))
			b.endRow(demand, demand)
		}
		for machine := range machines {
			var capacity float64
			for k, h := range hours[machine] {
				b.put(first+perProduct*k+made, h)
				capacity += h * float64(4+rng.IntN(14))
			}
			b.endRow(-Inf, capacity)
		}
	}
	return b.problem()
}

// SetCover is the relaxation of covering each element by weighted sets, four
// sets to an element. As in crew scheduling, a set's members lie near each other.
func SetCover(rng *rand.Rand, rows int) *model.Problem {
	const setsPerElement, reach = 4, 200
	m := max(rows, 1)
	p := &model.Problem{
		A:        model.Matrix{Rows: m, Start: []int{0}},
		RowLower: slices.Repeat([]float64{1}, m), RowUpper: slices.Repeat([]float64{Inf}, m),
	}
	var members []int32
	for j := range setsPerElement * m {
		first := j / setsPerElement
		members = append(members[:0], int32(first))
		for range 2 + rng.IntN(7) {
			members = append(members, int32((first+rng.IntN(reach))%m))
		}
		slices.Sort(members)
		members = slices.Compact(members)
		appendColumn(p, float64(len(members)+rng.IntN(5)), 0, 1, members, p.RowLower[:len(members)])
	}
	return p
}

// Regression fits ten free coefficients, each a dense column, to noisy
// observations with the least sum of absolute errors.
func Regression(rng *rand.Rand, rows int) *model.Problem {
	const features = 10
	var b builder
	var truth [features]float64
	for j := range truth {
		truth[j] = coefficient(rng)
		b.addColumn(0, -Inf, Inf)
	}
	for range max(rows, 1) {
		observed := rng.ExpFloat64() - rng.ExpFloat64()
		for j, weight := range truth {
			v := rng.NormFloat64()
			b.put(j, v)
			observed += weight * v
		}
		b.put(b.addColumn(1, 0, Inf), 1)
		b.put(b.addColumn(1, 0, Inf), -1)
		b.endRow(observed, observed)
	}
	return b.problem()
}
