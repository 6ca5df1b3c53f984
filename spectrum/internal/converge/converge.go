// Package converge grows a cut on excitations until the levels' basis errors are
// below a wanted accuracy, and estimates those errors from how the levels move.
package converge

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/physics/interaction"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// increment keeps the inversion parity of the highest states, on which the error depends.
const increment = 2

// Step is the outcome of one cut.
type Step struct {
	Excitations int
	Levels      []search.Level // without their vectors
	Blocks      []search.Block
	Bars        []float64 // of each level; nil before there are enough steps
	// LargeEnough says that the cut can hold every state that might be among the levels.
	LargeEnough bool

	values    map[orbital.Sector][]float64 // the lowest of each sector, as far as known
	converged map[orbital.Sector]int       // how many of them are eigenpairs; one more is from a probe
}

// Sequence is the cuts that a problem goes through.
type Sequence struct {
	Problem     search.Problem // with the cut that First gives
	Accuracy    float64
	Highest     int // cut
	Resources   search.Resources
	Progress    func(fraction float64)
	Checkpoints *search.Checkpoints

	Steps []Step
	Top   *search.Solution // of the last step; without vectors if a further one was cut short

	relative *interaction.Relative
	reach    int // of relative
}

// stride is the distance between the cuts that are compared. Two of them hold a step on the stiff axis.
func stride(cut orbital.Cut) int { return increment * ((max(cut.WeightX, cut.WeightY) + 1) / 2) }

// First returns the smallest cut from least on that has an error bar, given the smallest that holds the levels.
func First(problem search.Problem, holding, least int) int {
	return max(max(holding+holding%increment, increment)+(depth-1)*stride(problem.Cut), least+least%increment)
}

// Short is the error of a sequence that ended below its accuracy. The last step has error bars.
type Short struct {
	Reason string
	AtTop  bool // it reached the highest cut, so more memory would not help
}

func (s *Short) Error() string { return s.Reason }

// Run grows the cut. After any error, the steps that were finished remain.
func (c *Sequence) Run(ctx context.Context) error {
	problem := c.Problem
	problem.Margin = max(problem.Margin, 1e-8) // makes every sector show its next level
	first := problem.Cut.Excitations
	for problem.Cut.Excitations -= (depth - 1) * stride(problem.Cut); ; problem.Cut.Excitations += increment {
		if problem.Cut.Excitations > max(c.Highest, first) {
			return &Short{Reason: fmt.Sprintf("the cut may not exceed excitations = %d", c.Highest), AtTop: true}
		}
		left := c.Resources
		left.Memory -= c.inUse()
		layout := left.Layout(problem)
		if obstacle := left.Obstacle(layout); obstacle != "" && problem.Cut.Excitations > first {
			return &Short{Reason: fmt.Sprintf("for excitations = %d %s", problem.Cut.Excitations, obstacle)}
		}
		step, solution, err := c.solve(ctx, problem, layout)
		if err == nil && problem.Cut.Excitations >= first {
			err = c.estimate(ctx, &step, solution)
		}
		if err != nil {
			return err
		}
		c.Steps, c.Top = append(c.Steps, step), solution
		if step.LargeEnough && slices.Max(step.Bars) <= c.Accuracy {
			return nil
		}
		layout.Release()
	}
}

// inUse is the memory of the vectors that start the next step.
func (c *Sequence) inUse() float64 {
	if c.Top == nil {
		return 0
	}
	return memory.FloatBytes * c.Top.Layout.Largest * float64(c.Problem.Levels+1)
}

func (c *Sequence) solve(ctx context.Context, problem search.Problem, layout *search.Layout) (Step, *search.Solution, error) {
	const cheap = 14 // up to this cost, one interaction for all steps is quicker than one for each
	if reach := layout.Basis.PairReach(); c.relative == nil || reach > c.reach {
		var err error
		c.reach = max(reach, min(cheap, reach+c.Highest-problem.Cut.Excitations))
		if c.relative, err = problem.Interaction(ctx, problem.Cut, c.reach); err != nil {
			return Step{}, nil, err
		}
	}
	from, to := c.fractions()
	solution, err := search.New(layout).Solve(ctx, search.Request{
		Problem: problem, Start: c.Top, Interaction: c.relative, Checkpoints: c.Checkpoints,
		Progress: func(f float64) { c.Progress(from + f*(to-from)) },
	})
	if err != nil {
		return Step{}, nil, err
	}
	step := Step{Excitations: problem.Cut.Excitations, Blocks: layout.Blocks, values: map[orbital.Sector][]float64{}, converged: map[orbital.Sector]int{}}
	for _, level := range solution.Levels()[:min(problem.Levels, int(layout.States()))] {
		level.Vector = nil
		step.Levels = append(step.Levels, level)
	}
	for block, b := range layout.Blocks {
		step.values[b.Sector], step.converged[b.Sector] = valuesOf(solution, block), len(solution.Spectra[block].Found)
	}
	c.despike(step)
	return step, solution, nil
}

// fractions guesses where the next step begins and ends in the whole work, which
// grows about as the inverse square of the error.
func (c *Sequence) fractions() (from, to float64) {
	for _, step := range c.Steps {
		if step.Bars != nil {
			from = max(from, min(math.Pow(c.Accuracy/slices.Max(step.Bars), 2), 0.9))
		}
	}
	return from, min(2.5*from, 0.95)
}

// valuesOf lists a block's known levels and its next.
func valuesOf(s *search.Solution, block int) (values []float64) {
	spectrum, zeeman := s.Spectra[block], s.Zeeman(block)
	for _, pair := range spectrum.Found {
		values = append(values, pair.Value+zeeman)
	}
	if spectrum.HasNext && !math.IsInf(spectrum.Next, 1) {
		values = append(values, spectrum.Next+zeeman)
	}
	return values
}
