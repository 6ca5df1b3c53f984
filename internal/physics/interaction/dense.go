package interaction

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/internal/system/simd"
)

// Symmetric matrices are slices of rows, of which the lower triangle counts.

var errIndefinite = errors.New("a matrix that should be positive definite is not")

// lower is a Cholesky factor L.
type lower [][]float64

// factor overwrites a = L Lᵀ with L.
func factor(ctx context.Context, a [][]float64) (lower, error) {
	cpu, sums := simd.Best(), make([]float64, len(a))
	for j, row := range a {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		clear(sums)
		cpu.Dots(sums, a[j:], row, 0, j)
		pivot := row[j] - sums[0]
		if ok := pivot > 0; !ok {
			return nil, errIndefinite
		}
		row[j] = math.Sqrt(pivot)
		for i, below := range a[j+1:] {
			below[j] = (below[j] - sums[i+1]) / row[j]
		}
	}
	return a, nil
}

// solve replaces x by L⁻¹x.
func (l lower) solve(x []float64) {
	for j, row := range l {
		x[j] = (x[j] - floats.Dot(row[:j], x[:j])) / row[j]
	}
}

// solveTransposed replaces x by L⁻ᵀx.
func (l lower) solveTransposed(x []float64) {
	for j := len(l) - 1; j >= 0; j-- {
		x[j] /= l[j][j]
		floats.AddScaled(x[:j], -x[j], l[j][:j])
	}
}

// solveEach replaces each vector by L⁻¹ times it. Vector i starts with i zeros.
func (l lower) solveEach(vectors [][]float64) {
	cpu, sums := simd.Best(), make([]float64, len(vectors))
	for j, row := range l {
		started := vectors[:min(j+1, len(vectors))]
		clear(sums)
		cpu.Dots(sums, started, row, 0, j)
		for i, x := range started {
			x[j] = (x[j] - sums[i]) / row[j]
		}
	}
}

// addGram adds Σ vectors[i][k]·vectors[j][k] over lo ≤ k < hi to sum[i][j].
// Vector i starts with i zeros.
func addGram(sum, vectors [][]float64, lo, hi int) {
	cpu := simd.Best()
	for i, x := range vectors {
		cpu.Dots(sum[i], vectors[:i+1], x, max(i, lo), hi)
	}
}

// leadingInverses gives the inverses of ever larger leading blocks of one
// matrix. Those of L⁻¹ are nested, so all together cost as much as one.
type leadingInverses struct {
	columns [][]float64 // of L⁻¹
	sum     [][]float64
	size    int
}

// newLeadingInverses destroys the positive definite matrix a.
func newLeadingInverses(ctx context.Context, a [][]float64) (*leadingInverses, error) {
	l, err := factor(ctx, a)
	if err != nil {
		return nil, err
	}
	columns := memory.Rows(len(a), len(a))
	for i, column := range columns {
		column[i] = 1
	}
	l.solveEach(columns)
	return &leadingInverses{columns: columns, sum: memory.Rows(len(a), len(a))}, nil
}

// next returns the inverse of the block of that size, until the next call.
func (s *leadingInverses) next(size int) [][]float64 {
	addGram(s.sum, s.columns[:size], s.size, size)
	s.size = size
	return s.sum[:size]
}

// invert returns a⁻¹ and destroys a.
func invert(ctx context.Context, a [][]float64) ([][]float64, error) {
	inverses, err := newLeadingInverses(ctx, a)
	if err != nil {
		return nil, err
	}
	return inverses.next(len(a)), nil
}

// combine returns a + scale·b, as large as a.
func combine(a [][]float64, scale float64, b [][]float64) [][]float64 {
	sum := memory.Rows(len(a), len(a))
	for i, row := range sum {
		floats.AddScaledTo(row[:i+1], a[i][:i+1], scale, b[i][:i+1])
	}
	return sum
}

// mirror fills the upper triangle from the lower.
func mirror(a [][]float64) {
	for i, row := range a {
		for j, value := range row[:i] {
			a[j][i] = value
		}
	}
}

// symmetricProduct returns a·x.
func symmetricProduct(a [][]float64, x []float64) []float64 {
	y := make([]float64, len(a))
	for i, row := range a {
		y[i] = floats.Dot(row[:i+1], x[:i+1])
		floats.AddScaled(y[:i], x[i], row[:i])
	}
	return y
}

// triangular is 1 + 2 + … + n.
func triangular(n int) int { return n * (n + 1) / 2 }
