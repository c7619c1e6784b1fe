package cli_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

var (
	fencedCode  = regexp.MustCompile("(?ms)^ *```.*?^ *```")
	inlineCode  = regexp.MustCompile("`[^`]*`")
	linkTarget  = regexp.MustCompile(`\]\(([^)\s]+)[^)]*\)`)
	headingLine = regexp.MustCompile(`(?m)^#+ +(.*\S)`)
	notInAnchor = regexp.MustCompile(`[^\pL\pN_ -]`)
)

func TestLinksInTheManualResolve(t *testing.T) {
	root := filepath.Join("..", "..", "..")
	pages, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	if err != nil || len(pages) == 0 {
		t.Fatalf("no pages in docs: %v", err)
	}
	for _, page := range append(pages, filepath.Join(root, "README.md")) {
		text := inlineCode.ReplaceAllString(proseOf(t, page), "")
		for _, link := range linkTarget.FindAllStringSubmatch(text, -1) {
			target := link[1]
			if strings.Contains(target, ":") { // It has a scheme, so it is not relative.
				continue
			}
			name, anchor, _ := strings.Cut(target, "#")
			file := page
			if name != "" {
				file = filepath.Join(filepath.Dir(page), name)
			}
			if _, err := os.Stat(file); err != nil {
				t.Errorf("%s links to %s: %v", page, target, err)
				continue
			}
			if anchor != "" && filepath.Ext(file) == ".md" && !anchorsOf(t, file)[anchor] {
				t.Errorf("%s links to %s, and that page has no such heading", page, target)
			}
		}
	}
}

// proseOf returns a page without its blocks of code.
func proseOf(t *testing.T, page string) string {
	t.Helper()
	text, err := os.ReadFile(page)
	if err != nil {
		t.Fatal(err)
	}
	return fencedCode.ReplaceAllString(string(text), "")
}

// anchorsOf returns the anchors that GitHub gives a page's headings. A repeated one gets -1, -2 and so on.
func anchorsOf(t *testing.T, page string) map[string]bool {
	t.Helper()
	anchors := map[string]bool{}
	for _, heading := range headingLine.FindAllStringSubmatch(proseOf(t, page), -1) {
		words := notInAnchor.ReplaceAllString(linkTarget.ReplaceAllString(heading[1], ""), "")
		plain := strings.ToLower(strings.ReplaceAll(words, " ", "-"))
		anchor := plain
		for repeat := 1; anchors[anchor]; repeat++ {
			anchor = plain + "-" + strconv.Itoa(repeat)
		}
		anchors[anchor] = true
	}
	return anchors
}
