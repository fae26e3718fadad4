package qplib

import (
	"math"
	"strings"
	"testing"

	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
)

// data returns the lines of a model's file without their comments.
func data(t *testing.T, p *model.Problem, cfg WriteConfig) string {
	t.Helper()
	var file strings.Builder
	if err := Write(&file, p, cfg); err != nil {
		t.Fatal(err)
	}
	var lines []string
	for line := range strings.Lines(file.String()) {
		line, _, _ = strings.Cut(line, "#")
		lines = append(lines, strings.TrimSpace(line))
	}
	return strings.Join(lines, "|")
}

func TestSectionsComeInTheFormatsOrder(t *testing.T) {
	inf := math.Inf(1)
	p := lpgen.Literal{
		Cost: []float64{0, 0.1}, Constant: 7, Lower: []float64{-inf, 0}, Upper: []float64{inf, 3},
		Rows: []lpgen.Row{lpgen.AtMost(4, 1, 2), lpgen.Equal(5, 0, -1)},
	}.Problem()
	p.Name, p.Sense, p.ColNames = "two words", model.Maximize, []string{"a#b", "y"}
	var notices []string
	want := "two_words|LCL|maximize|2|2|0|1|2 0.1|7|3|1 1 1|1 2 2|2 2 -1|1e+20|-1e+20|1|2 5|1e+20|2|1 4|2 5|" +
		"0|1|1 -1e+20|1e+20|1|2 3|0|0|0|0|0|0|2|1 a_b|2 y|2|1 R1|2 R2"
	if got := data(t, p, WriteConfig{Notice: func(text string) { notices = append(notices, text) }}); got != want || len(notices) != 1 {
		t.Errorf("got  %s\nwant %s\nnotices %q", got, want, notices)
	}
	if got := data(t, p, WriteConfig{Portable: true}); !strings.Contains(got, "|minimize|3|2|0|2|2 -0.1|3 -7|0|") {
		t.Errorf("the portable file is %s", got)
	}
}

func TestModelWithoutRowsHasNoSectionsOnThem(t *testing.T) {
	want := "LPBPROB|LCB|minimize|1|0|1|1 2|0|1e+20|0|0|1e+20|0|0|0|0|0|1|1 C1|0"
	if got := data(t, lpgen.Literal{Cost: []float64{2}}.Problem(), WriteConfig{}); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
