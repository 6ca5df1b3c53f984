package search

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/anisodot/anisodot/hamiltonian"
	"github.com/anisodot/anisodot/internal/physics/interaction"
	"github.com/anisodot/anisodot/solver"
)

// Request is a Job with what may speed it up and watch it.
type Request struct {
	Job
	// Guide is a solved neighbour: the same Shape with other energies, or the same
	// dot in a smaller cut. Its vectors are used up. It affects only the speed.
	Guide *Solution
	// Interaction, if set, is the job's Relative for this or a larger cut.
	Interaction *interaction.Relative
	Progress    func(fraction float64)
	Checkpoints *Checkpoints
}

// run is one Request in progress.
type run struct {
	*Engine
	*Solution
	terms     hamiltonian.Terms
	tolerance float64
	meter     meter

	guesses [][]solver.Guess // of each block, not yet converged
	probes  [][]float64      // of each block, the probe in progress
	floors  []float64        // below which a block has no more levels than guesses
	foresee bool             // the next point of a sweep will be able to use high floors

	checkpoints *Checkpoints
	saved       bool

	current int // the block that active belongs to
	active  *solver.Solver
}

// Solve finds the lowest Levels over all blocks. It first converges the levels that
// a guide expects, which sets a threshold, and then probes every block for a level
// below it. So a block that lies high costs a few steps, and none is left unexamined.
func (e *Engine) Solve(ctx context.Context, request Request) (*Solution, error) {
	if request.Interaction == nil {
		var err error
		if request.Interaction, err = request.Relative(ctx, e.Basis); err != nil {
			return nil, err
		}
	}
	// A loose tolerance could settle on a higher level before a lower one shows.
	return e.solve(ctx, request, min(request.Tolerance, 1e-4*request.Softest()))
}

func (e *Engine) solve(ctx context.Context, request Request, tolerance float64) (*Solution, error) {
	r := &run{
		Engine: e, Solution: &Solution{Job: request.Job, Layout: e.Layout, Interaction: request.Interaction},
		terms: request.Terms(e.Basis, e.pairs, request.Interaction), tolerance: tolerance, checkpoints: request.Checkpoints, current: -1,
	}
	r.reset()
	if !r.checkpoints.restore(r) {
		if err := r.guess(ctx, request.Guide); err != nil {
			return nil, err
		}
	}
	r.meter = newMeter(r, request.Progress)
	for _, phase := range []func(context.Context, int) error{r.converge, r.complete} {
		for block := range e.Blocks {
			if err := phase(ctx, block); err != nil {
				return nil, err
			}
		}
	}
	r.trim(e.recycle)
	if r.saved {
		r.checkpoints.save(r) // a ladder passes this way again after a kill
	}
	return r.Solution, nil
}

func (r *run) reset() {
	n := len(r.Blocks)
	r.Spectra = slices.Repeat([]solver.Spectrum{solver.Unknown()}, n)
	r.guesses, r.probes, r.floors = make([][]solver.Guess, n), make([][]float64, n), slices.Repeat([]float64{math.Inf(-1)}, n)
}

func (r *run) solverFor(ctx context.Context, block int) (*solver.Solver, error) {
	if r.current == block {
		return r.active, nil
	}
	r.active, r.current = nil, -1
	operator, settings, err := r.operator(ctx, block, r.terms)
	if err != nil {
		return nil, err
	}
	settings.Tolerance, settings.Seed, settings.Watch = r.tolerance, uint64(block), r.watch
	settings.Blur = r.Job.Softest() + math.Abs(r.Job.Model.OmegaC) // the field's orbital term is not on the diagonal
	r.active, r.current = solver.New(operator, &r.Spectra[block], settings), block
	return r.active, nil
}

func (r *run) watch(residual float64, snapshot func() solver.Pending) {
	r.meter.step(residual)
	if r.checkpoints != nil && time.Now().After(r.checkpoints.due) {
		pending := snapshot()
		r.guesses[r.current], r.probes[r.current] = pending.Guesses, pending.Probe
		r.checkpoints.save(r)
		r.guesses[r.current], r.probes[r.current] = nil, nil
	}
}

// converge finds the levels that are expected in a block.
func (r *run) converge(ctx context.Context, block int) error {
	dense, guesses, known := r.Blocks[block].Method == Dense, r.guesses[block], &r.Spectra[block]
	if dense && math.IsInf(known.Floor, -1) || len(guesses) > 0 {
		s, err := r.solverFor(ctx, block)
		if err != nil {
			return err
		}
		if dense {
			count := r.Job.Levels
			if r.Job.Margin > 0 { // a degenerate group may go on beyond the count
				count += autoDense
			}
			return s.Dense(ctx, count)
		}
		r.meter.begin(block, len(guesses))
		r.guesses[block] = nil
		if err := s.Refine(ctx, guesses); err != nil {
			return err
		}
	}
	if !slices.ContainsFunc(known.Pairs, func(p solver.Eigenpair) bool { return p.Value+p.Residual >= r.floors[block] }) {
		known.Floor = max(known.Floor, r.floors[block])
	}
	return nil
}

// complete probes a block until no level below the threshold can be missing.
func (r *run) complete(ctx context.Context, block int) error {
	known := &r.Spectra[block]
	for {
		ceiling := r.trim(r.recycle) - r.Job.Zeeman(r.Blocks[block].Sector)
		if known.Floor >= ceiling-tie || math.IsInf(known.Floor, 1) {
			return nil
		}
		s, err := r.solverFor(ctx, block)
		if err != nil {
			return err
		}
		r.meter.begin(block, 1)
		search := solver.Search{Ceiling: ceiling, Foresee: r.foresee, Start: r.probes[block], Resume: r.probes[block] != nil}
		if r.probes[block] = nil; !search.Resume {
			search.Start = r.vector(block)
		}
		before := len(known.Pairs)
		if err := s.Probe(ctx, search); err != nil {
			return err
		}
		if len(known.Pairs) == before {
			r.recycle(search.Start)
		}
	}
}
