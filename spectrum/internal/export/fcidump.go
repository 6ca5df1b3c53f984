package export

import (
	"context"
	"fmt"
	"io"

	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// FCIDUMP writes the integrals of a problem without a field, and names a sector in the header.
func FCIDUMP(ctx context.Context, w io.Writer, problem search.Problem, sector orbital.Sector) error {
	basis := problem.Basis()
	h, err := problem.Hamiltonian(ctx, basis)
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
	rows := make([][]onebody.Element, len(orbitals))
	h.Each(func(p, q int, value complex128) {
		if q < p {
			rows[p] = append(rows[p], onebody.Element{To: q, Value: real(value)})
		}
	})
	for p, row := range rows {
		for _, e := range append(row, onebody.Element{To: p, Value: h.Diagonal[p]}) {
			line(e.Value, p, e.To, none, none)
		}
	}
	line(problem.Terms().Zeeman(sector.TwoS), none, none, none, none)
	return t.Flush()
}
