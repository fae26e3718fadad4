package manual

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// run returns the standard output of a program that must succeed.
func run(t *testing.T, folder, program string, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir, cmd.Stderr = folder, &stderr
	output, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s%s", cmd, err, output, &stderr)
	}
	return string(output)
}

func TestProgramOfTheReadme(t *testing.T) {
	const want = "20 chairs and 30 tables earn 1900\n"
	blocks := readPage(t, "README.md").goBlocks()
	if len(blocks) == 0 {
		t.Fatal("the README has no Go block")
	}
	source := blocks[0]
	if !strings.HasPrefix(source, "package ") {
		imports := find(`// import "(.*)"`, source)
		for _, name := range []string{"context", "errors", "fmt", "log", "os"} {
			if strings.Contains(source, name+".") {
				imports = append(imports, name)
			}
		}
		source = fmt.Sprintf("package main\nimport (\"%s\")\nfunc main() {\n%s}\n", strings.Join(imports, `"; "`), source)
	}
	path := filepath.Join(t.TempDir(), "main.go")
	must(t, os.WriteFile(path, []byte(source), 0o666))
	if got := run(t, root, "go", "run", path); got != want {
		t.Errorf("it prints %q, want %q", got, want)
	}
}

func TestCommandOfTheReadme(t *testing.T) {
	lines := find(`(?m)^    go run (\./cmd/dikin solve [^#\n]*)`, readPage(t, "README.md").text)
	if len(lines) == 0 {
		t.Fatal("the README solves no model with go run")
	}
	for _, line := range lines {
		// The profile would only make the build slow.
		log := run(t, root, "go", append([]string{"run", "-pgo=off"}, strings.Fields(line)...)...)
		if !strings.Contains(log, "Status: optimal") {
			t.Errorf("%s prints:\n%s", line, log)
		}
	}
}

func TestCommandsOnTheExampleModels(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip(err)
	}
	folder := t.TempDir()
	must(t, os.CopyFS(filepath.Join(folder, "examples"), os.DirFS(filepath.Join(root, "examples"))))
	run(t, root, "go", "build", "-pgo=off", "-o", folder, "./cmd/dikin")
	t.Setenv("PATH", folder+string(os.PathListSeparator)+os.Getenv("PATH"))
	for _, p := range pages(t) {
		for _, line := range find(`(?m)^    (dikin .*examples/.*)`, p.text) {
			// A proof that there is no optimum has the exit code 3 or 4.
			run(t, folder, "sh", "-c", line+"\ncase $? in 0|3|4) ;; *) exit 1;; esac")
		}
	}
}
