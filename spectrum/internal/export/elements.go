package export

import (
	"context"
	"io"

	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// Elements writes the bare interaction between the real orbitals of a problem as a
// table, in the order of the paper: one electron goes from 4 to 1, the other from 3 to 2.
func Elements(ctx context.Context, w io.Writer, problem search.Problem) error {
	t, orbitals := newTable(w), problem.Basis().Plain().Orbitals
	t.text("n1x\tn1y\tn2x\tn2y\tn3x\tn3y\tn4x\tn4y\tvalue\n")
	return t.finish(t.eachIntegral(ctx, problem, orbitals, func(value float64, i, j, k, l int) {
		for _, p := range [4]int{i, k, l, j} {
			t.integers('\t', orbitals[p].X, orbitals[p].Y)
		}
		t.number('\t', value)
		t.endLine()
	}))
}
