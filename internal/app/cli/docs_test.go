package cli

import (
	"flag"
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

var update = flag.Bool("update", false, "write what the commands print into docs/tutorial.md") //nolint:gochecknoglobals // flags are parsed before any test

// reprinted returns the lines of some output that begin as a block of the tutorial does, but for numbers
// and spaces. A block that ends in … is the start of one line.
func reprinted(block, printed string) (string, bool) {
	words := regexp.MustCompile(`[-+\d.\s]+`)
	start, partial := strings.CutSuffix(block, "…\n")
	first, _, _ := strings.Cut(start, "\n")
	lines := strings.SplitAfter(printed, "\n")
	for i, line := range lines {
		switch end := i + strings.Count(block, "\n"); {
		case end > len(lines) || !strings.HasPrefix(words.ReplaceAllString(line, ""), words.ReplaceAllString(first, "")):
		case partial:
			return line[:min(len(start), len(line)-1)] + "…\n", true
		default:
			return strings.Join(lines[i:end], ""), true
		}
	}
	return "", false
}

// The tutorial's toml blocks are files, its sh blocks commands, and its text blocks part of what the last of those print.
func TestTutorial(t *testing.T) {
	path, err := filepath.Abs("../../../docs/tutorial.md")
	if err != nil {
		t.Fatal(err)
	}
	page := contents(t, path)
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
			if checked++; strings.Contains(printed, strings.TrimSuffix(text, "…\n")) {
				continue
			}
			fresh, found := reprinted(text, printed)
			if !*update || !found {
				t.Errorf("the tutorial shows\n%s\nbut the command prints\n%s\nIf only numbers have moved, run this test with -update.", text, printed)
				continue
			}
			page = strings.Replace(page, text, fresh, 1)
			if err := os.WriteFile(path, []byte(page), 0o666); err != nil {
				t.Fatal(err)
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
