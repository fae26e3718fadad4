package lp

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/dikin-lp/dikin/internal/draft"
	"github.com/dikin-lp/dikin/internal/textio"
)

type tokenKind int8

const (
	endOfFile tokenKind = iota
	faulty              // the lexer has the error
	word
	label // a word and a colon
	number
	sign
	times
	colon
	atMost
	atLeast
	equals
	bracket // [ or ^, which only quadratic terms have
	implies // ->
)

func (k tokenKind) isRelation() bool { return atMost <= k && k <= equals }

// A token is valid until the next is read.
type token struct {
	kind  tokenKind
	text  []byte
	value float64 // of a number; ±1 for a sign
	line  int
	first bool // on its line

	// A word that spells a keyword may still be a name. The parser decides by its place.
	keyword   keyword
	phrase    int  // bytes that the keyword has beyond the word
	asOperand bool // an operator or "free" follows on the same line
}

const (
	// lookahead is how far the lexer looks past a word, for a colon, a closing
	// bracket or the rest of a keyword.
	lookahead = 256

	firstWindow = 4 << 10
	fullWindow  = 128 << 10
)

// A lexer cuts a stream into tokens. It holds a window on the text and not a
// line, so a line may have any length.
type lexer struct {
	token
	previousLine int    // of the token before
	comment      []byte // the one that names the problem

	source io.Reader
	cfg    *draft.Config
	window []byte
	at     int
	lines  int   // line feeds before at
	ended  error // why the source has no more
	err    error // of a faulty token
}

// advance reads the next token. A faulty token is the last.
func (l *lexer) advance() {
	if l.kind == faulty {
		return
	}
	l.previousLine = l.line
	more := l.skipBlanks()
	l.line, l.keyword = l.lines+1, noKeyword
	l.first = l.line > l.previousLine
	if !more {
		l.kind, l.text, l.line = endOfFile, nil, max(l.previousLine, 1)
		if !errors.Is(l.ended, io.EOF) {
			l.line = l.lines + 1
			l.fail(l.ended)
		}
		return
	}
	// A token near the end of the window may go on, so it is read again from a fuller one.
	for {
		rest := l.window[l.at:]
		length, err := l.scan(rest)
		if err == nil && len(l.text) > l.cfg.MaxName {
			err = l.checkLength()
		}
		if err != nil && (len(rest) > 2*lookahead || l.ended != nil) {
			l.fail(err)
			return
		}
		if err == nil && (length+lookahead <= len(rest) || l.ended != nil) {
			l.at += length
			return
		}
		l.refill()
	}
}

// checkLength applies the limit on names, which spares keywords and all but endless numbers.
func (l *lexer) checkLength() error {
	if l.kind == label || l.kind == word && l.keyword == noKeyword && !textio.Spells(l.text, "free") || len(l.text) > draft.DefaultMaxName {
		return l.cfg.CheckName(len(l.text))
	}
	return nil
}

func (l *lexer) fail(err error) { l.kind, l.keyword, l.err = faulty, noKeyword, err }

// refill drops what has been read from the window, and reads at least as much as is left.
func (l *lexer) refill() {
	left := copy(l.window, l.window[l.at:])
	size := max(firstWindow, min(4*len(l.window), fullWindow), 2*left)
	l.window, l.at = slices.Grow(l.window[:left], size-left), 0
	n, err := io.ReadFull(l.source, l.window[left:size])
	if errors.Is(err, io.ErrUnexpectedEOF) {
		err = io.EOF
	}
	l.window, l.ended = l.window[:left+n], err
}

// skipBlanks passes over blanks and comments, and reports whether a token follows.
func (l *lexer) skipBlanks() bool {
	for {
		for ; l.at < len(l.window); l.at++ {
			switch c := l.window[l.at]; {
			case c == '\n':
				l.lines++
			case c == '\\':
				l.skipComment()
				l.at--
			case !isBlank(c):
				return true
			}
		}
		if l.ended != nil {
			return false
		}
		l.refill()
	}
}

