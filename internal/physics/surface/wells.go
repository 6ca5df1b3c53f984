package surface

import (
	"cmp"
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/physics/term"
)

// Well is a minimum of a potential, in the laboratory's axes.
type Well struct{ X, Y, Value float64 }

// Basins divides the plane among the wells, by where a marble would roll.
type Basins struct {
	Wells []Well // by ascending x, then y
	// U and V are the centres of the cells along the frame's axes, and Cells[j][i] the well of the one at U[i], V[j].
	U, V  []float64
	Cells [][]int
}

// NewBasins floods a potential around a frame that has its frequencies. A dip that is far shallower
// than the frame's quantum holds no electron, and joins the well that it spills into.
func NewBasins(s term.Surface, f term.Frame) Basins {
	const half, lengths, shallow = 80, 8, 0.1
	const size = 2 * half
	var b Basins
	for i := range size { // no cell lies on an axis, which may be a watershed
		at := lengths * (float64(i-half) + 0.5) / half
		b.U, b.V = append(b.U, at/math.Sqrt(f.OmegaX)), append(b.V, at/math.Sqrt(f.OmegaY))
	}
	seen, values, order := f.Sees(s.At), make([]float64, size*size), make([]int, size*size)
	for cell := range values {
		if order[cell], values[cell] = cell, seen(b.U[cell%size], b.V[cell/size]); !finite(values[cell]) {
			values[cell] = math.MaxFloat64
		}
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(values[a], values[b]), a-b) })
	parent := slices.Repeat([]int{-1}, len(values)) // leads to the lowest cell of each well
	root := func(cell int) int {
		for parent[cell] != cell {
			parent[cell] = parent[parent[cell]]
			cell = parent[cell]
		}
		return cell
	}
	for _, cell := range order {
		var flooded []int
		for _, step := range [4][2]int{{1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
			if i, j := cell%size+step[0], cell/size+step[1]; min(i, j) >= 0 && max(i, j) < size && parent[j*size+i] >= 0 {
				flooded = append(flooded, j*size+i)
			}
		}
		if parent[cell] = cell; len(flooded) == 0 {
			continue
		}
		parent[cell] = root(slices.MinFunc(flooded, func(a, b int) int { return cmp.Compare(values[a], values[b]) }))
		for _, other := range flooded {
			deep, dip := root(cell), root(other)
			if values[dip] < values[deep] {
				deep, dip = dip, deep
			}
			if values[cell]-values[dip] < shallow*min(f.OmegaX, f.OmegaY) {
				parent[dip] = deep
			}
		}
	}
	place, byRoot := f.ToLaboratory(), map[int]Well{}
	for _, cell := range order {
		if root(cell) == cell {
			p := sample{value: values[cell], area: (b.U[1] - b.U[0]) * (b.V[1] - b.V[0])}
			p.x, p.y = place(b.U[cell%size], b.V[cell/size])
			p = descend(s.At, p, [4]float64{math.Inf(-1), math.Inf(1), math.Inf(-1), math.Inf(1)})
			const decimals = 1e4 // hides the search's noise; adding 0 turns −0 into 0
			byRoot[cell] = Well{math.Round(p.x*decimals)/decimals + 0, math.Round(p.y*decimals)/decimals + 0, p.value}
			b.Wells = append(b.Wells, byRoot[cell])
		}
	}
	slices.SortFunc(b.Wells, func(a, b Well) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) })
	number := map[Well]int{}
	for i, well := range b.Wells {
		number[well] = i
	}
	for cell := range order {
		order[cell] = number[byRoot[root(cell)]]
	}
	b.Cells = slices.Collect(slices.Chunk(order, size))
	return b
}
