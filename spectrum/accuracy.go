package spectrum

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/spectrum/internal/converge"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// The goal of a basis with no cut and no accuracy, and the default GapFloor, in ħω0.
const (
	defaultAccuracy = 1e-3
	defaultGapFloor = 1e-10
)

func (b Basis) goal() converge.Goal {
	g := converge.Goal{
		Accuracy: b.Accuracy, GapAccuracy: b.GapAccuracy, GapFloor: cmp.Or(b.GapFloor, defaultGapFloor),
		Highest: cmp.Or(b.MaxExcitations, maxExcitations), Effort: cmp.Or(b.Effort, 1),
	}
	if b.byDefault() {
		g.Accuracy, g.BestEffort = defaultAccuracy, true
	}
	return g
}

// converge grows a point's cut until its goal is met. If it ends sooner, for
// whatever reason, it returns the best result that has error bars with ErrAccuracy.
func (r resources) converge(ctx context.Context, p point, progress func(float64), checkpoints *search.Checkpoints) (*Result, *search.Solution, error) {
	c := converge.Sequence{
		Problem: p.task, Holding: firstExcitations(p.task, p.task.Levels), Goal: p.problem.Basis.goal(),
		Resources: r.forSearch(), Progress: progress, Checkpoints: checkpoints,
	}
	if scalars := p.problem.Observe; scalars.Levels > 0 && !scalars.LastCutOnly {
		scalars.Maps, scalars.Keep = false, false
		c.Observe, c.Observed = scalars.values, scalars.Levels
	}
	err := explained(c.Run(ctx))
	if len(c.Steps) == 0 || !c.Steps[len(c.Steps)-1].Estimated {
		return nil, nil, err
	}
	top := c.Steps[len(c.Steps)-1]
	task := p.task
	task.Cut = c.Top.Problem.Cut
	result := p.problem.resultOf(task, top.Best)
	result.Basis.Accuracy, result.Basis.GapAccuracy, result.Basis.GapFloor = p.problem.Basis.Accuracy, p.problem.Basis.GapAccuracy, p.problem.Basis.GapFloor
	result.SpinUncertain = top.SpinUncertain && !p.problem.States.MixedSpin
	for i, v := range top.Observed {
		result.Levels[i].describe(v)
	}
	for _, step := range c.Steps {
		result.Convergence = append(result.Convergence, Step{step.Excitations, p.problem.components(p.problem.levelsOf(task, step.Levels))})
	}
	if err == nil {
		return result, c.Top, nil
	}
	var whole *search.Solution // a cut that was begun has used up the vectors
	states, keys := shortfall(c.Goal, top)
	if short, is := errors.AsType[*converge.Short](err); is {
		mend := "allow more memory, or ask for fewer levels"
		if short.AtTop {
			mend = "raise any basis.max_excitations, or ask for fewer levels"
		}
		if short.Unbounded {
			mend = "weaken that term"
		}
		if top.LargeEnough {
			mend += ", or raise " + strings.Join(keys, " and ")
		}
		whole, err = c.Top, fmt.Errorf("%w; %s", err, mend)
	}
	return result, whole, fmt.Errorf("%w: at excitations = %d %s: %w", ErrAccuracy, top.Excitations, strings.Join(states, ", and "), err)
}

// shortfall says how a step misses a goal, and which keys ask for too much. The errors
// themselves stand in the result, in the unit that the caller shows.
func shortfall(goal converge.Goal, step converge.Step) (states, keys []string) {
	times := func(excess float64) string { return strconv.FormatFloat(math.Ceil(10*excess)/10, 'f', -1, 64) }
	levels, gaps := goal.Excesses(step)
	if levels > 1 {
		states, keys = append(states, "the largest basis error is "+times(levels)+" times the accuracy"), append(keys, "basis.accuracy")
	}
	if gaps > 1 {
		states, keys = append(states, "a gap's error is "+times(gaps)+" times what is asked"), append(keys, "basis.gap_accuracy or basis.gap_floor")
	}
	if !step.LargeEnough {
		states = append(states, "the cut is so small for this dot that levels may be missing")
	}
	if len(states) == 0 {
		states = append(states, "the cut was still growing")
	}
	return states, keys
}

// mostBytes is the memory that a default cut grows within.
func (b Basis) mostBytes() float64 {
	return memory.ProgramBytes + converge.MostBytes(cmp.Or(b.Effort, 1))
}