// nameComment starts the comment in which CPLEX keeps the name of a problem.
const nameComment = `\Problem name:`

// skipComment moves to the end of the line.
func (l *lexer) skipComment() {
	if rest, ok := bytes.CutPrefix(l.window[l.at:], []byte(nameComment)); ok && l.line == 0 {
		name, _, _ := bytes.Cut(rest, []byte{'\n'})
		l.comment = bytes.Clone(bytes.TrimSpace(name))
	}
	for {
		if end := bytes.IndexByte(l.window[l.at:], '\n'); end >= 0 {
			l.at += end
			return
		}
		l.at = len(l.window)
		if l.ended != nil {
			return
		}
		l.refill()
	}
}

// scan sets the token from the start of text, and returns its length.
func (l *lexer) scan(text []byte) (length int, err error) {
	var second byte
	if len(text) > 1 {
		second = text[1]
	}
	length = 1
	switch c := text[0]; {
	case c == '-' && second == '>':
		l.kind, length = implies, 2
	case c == '+':
		l.kind, l.value = sign, 1
	case c == '-':
		l.kind, l.value = sign, -1
	case isDigit(c) || c == '.' && isDigit(second):
		return l.scanNumber(text)
	case c == '[' || c == '^':
		l.kind = bracket
	case inName[c]:
		return l.scanWord(text)
	case c == '*':
		l.kind = times
	case c == ':':
		l.kind = colon
	default:
		l.kind, length = relationOf(c, second)
	}
	l.text = text[:length]
	return length, nil
}

func relationOf(c, second byte) (kind tokenKind, length int) {
	length = 1
	if second == '=' {
		length = 2
	} else if c == '=' && (second == '<' || second == '>') {
		c, length = second, 2
	}
	switch c {
	case '<':
		return atMost, length
	case '>':
		return atLeast, length
	}
	return equals, length
}

func (l *lexer) scanNumber(text []byte) (length int, err error) {
	if l.first { // a row that came from an MPS file may be named 1R7
		if n, _ := wordLength(text); colonAfter(text[n:]) > 0 {
			return l.scanWord(text)
		}
	}
	l.value, length = textio.ScanDecimal(text, false)
	l.kind, l.text = number, text[:length]
	rest := text[length:]
	switch {
	case len(rest) < 2 || rest[0] == ' ':
	case rest[0] == ',' && isDigit(rest[1]), rest[0] == '.':
		n, _ := wordLength(rest)
		return 0, textio.NumberError(text[:length+n])
	case rest[0] == '_':
		n, _ := wordLength(text)
		return 0, fmt.Errorf("%s starts with a digit, which a name in an LP file cannot; if that is its coefficient, put a blank after it", textio.Quote(text[:n]))
	case len(rest) >= 4 && rest[0] == 'D' && (rest[1] == '+' || rest[1] == '-') && rest[2] == '0' && isDigit(rest[3]):
		return 0, fmt.Errorf("%s has a Fortran exponent, which an LP file cannot tell from a variable D; write E", textio.Quote(text[:length+4]))
	}
	return length, nil
}

func (l *lexer) scanWord(text []byte) (length int, err error) {
	length, ascii := wordLength(text)
	l.kind, l.text, l.keyword = word, text[:length], noKeyword
	if n := colonAfter(text[length:]); n > 0 {
		l.kind = label
		return length + n, nil
	}
	if !ascii || !isLetter(text[0]) {
		if err := checkOddName(l.text); err != nil {
			return 0, err
		}
	}
	if length > longestKeyword || isDigit(text[length-1]) {
		return length, nil
	}
	switch {
	case textio.IsInfinity(l.text):
		l.kind, l.value = number, math.Inf(1)
	case textio.Spells(l.text, "nan"):
		return 0, textio.NumberError(l.text)
	default:
		l.classify(text[length:])
	}
	return length, nil
}

// takeKeyword moves past the whole of a keyword.
func (l *lexer) takeKeyword() {
	l.at += l.phrase
	l.advance()
}
