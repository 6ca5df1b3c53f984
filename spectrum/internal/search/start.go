package search

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/physics/eigen"
	"github.com/anisodot/anisodot/internal/physics/labelled"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/solver"
)

// coarsening is the least factor by which the states of a coarse solution's cut are fewer.
const coarsening = 6

// roughResidual is its tolerance, over the softest frequency.
const roughResidual = 2e-2

// guess takes start vectors from a solution, or without one from a rough solution in a smaller cut.
func (r *run) guess(ctx context.Context, start *Solution) error {
	if start == nil {
		var err error
		if start, err = r.sketch(ctx); start == nil {
			return err
		}
	}
	for from, spectrum := range start.Spectra {
		sector := start.Layout.Blocks[from].Sector
		block := r.blockOf(sector)
		if block < 0 || r.Blocks[block].Method == solver.Dense {
			continue
		}
		if start.Problem.Cut == r.Problem.Cut {
			r.follow(block, start, spectrum)
			continue
		}
		if len(spectrum.Found) == 0 {
			continue
		}
		smaller, err := labelled.New(start.Layout.Basis, sector)
		if err != nil {
			return err
		}
		for _, found := range spectrum.Found {
			v := r.vector(block)
			for half, part := range Halves(found.Vector, smaller.Dim()) {
				if err := r.Space(block).Embed(Halves(v, r.Space(block).Dim())[half], smaller.Space, part); err != nil {
					return err
				}
			}
			r.guesses[block] = append(r.guesses[block], eigen.Guess{Vector: v})
		}
	}
	start.Spectra = nil
	if start.Problem.Cut != r.Problem.Cut {
		r.Release()
	}
	return nil
}

// sketch shows how the levels are shared among the blocks, and roughly what they are.
// It is nil for one small block, or where no smaller cut holds enough states.
func (r *run) sketch(ctx context.Context) (*Solution, error) {
	iterated := 0
	for _, b := range r.Blocks {
		if b.Method != solver.Dense {
			iterated++
		}
	}
	if iterated < 2 && r.coarse == nil {
		return nil, nil
	}
	problem := r.Problem
	problem.Method, problem.Stored, problem.WantsNext = solver.Auto, false, false
	for {
		var smaller bool
		if problem.Cut, smaller = coarser(problem.Cut); !smaller {
			return nil, nil
		}
		if iterated < 2 { // it only saves the first steps, so it must cost little
			problem.Cut, iterated = r.coarse.Basis.Cut, 2
		}
		layout := NewLayout(problem, r.threads, math.Inf(1))
		if layout.States() < float64(problem.Levels) {
			return nil, nil
		}
		if layout.States()*coarsening <= r.States() && layout.Bytes() <= r.Bytes() {
			layout.addLanes(r.Bytes())
			start, err := New(layout).solve(ctx, Request{Problem: problem, Interaction: r.Interaction, casual: true}, roughResidual*problem.Softest())
			if _, stalled := errors.AsType[*solver.NotConverged](err); stalled {
				return nil, nil
			}
			return start, err
		}
	}
}

// Halves returns the real parts of a vector over some states, and any imaginary ones.
func Halves(vector []float64, states int) [][]float64 {
	return slices.Collect(slices.Chunk(vector, states))
}

// coarser takes two quanta from a cut on excitations, which treats both inversion parities alike, or else one shell.
func coarser(cut orbital.Cut) (orbital.Cut, bool) {
	if cut.Excitations != orbital.NoCut {
		cut.Excitations -= 2
		return cut, cut.Excitations >= 0
	}
	cut.Shells--
	return cut, cut.Shells >= 1
}
