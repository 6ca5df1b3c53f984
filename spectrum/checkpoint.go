package spectrum

import (
	"cmp"
	"context"
	"time"

	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// lastStep is how long a cancelled solve may go on to reach a step that it can save.
// Slurm by default kills a job 30 seconds after it has told it to stop.
const lastStep = 10 * time.Second

func (c *Checkpoints) forPoint() *search.Checkpoints {
	if c == nil {
		return nil
	}
	return &search.Checkpoints{Folder: c.Folder, Every: cmp.Or(c.Every, 2*time.Minute), Failed: c.Failed}
}

// savingOnStop calls solve with a context that outlasts ctx by one step of the solver, at which the
// state is saved. Between two steps the vectors are no state to resume from. saver may be nil.
func savingOnStop(ctx context.Context, saver *search.Checkpoints, solve func(context.Context) error) error {
	if saver == nil || ctx.Err() != nil {
		return solve(ctx)
	}
	outlasting, stop := context.WithCancel(context.WithoutCancel(ctx))
	defer stop()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(lastStep, stop) })()
	saver.Stopping, saver.Stop = ctx.Done(), stop
	return solve(stopsAs{outlasting, ctx})
}

// stopsAs is a context that ends with the error of another, which tells a deadline from a cancellation.
type stopsAs struct {
	context.Context
	cause context.Context
}

func (s stopsAs) Err() error {
	if err := s.Context.Err(); err != nil {
		return cmp.Or(s.cause.Err(), err)
	}
	return nil
}
