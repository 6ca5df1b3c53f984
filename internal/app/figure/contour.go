package figure

import (
	"slices"

	"gonum.org/v1/plot/plotter"

	"github.com/anisodot/anisodot/observable"
)

// contours returns the lines on which a map has a value. Each cell that they cross gives a piece, or two at a saddle.
func contours(grid observable.Grid, m observable.Map, value float64) []plotter.XYs {
	var pieces []plotter.XYs
	for j := range len(grid.Y) - 1 {
		for i := range len(grid.X) - 1 {
			var cuts plotter.XYs
			// Both cells at a side go along it the same way, so that they find the very same place.
			for _, side := range [...][4]int{{i, j, i + 1, j}, {i + 1, j, i + 1, j + 1}, {i, j + 1, i + 1, j + 1}, {i, j, i, j + 1}} {
				if a, b := m[side[1]][side[0]]-value, m[side[3]][side[2]]-value; a < 0 && b >= 0 || a >= 0 && b < 0 {
					x, y, part := grid.X[side[0]], grid.Y[side[1]], a/(a-b)
					cuts = append(cuts, plotter.XY{X: x + part*(grid.X[side[2]]-x), Y: y + part*(grid.Y[side[3]]-y)})
				}
			}
			pieces = slices.AppendSeq(pieces, slices.Chunk(cuts[:len(cuts)/2*2], 2))
		}
	}
	return chained(pieces)
}

// chained joins pieces of two points where they share an end.
func chained(pieces []plotter.XYs) (lines []plotter.XYs) {
	touching, used := map[plotter.XY][]int{}, make([]bool, len(pieces))
	for i, piece := range pieces {
		for _, end := range piece {
			touching[end] = append(touching[end], i)
		}
	}
	extend := func(line plotter.XYs) plotter.XYs {
		for {
			end := line[len(line)-1]
			k := slices.IndexFunc(touching[end], func(i int) bool { return !used[i] })
			if k < 0 {
				return line
			}
			next := touching[end][k]
			used[next], line = true, append(line, pieces[next][1-slices.Index(pieces[next], end)])
		}
	}
	for i, piece := range pieces {
		if !used[i] {
			used[i] = true
			line := extend(slices.Clone(piece))
			slices.Reverse(line)
			lines = append(lines, extend(line))
		}
	}
	return lines
}
