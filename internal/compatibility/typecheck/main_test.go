package main

import (
	"os"
	"strings"
	"testing"
	"testing/fstest"
)

func TestFindsWhatOnlyAnotherPlatformLacks(t *testing.T) {
	for _, c := range []struct{ source, platform, want string }{
		{"func f() int { return 1 << 40 }", "linux/arm", "overflows"},
		{"func f() { onLinux() }", "wasip1/wasm", "undefined: onLinux"},
		{"func kernel()", "linux/arm64", "missing function body"},
	} {
		folder := t.TempDir()
		if err := os.CopyFS(folder, fstest.MapFS{
			"go.mod":     {Data: []byte("module example.com/p\n\ngo 1.26\n")},
			"p.go":       {Data: []byte("package p\n" + c.source)},
			"p_linux.go": {Data: []byte("package p\nfunc onLinux() {}")},
			"p_amd64.s":  {},
		}); err != nil {
			t.Fatal(err)
		}
		checker := newChecker(folder)
		if err := checker.check("linux/amd64"); err != nil {
			t.Errorf("%s: %v", c.source, err)
		}
		if err := checker.check(c.platform); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s on %s: %v, want %q", c.source, c.platform, err, c.want)
		}
	}
}
