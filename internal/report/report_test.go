package report

import (
	"bytes"
	"encoding/base64"
	"image/png"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/answer"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// diagonal returns the optimum x = (0, 1, 2, …) of a model with the identity matrix and one name for everything.
func diagonal(n int, name string) *Report {
	p := &model.Problem{Name: name, A: model.Matrix{Rows: n, Cols: n, Start: make([]int, n+1), Index: make([]int32, n)}}
	ones, x, names := slices.Repeat([]float64{1}, n), make([]float64, n), slices.Repeat([]string{name}, n)
	for j := range n {
		p.A.Start[j+1], p.A.Index[j], x[j] = j+1, int32(j), float64(j)
	}
	p.A.Value, p.Cost, p.ColLower, p.ColUpper, p.RowLower, p.RowUpper = ones, ones, x, x, x, x
	part := answer.Part{Names: names, Value: x, Dual: ones}
	return &Report{
		Answer: &answer.Answer{Status: model.Optimal, Problem: p, Columns: part, Rows: part},
		Trace:  new(Trace), File: name,
	}
}

func written(t *testing.T, r *Report) string {
	t.Helper()
	var page strings.Builder
	if err := r.Write(&page); err != nil {
		t.Fatal(err)
	}
	if strings.Contains(page.String(), "%!") {
		t.Fatalf("a format does not suit its arguments:\n%s", &page)
	}
	return page.String()
}

func TestAMillionRowsMakeASmallPage(t *testing.T) {
	r := diagonal(1_000_000, "x")
	for k := range 100_000 {
		r.Trace.Hear(&monitor.Report{Iteration: k, PrimalObjective: float64(k), ActiveSet: &monitor.ActiveSet{}})
	}
	page := written(t, r)
	if len(page) > 100<<10 {
		t.Errorf("the page has %d bytes", len(page))
	}
	for _, want := range []string{"The other 999,900 are left out", "<td>999999</td>", "<td>999900</td>"} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	tags := func(name string) []string {
		r := diagonal(2, name)
		bound := handle.Bound{Name: name}
		r.Conflict = &handle.Conflict{Bounds: []handle.Bound{bound}, Problem: r.Problem}
		r.Repair = &handle.Repair{Changes: []handle.Change{{Bound: bound}}}
		r.Runaways, r.Notices = []handle.Runaway{{Name: name}}, []string{name}
		page := written(t, r)
		if strings.ContainsAny(page, "\x00\x1b\u202e\ufffd") || len(page) > 50<<10 {
			t.Errorf("the name %.40q gives %d bytes, or is written as it is", name, len(page))
		}
		return regexp.MustCompile(`<[^>]*>`).FindAllString(page, -1)
	}
	want := tags("x")
	for _, name := range []string{`</title><script>alert(1)</script>`, `"><img src=x>`, "<!--", "%s%d", "\x00\x1b\u202e\xff", strings.Repeat("é", 1<<20)} {
		if !slices.Equal(tags(name), want) {
			t.Errorf("the name %.40q changes the tags", name)
		}
	}
}

func TestAPictureHasADotWhereverTheMatrixHasAnEntry(t *testing.T) {
	const n = 3*mostCells - 1
	columns := make([][]int32, n)
	columns[0], columns[n-1] = []int32{0, 1, 2, n - 1}, []int32{3}
	_, encoded, _ := strings.Cut(string(newPattern(n, n, slices.Values(columns)).dataURL()), ",")
	file, _ := base64.StdEncoding.DecodeString(encoded)
	picture, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	dots := map[[2]int]uint32{}
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			if _, _, _, alpha := picture.At(x, y).RGBA(); alpha > 0 {
				dots[[2]int{y, x}] = alpha
			}
		}
	}
	full, low, right := dots[[2]int{0, 0}], dots[[2]int{mostCells - 1, 0}], dots[[2]int{1, mostCells - 1}]
	if len(dots) != 3 || low == 0 || low != right || full <= low {
		t.Errorf("the dots are %v", dots)
	}
}

func TestASeriesKeepsEvenSpacingAndBothEnds(t *testing.T) {
	for _, n := range []int{3, mostSamples, mostSamples + 1, 12345} {
		var s series
		for k := range n {
			s.add(sample{iteration: k}, k == 0)
		}
		kept := s.samples()
		last := len(kept) - 1
		if len(kept) > mostSamples+1 || len(kept) < min(n, mostSamples/2) || kept[last].iteration != n-1 {
			t.Fatalf("of %d samples, %d are kept, up to %d", n, len(kept), kept[last].iteration)
		}
		for k := range last {
			if kept[k].iteration != k*kept[1].iteration {
				t.Fatalf("of %d samples, number %d is iteration %d", n, k, kept[k].iteration)
			}
		}
	}
}

func TestAxesCoverTheirValuesWithDistinctTicks(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		values, centre := make([]float64, 1+rng.IntN(6)), float64(rng.IntN(2))*math.Pow10(rng.IntN(40)-20)
		for k, span := 0, 1+rng.IntN(280); k < len(values); k++ {
			values[k] = centre + float64(rng.IntN(3)-1)*rng.Float64()*math.Pow10(rng.IntN(span)-span/2)
		}
		a := valueAxis(values)
		const slack = 1e-9 // for rounding, and for what counts as zero
		least, most := slices.Min(values), slices.Max(values)
		if len(a.ticks) < 2 || len(a.ticks) > 10 ||
			a.ticks[0] > least+slack*(1+math.Abs(least)) || a.ticks[len(a.ticks)-1] < most-slack*(1+math.Abs(most)) {
			t.Fatalf("the values %v get the ticks %v", values, a.ticks)
		}
		for k, tick := range a.ticks[1:] {
			if !(a.place(tick)-a.place(a.ticks[k]) > 0.03) || a.label(tick) == a.label(a.ticks[k]) {
				t.Fatalf("the values %v get the ticks %v, of which %s crowds the next", values, a.ticks, a.label(a.ticks[k]))
			}
		}
	}
}

func TestNumbersThatAreNotFiniteAreNotPlotted(t *testing.T) {
	r := diagonal(0, "empty")
	for k, v := range []float64{0, math.NaN(), math.Inf(1), 1, -math.MaxFloat64, 5e-324} {
		r.Trace.Hear(&monitor.Report{Iteration: k, PrimalObjective: v, Interior: &monitor.Interior{RelativePrimal: math.Abs(v)}})
	}
	if page := written(t, r); !strings.Contains(page, "<svg") || strings.Contains(page, "NaN") || strings.Contains(page, "Inf") {
		t.Error(page)
	}
}

func TestWeightiestAgreesWithSorting(t *testing.T) {
	const room = 7
	rng := rand.New(rand.NewPCG(1, 1))
	for n := range 10 * room {
		weights, want := make([]float64, n), make([]int, n)
		for k := range n {
			weights[k], want[k] = float64(rng.IntN(20)), k
		}
		if n > room {
			slices.SortStableFunc(want, func(a, b int) int { return int(weights[b] - weights[a]) })
			want = want[:room]
		}
		if got := weightiest(n, room, func(k int) float64 { return weights[k] }); !slices.Equal(got, want) {
			t.Fatalf("of %v, got %v, want %v", weights, got, want)
		}
	}
}
