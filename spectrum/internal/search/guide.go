package search

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/solver"
)

// coarsening is the least factor by which the states of a guide's cut are fewer.
const coarsening = 6

// guess takes start vectors from the guide, or from a rough solution in a smaller cut.
func (r *run) guess(ctx context.Context, guide *Solution) error {
	if guide == nil {
		var err error
		if guide, err = r.roughGuide(ctx); guide == nil {
			return err
		}
	}
	for from, spectrum := range guide.Spectra {
		sector := guide.Layout.Blocks[from].Sector
		block := slices.IndexFunc(r.Blocks, func(b Block) bool { return b.Sector == sector })
		if block < 0 || r.Blocks[block].Method == Dense {
			continue
		}
		if guide.Job.Cut == r.Job.Cut {
			r.follow(block, guide, spectrum)
			continue
		}
		if len(spectrum.Pairs) == 0 {
			continue
		}
		smaller := guide.Layout.Basis.Space(sector)
		for _, pair := range spectrum.Pairs {
			v := r.vector(block)
			smaller.Embed(r.Space(block), v, pair.Vector)
			r.guesses[block] = append(r.guesses[block], solver.Guess{Vector: v})
		}
	}
	guide.Spectra = nil
	if guide.Job.Cut != r.Job.Cut {
		r.Release()
	}
	return nil
}

// roughGuide shows how the levels are shared among the blocks. It is nil where
// there is nothing to share, or no smaller cut that holds enough states.
func (r *run) roughGuide(ctx context.Context) (*Solution, error) {
	iterated := 0
	for _, b := range r.Blocks {
		if b.Method != Dense {
			iterated++
		}
	}
	if iterated < 2 {
		return nil, nil
	}
	job := r.Job
	job.Method, job.Sparse = Auto, false
	for {
		var smaller bool
		if job.Cut, smaller = coarser(job.Cut); !smaller {
			return nil, nil
		}
		layout := NewLayout(job, r.threads, math.Inf(1))
		if layout.States() < float64(job.Levels) {
			return nil, nil
		}
		if layout.States()*coarsening <= r.States() && layout.Bytes() <= r.Bytes() {
			guide, err := New(layout).solve(ctx, Request{Job: job, Interaction: r.Interaction}, 2e-2*job.Softest())
			if _, stalled := errors.AsType[*solver.NotConverged](err); stalled {
				return nil, nil
			}
			return guide, err
		}
	}
}

// coarser takes two quanta from a cut on excitations, which treats both inversion parities alike, or else one shell.
func coarser(cut fock.Cut) (fock.Cut, bool) {
	if cut.Excitations != fock.NoCut {
		cut.Excitations -= 2
		return cut, cut.Excitations >= 0
	}
	cut.Shells--
	return cut, cut.Shells >= 1
}
