package progress

import (
	"io"
	"os"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

// A screen is a terminal that knows carriage returns and line feeds.
type screen struct {
	mu            sync.Mutex
	lines         []string
	line          []byte
	cursor, wrote int
}

func (s *screen) Write(text []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, c := range text {
		switch {
		case c == '\r':
			s.cursor = 0
		case c == '\n':
			s.lines, s.line, s.cursor = append(s.lines, strings.TrimRight(string(s.line), " ")), nil, 0
		case s.cursor < len(s.line):
			s.line[s.cursor], s.cursor = c, s.cursor+1
		default:
			s.line, s.cursor = append(s.line, c), s.cursor+1
		}
	}
	s.wrote += len(text)
	return len(text), nil
}

func (s *screen) shows(t *testing.T, want ...string) {
	t.Helper()
	synctest.Wait()
	s.mu.Lock()
	defer s.mu.Unlock()
	if got := strings.Join(append(s.lines, strings.TrimRight(string(s.line), " ")), "\n"); got != strings.Join(want, "\n") {
		t.Fatalf("the screen shows %q, want %q", got, want)
	}
}

func cells(width int) func() int { return func() int { return width } }

func TestAQuickRunShowsNothing(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var s screen
		l := Live(&s, cells(80))
		l.Show("reading", nil)
		time.Sleep(patience - time.Millisecond)
		l.Close()
		time.Sleep(time.Minute)
		if s.wrote > 0 {
			t.Errorf("%d bytes were written", s.wrote)
		}
	})
}

func TestALiveLineStaysBelowTheLog(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var s screen
		l := Live(&s, cells(80))
		log := l.Share(&s)
		l.Show("iterations", func() string { return "a long detail" })
		time.Sleep(time.Second)
		s.shows(t, " 1.0 s, iterations: a long detail")
		_, _ = io.WriteString(log, "one\n")
		s.shows(t, "one", " 1.0 s, iterations: a long detail")
		l.Show("writing", nil)
		time.Sleep(time.Second)
		s.shows(t, "one", " 2.0 s, writing")
		_, _ = io.WriteString(log, "half")
		time.Sleep(time.Second)
		s.shows(t, "one", "half")
		_, _ = io.WriteString(log, " a line\n")
		time.Sleep(time.Second)
		s.shows(t, "one", "half a line", " 4.0 s, writing")
		_, _ = io.WriteString(&s, "^C")
		l.Close()
		time.Sleep(time.Second)
		s.shows(t, "one", "half a line", "")
	})
}

func TestALiveLineFitsTheWidth(t *testing.T) {
	for width, want := range map[int]string{0: "", 1: "", 12: " 1.0 s, pre"} {
		synctest.Test(t, func(t *testing.T) {
			var s screen
			l := Live(&s, cells(width))
			defer l.Close()
			l.Show("presolve", nil)
			time.Sleep(time.Second)
			s.shows(t, want)
		})
	}
}

func TestPlainLinesBreakOnlyALongSilence(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		l := Plain(&out)
		l.Show("ordering", nil)
		time.Sleep(3 * time.Second)
		_, _ = io.WriteString(l.Share(&out), "log\n")
		time.Sleep(11 * time.Second)
		l.Close()
		if want := "log\n Progress: 8.0 s, ordering\n Progress: 13.0 s, ordering\n"; out.String() != want {
			t.Errorf("got %q, want %q", &out, want)
		}
	})
}

func TestAPipeIsNoTerminal(t *testing.T) {
	r, w, err := os.Pipe()
	if err != nil {
		t.Skip(err)
	}
	defer func() { _, _ = r.Close(), w.Close() }()
	if !isPipe(w) || OnTerminal(w, w) != nil {
		t.Error("a pipe would get a live line")
	}
}
