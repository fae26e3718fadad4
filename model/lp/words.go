package lp

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"github.com/dikin-lp/dikin/internal/textio"
)

// inName marks the bytes that are neither blanks nor operators.
var inName = func() (table [256]bool) {
	for c := range table {
		table[c] = !isBlank(byte(c)) && !bytes.Contains([]byte(`+-*^<>=:\`), []byte{byte(c)})
	}
	return table
}()

// isBlank also holds for the byte that ends a DOS file.
func isBlank(c byte) bool { return c == ' ' || '\t' <= c && c <= '\r' || c == 0x1a }

func isDigit(c byte) bool  { return c-'0' <= 9 }
func isLetter(c byte) bool { return c|0x20-'a' < 26 }

// wordLength measures the name at the start of text. Within the brackets of an
// index, as in flow[a,-1], a name may also hold signs and colons.
func wordLength(text []byte) (length int, ascii bool) {
	var all byte
	for {
		from := length
		for ; length < len(text) && inName[text[length]]; length++ {
			all |= text[length]
		}
		if length == len(text) || isBlank(text[length]) || length == 0 {
			break
		}
		open := from + bytes.LastIndexAny(text[from:length], "[()]")
		if open < max(from, 1) || text[open] == ']' || text[open] == ')' {
			break
		}
		rest := text[length:min(len(text), length+lookahead)]
		end := bytes.IndexAny(rest, "[()] \t\n<>=\\")
		if end < 0 || rest[end] != ']' && rest[end] != ')' {
			break
		}
		length += end + 1
	}
	return length, all < utf8.RuneSelf
}

// skipSpaces stays within the line, and within the lookahead.
func skipSpaces(text []byte) []byte {
	for n := 0; n < lookahead/2 && len(text) > 0 && (text[0] == ' ' || text[0] == '\t'); n++ {
		text = text[1:]
	}
	return text
}

// colonAfter returns the length of the spaces and the colon that start text, or 0.
func colonAfter(text []byte) int {
	if rest := skipSpaces(text); len(rest) > 0 && rest[0] == ':' {
		return len(text) - len(rest) + 1
	}
	return 0
}

// symbols are operators in print, and so never part of a name.
const symbols = "≤≥≠×"

// checkOddName refuses a word that is more likely to be arithmetic than a name.
func checkOddName(name []byte) error {
	switch {
	case bytes.ContainsAny(name, textio.Dashes):
		return textio.NumberError(name)
	case bytes.ContainsAny(name, symbols):
		return fmt.Errorf("%s holds a mathematical symbol; an LP file has only + - <= >= and =", textio.Quote(name))
	case name[0] == '(' && bytes.IndexByte(name, ')') < 0:
		return fmt.Errorf("%s opens a parenthesis, but an LP file cannot group terms", textio.Quote(name))
	case name[0] == '/':
		return fmt.Errorf("%s divides, but a coefficient in an LP file is a plain decimal", textio.Quote(name))
	case name[0] == ';' || name[0] == ',':
		return fmt.Errorf("unexpected %s: the statements of an LP file have no separator", textio.Quote(name[:1]))
	}
	return nil
}

type keyword int8

const (
	noKeyword keyword = iota
	minimize
	maximize
	subjectTo
	bounds
	general
	binary
	semiContinuous
	sos
	generalConstraints
	userCuts
	piecewise
	end
)

const longestKeyword = len("minimize")

// keywords lists a phrase before any keyword that it starts with.
var keywords = [...]struct {
	word, rest string
	keyword    keyword
}{
	{"min", "", minimize}, {"minimize", "", minimize}, {"minimise", "", minimize}, {"minimum", "", minimize},
	{"max", "", maximize}, {"maximize", "", maximize}, {"maximise", "", maximize}, {"maximum", "", maximize},
	{"subject", "to", subjectTo}, {"such", "that", subjectTo}, {"st", "", subjectTo}, {"s.t.", "", subjectTo},
	{"st.", "", subjectTo}, {"lazy", "constraints", subjectTo},
	{"bounds", "", bounds}, {"bound", "", bounds},
	{"general", "constraints", generalConstraints}, {"gencons", "", generalConstraints},
	{"general", "", general}, {"generals", "", general}, {"gen", "", general},
	{"integer", "", general}, {"integers", "", general}, {"int", "", general},
	{"binary", "", binary}, {"binaries", "", binary}, {"bin", "", binary},
	{"semi", "-continuous", semiContinuous}, {"semi", "", semiContinuous}, {"semis", "", semiContinuous},
	{"sos", "", sos}, {"user", "cuts", userCuts}, {"pwlobj", "", piecewise}, {"end", "", end},
}

// classify finds whether the current word, with the text after it, spells a keyword.
func (t *token) classify(after []byte) {
	for k := range keywords {
		entry := &keywords[k]
		if t.text[0]|0x20 != entry.word[0] || !textio.Spells(t.text, entry.word) {
			continue
		}
		next := skipSpaces(after)
		if entry.rest == "" {
			t.keyword, t.phrase, t.asOperand = entry.keyword, 0, continuesName(next, entry.keyword)
			return
		}
		if startsWithWord(next, entry.rest) {
			next = next[len(entry.rest):]
			t.keyword, t.phrase, t.asOperand = entry.keyword, len(after)-len(next)+colonAfter(next), false
			return
		}
	}
}

// continuesName reports whether the rest of a line makes a variable of the keyword before it.
func continuesName(rest []byte, k keyword) bool {
	switch {
	case len(rest) == 0:
		return false
	case rest[0] == '+' || rest[0] == '-':
		startsBound := len(rest) > 1 && (isDigit(rest[1]) || rest[1] == '.' || rest[1]|0x20 == 'i')
		return k != bounds || !startsBound
	}
	return rest[0] == '<' || rest[0] == '>' || rest[0] == '=' || startsWithWord(rest, "free")
}

func startsWithWord(text []byte, word string) bool {
	n := len(word)
	return len(text) >= n && textio.Spells(text[:n], word) && (len(text) == n || !inName[text[n]])
}
