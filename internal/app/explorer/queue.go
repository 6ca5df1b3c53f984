package explorer

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/internal/system/progress"
	"github.com/anisodot/anisodot/spectrum"
)

var (
	errBusy      = errors.New("the explorer is busy with other people's dots; please try again in a moment")
	errTooCostly = errors.New("this needs more time or memory than the explorer gives to one dot; download the input and use `anisodot run`")
)

// queue lets a fixed number of computations run, in the order of their arrival.
type queue struct {
	slots   chan struct{}
	waiting atomic.Int64
	options spectrum.Options // of each computation
	pause   func()           // see ForBrowser; may be nil

	waitTime, solveTime time.Duration
}

func newQueue(slots, threads int, bytes int64) *queue {
	return &queue{
		slots: make(chan struct{}, slots), options: spectrum.Options{Threads: threads, Memory: memory.ProgramBytes + bytes},
		waitTime: waitTime, solveTime: solveTime,
	}
}

// run does the work in a slot, or returns errBusy if none comes free.
func (q *queue) run(ctx context.Context, work func(context.Context) error) error {
	if err := q.enter(ctx); err != nil {
		return err
	}
	defer func() { <-q.slots }()
	ctx, cancel := context.WithTimeoutCause(ctx, q.solveTime, errTooCostly)
	defer cancel()
	if q.pause != nil {
		ctx = pausing{progress.Watch(ctx, func(progress.State) { q.pause() }), q.pause}
	}
	err := work(ctx)
	if err != nil && ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return err
}

// pausing pauses whenever a computation asks whether it should stop.
type pausing struct {
	context.Context
	pause func()
}

func (p pausing) Err() error {
	p.pause()
	return p.Context.Err()
}

func (q *queue) enter(ctx context.Context) error {
	defer q.waiting.Add(-1)
	if q.waiting.Add(1) > mostWaiting {
		return errBusy
	}
	select {
	case q.slots <- struct{}{}:
		return nil
	case <-time.After(q.waitTime):
		return errBusy
	case <-ctx.Done():
		return ctx.Err()
	}
}

// solve is spectrum.Solve in a slot.
func (q *queue) solve(ctx context.Context, problem spectrum.Problem) (result *spectrum.Result, err error) {
	err = q.run(ctx, func(ctx context.Context) (err error) {
		result, err = spectrum.Solve(ctx, problem, q.options)
		return err
	})
	if _, refused := errors.AsType[*dot.InputError](err); refused { // within the ranges, only for its memory
		return nil, errTooCostly
	}
	return result, err
}
