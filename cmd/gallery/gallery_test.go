package main

import (
	"bytes"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestThePageShowsTheInputsAsTheyAre(t *testing.T) {
	g := gallery{root: "../.."}
	want, err := g.page()
	got, _ := os.ReadFile(g.pagePath())
	if err != nil || strings.ReplaceAll(string(got), "\r\n", "\n") != want {
		t.Errorf("docs/gallery.md is out of date (%v); run `go run ./cmd/gallery NAME` for the input that has changed, or with -page for a comment", err)
	}
	names, _ := g.names()
	for _, name := range names {
		if _, err := os.Stat(g.image(name)); err != nil {
			t.Errorf("%s has no picture; run `go run ./cmd/gallery %[1]s`", name)
		}
	}
}

func TestRedrawingSolvesNothingTwice(t *testing.T) {
	g := gallery{root: t.TempDir(), results: t.TempDir(), log: io.Discard}
	for _, dir := range []string{"configs", "docs/images"} {
		if err := os.MkdirAll(filepath.Join(g.root, dir), 0o777); err != nil {
			t.Fatal(err)
		}
	}
	// redraw returns the width of the picture, and the file of the point.
	redraw := func(width string) (int, os.FileInfo) {
		t.Helper()
		text := "# One electron.\n\ndot = { electrons = 1, lambda = 0 }\nbasis.shells = 2\nplot.width = '" + width + "'\n"
		if err := os.WriteFile(g.config("one"), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		if err := g.redraw(t.Context(), nil); err != nil {
			t.Fatal(err)
		}
		data, _ := os.ReadFile(g.image("one"))
		size, err := png.DecodeConfig(bytes.NewReader(data))
		points, _ := filepath.Glob(filepath.Join(g.results, "one", "points", "*"))
		if err != nil || len(points) != 1 {
			t.Fatal(err, points)
		}
		point, _ := os.Stat(points[0])
		return size.Width, point
	}
	narrow, first := redraw("2in")
	wide, second := redraw("3in")
	if narrow != 600 || wide != 900 || !os.SameFile(first, second) {
		t.Errorf("the widths are %d and %d, and the point is kept: %t", narrow, wide, os.SameFile(first, second))
	}
	if err := g.redraw(t.Context(), []string{"two"}); err == nil || !strings.Contains(err.Error(), "use one of one") {
		t.Errorf("got %v", err)
	}
}
