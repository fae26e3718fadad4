package modelfile_test

import (
	"bytes"
	"regexp"
	"testing"

	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/model/lp"
	"github.com/dikin-lp/dikin/model/mps"
)

// fuzzBytes keeps a packed input from taking the fuzzer's time.
const fuzzBytes = 1 << 20

func FuzzMPS(f *testing.F) {
	addSeeds(f, sampleMPS,
		"*SENSE:Maximize\nNAME a FREE\nOBJNAME\n b\nROWS\n N a\n N b\n E c $ d\nCOLUMNS\n m 'MARKER' 'INTORG'\n x b 1D0 c 2\n"+
			" m 'MARKER' 'INTEND'\n y c 1\n x c -2\nRHS\n b 1\nRANGES\n r c -1\nBOUNDS\n BV s x\n SC y 4\n UP t y -1\nSOS\n S1 s\nENDATA",
		"ROWS\n N  THE COST\n G  A ROW\nCOLUMNS\n    A COL     THE COST            1.   A ROW               2.\n"+
			"RHS\n              A ROW               4.\nBOUNDS\n MI           A COL\nENDATA\n")
	f.Fuzz(func(t *testing.T, file []byte, relax bool) {
		p, err := mps.Read(bytes.NewReader(file), "f", mps.Config{Relax: relax, MaxBytes: fuzzBytes})
		checkOutcome(t, p, err)
	})
}

func FuzzLP(f *testing.F) {
	addSeeds(f, sampleLP,
		"\\Problem name: a\nmin 3x+2.5e1w[1,-2]-4 s.t. -2<=x+y<=5 c: 2 * x=>1 bounds -inf<=x<=5 y free 3>=z gen x bin y semi-continuous z end",
		"max\nsuch that\n 1a: end + bounds = 1\n >= -1\nSOS\n s: S1:: end:1\nEnd\n",
		"min [ x ^ 2 ] / 2 st b = 1 -> x <= 0 end")
	f.Fuzz(func(t *testing.T, file []byte, relax bool) {
		p, err := lp.Read(bytes.NewReader(file), "f", lp.Config{Relax: relax, MaxBytes: fuzzBytes})
		checkOutcome(t, p, err)
	})
}

func addSeeds(f *testing.F, files ...string) {
	for _, file := range files {
		f.Add([]byte(file), true)
	}
	f.Add(gzipped(files[0]), false)
	f.Add(inUTF16(files[0]), false)
}

var placedError = regexp.MustCompile(`^f:[1-9][0-9]*: [^\x00-\x1f]+$`)

// checkOutcome wants an error that names a line, or a valid model that can be written and read again.
func checkOutcome(t *testing.T, p *model.Problem, err error) {
	if err != nil {
		if !placedError.MatchString(err.Error()) {
			t.Fatalf("the error %q is not one line of the form file:line: cause", err)
		}
		return
	}
	if err := p.Validate(); err != nil {
		t.Fatal(err)
	}
	for _, f := range formats {
		f.checkRoundTrip(t, p)
	}
}
