package spectrum

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/anisodot/anisodot/internal/system/progress"
	"github.com/anisodot/anisodot/spectrum/internal/converge"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// Solve finds the lowest levels of one problem. If it fails after finding levels,
// because an accuracy is out of reach (ErrAccuracy) or an observable is, it
// returns them along with the error.
func Solve(ctx context.Context, problem Problem, options Options) (*Result, error) {
	var result *Result
	err := Sweep(ctx, []Problem{problem}, options, func(_ int, r *Result, err error) error {
		result = r
		return err
	})
	return result, err
}

// Sweep solves a series of problems. It is faster than Solve on each: a point
// starts from the one before, and small points run side by side.
//
// Every point is checked before any is solved. Then each receives what Solve would
// return for every point, in any order but never concurrently. The sweep goes on
// after a failure, and ends early if each returns an error or ctx is done.
func Sweep(ctx context.Context, problems []Problem, options Options, each func(index int, result *Result, err error) error) error {
	r, err := options.resources()
	if err != nil {
		return err
	}
	if each == nil {
		return refuse("each", "give a function that takes the results", "it is nil")
	}
	allSeries, err := r.allSeries(ctx, problems)
	if err != nil {
		return err
	}
	s := &sweep{resources: r, each: each, checkpoints: options.Checkpoints, points: len(problems), outgrown: map[int]*Result{}}
	enter(progress.NewLedger(ctx, options.Progress), allSeries, len(problems))
	small, smallCtx := errgroup.WithContext(ctx)
	small.SetLimit(r.threads)
	for _, f := range allSeries {
		chains := f.sideBySide(len(problems))
		if chains == nil {
			s.postpone(f, nil)
		}
		for _, chain := range chains {
			small.Go(func() error { return s.run(smallCtx, chain) })
		}
	}
	err = small.Wait()
	for _, f := range s.alone {
		if err == nil {
			err = s.run(ctx, f)
		}
	}
	for _, index := range slices.Sorted(maps.Keys(s.outgrown)) { // only after an early end
		_ = s.deliver(index, nil, err) // which has its error
	}
	return err
}

// sweep is a Sweep in progress.
type sweep struct {
	resources
	checkpoints *Checkpoints
	points      int

	mutex    sync.Mutex // over the callbacks and what follows
	each     func(int, *Result, error) error
	stopped  error
	alone    []series        // that wait for all the threads
	outgrown map[int]*Result // how far the growing cuts among them came in their share of the memory
}

// run solves the points in order, each started from the one before.
func (s *sweep) run(ctx context.Context, f series) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	e := search.New(f.layout)
	var solution *search.Solution
	for _, p := range f.points {
		if s.points > 1 && (f.threads == s.threads || slack(f.layout) == 1) { // it was given no slack
			f.layout.Release()
		}
		ctx, account := f.kind.Open(ctx)
		if !f.grows() {
			account.Begin("", f.guess)
		}
		var result *Result
		checkpoints := s.checkpoints.forPoint()
		err := savingOnStop(ctx, checkpoints, func(ctx context.Context) (err error) {
			if f.grows() {
				result, solution, err = f.converge(ctx, p, account.Advance, checkpoints)
				return err
			}
			if solution, err = e.Solve(ctx, search.Request{Problem: p.task, Start: solution, Progress: account.Advance, Checkpoints: checkpoints}); err != nil {
				return explained(err)
			}
			result = p.problem.resultOf(p.task, converge.LevelsOf(solution))
			return nil
		})
		if short, is := errors.AsType[*converge.Short](err); is && !short.AtTop && f.threads < s.threads {
			account.Postpone()
			s.postpone(series{resources{s.threads, s.memory, f.observe}, f.layout, []point{p}, f.kind, f.guess}, result)
			continue
		}
		if solution != nil {
			err = cmp.Or(examine(ctx, p.problem, result, e, solution, err), err)
		}
		if result != nil {
			result.Levels = p.problem.components(result.Levels)
		}
		if result != nil || ctx.Err() == nil {
			account.Close()
			if err := s.deliver(p.index, result, err); err != nil {
				return err
			}
		}
		if err != nil && ctx.Err() != nil {
			return ctx.Err()
		}
		checkpoints.Discard()
	}
	return nil
}

// examine adds to a result what takes its vectors. It returns nil, or its failure joined to an earlier one.
func examine(ctx context.Context, p *Problem, result *Result, e *search.Engine, solution *search.Solution, earlier error) error {
	if e.Layout != solution.Layout { // a growing cut has left that engine's behind
		solution.Layout.Release()
		e = search.New(solution.Layout)
	}
	if err := cmp.Or(characterize(ctx, result, e, solution), doubt(ctx, result, e, solution)); err != nil {
		return errors.Join(earlier, err)
	}
	if err := p.Observe.attach(ctx, result, e, solution); err != nil {
		return errors.Join(earlier, fmt.Errorf("no observables: %w", err))
	}
	return nil
}

func (s *sweep) postpone(f series, reached *Result) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.alone = append(s.alone, f); reached != nil {
		s.outgrown[f.points[0].index] = reached
	}
}

func (s *sweep) deliver(index int, result *Result, err error) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if earlier := s.outgrown[index]; earlier != nil && err != nil && (result == nil || *result.Basis.Excitations < *earlier.Basis.Excitations) {
		result, err = earlier, fmt.Errorf("%w: it came as far as excitations = %d: %w", ErrAccuracy, *earlier.Basis.Excitations, err)
	}
	if delete(s.outgrown, index); s.stopped == nil {
		s.stopped = s.each(index, result, err)
	}
	return s.stopped
}
