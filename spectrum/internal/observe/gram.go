package observe

import "github.com/anisodot/anisodot/internal/system/simd"

const (
	gramDepth  = 128           // vectors that are multiplied out together
	gramStride = gramDepth + 8 // not a power of two, which would crowd the cache
)

// gram sums v vᵀ over many vectors v.
type gram struct {
	cpu         simd.CPU
	pending     []float64   // element i of vector k is at [i*gramStride+k]
	rows        [][]float64 // of pending
	count, used int         // pending vectors, and the length of the longest
	sum         triangle
}

// triangle is the lower half of a symmetric matrix, row by row.
type triangle []float64

// packed is the place of (i, j) in a triangle, and packed(n, 0) the size of one with n rows.
func packed(i, j int) int {
	if i < j {
		i, j = j, i
	}
	return i*(i+1)/2 + j
}

func (t triangle) at(i, j int) float64 { return t[packed(i, j)] }

// gram returns an empty one, whose pending and sum can be given back.
func (p *pool) gram(size int) *gram {
	g := &gram{cpu: simd.Best(), pending: p.take(size * gramStride), rows: make([][]float64, size), sum: p.take(packed(size, 0))}
	for i := range g.rows {
		g.rows[i] = g.pending[i*gramStride:][:gramDepth]
	}
	return g
}

// next adds a vector that is zero from length on. The caller writes its element i to [i*gramStride].
func (g *gram) next(length int) []float64 {
	if g.count == gramDepth {
		g.flush()
	}
	g.count, g.used = g.count+1, max(g.used, length)
	return g.pending[g.count-1:]
}

// add adds the vector whose element i is weight · data[i*stride].
func (g *gram) add(weight float64, data []float64, stride, length int) {
	v := g.next(length)
	for i := range length {
		v[i*gramStride] = weight * data[i*stride]
	}
}

// flush returns the sum so far.
func (g *gram) flush() triangle {
	const vectorWidth = 2 * simd.Lanes
	depth := (g.count + vectorWidth - 1) / vectorWidth * vectorWidth
	for i, row := range g.rows[:g.used] {
		g.cpu.Dots(g.sum[packed(i, 0):], g.rows[:i+1], row, 0, depth)
	}
	clear(g.pending[:g.used*gramStride])
	g.count, g.used = 0, 0
	return g.sum
}
