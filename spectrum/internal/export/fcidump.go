package export

import (
	"context"
	"fmt"
	"io"

	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// FCIDUMP writes the integrals of a problem without a field, and names a sector in the header.
func FCIDUMP(ctx context.Context, w io.Writer, problem search.Problem, sector orbital.Sector) error {
	basis := problem.Basis()
	h, err := problem.Matrix(basis)
	if err != nil {
		return err
	}
	t, orbitals := newTable(w), basis.Orbitals
	t.text(fmt.Sprintf(" &FCI NORB=%d,NELEC=%d,MS2=%d,\n  ORBSYM=", len(orbitals), problem.Model.Electrons, sector.TwoS))
	for _, o := range orbitals {
		t.text(fmt.Sprintf("%d,", problem.Group().Label(o)+1))
	}
	t.text(fmt.Sprintf("\n  ISYM=%d,\n &END\n", sector.Label+1))
	line := func(value float64, i, j, k, l int) {
		t.text(" ") // CheMPS2 looks for the value after the first space
		t.number(' ', value)
		t.integers(' ', i+1, j+1, k+1, l+1)
		t.endLine()
	}
	if err := t.eachIntegral(ctx, problem, orbitals, line); err != nil {
		return err
	}
	const none = -1
	for i, energy := range h.Diagonal {
		if h.OffDiagonal != nil {
			for _, element := range h.OffDiagonal[i] {
				if element.To < i {
					line(element.Value, i, element.To, none, none)
				}
			}
		}
		line(energy, i, i, none, none)
	}
	line(problem.Terms().Zeeman(sector.TwoS), none, none, none, none)
	return t.Flush()
}
