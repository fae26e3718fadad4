package handle_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/model/mps"
)

// A glpsolRecord is what glpsol --ranges says of one row or column. The objectives
// are at the ends of cost if it is basic, and otherwise at those of activity.
type glpsolRecord struct {
	state                     string
	activity, cost, objective [2]float64
}

// A record takes two lines. The first begins with a number, a name, a state and three values, and the second with two values.
var glpsolLines = regexp.MustCompile(`(?m)^ *\d+ (\S+) +(BS|N[LUFS])(?: +\S+){3} +(\S+) +(\S+) +(\S+).*\n(?: +\S+){2} +(\S+) +(\S+) +(\S+)`)

func glpsolRanges(t *testing.T, p *model.Problem) map[string]glpsolRecord {
	var text bytes.Buffer
	plain := *p // glpsol takes the sense as a flag, and reads the constant with the other sign
	plain.Sense, plain.Constant = model.Minimize, 0
	file, report := filepath.Join(t.TempDir(), "model.mps"), filepath.Join(t.TempDir(), "ranges")
	must(t, mps.Write(&text, &plain, mps.WriteConfig{}), os.WriteFile(file, text.Bytes(), 0o600))
	said, err := exec.CommandContext(t.Context(), "glpsol", "--freemps", file, "--"+p.Sense.String()[:3], "--ranges", report).CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, said)
	}
	table, err := os.ReadFile(report)
	must(t, err)
	records := make(map[string]glpsolRecord)
	for _, fields := range glpsolLines.FindAllStringSubmatch(string(table), -1) {
		var v [6]float64
		for k, field := range fields[3:] {
			if field != "." {
				v[k], err = strconv.ParseFloat(field, 64)
				must(t, err)
			}
			if math.Abs(v[k]) > 1e20 { // the file gives a free row a bound of 1e30
				v[k] *= math.Inf(1)
			}
		}
		records[fields[1]] = glpsolRecord{
			fields[2], [2]float64{v[0], v[3]}, [2]float64{v[1], v[4]}, [2]float64{v[2] + p.Constant, v[5] + p.Constant},
		}
	}
	return records
}

// differences lists where glpsol disagrees on a column, or on a row, which has no cost.
func (g glpsolRecord) differences(ours handle.VariableRanges, isRow bool, lower, upper float64) string {
	var list strings.Builder
	compare := func(what string, got, want float64) {
		if got != want && !(math.Abs(got-want) <= 2e-5*(1+math.Abs(got)) && !math.IsInf(got, 0)) {
			fmt.Fprintf(&list, "%s is %g, but glpsol has %g; ", what, got, want)
		}
	}
	// glpsol lets an active bound pass the other one, and has no objective at an infinite end.
	compareRange := func(what string, got model.Range, want [2]float64, least, most float64) {
		for k, end := range [2][2]float64{{got.From, got.ObjectiveAtFrom}, {got.To, got.ObjectiveAtTo}} {
			compare("an end of the "+what, end[0], min(max(want[k], least), most))
			if least < want[k] && want[k] < most {
				compare("the objective at an end of the "+what, end[1], g.objective[k])
			}
		}
	}
	switch end := math.Inf(1); {
	case g.state == "BS" && !isRow:
		compareRange("cost", ours.Cost, g.cost, -end, end)
	case g.state == "NL":
		compareRange("lower bound", ours.Lower, g.activity, -end, upper)
	case g.state == "NU":
		compareRange("upper bound", ours.Upper, g.activity, lower, end)
	case g.state == "NS":
		compareRange("lower bound", ours.Lower, g.activity, -end, end)
		compareRange("upper bound", ours.Upper, g.activity, -end, end)
	}
	if g.state != "BS" && !isRow {
		compare("the least cost", ours.Cost.From, g.cost[0])
		compare("the greatest cost", ours.Cost.To, g.cost[1])
	}
	return list.String()
}

func TestRangesAgreeWithGlpsol(t *testing.T) {
	if _, err := exec.LookPath("glpsol"); err != nil {
		t.Skip("glpsol is not installed")
	}
	for seed := range uint64(60) {
		rng := rand.New(rand.NewPCG(seed, 4))
		p, _ := lpgen.Optimal(rng, lpgen.Shape{Rows: 3 + rng.IntN(40), Cols: 3 + rng.IntN(40)})
		r, theirs := ranged(t, loaded(t, p)), glpsolRanges(t, p)
		check := func(name string, ours handle.VariableRanges, isRow bool, lower, upper float64) {
			record, listed := theirs[name]
			if isFreeRow := isRow && math.IsInf(lower, 0) && math.IsInf(upper, 0); !listed && !isFreeRow {
				t.Fatalf("seed %d: glpsol does not list %s", seed, name)
			}
			if list := record.differences(ours, isRow, lower, upper); list != "" {
				t.Errorf("seed %d, %s: %s", seed, name, list)
			}
		}
		for j, v := range r.Variables {
			check(p.ColName(j), v, false, p.ColLower[j], p.ColUpper[j])
		}
		for i, row := range r.Rows {
			check(p.RowName(i), handle.VariableRanges{Lower: row.Lower, Upper: row.Upper}, true, p.RowLower[i], p.RowUpper[i])
		}
	}
}
