package export

import (
	"context"
	"fmt"
	"io"
	"math"

	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// FCIDUMP writes the integrals of a job without a field, and names a sector in the header.
func FCIDUMP(ctx context.Context, w io.Writer, job search.Job, sector fock.Sector) error {
	t, orbitals := newTable(w), job.Basis().Orbitals
	t.text(fmt.Sprintf(" &FCI NORB=%d,NELEC=%d,MS2=%d,\n  ORBSYM=", len(orbitals), job.Model.Electrons, sector.TwoS))
	for _, o := range orbitals {
		t.text(fmt.Sprintf("%d,", job.Group().Label(o.Parity())+1))
	}
	t.text(fmt.Sprintf("\n  ISYM=%d,\n &END\n", sector.Label+1))
	line := func(value float64, i, j, k, l int) {
		t.text(" ") // CheMPS2 looks for the value after the first space
		t.number(' ', value)
		t.integers(' ', i+1, j+1, k+1, l+1)
		t.endLine()
	}
	if err := t.eachIntegral(ctx, job, orbitals, line); err != nil {
		return err
	}
	const none = -1
	h := job.Matrix(orbitals)
	for i, energy := range h.Diagonal {
		if h.Hops != nil {
			for _, hop := range h.Hops[i] {
				if hop.To < i {
					line(hop.Value, i, hop.To, none, none)
				}
			}
		}
		line(energy, i, i, none, none)
	}
	line(zeeman(job, sector), none, none, none, none)
	return t.Flush()
}

// zeeman is the energy of the lowest component of a sector's multiplets in the field.
func zeeman(job search.Job, sector fock.Sector) float64 {
	return 0 - math.Abs(job.Model.Zeeman)*float64(sector.TwoS)/2 // never −0
}
