// Package motion follows a dot's electrons in time, after a uniform force along x has let go of them.
package motion

import (
	"context"
	"errors"
	"math"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/hamiltonian"
	"github.com/anisodot/anisodot/solver"
)

// Release starts from the ground state of Dot with Force added to its tilt, and lets it move in Dot.
type Release struct {
	Dot         dot.Model // with a real Hamiltonian that conserves the spin
	Force       float64
	Excitations int
	Sector      *fock.Sector // nil for that of the lowest level under the force
	Step        float64      // the time between two frames, in 1/ω0
	Frames      int
}

// Follow solves the Schrödinger equation within the cut.
func (r Release) Follow(ctx context.Context) (*Film, error) {
	held := r.Dot
	held.Tilt += r.Force
	options := hamiltonian.Options{Effective: true, Threads: 1, Cache: new(hamiltonian.Cache)}
	basis, err := fock.NewBasis(held.Electrons, fock.Cut{Excitations: &r.Excitations}, hamiltonian.Symmetry(held, options))
	if err != nil {
		return nil, err
	}
	sectors := basis.Sectors()
	if r.Sector != nil {
		sectors = []fock.Sector{*r.Sector}
	}
	space, start, err := lowest(ctx, held, basis, sectors, options)
	if err != nil {
		return nil, err
	}
	h, err := hamiltonian.New(ctx, r.Dot, space, options)
	if err != nil {
		return nil, err
	}
	film := newFilm(space, r.Dot, options)
	return film, evolve(ctx, h, start, r.Step, r.Frames, film.add)
}

// lowest returns the lowest state of some sectors.
func lowest(ctx context.Context, m dot.Model, basis *fock.Basis, sectors []fock.Sector, options hamiltonian.Options) (best *fock.Space, vector []float64, _ error) {
	const tolerance, tie = 1e-5, 1e-8
	energy := math.Inf(1)
	for _, sector := range sectors {
		space, err := basis.Space(sector)
		if err != nil {
			return nil, nil, err
		}
		h, err := hamiltonian.New(ctx, m, space, options)
		if err != nil {
			return nil, nil, err
		}
		if h.Complex() {
			return nil, nil, errors.New("a complex Hamiltonian cannot be followed in time")
		}
		found, err := solver.Lowest(ctx, h, 1, solver.Settings{Tolerance: tolerance, Threads: 1})
		if err != nil {
			return nil, nil, err
		}
		if found[0].Value < energy-tie {
			best, vector, energy = space, found[0].Vector, found[0].Value
		}
	}
	return best, vector, nil
}
