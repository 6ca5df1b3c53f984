package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// fenced returns a page's blocks of code: the whole, the language, any file name and the text.
func fenced(page string) [][]string {
	return regexp.MustCompile("(?sm)^```(\\w+) ?([^\n]*)\n(.*?)^```").FindAllStringSubmatch(page, -1)
}

// The tutorial's toml blocks are files, its sh blocks commands, and its text blocks part of what the last of those print.
func TestTutorial(t *testing.T) {
	page := contents(t, "../../../docs/tutorial.md")
	t.Chdir(t.TempDir())
	printed, checked := "", 0
	for _, block := range fenced(page) {
		switch language, name, text := block[1], block[2], block[3]; language {
		case "toml":
			if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
				t.Fatal(err)
			}
		case "sh":
			printed = ""
			for line := range strings.Lines(text) {
				printed += succeed(t, "", strings.Fields(strings.TrimPrefix(line, "anisodot "))...)
			}
		case "text":
			if checked++; !strings.Contains(printed, strings.TrimSuffix(text, "…\n")) {
				t.Errorf("the tutorial shows\n%s\nbut the command prints\n%s", text, printed)
			}
		}
	}
	files := regexp.MustCompile("`(\\w+/[\\w/=]+\\.\\w+)`").FindAllStringSubmatch(page, -1)
	for _, file := range files {
		if missing(file[1]) {
			t.Errorf("the tutorial names %s, which its commands do not write", file[1])
		}
	}
	if checked == 0 || len(files) == 0 {
		t.Error("nothing was checked")
	}
}

func TestReadmesInputRuns(t *testing.T) {
	for _, block := range fenced(contents(t, "../../../README.md")) {
		if block[1] == "toml" {
			if table := succeed(t, block[3], "run", "-"); !strings.Contains(table, "basis_error") || !strings.Contains(table, "from S = 1 to S = 0") {
				t.Errorf("got\n%s", table)
			}
			return
		}
	}
	t.Error("the README has no input")
}

func TestLinksLeadSomewhere(t *testing.T) {
	manual, _ := filepath.Glob("../../../docs/*.md")
	for _, page := range append(manual, "../../../README.md", "../../../CONTRIBUTING.md") {
		for _, link := range regexp.MustCompile(`\]\(([^:#)]*)#?([\w-]*)\)`).FindAllStringSubmatch(contents(t, page), -1) {
			target := page
			if link[1] != "" {
				target = filepath.Join(filepath.Dir(page), link[1])
			}
			heading := regexp.MustCompile(`(?mi)^#+ \W*` + strings.ReplaceAll(link[2], "-", `\W+`) + `\W*$`)
			if missing(target) || link[2] != "" && !heading.MatchString(contents(t, target)) {
				t.Errorf("%s: %s leads nowhere", page, link[0])
			}
		}
	}
}
