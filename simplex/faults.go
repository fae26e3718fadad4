package simplex

import "math"

// excess is how far the variable lies outside its bounds, and negative inside them.
func (b *basic) excess() float64 {
	if b.x < b.lower {
		return b.lower - b.x
	}
	return b.x - b.upper
}

// primalInfeasibilities counts and sums the excesses that are beyond the tolerance.
func (s *Solver) primalInfeasibilities() (count int, sum float64) {
	for p := range s.basics {
		if excess := s.basics[p].excess(); !(excess <= s.boundTolerance) {
			count, sum = count+1, sum+excess
		}
	}
	return count, sum
}

// gain is the rate at which the priced variable j can lower the objective.
func (s *Solver) gain(j int32) float64 {
	if s.way[j] == 0 {
		return math.Abs(s.d[j])
	}
	return -s.way[j] * s.d[j]
}

// dualInfeasibilities counts the gains that are beyond the tolerance, straight
// after computeDuals. A gain that is only noise in the data becomes zero.
func (s *Solver) dualInfeasibilities() (count int) {
	for j, priced := range s.byRows.priced {
		if !priced || s.gain(int32(j)) <= s.costTolerance {
			continue
		}
		size := math.Abs(s.cost[j])
		rows, values := s.a.Column(j)
		for k, i := range rows {
			size += math.Abs(values[k] * s.y.Value[i])
		}
		if math.Abs(s.d[j]) <= s.dataTolerance()*size {
			s.d[j] = 0
		} else {
			count++
		}
	}
	return count
}

// dataTolerance gives way, like the other tolerances, once an answer has been refused.
func (s *Solver) dataTolerance() float64 {
	if s.refusal > 0 {
		return leastRelative
	}
	return max(s.cfg.DataTolerance, leastRelative)
}
