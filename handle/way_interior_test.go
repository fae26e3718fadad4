package handle

import (
	"strings"
	"testing"

	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
	"github.com/dikin-lp/dikin/presolve"
)

// narrowlyInfeasible asks a model for slightly more than its optimum.
func narrowlyInfeasible() *model.Problem {
	p := lpgen.SevenVariables()
	byRows := p.A.Transpose()
	for j, c := range p.Cost {
		byRows.Index, byRows.Value = append(byRows.Index, int32(j)), append(byRows.Value, c)
	}
	byRows.Start, byRows.Cols = append(byRows.Start, len(byRows.Index)), byRows.Cols+1
	p.A = byRows.Transpose()
	p.RowLower, p.RowUpper = append(p.RowLower, -Inf), append(p.RowUpper, lpgen.SevenVariablesOptimum-1e-7)
	p.RowNames = nil
	return p
}

func TestSelfDualMethodSettlesWhatThePrimalDualOneSuspects(t *testing.T) {
	var notices strings.Builder
	pl := planWithNotices(&notices)
	pl.presolve = presolve.None
	p := lpgen.Literal{Cost: []float64{1, 2}, Rows: []lpgen.Row{lpgen.Equal(2.1, 1, 1), lpgen.Equal(2.100001, 1, 1)}}.Problem()
	out := pl.follow(t.Context(), p, pl.interiorAttempts())
	if out.status != model.Infeasible || !out.interior.SelfDual || !strings.HasSuffix(notices.String(), "trying the self-dual method\n") {
		t.Errorf("%s after\n%s", out.status, notices.String())
	}
}

func TestSearchWithoutTheObjectiveClaimsOnlyInfeasibility(t *testing.T) {
	pl := planWithNotices(new(strings.Builder))
	search := []attempt{{"", noPresolve, farkasSearch}}
	p := narrowlyInfeasible()
	if out := pl.follow(t.Context(), p, search); out.status != model.Infeasible || p.FarkasError(out.solution.Farkas) > model.Tolerance {
		t.Errorf("an infeasible model is %s", out.status)
	}
	if out := pl.follow(t.Context(), lpgen.SevenVariables(), search); out.status.Proved() {
		t.Errorf("a feasible point was passed off as %s", out.status)
	}
}

func TestOnlyTheDefaultIterationLimitIsRenewed(t *testing.T) {
	for limitIsSet, want := range map[bool]model.Status{false: model.Optimal, true: model.IterationLimit} {
		var notices strings.Builder
		pl := planWithNotices(&notices)
		pl.interior.IterationLimit, pl.totalLimit = 3, limitIsSet
		pl.report = func(*monitor.Report) bool { return true }
		out := pl.follow(t.Context(), lpgen.SevenVariables(), pl.interiorAttempts())
		if out.status != want || strings.Contains(notices.String(), "from its last point") == limitIsSet {
			t.Errorf("%s after %d iterations, want %s\n%s", out.status, out.iterations, want, notices.String())
		}
	}
}
