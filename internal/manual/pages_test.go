package manual

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const root = "../.."

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// A page is a Markdown file, named from the root.
type page struct{ path, text string }

func readPage(t *testing.T, path string) page {
	text, err := fs.ReadFile(os.DirFS(root), path)
	must(t, err)
	return page{path, strings.ReplaceAll(string(text), "\r\n", "\n")}
}

func pages(t *testing.T) (all []page) {
	paths, err := fs.Glob(os.DirFS(root), "docs/*.md")
	must(t, err)
	for _, path := range append(paths, "README.md") {
		all = append(all, readPage(t, path))
	}
	return all
}

// find returns the first group of each match.
func find(pattern, text string) (groups []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		groups = append(groups, match[1])
	}
	return groups
}

func (p page) goBlocks() []string { return find("(?ms)^```go\n(.*?)^```", p.text) }

var (
	blockPattern       = regexp.MustCompile("(?ms)^```.*?^```")
	codePattern        = regexp.MustCompile("`[^`\n]*`")
	punctuationPattern = regexp.MustCompile(`[^\pL\pN _-]`)
)

func (p page) prose() string { return blockPattern.ReplaceAllString(p.text, "") }

// anchors names the headings as GitHub does.
func (p page) anchors() (anchors []string) {
	for _, heading := range find(`(?m)^#+ (.*)`, p.prose()) {
		anchors = append(anchors, strings.ReplaceAll(punctuationPattern.ReplaceAllString(strings.ToLower(heading), ""), " ", "-"))
	}
	return anchors
}

func TestLinksLeadSomewhere(t *testing.T) {
	for _, p := range pages(t) {
		for _, link := range find(`\]\(([^):]+)\)`, codePattern.ReplaceAllString(p.prose(), "")) {
			file, anchor, _ := strings.Cut(link, "#")
			target := p.path
			if file != "" {
				target = path.Join(path.Dir(p.path), file)
			}
			if _, err := fs.Stat(os.DirFS(root), target); err != nil {
				t.Errorf("%s: %v", p.path, err)
			} else if anchor != "" && !slices.Contains(readPage(t, target).anchors(), anchor) {
				t.Errorf("%s: %s has no heading #%s", p.path, target, anchor)
			}
		}
	}
}
