package search

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/anisodot/anisodot/hamiltonian"
	"github.com/anisodot/anisodot/internal/physics/eigen"
	"github.com/anisodot/anisodot/internal/physics/interaction"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/solver"
)

// Request is a Problem with what may speed it up and watch it.
type Request struct {
	Problem
	// Start is a solved neighbour: the same Shape with other energies, or the same
	// dot in a smaller cut. Its vectors are used up.
	Start *Solution
	// Interaction, if set, is the problem's for this or a larger cut.
	Interaction *interaction.Relative
	// Floors are taken on trust, and spare the search below them.
	Floors      map[orbital.Sector]Floor
	Progress    func(fraction float64)
	Checkpoints *Checkpoints

	casual bool // it only starts another
}

// Floor is an energy below which a sector has no more than some levels.
type Floor struct {
	Energy float64
	Levels int
}

// run is one Request in progress.
type run struct {
	*Engine
	*Solution
	tolerance float64
	casual    bool
	inSweep   bool
	watcher   *watcher

	guesses   [][]eigen.Guess // of each block, not yet converged
	probes    [][]float64     // of each block, the probe in progress
	floors    []float64       // below which a block has no more levels than guesses
	lookAhead bool            // the next point of a sweep will be able to use high floors

	active *active
}

// active is the block at hand, as package solver sees it.
type active struct {
	*hamiltonian.Operator
	block   int
	session eigen.Session
}

func (a *active) Session() *eigen.Session { return &a.session }

// Solve finds the lowest Levels over all blocks. It first converges the levels that
// its start expects, which sets a threshold, and then probes every block for a level
// below it. So a block that lies high costs a few steps, and none is left unexamined.
func (e *Engine) Solve(ctx context.Context, request Request) (*Solution, error) {
	if c := request.Checkpoints; c != nil && c.stopping() { // there is nothing to save yet
		c.Stop()
	}
	return e.solve(ctx, request, request.Residual())
}

func (e *Engine) solve(ctx context.Context, request Request, tolerance float64) (_ *Solution, err error) {
	e.cache.Offer(request.Dot, request.Interaction)
	defer e.cache.Offer(request.Dot, nil) // the next dot's terms take the place of these
	r := &run{
		Engine: e, Solution: &Solution{Problem: request.Problem, Layout: e.Layout, perSpin: request.Terms().Zeeman(1)},
		tolerance: tolerance, casual: request.casual, inSweep: request.Start != nil && request.Start.Layout == e.Layout,
	}
	if r.Interaction, err = e.cache.Interaction(ctx, request.Dot, e.Basis); err != nil {
		return nil, err
	}
	if e.inner != nil {
		e.inner.cache.Offer(request.Dot, r.Interaction)
		defer e.inner.cache.Offer(request.Dot, nil)
	}
	r.reset()
	restored := request.Checkpoints.restore(r)
	if !restored {
		if err := r.guess(ctx, request.Start); err != nil {
			return nil, err
		}
	}
	for block, b := range e.Blocks {
		if floor, given := request.Floors[b.Sector]; given && floor.Levels == len(r.guesses[block])+len(r.Spectra[block].Found) && r.probes[block] == nil {
			r.floors[block] = floor.Energy - r.Zeeman(block)
		}
	}
	r.watcher = newWatcher(r, request, restored)
	if err := r.convergeAll(ctx); err != nil {
		return nil, err
	}
	if err := r.surveyAll(ctx); err != nil {
		return nil, err
	}
	for block := range e.Blocks {
		if err := r.complete(ctx, block); err != nil {
			return nil, err
		}
	}
	r.deactivate()
	r.threshold()
	r.watcher.finish()
	return r.Solution, nil
}

func (r *run) reset() {
	n := len(r.Blocks)
	r.Spectra = slices.Repeat([]eigen.Spectrum{eigen.Unknown()}, n)
	r.guesses, r.probes, r.floors = make([][]eigen.Guess, n), make([][]float64, n), slices.Repeat([]float64{math.Inf(-1)}, n)
}

func (r *run) deactivate() {
	if r.active != nil {
		for _, partner := range r.active.session.Partners {
			r.recycle(partner)
		}
	}
	r.active = nil
}

// random differs with the levels found. A vector that has given one of a degenerate group is blind to the others.
func random(block int, found []eigen.Eigenpair) *rand.Rand {
	const digits = 1e6 // which no rounding reaches
	seed := uint64(len(found))
	for _, pair := range found {
		seed = 31*seed + math.Float64bits(math.Round(digits*pair.Value))
	}
	return rand.New(rand.NewPCG(uint64(block), seed))
}

