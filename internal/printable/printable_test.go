package printable

import "testing"

func TestEscape(t *testing.T) {
	for text, want := range map[string]string{
		`größe["a b"]\`:    `größe["a b"]\`,
		"a\x1b[2Jb\n":      `a\x1b[2Jb\n`,
		"\u009b\x9b\u202e": `\u009b\x9b\u202e`,
	} {
		if got := Escape(text); got != want {
			t.Errorf("Escape(%q) = %s, want %s", text, got, want)
		}
	}
}
