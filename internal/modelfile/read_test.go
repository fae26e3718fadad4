package modelfile_test

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"encoding/hex"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/internal/modelfile"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/model/mps"
)

// The two samples are one model.
const (
	sampleMPS = `NAME
OBJSENSE
    MAX
ROWS
 N  gain
 L  café
 G  mix
COLUMNS
    x  gain  3  café  1
    x  mix  1
    y  gain  2.5  café  2
RHS
    rhs  café  14  gain  -1
RANGES
    rng  mix  6
BOUNDS
 UP bnd  y  4
ENDATA
`
	sampleLP = `\ A comment
Maximize
 gain: 3 x + 2.5 y + 1
Subject To
 café: x + 2 y <= 14
 mix: 0 <= x <= 6
Bounds
 y <= 4
End
`
)

func gzipped(text string) []byte {
	var file bytes.Buffer
	packer := gzip.NewWriter(&file)
	_, _ = io.WriteString(packer, text)
	_ = packer.Close()
	return file.Bytes()
}

func inUTF16(text string) (file []byte) {
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		file = binary.LittleEndian.AppendUint16(file, unit)
	}
	return file
}

func read(t *testing.T, r io.Reader) *model.Problem {
	t.Helper()
	p, err := modelfile.Read(t.Context(), r, "f", modelfile.Config{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestEveryWayOfSavingGivesTheSameModel(t *testing.T) {
	want := read(t, strings.NewReader(sampleMPS))
	if want.Constant != 1 || want.RowNames[0] != "café" {
		t.Fatalf("the sample reads as %+v", want)
	}
	for format, text := range map[string]string{"mps": sampleMPS, "lp": sampleLP} {
		for way, file := range map[string]string{
			"plain":            text,
			"byte-order mark":  "\ufeff" + text,
			"UTF-16":           string(inUTF16(text)),
			"Windows-1252":     strings.ReplaceAll(text, "é", "\xe9"),
			"CRLF":             strings.ReplaceAll(text, "\n", "\r\n"),
			"CR":               strings.ReplaceAll(text, "\n", "\r"),
			"tabs":             strings.ReplaceAll(text, " ", "\t"),
			"no-break spaces":  strings.ReplaceAll(text, " ", "\u00a0"),
			"blank lines":      strings.Repeat("\n", 5000) + strings.ReplaceAll(text, "\n", " \n\n"),
			"no final newline": strings.TrimSpace(text),
			"gzip":             string(gzipped(text)),
			"gzip of UTF-16":   string(gzipped(string(inUTF16(text)))),
		} {
			t.Run(format+"/"+way, func(t *testing.T) {
				for _, r := range []io.Reader{strings.NewReader(file), iotest.OneByteReader(strings.NewReader(file))} {
					if got := read(t, r); !same(got, want) {
						t.Errorf("got %+v", got)
					}
				}
			})
		}
	}
}

func TestBzip2(t *testing.T) {
	packed, _ := hex.DecodeString("425a6839314159265359e5777af400000719804000180626030c4020003100d0014f4351868888089efaf1ef1926e68bb9229c284872bbbd7a00") // of "max 2 x st x <= 3 end"
	if p := read(t, bytes.NewReader(packed)); p.Cost[0] != 2 || p.RowUpper[0] != 3 {
		t.Errorf("got %+v", p)
	}
}

func TestEveryTruncationIsRefused(t *testing.T) {
	for _, file := range []string{
		strings.TrimSpace(sampleMPS), strings.TrimSpace(sampleLP), string(gzipped(sampleMPS)), string(gzipped(sampleLP)),
	} {
		for length := range len(file) {
			_, err := modelfile.Read(t.Context(), strings.NewReader(file[:length]), "f", modelfile.Config{})
			if err == nil || !placedError.MatchString(err.Error()) {
				t.Fatalf("%q gives the error %v", file[:length], err)
			}
		}
	}
}

func TestLimitsAreNamed(t *testing.T) {
	for limit, cfg := range map[string]modelfile.Config{
		"File Size Limit": {MaxBytes: 50}, "File Name Limit": {MaxName: 4},
		"File Row Limit": {MaxRows: 1}, "File Column Limit": {MaxCols: 1}, "File Nonzero Limit": {MaxNonzeros: 2},
	} {
		for _, file := range []string{sampleMPS, sampleLP, string(gzipped(sampleLP))} {
			if _, err := modelfile.Read(t.Context(), strings.NewReader(file), "f", cfg); err == nil || !strings.Contains(err.Error(), limit) {
				t.Errorf("%s: %v", limit, err)
			}
		}
	}
	for _, file := range []string{sampleMPS, sampleLP} {
		just := modelfile.Config{MaxBytes: int64(len(file)), MaxName: 5, MaxRows: 2, MaxCols: 2, MaxNonzeros: 3}
		if _, err := modelfile.Read(t.Context(), strings.NewReader(file), "f", just); err != nil {
			t.Errorf("at the limits: %v", err)
		}
	}
}

// An endless reader repeats one byte.
type endless byte

func (e endless) Read(p []byte) (int, error) {
	for k := range p {
		p[k] = byte(e)
	}
	return len(p), nil
}

func TestEndlessInputIsRefused(t *testing.T) {
	for _, c := range []struct {
		start string
		fill  endless
		want  string
	}{
		{"ROWS\n N ", 'x', "File Line Limit"}, {"min ", 'x', "File Name Limit"}, {"min ", '1', "File Name Limit"},
		{"min ", '+', "File Size Limit"}, {`\`, 'x', "File Size Limit"}, {"", '\n', "File Size Limit"}, {"", 0, "zero byte"},
	} {
		_, err := modelfile.Read(t.Context(), io.MultiReader(strings.NewReader(c.start), c.fill), "f", modelfile.Config{MaxBytes: 3 << 20})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q and then %q for ever: %v", c.start, byte(c.fill), err)
		}
	}
}

func BenchmarkRead(b *testing.B) {
	p := lpgen.Staircase(rand.New(rand.NewPCG(1, 1)), 100_000)
	for _, f := range formats {
		var file bytes.Buffer
		if err := f.write(&file, p, mps.WriteConfig{}); err != nil {
			b.Fatal(err)
		}
		b.Run(f.name, func(b *testing.B) {
			b.SetBytes(int64(file.Len()))
			b.ReportAllocs()
			for b.Loop() {
				if _, err := modelfile.Read(b.Context(), bytes.NewReader(file.Bytes()), "f", modelfile.Config{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
