package activeset

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/internal/reuse"
	"github.com/dikin-lp/dikin/model"
)

// load copies and scales the problem. The factors are powers of two, and the
// tolerances and sums that the user sees stay in the user's units.
func (s *method) load(ctx context.Context, p *model.Problem, cfg *Config) error {
	m, n := p.A.Rows, p.A.Cols
	s.cfg, s.m, s.n = cfg, m, n
	s.scaler.Rough = true
	scaling := s.scaler.Find(ctx, &p.A, model.ArithmeticScaling)
	if err := ctx.Err(); err != nil {
		return err
	}
	s.resize()
	for i, factor := range scaling.Row {
		s.unit[n+i], s.lower[n+i], s.upper[n+i] = 1/factor, p.RowLower[i]*factor, p.RowUpper[i]*factor
	}
	err := eachColumn(ctx, &p.A, func(j int) {
		factor := scaling.Col[j]
		s.unit[j], s.lower[j], s.upper[j] = factor, p.ColLower[j]/factor, p.ColUpper[j]/factor
		s.cost[j] = p.Sense.Sign() * p.Cost[j] * factor
		s.order[j], s.place[j] = j, j
		column, rowFactors, rowSquares := s.column(j), scaling.Row[:m], s.norm[n:][:m]
		rows, values := p.A.Column(j)
		for k, i := range rows {
			v := values[k] * factor * rowFactors[i]
			column[i] = v
			rowSquares[i] += v * v
		}
		s.norm[j] = 1
	})
	if err != nil {
		return err
	}
	for k := range s.norm {
		s.norm[k] = math.Sqrt(s.norm[k])
		s.tolerance[k] = cfg.FeasibilityTolerance / max(1, s.unit[k])
	}
	s.iterations, s.elastic = 0, false
	s.optimality, s.pivotTolerance = cfg.OptimalityTolerance, defaultPivotTolerance
	s.period, s.conclusions = cfg.ExpandFrequency, 0
	return ctx.Err()
}

func (s *method) resize() {
	m, n, order := s.m, s.n, min(s.m+1, s.n)
	for _, v := range []*[]float64{&s.lower, &s.upper, &s.unit, &s.value, &s.norm, &s.multiplier, &s.rate, &s.tolerance} {
		*v = reuse.Zeros(*v, n+m)
	}
	s.a, s.cost, s.gradient, s.penalty = reuse.Zeros(s.a, m*n), reuse.Zeros(s.cost, n), reuse.Zeros(s.gradient, n), reuse.Zeros(s.penalty, m)
	s.work, s.projected = reuse.Zeros(s.work, order), reuse.Zeros(s.projected, order)
	s.state, s.barred = reuse.Zeros(s.state, n+m), reuse.Zeros(s.barred, n+m+1)
	s.rows, s.otherRows = reuse.Zeros(s.rows, order)[:0], reuse.Zeros(s.otherRows, m)[:0]
	s.order, s.place, s.ordered = reuse.Zeros(s.order, n), reuse.Zeros(s.place, n), reuse.Zeros(s.ordered, n)
	s.stops = reuse.Zeros(s.stops, 2*(n+m))
	s.factors.resize(order)
}