// activate builds the operator of a block, unless it is at hand.
func (r *run) activate(ctx context.Context, block int) error {
	if r.active != nil && r.active.block == block {
		return nil
	}
	r.deactivate()
	var rough eigen.Product
	if r.rough && r.Blocks[block].Length >= roughLength {
		r.cache.AskRough(&rough)
	}
	operator, err := r.operator(ctx, block, r.Problem.Dot, hamiltonian.WithoutZeeman, r.stored)
	if err != nil {
		return err
	}
	coarse, err := r.coarseOf(ctx, block)
	if err != nil {
		return err
	}
	known := &r.Spectra[block]
	session := eigen.Session{
		Known: known, LookAhead: r.lookAhead, Deflated: r.deflated, Team: r.Team(block), Random: random(block, known.Found),
		Rough: rough, Coarse: coarse, WantsNext: r.Problem.WantsNext, Casual: r.casual,
		Return: r.recycle,
		Watch:  func(residual float64, snapshot func() eigen.Pending) { r.watcher.step(block, residual, snapshot) },
		Take: func() []float64 {
			r.watcher.meter.begin(block, 1)
			return r.vector(block)
		},
	}
	for range r.vectors {
		session.Work = append(session.Work, r.cache.Arena().Take(operator.Dim()))
	}
	r.active = &active{operator, block, session}
	return nil
}

// lowest does the pending work of a block, and goes on until nothing below the ceiling is missing.
func (r *run) lowest(ctx context.Context, block int, pending eigen.Pending, ceiling func() float64) error {
	if err := r.activate(ctx, block); err != nil {
		return err
	}
	count := r.Problem.Levels
	if r.Problem.Margin > 0 { // a degenerate group may go on beyond the count
		count += eigen.SmallDimension
	}
	r.active.session.Pending, r.active.session.Ceiling = pending, ceiling
	method := r.Blocks[block].Method
	if method == solver.Dense && ceiling != nil { // the group has gone on even further
		method = solver.Davidson
	}
	defer r.watcher.meter.end(block)
	_, err := solver.Lowest(ctx, r.active, count, solver.Settings{Method: method, Tolerance: r.tolerance})
	return err
}

// threshold trims the levels of all blocks.
func (r *run) threshold() float64 { return r.trim(r.allBlocks(), r.recycle) }

// convergeAll finds the levels that are expected.
func (r *run) convergeAll(ctx context.Context) error {
	weight := func(block int) float64 {
		if b := r.Blocks[block]; b.Method != solver.Dense {
			return float64(len(r.guesses[block])) * b.Length
		}
		return 1
	}
	return r.share(ctx, weight, (*run).converge)
}

// converge finds the levels that are expected in a block.
func (r *run) converge(ctx context.Context, block int) error {
	guesses, known := r.guesses[block], &r.Spectra[block]
	if r.Blocks[block].Method == solver.Dense && math.IsInf(known.Floor, -1) {
		return r.lowest(ctx, block, eigen.Pending{}, nil)
	}
	if r.guesses[block] = nil; len(guesses) > 0 {
		r.watcher.meter.begin(block, len(guesses))
		if err := r.lowest(ctx, block, eigen.Pending{Guesses: guesses}, func() float64 { return math.Inf(-1) }); err != nil {
			return err
		}
	}
	if !slices.ContainsFunc(known.Found, func(e eigen.Eigenpair) bool { return e.Value+e.Residual >= r.floors[block] }) {
		known.Floor = max(known.Floor, r.floors[block])
	}
	return nil
}

// complete probes a block until no level below the threshold can be missing.
func (r *run) complete(ctx context.Context, block int) error {
	ceiling := func() float64 { return r.threshold() - r.Zeeman(block) }
	return r.probe(ctx, block, ceiling(), ceiling)
}

// probe searches a block as far as a ceiling says, unless nothing is missing below its present value.
func (r *run) probe(ctx context.Context, block int, present float64, ceiling func() float64) error {
	r.watcher.meter.reach(block)
	if r.Spectra[block].Reaches(present) {
		return nil
	}
	pending := eigen.Pending{Probe: r.probes[block]}
	r.probes[block] = nil
	return r.lowest(ctx, block, pending, ceiling)
}
