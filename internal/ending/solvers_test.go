package ending_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/dikin-lp/dikin/activeset"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/ipm"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
	"github.com/dikin-lp/dikin/simplex"
)

// A solver returns its result's status and point, or Unsolved for a nil result.
type solver func(context.Context, *model.Problem, monitor.Func) (model.Status, []float64, error)

var solvers = map[string]solver{
	"ipm": func(ctx context.Context, p *model.Problem, report monitor.Func) (model.Status, []float64, error) {
		cfg := ipm.DefaultConfig()
		cfg.Report = report
		r, err := ipm.Solve(ctx, p, cfg)
		r = cmp.Or(r, new(ipm.Result))
		return r.Status, r.X, err
	},
	"ipm, by arcs": func(ctx context.Context, p *model.Problem, report monitor.Func) (model.Status, []float64, error) {
		cfg := ipm.DefaultConfig()
		cfg.Report = report
		r, err := ipm.SolveArc(ctx, p, cfg, ipm.DefaultArcConfig())
		r = cmp.Or(r, new(ipm.ArcResult))
		return r.Status, r.X, err
	},
	"simplex": func(ctx context.Context, p *model.Problem, report monitor.Func) (model.Status, []float64, error) {
		cfg := simplex.DefaultConfig()
		cfg.Report = report
		r, err := simplex.Solve(ctx, p, cfg)
		r = cmp.Or(r, new(simplex.Result))
		return r.Status, r.X, err
	},
	"activeset": func(ctx context.Context, p *model.Problem, report monitor.Func) (model.Status, []float64, error) {
		cfg := activeset.DefaultConfig()
		cfg.Report = report
		r, err := activeset.Solve(ctx, p, cfg)
		r = cmp.Or(r, new(activeset.Result))
		return r.Status, r.X, err
	},
}

func TestSolversEndAlike(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	expired, release := context.WithTimeout(t.Context(), 0)
	defer release()
	p := lpgen.SevenVariables()
	infeasible := lpgen.Literal{Cost: []float64{1, 1}, Rows: []lpgen.Row{lpgen.AtMost(-1, 1, 1)}}.Problem()
	for name, solve := range solvers {
		for _, c := range []struct {
			ctx    context.Context
			p      *model.Problem
			report monitor.Func
			want   model.Status
		}{
			{t.Context(), p, nil, model.Optimal},
			{t.Context(), infeasible, nil, model.Infeasible},
			{t.Context(), p, func(*monitor.Report) bool { return false }, model.Stopped},
			{cancelled, p, nil, model.Interrupted},
			{expired, p, nil, model.TimeLimit},
		} {
			if status, x, err := solve(c.ctx, c.p, c.report); status != c.want || !errors.Is(err, c.want.Err()) || len(x) != c.p.A.Cols {
				t.Errorf("%s: %v with %d values and error %v, want %v", name, status, len(x), err, c.want)
			}
		}
		pkg, _, _ := strings.Cut(name, ",")
		for _, bad := range []*model.Problem{nil, {Cost: []float64{1}}} {
			if status, _, err := solve(t.Context(), bad, nil); status != model.Unsolved || !strings.HasPrefix(fmt.Sprint(err), pkg+": ") {
				t.Errorf("%s: %v and error %v for bad input", name, status, err)
			}
		}
	}
}
