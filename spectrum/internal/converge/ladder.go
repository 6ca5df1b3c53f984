// Package converge grows a cut on excitations until the levels' basis errors are
// below a wanted accuracy, and estimates those errors from how the levels move.
package converge

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/internal/physics/interaction"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// step keeps the inversion parity of the highest states, on which the error depends.
const step = 2

// Rung is the outcome of one cut.
type Rung struct {
	Excitations int
	Levels      []search.Level // without their vectors
	Blocks      []search.Block
	Bars        []float64 // of each level; nil before there are enough rungs
	// Roomy says that the cut can hold every state that might be among the levels.
	Roomy bool

	values    map[fock.Sector][]float64 // the lowest of each sector, as far as known
	converged map[fock.Sector]int       // how many of them are eigenpairs; one more is from a probe
}

// Climb is a ladder to go up.
type Climb struct {
	Job      search.Job // with the cut that First gives
	Accuracy float64
	Highest  int // cut
	// Fit lays out a job beside the bytes already in use, or says why it does not fit.
	Fit         func(job search.Job, inUse float64) (layout *search.Layout, obstacle string)
	Progress    func(fraction float64)
	Checkpoints *search.Checkpoints

	Rungs []Rung
	Top   *search.Solution // of the last rung; without vectors if a further one was cut short

	relative *interaction.Relative
	reach    int // of relative
}

// stride is the distance between the cuts that are compared. Two of them hold a step on the stiff axis.
func stride(cut fock.Cut) int { return step * ((max(cut.WeightX, cut.WeightY) + 1) / 2) }

// First returns the smallest cut from least on that has an error bar, given the smallest that holds the levels.
func First(job search.Job, holding, least int) int {
	return max(max(holding+holding%step, step)+(depth-1)*stride(job.Cut), least+least%step)
}

// Short is the error of a climb that ended below its accuracy. The last rung has error bars.
type Short struct {
	Reason string
	AtTop  bool // it reached the highest cut, so more memory would not help
}

func (s *Short) Error() string { return s.Reason }

// Run climbs. After any error, the rungs that were finished remain.
func (c *Climb) Run(ctx context.Context) error {
	job := c.Job
	job.Margin = max(job.Margin, 1e-8) // makes every sector show its next level
	first := job.Cut.Excitations
	for job.Cut.Excitations -= (depth - 1) * stride(job.Cut); ; job.Cut.Excitations += step {
		if job.Cut.Excitations > max(c.Highest, first) {
			return &Short{Reason: fmt.Sprintf("the cut may not exceed excitations = %d", c.Highest), AtTop: true}
		}
		layout, obstacle := c.Fit(job, c.inUse())
		if obstacle != "" && job.Cut.Excitations > first {
			return &Short{Reason: fmt.Sprintf("for excitations = %d %s", job.Cut.Excitations, obstacle)}
		}
		rung, solution, err := c.solve(ctx, job, layout)
		if err == nil && job.Cut.Excitations >= first {
			err = c.estimate(ctx, &rung, solution)
		}
		if err != nil {
			return err
		}
		c.Rungs, c.Top = append(c.Rungs, rung), solution
		if rung.Roomy && slices.Max(rung.Bars) <= c.Accuracy {
			return nil
		}
		layout.Release()
	}
}

// inUse is the memory of the vectors that guide the next rung.
func (c *Climb) inUse() float64 {
	if c.Top == nil {
		return 0
	}
	return 8 * c.Top.Layout.Largest * float64(c.Job.Levels+1)
}

func (c *Climb) solve(ctx context.Context, job search.Job, layout *search.Layout) (Rung, *search.Solution, error) {
	const cheap = 14 // up to this cost, one interaction for all rungs is quicker than one for each
	if reach := layout.Basis.PairReach(); c.relative == nil || reach > c.reach {
		var err error
		c.reach = max(reach, min(cheap, reach+c.Highest-job.Cut.Excitations))
		if c.relative, err = job.RelativeTo(ctx, c.reach); err != nil {
			return Rung{}, nil, err
		}
	}
	from, to := c.fractions()
	solution, err := search.New(layout).Solve(ctx, search.Request{
		Job: job, Guide: c.Top, Interaction: c.relative, Checkpoints: c.Checkpoints,
		Progress: func(f float64) { c.Progress(from + f*(to-from)) },
	})
	if err != nil {
		return Rung{}, nil, err
	}
	rung := Rung{Excitations: job.Cut.Excitations, Blocks: layout.Blocks, values: map[fock.Sector][]float64{}, converged: map[fock.Sector]int{}}
	for _, level := range solution.Levels()[:min(job.Levels, int(layout.States()))] {
		level.Vector = nil
		rung.Levels = append(rung.Levels, level)
	}
	for block, b := range layout.Blocks {
		rung.values[b.Sector], rung.converged[b.Sector] = valuesOf(solution, block), len(solution.Spectra[block].Pairs)
	}
	c.despike(rung)
	return rung, solution, nil
}

// fractions guesses where the next rung begins and ends in the whole work, which
// grows about as the inverse square of the error.
func (c *Climb) fractions() (from, to float64) {
	for _, rung := range c.Rungs {
		if rung.Bars != nil {
			from = max(from, min(math.Pow(c.Accuracy/slices.Max(rung.Bars), 2), 0.9))
		}
	}
	return from, min(2.5*from, 0.95)
}

// valuesOf lists a block's known levels and its next.
func valuesOf(s *search.Solution, block int) (values []float64) {
	spectrum, zeeman := s.Spectra[block], s.Job.Zeeman(s.Layout.Blocks[block].Sector)
	for _, pair := range spectrum.Pairs {
		values = append(values, pair.Value+zeeman)
	}
	if spectrum.HasNext && !math.IsInf(spectrum.Next, 1) {
		values = append(values, spectrum.Next+zeeman)
	}
	return values
}
