package export

import (
	"context"
	"fmt"
	"io"

	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/internal/physics/labelled"
	"github.com/anisodot/anisodot/internal/physics/spin"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// DeterminantBytes bounds the memory that numbering a block's determinants takes.
func DeterminantBytes(l *search.Layout, b search.Block) float64 {
	patterns := float64(spin.Strings(l.MaxOpen(), b.TwoS))
	return 8*b.Dimension + 2*patterns*(8*float64(spin.Count(l.MaxOpen(), b.TwoS))+60)
}

// Determinants writes the rows of a sector's Hamiltonian as a table.
func Determinants(ctx context.Context, w io.Writer, space *labelled.Space) error {
	t := newTable(w)
	t.text("row")
	for i := 1; i <= space.Electrons; i++ {
		t.text(fmt.Sprintf("\tn%dx\tn%dy\tspin%d", i, i, i))
		if space.Valleys {
			t.text(fmt.Sprintf("\tvalley%d", i))
		}
	}
	t.text("\n")
	err := space.Determinants().Each(func(number int, det fock.Determinant) error {
		t.integers('\t', number+1)
		for _, i := range det {
			t.integers('\t', space.Orbitals[i/2].X, space.Orbitals[i/2].Y, int(1-i%2*2)-2*space.Spin(int(i/2)))
			if space.Valleys {
				t.integers('\t', space.Valley(int(i/2)))
			}
		}
		t.endLine()
		return t.failure(ctx)
	})
	return t.finish(err)
}
