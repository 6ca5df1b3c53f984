package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/anisodot/anisodot/internal/app/cli"
)

// gallery is a repository, and where its inputs are solved.
type gallery struct {
	root, results string
	threads       int
	log           io.Writer
}

func (g gallery) config(name string) string { return filepath.Join(g.root, "configs", name+".toml") }
func (g gallery) image(name string) string {
	return filepath.Join(g.root, "docs", "images", name+".png")
}

// names lists the inputs.
func (g gallery) names() ([]string, error) {
	entries, _ := os.ReadDir(filepath.Join(g.root, "configs")) // none is reported below
	var names []string
	for _, entry := range entries {
		if name, is := strings.CutSuffix(entry.Name(), ".toml"); is {
			names = append(names, name)
		}
	}
	if names == nil {
		return nil, errors.New("there is no input in configs/; run this at the top of the repository")
	}
	return names, nil
}

// redraw draws some inputs, or all for none, and then the README's picture if it shows one of them.
func (g gallery) redraw(ctx context.Context, chosen []string) error {
	names, err := g.names()
	if err != nil {
		return err
	}
	for _, name := range chosen {
		if !slices.Contains(names, name) {
			return fmt.Errorf("%q is not in configs/; use one of %s", name, strings.Join(names, ", "))
		}
	}
	if len(chosen) == 0 {
		chosen = names
	}
	for _, name := range chosen {
		if err := g.drawMain(ctx, name); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	if slices.Contains(chosen, "triple-dot") { // the manual shows its densities too
		if err := g.keep("potential", filepath.Join(g.results, "triple-dot", "maps", "overview_potential.png")); err != nil {
			return err
		}
	}
	front := []string{"sweep", "gated-dots", "phases"}
	if !slices.ContainsFunc(front, func(name string) bool { return slices.Contains(chosen, name) }) {
		return nil
	}
	return g.drawRow("readme", front)
}

// drawMain copies an input's main figure, as its own [plot] table asks for it.
func (g gallery) drawMain(ctx context.Context, name string) error {
	dir := filepath.Join(g.results, name)
	run := []string{"run", g.config(name), "--out", dir}
	if g.threads > 0 {
		run = append(run, "--threads", strconv.Itoa(g.threads))
	}
	if cli.Main(ctx, run, nil, io.Discard, g.log) != 0 {
		return fmt.Errorf("the run has not finished; if the input has changed, remove %s", dir)
	}
	var path, notices strings.Builder
	if cli.Main(ctx, []string{"plot", dir, "--reset"}, nil, &path, &notices) != 0 {
		return errors.New(strings.TrimSpace(notices.String()))
	}
	return g.keep(name, strings.TrimSpace(path.String()))
}

func (g gallery) keep(name, path string) error {
	picture, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	return os.WriteFile(g.image(name), picture, 0o666)
}

// drawRow sets some figures side by side, with their lower edges in line.
func (g gallery) drawRow(name string, parts []string) error {
	const gap = 50 // pixels
	var pictures []image.Image
	size := image.Point{X: -gap}
	for _, part := range parts {
		data, err := os.ReadFile(g.image(part))
		if err != nil {
			return err
		}
		picture, err := png.Decode(bytes.NewReader(data))
		if err != nil {
			return fmt.Errorf("%s: %w", g.image(part), err)
		}
		pictures, size = append(pictures, picture), image.Pt(size.X+gap+picture.Bounds().Dx(), max(size.Y, picture.Bounds().Dy()))
	}
	row, left := image.NewRGBA(image.Rectangle{Max: size}), 0
	draw.Draw(row, row.Bounds(), image.White, image.Point{}, draw.Src)
	for _, picture := range pictures {
		draw.Draw(row, picture.Bounds().Add(image.Pt(left, size.Y-picture.Bounds().Dy())), picture, image.Point{}, draw.Src)
		left += picture.Bounds().Dx() + gap
	}
	var file bytes.Buffer
	if err := png.Encode(&file, row); err != nil {
		return err
	}
	return os.WriteFile(g.image(name), file.Bytes(), 0o666)
}
