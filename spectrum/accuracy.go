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

// climb grows a point's cut until its accuracy is reached. If it ends sooner, for
// whatever reason, it returns the best result that has error bars with ErrAccuracy.
func (r resources) climb(ctx context.Context, p point, progress func(float64), checkpoints *search.Checkpoints) (*Result, *search.Solution, error) {
	accuracy := p.problem.Basis.Accuracy
	c := converge.Climb{
		Job: p.job, Accuracy: accuracy, Highest: cmp.Or(p.problem.Basis.MaxExcitations, maxExcitations), Progress: progress, Checkpoints: checkpoints,
		Fit: func(job search.Job, inUse float64) (*search.Layout, string) {
			left := resources{r.threads, r.memory - inUse, r.observe}
			layout := left.layout(job)
			return layout, left.obstacle(layout)
		},
	}
	err := explained(c.Run(ctx))
	if len(c.Rungs) == 0 || c.Rungs[len(c.Rungs)-1].Bars == nil {
		return nil, nil, err
	}
	top := c.Rungs[len(c.Rungs)-1]
	result := resultOf(c.Top, levelsOf(p.job, top.Blocks, top.Levels, top.Bars))
	result.Basis.Accuracy = accuracy
	for _, rung := range c.Rungs {
		result.Convergence = append(result.Convergence, Step{rung.Excitations, levelsOf(p.job, rung.Blocks, rung.Levels, rung.Bars)})
	}
	if err == nil {
		return result, c.Top, nil
	}
	// The errors stand in the result, in the unit that the caller shows.
	var states []string
	if excess := slices.Max(top.Bars) / accuracy; excess > 1 {
		states = append(states, fmt.Sprintf("the largest basis error is %s times the accuracy", strconv.FormatFloat(math.Ceil(10*excess)/10, 'f', -1, 64)))
	}
	if !top.Roomy {
		states = append(states, "the cut is so small for this dot that levels may be missing")
	}
	var whole *search.Solution // a cut that was begun has used up the vectors
	if short, is := errors.AsType[*converge.Short](err); is {
		mend := "allow more memory, or ask for fewer levels"
		if short.AtTop {
			mend = "raise any basis.max_excitations, or ask for fewer levels"
		}
		if top.Roomy {
			mend += ", or raise basis.accuracy"
		}
		whole, err = c.Top, fmt.Errorf("%w; %s", err, mend)
	}
	return result, whole, fmt.Errorf("%w: at excitations = %d %s: %w", ErrAccuracy, top.Excitations, strings.Join(states, ", and "), err)
}
