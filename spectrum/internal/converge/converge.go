// Package converge grows a cut on excitations until the levels meet a goal, and
// estimates the errors of the levels, their gaps and their observables from how they move.
package converge

import (
	"context"
	"fmt"

	"github.com/anisodot/anisodot/internal/physics/interaction"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/tail"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/observable"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// increment keeps the inversion parity of the highest states, on which the error depends.
const increment = 2

// leastDepth is the number of cuts that an error bar needs before it may end a sequence.
const leastDepth = 3

// Step is the outcome of one cut.
type Step struct {
	Excitations int
	Levels      []Level // in this cut
	Best        []Level // the same, extrapolated where their tail is established
	Estimated   bool    // the levels have errors
	// LargeEnough says that the cut can hold every state that might be among the levels.
	LargeEnough   bool
	SpinUncertain bool
	Observed      []*observable.Values
}

// Level has no vector.
type Level struct {
	Sector           orbital.Sector
	Index            int // within its sector
	Energy, Residual float64
	Shift            float64 // from the Energy to the best estimate, whose errors follow
	Error, GapError  float64

	folded float64 // see search.Engine.Folded
}

// LevelsOf lists the levels that a solution's problem asked for.
func LevelsOf(s *search.Solution) []Level {
	found := s.Levels()
	levels := make([]Level, min(len(found), s.Problem.Levels))
	for i := range levels {
		levels[i] = Level{Sector: s.Layout.Blocks[found[i].Block].Sector, Index: found[i].Index, Energy: found[i].Energy, Residual: found[i].Residual}
	}
	return levels
}

// Sequence is the cuts that a problem goes through.
type Sequence struct {
	Problem search.Problem // with the cut that First gives
	Holding int            // the smallest cut that holds its levels
	Goal
	Resources search.Resources
	// Observe, if set, computes the observables of each cut.
	Observe     func(context.Context, *search.Engine, *search.Solution) ([]*observable.Values, error)
	Observed    int                    // levels
	Progress    func(fraction float64) // of the cut at hand
	Checkpoints *search.Checkpoints

	Steps []Step
	Top   *search.Solution // of the last step; without vectors if a further one was cut short

	tracks    map[orbital.Sector]*track
	tolerance float64
	spent     float64 // work
	ceiling   float64 // the highest that a wanted level can lie, by the last bars
	// spinMayResolve says that a larger cut might tell which spin lies lowest, and the last has not.
	spinMayResolve bool
	relative       *interaction.Relative
}

// First returns the smallest cut from least on that has an error bar, given the smallest that holds the levels.
func First(problem search.Problem, holding, least int) int {
	return max(max(holding+holding%increment, increment)+(leastDepth-1)*stride(problem.Cut), least+least%increment)
}

// Lowest returns the smallest cut that a sequence must solve, for a problem in its First.
func Lowest(problem search.Problem) int {
	return problem.Cut.Excitations - (leastDepth-1)*stride(problem.Cut)
}

func stride(cut orbital.Cut) int { return tail.Stride(cut.WeightX, cut.WeightY) }

// Short is the error of a sequence that ended below its goal. The last step has error bars.
type Short struct {
	Reason    string
	AtTop     bool // it reached the highest cut, so more memory would not help
	Unbounded bool // nor would a higher bound on the cut
}

func (s *Short) Error() string { return s.Reason }

// Run grows the cut. After any error, the steps that were finished remain.
func (c *Sequence) Run(ctx context.Context) error {
	problem, first := c.Problem, c.Problem.Cut.Excitations
	problem.Margin, problem.WantsNext = max(problem.Margin, 1e-8), true // the margin makes every sector look beyond its levels
	c.tracks, c.tolerance = map[orbital.Sector]*track{}, problem.Tolerance
	// Once the sequence has what it owes, it goes on only as far as its allowance, and cannot fall short.
	allowance, owes := c.Effort*unitWork, !c.BestEffort
	forecast := c.forecaster(ctx)
	for problem.Cut.Excitations = min(Lowest(problem), max(Lowest(problem)-stride(problem.Cut), c.Holding+c.Holding%increment, increment)); ; problem.Cut.Excitations += increment {
		problem.Sectors, problem.Tolerance = c.activeSectors(), c.tolerance
		layout, short := c.fit(problem, max(c.Highest, first))
		if short != nil && owes && problem.Cut.Excitations > first {
			return short
		}
		work := c.work(problem, layout)
		if !owes && len(c.Steps) > 0 && (short != nil || c.spent+work > allowance || c.tooLarge(problem)) {
			return nil //nolint:nilerr // a cut that is not owed need not fit
		}
		forecast.begin(problem, layout, owes, allowance-c.spent-work)
		step, solution, err := c.solve(ctx, problem, layout, c.Progress)
		if err == nil && (problem.Cut.Excitations >= first || c.BestEffort) {
			err = c.estimate(ctx, &step, solution)
		}
		if err != nil {
			return err
		}
		c.Steps, c.Top, c.spent = append(c.Steps, step), solution, c.spent+work
		if problem.Cut.Excitations >= first && c.metBy(step) {
			if c.observablesMetBy(step) {
				return nil
			}
			if owes {
				allowance, owes = max(observableGrowth*min(c.Effort/fullGrowthEffort, 1)*c.spent, observableEffort*allowance), false
			}
		}
		layout.Release()
	}
}

// fit lays out a cut beside the vectors that start it, or says why there is none.
func (c *Sequence) fit(problem search.Problem, highest int) (*search.Layout, *Short) {
	if problem.Cut.Excitations > highest {
		return nil, &Short{Reason: fmt.Sprintf("the cut may not exceed excitations = %d", c.Highest), AtTop: true}
	}
	if problem.Cut.Excitations > c.Problem.Cut.Excitations && !problem.Trusts(problem.Basis()) {
		return nil, &Short{Reason: "a larger cut would reach momenta at which the cubic Rashba term has no lower bound", AtTop: true, Unbounded: true}
	}
	left := c.Resources
	if c.Top != nil {
		left.Memory -= memory.FloatBytes * c.Top.Layout.Largest * float64(c.Problem.Levels+1)
	}
	layout := left.Layout(problem)
	if obstacle := left.Obstacle(layout); obstacle != "" {
		return layout, &Short{Reason: fmt.Sprintf("for excitations = %d %s", problem.Cut.Excitations, obstacle)}
	}
	return layout, nil
}

// newReach returns the pair cut for which a layout needs a new interaction, if it does.
func (c *Sequence) newReach(problem search.Problem, layout *search.Layout) (reach int, needed bool) {
	const cheap = 14 // up to this cost, one interaction for all steps is quicker than one for each
	reach = layout.Basis.PairReach()
	return max(reach, min(cheap, reach+c.Highest-problem.Cut.Excitations)), !c.relative.Serves(problem.Spec(problem.Cut, reach))
}

func (c *Sequence) solve(ctx context.Context, problem search.Problem, layout *search.Layout, progress func(float64)) (step Step, _ *search.Solution, err error) {
	if reach, needed := c.newReach(problem, layout); needed {
		if c.relative, err = problem.Interaction(ctx, problem.Cut, reach); err != nil {
			return step, nil, err
		}
	}
	engine := search.New(layout)
	solution, err := engine.Solve(ctx, search.Request{Problem: problem, Start: c.Top, Floors: c.floors(), Interaction: c.relative, Checkpoints: c.Checkpoints, Progress: progress})
	if err != nil {
		return step, nil, err
	}
	step = Step{Excitations: problem.Cut.Excitations, Levels: LevelsOf(solution)}
	step.Best = step.Levels
	c.record(solution)
	if problem.Effective && problem.Model.Electrons > 2 || anharmonic(problem) {
		folded, err := engine.Folded(ctx, solution, solution.Levels()[:len(step.Levels)])
		if err != nil {
			return step, nil, err
		}
		for i := range folded {
			step.Levels[i].folded = folded[i]
		}
	}
	if c.Observe != nil {
		step.Observed, err = c.Observe(ctx, engine, solution)
	}
	return step, solution, err
}
