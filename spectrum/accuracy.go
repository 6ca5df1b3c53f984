package spectrum

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/anisodot/anisodot/spectrum/internal/converge"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// converge grows a point's cut until its accuracy is reached. If it ends sooner, for
// whatever reason, it returns the best result that has error bars with ErrAccuracy.
func (r resources) converge(ctx context.Context, p point, progress func(float64), checkpoints *search.Checkpoints) (*Result, *search.Solution, error) {
	accuracy := p.problem.Basis.Accuracy
	c := converge.Sequence{
		Problem: p.task, Accuracy: accuracy, Highest: cmp.Or(p.problem.Basis.MaxExcitations, maxExcitations), Progress: progress, Checkpoints: checkpoints,
		Resources: r.forSearch(),
	}
	err := explained(c.Run(ctx))
	if len(c.Steps) == 0 || c.Steps[len(c.Steps)-1].Bars == nil {
		return nil, nil, err
	}
	top := c.Steps[len(c.Steps)-1]
	result := resultOf(c.Top, levelsOf(p.task, top.Blocks, top.Levels, top.Bars))
	result.Basis.Accuracy = accuracy
	for _, step := range c.Steps {
		result.Convergence = append(result.Convergence, Step{step.Excitations, levelsOf(p.task, step.Blocks, step.Levels, step.Bars)})
	}
	if err == nil {
		return result, c.Top, nil
	}
	// The errors stand in the result, in the unit that the caller shows.
	var states []string
	if excess := slices.Max(top.Bars) / accuracy; excess > 1 {
		states = append(states, fmt.Sprintf("the largest basis error is %s times the accuracy", strconv.FormatFloat(math.Ceil(10*excess)/10, 'f', -1, 64)))
	}
	if !top.LargeEnough {
		states = append(states, "the cut is so small for this dot that levels may be missing")
	}
	var whole *search.Solution // a cut that was begun has used up the vectors
	if short, is := errors.AsType[*converge.Short](err); is {
		mend := "allow more memory, or ask for fewer levels"
		if short.AtTop {
			mend = "raise any basis.max_excitations, or ask for fewer levels"
		}
		if top.LargeEnough {
			mend += ", or raise basis.accuracy"
		}
		whole, err = c.Top, fmt.Errorf("%w; %s", err, mend)
	}
	return result, whole, fmt.Errorf("%w: at excitations = %d %s: %w", ErrAccuracy, top.Excitations, strings.Join(states, ", and "), err)
}
