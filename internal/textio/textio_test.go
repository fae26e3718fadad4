package textio_test

import (
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/dikin-lp/dikin/internal/textio"
)

func TestReaderDecodes(t *testing.T) {
	for file, want := range map[string]string{
		"":                                  "",
		"\xef\xbb\xbfa\r\nb\rc\n\r\r\n":     "a\nb\nc\n\n\n",
		"caf\xe9 \x80 \x93x\x94\xa0\xe9":    "café € “x” é",
		"café\u00a0\U0001f600\u200b":        "café \U0001f600",
		"\xff\xfea\x00\r\x00\n\x00\xe9\x00": "a\né",
		"\xfe\xff\x00a\xd8\x3d\xde\x00":     "a\U0001f600",
		"a\x00b\x00":                        "ab",
		"BZh is no signature":               "BZh is no signature",
	} {
		for _, r := range []io.Reader{strings.NewReader(file), iotest.OneByteReader(strings.NewReader(file)), iotest.DataErrReader(strings.NewReader(file))} {
			if err := iotest.TestReader(textio.NewReader(r), []byte(want)); err != nil {
				t.Errorf("%q: %v", file, err)
			}
		}
	}
}

func TestReaderRefuses(t *testing.T) {
	for file, want := range map[string]string{
		"text\x00": "zero byte", "PK\x03\x04": "zip", "\xfd7zXZ\x00": "xz", "\x1f\x8b\x08": "cut off", "far too much text": "more than 10 bytes",
	} {
		if _, err := io.ReadAll(textio.NewLimitedReader(strings.NewReader(file), 10)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %s", file, err, want)
		}
	}
}

func TestNumbersAgreeWithStrconv(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	texts := []string{"9007199254740993", "18446744073709551617", "1e22", "1e23", "1e-400", "1e99999999999999999999", ".5", "5.", "+1E+2"}
	for range 100_000 {
		digits := strconv.FormatUint(rng.Uint64()>>rng.IntN(64), 10)
		point := rng.IntN(len(digits) + 1)
		texts = append(texts, fmt.Sprintf("-%s.%se%d", digits[:point], digits[point:], rng.IntN(60)-30))
	}
	for _, text := range texts {
		want, _ := strconv.ParseFloat(text, 64)
		for _, spelling := range []string{text, strings.Replace(text, "e", "D", 1), string(textio.AppendNumber(nil, want))} {
			if got, err := textio.ParseNumber([]byte(spelling)); got != want || err != nil {
				t.Fatalf("%s gives %g and %v, want %g", spelling, got, err, want)
			}
		}
	}
	if zero, _ := textio.ParseNumber([]byte("-0.")); math.Signbit(zero) {
		t.Error("-0. keeps its sign")
	}
	for _, text := range []string{"", "-", ".", "e5", "1e", "1e+", "0x10", "1_000", "--1", "1.2.3", "nan", "infinite", "1,5", "\u22121"} {
		if value, err := textio.ParseNumber([]byte(text)); err == nil {
			t.Errorf("%q gives %g", text, value)
		}
	}
}

func TestPrintable(t *testing.T) {
	for text, want := range map[string]string{`größe "a\b"`: `größe "a\b"`, "a\x1b[2J\n": `a\x1b[2J\n`, "\u202e\u009b\xff": `\u202e\u009b\xff`} {
		if got := textio.Printable(text); got != want {
			t.Errorf("%q gives %s", text, got)
		}
	}
}

func writeText(path, text string, failure error) error {
	out, err := textio.NewOutput(path)
	if err != nil {
		return err
	}
	return out.Write(func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return errors.Join(err, failure)
	})
}

func TestOutputIsWholeOrNothing(t *testing.T) {
	dir := t.TempDir()
	path, failure := filepath.Join(dir, "out"), errors.New("the disk is full")
	for _, step := range []struct {
		text    string
		failure error
		want    string
	}{{"half", failure, ""}, {"first", nil, "first"}, {"half", failure, "first"}, {"second", nil, "second"}} {
		err := writeText(path, step.text, step.failure)
		got, _ := os.ReadFile(path)
		entries, _ := os.ReadDir(dir)
		if !errors.Is(err, step.failure) || string(got) != step.want || len(entries) != min(len(got), 1) {
			t.Errorf("writing %q: error %v, content %q, %d files", step.text, err, got, len(entries))
		}
	}
	for _, bad := range []string{"", dir, filepath.Join(dir, "missing", "out"), filepath.Join(dir, "missing") + "/", filepath.Join(dir, strings.Repeat("x", 300))} {
		if _, err := textio.NewOutput(bad); err == nil {
			t.Errorf("%q is accepted", bad)
		}
	}
}

func TestOutputKeepsLinkAndMode(t *testing.T) {
	dir := t.TempDir()
	path, link := filepath.Join(dir, "file"), filepath.Join(dir, "link")
	if err := os.Symlink("file", link); err != nil {
		t.Skip(err)
	}
	if err := errors.Join(writeText(link, "old", nil), os.Chmod(path, 0o600)); err != nil {
		t.Fatal(err)
	}
	before, _ := os.Stat(path)
	if err := writeText(link, "new", nil); err != nil {
		t.Fatal(err)
	}
	got, _ := os.ReadFile(path)
	if after, _ := os.Stat(path); string(got) != "new" || after.Mode() != before.Mode() {
		t.Errorf("the file holds %q with mode %v", got, after.Mode())
	}
}
