package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const introduction = "# Gallery\n\n" +
	"Each input in [configs/](../configs) beside the main figure that it gives. To start from one:\n\n" +
	"```sh\nanisodot init hund > dot.toml\nanisodot run dot.toml --out results\n```\n\n" +
	"[Plots](plots.md) explains the marks and the `[plot]` table. `go run ./cmd/gallery` redraws the figures and writes this page, " +
	"and `go run ./cmd/gallery hund` redraws one. It keeps the result folders in `results/gallery`, or in `-results DIR`, " +
	"and solves only what they lack. By far the longest is `additions`.\n"

// section lays out one input. Its opening comment has a summary, a command and an explanation, parted by empty lines.
func section(name, text string) string {
	comment, body, _ := strings.Cut(strings.ReplaceAll(text, "\r\n", "\n"), "\n\n")
	var prose []string
	for paragraph := range strings.SplitSeq(comment, "\n#\n") {
		if !strings.HasPrefix(paragraph, "#   ") {
			prose = append(prose, strings.ReplaceAll(strings.TrimPrefix(paragraph, "# "), "\n# ", " "))
		}
	}
	// The picture floats, since in a table a long line of the input would squeeze it.
	const form = "\n## %[1]s\n\n%[2]s\n\n<img src=\"images/%[1]s.png\" alt=\"The figure of %[1]s.toml\" align=\"right\" width=\"400\">\n\n```toml\n%[3]s\n```\n\n<br clear=\"all\">\n"
	return fmt.Sprintf(form, name, strings.ReplaceAll(strings.Join(prose, " "), "<", "&lt;"), strings.TrimSpace(body))
}

// page goes from traps through potentials to qubits. An input that is not listed comes last.
func (g gallery) page() (string, error) {
	names, err := g.names()
	if err != nil {
		return "", err
	}
	order := []string{
		"single", "sweep", "hund", "singlet-triplet", "phases", "additions", "wigner",
		"double-dot", "gated-dots", "triple-dot", "moire-atom", "valley-step", "mixed-spins", "anticrossing", "hole-g-factor",
	}
	rank := func(name string) int { return cmp.Or(slices.Index(order, name)+1, len(order)+1) }
	slices.SortStableFunc(names, func(a, b string) int { return rank(a) - rank(b) })
	page := introduction
	for _, name := range names {
		text, err := os.ReadFile(g.config(name))
		if err != nil {
			return "", err
		}
		page += section(name, string(text))
	}
	return page, nil
}

func (g gallery) pagePath() string { return filepath.Join(g.root, "docs", "gallery.md") }

func (g gallery) writePage() error {
	page, err := g.page()
	if err != nil {
		return err
	}
	return os.WriteFile(g.pagePath(), []byte(page), 0o666)
}
