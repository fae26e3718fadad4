package simplex

import (
	"context"
	"fmt"
	"slices"

	"github.com/dikin-lp/dikin/internal/lu"
	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/reuse"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// edited makes the next step assess the basis on the new data.
func (s *Solver) edited() {
	if s.start == pointToBasis || s.point != nil {
		s.Reset()
	}
	s.restart()
	if s.start == coldBasis {
		s.start = warmBasis
	}
}

// SetCost changes the cost of column j. Like every edit, it keeps the basis.
func (s *Solver) SetCost(j int, cost float64) error {
	if err := checkIndex("column", j, s.n); err != nil {
		return err
	}
	if !num.Finite(cost) {
		return fmt.Errorf("simplex: %s: the cost is %g", s.describe(j), cost)
	}
	s.setCost(j, cost)
	s.edited()
	return nil
}

// SetColBounds changes the bounds of column j.
func (s *Solver) SetColBounds(j int, lower, upper float64) error {
	if err := checkIndex("column", j, s.n); err != nil {
		return err
	}
	if err := model.ValidateBounds(lower, upper); err != nil {
		return fmt.Errorf("simplex: %s: %w", s.describe(j), err)
	}
	s.setColBounds(j, lower, upper, s.cfg.InfiniteBound)
	s.edited()
	return nil
}

// SetRowBounds changes the bounds of row i, which for an equality are its right side.
func (s *Solver) SetRowBounds(i int, lower, upper float64) error {
	if err := checkIndex("row", i, s.m); err != nil {
		return err
	}
	if err := model.ValidateBounds(lower, upper); err != nil {
		return fmt.Errorf("simplex: %s: %w", s.describe(s.n+i), err)
	}
	s.setRowBounds(i, lower, upper, s.cfg.InfiniteBound)
	s.edited()
	return nil
}

func checkIndex(kind string, k, count int) error {
	if k < 0 || k >= count {
		return fmt.Errorf("simplex: %s %d is outside [0, %d)", kind, k, count)
	}
	return nil
}

// Configure changes the controls. A new Scaling keeps the basis but not its
// weights, and a new InfiniteBound applies to the bounds that are set from now on.
func (s *Solver) Configure(cfg Config) error {
	if err := cfg.validate(); err != nil {
		return err
	}
	old := s.cfg
	s.cfg = cfg
	if cfg.Random != nil {
		s.random = cfg.Random
	}
	if cfg.Scaling != old.Scaling {
		basis, started, p := s.Basis(), s.start == coldBasis || s.start == warmBasis, s.problem
		s.reload(&p)
		if started {
			return s.SetBasis(basis)
		}
	}
	if cfg.SteepestEdge != old.SteepestEdge {
		s.edges.valid = false
		for p := range s.basics {
			s.basics[p].weight = 1
		}
	}
	if s.applyControls(); cfg.Algorithm != old.Algorithm || cfg.SteepestEdge != old.SteepestEdge ||
		cfg.FeasibilityTolerance != old.FeasibilityTolerance || cfg.OptimalityTolerance != old.OptimalityTolerance {
		s.edited()
	}
	s.refine = cfg.Refine
	return nil
}

// Reload replaces the problem by an edited one, which may differ in anything. If
// it has at least the old rows and columns, those keep their states and weights,
// new rows are basic and new columns are not. The factors are kept too if the
// only change to the matrix is new columns. A smaller problem starts from nothing.
func (s *Solver) Reload(p *model.Problem) error {
	if err := validate(p); err != nil {
		return err
	}
	s.edited()
	if s.start == noBasis || p.A.Rows < s.m || p.A.Cols < s.n {
		s.reload(p)
		return nil
	}
	ctx := context.Background() // an edit is never left half done
	sameBasis := s.extendsMatrix(&p.A)
	if sameBasis && p.A.Cols == s.n {
		s.loadVectors(ctx, p, s.cfg.InfiniteBound)
		return nil
	}
	s.grow(ctx, &p.A)
	s.loadVectors(ctx, p, s.cfg.InfiniteBound)
	s.useTrueBounds()
	s.applyControls()
	s.edges.valid = false
	if !sameBasis {
		s.refactorDue, s.factored = monitor.RefactorNewBasis, false
	}
	return nil
}

// reload is load without a context, so that an edit is never left half done.
func (s *Solver) reload(p *model.Problem) { _ = s.load(context.Background(), p) }

// grow loads a matrix with at least the old rows and columns, and extends the basis to it.
func (s *Solver) grow(ctx context.Context, a *model.Matrix) {
	m, n, added := s.m, s.n, a.Cols-s.n
	s.unit = reuse.Resize(slices.Insert(s.unit, n, make([]float64, added)...), a.Cols+a.Rows)
	s.x = slices.Insert(s.x, n, make([]float64, added)...)
	s.way = slices.Insert(s.way, n, make([]float64, added)...)
	s.extendUnits(a)
	s.loadMatrix(ctx, a)
	s.byRows.load(ctx, &s.a)
	s.allocate()
	reuse.Fill(s.position, none)
	for p, j := range s.basis {
		switch {
		case p >= m:
			j, s.basics[p] = int32(s.n+p), basic{weight: 1}
		case j == lu.Empty:
			continue
		case int(j) >= n:
			j += int32(added)
		}
		s.basis[p], s.position[j] = j, int32(p)
	}
}
