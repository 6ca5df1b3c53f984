package spectrum

import (
	"context"
	"fmt"
	"slices"

	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/internal/system/progress"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// point is a problem of a sweep.
type point struct {
	index   int
	problem *Problem
	task    search.Problem
}

// series is points that share a layout, and the resources that each of them has.
type series struct {
	resources
	layout *search.Layout
	points []point
	kind   *progress.Kind // nil if nobody watches
	guess  float64        // at the work of a point's levels
}

// grows says whether the points choose their own cuts.
func (f series) grows() bool { return f.points[0].problem.Basis.grows() }

// allSeries checks the problems and sorts them by their shape.
func (r resources) allSeries(ctx context.Context, problems []Problem) ([]series, error) {
	problems = prepared(problems)
	var allSeries []series
	byShape := map[string]int{}
	cuts := map[string]orbital.Cut{} // counting is slow beside the other checks
	for index := range problems {
		problem := &problems[index]
		r.observe = problem.Observe
		r.observe.Pin = nil // costs nothing
		shapeOf := func(task search.Problem) string {
			return fmt.Sprint(task.Shape(), problem.Basis.grows(), problem.Basis.byDefault(), r.observe)
		}
		task, err := problem.task()
		if err != nil {
			return nil, err
		}
		asked := fmt.Sprint(shapeOf(task), problem.Basis.MinExcitations, problem.Basis.MaxExcitations)
		if _, seen := cuts[asked]; !seen {
			if cuts[asked], err = problem.cut(task); err != nil {
				return nil, err
			}
		}
		task.Cut = cuts[asked]
		if task, err = problem.Basis.scaled(task); err != nil {
			return nil, err
		}
		task = problem.turned(task)
		shape := shapeOf(task)
		if _, seen := byShape[shape]; !seen {
			f := series{resources: r, layout: r.layout(problem.Basis.first(task))}
			if err := r.admit(problem.Basis, problem.Basis.first(task), f.layout); err != nil {
				return nil, err
			}
			byShape[shape], allSeries = len(allSeries), append(allSeries, f)
		}
		f := &allSeries[byShape[shape]]
		f.points = append(f.points, point{index, problem, task})
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return allSeries, nil
}

// slack allows for the garbage of short points, which the collector lets grow as large as
// what is in use. Longer ones can afford to release theirs before each point.
func slack(single *search.Layout) float64 {
	const short = 64 << 20 // bytes
	if single.Bytes() > short {
		return 1
	}
	return 2
}

// share returns what each thread has when points of this size run side by side,
// and their layout; that is nil if they are too large for it.
func (r resources) share(task search.Problem, l *search.Layout) (resources, *search.Layout) {
	const largestSmall = 1e6 // states of a point whose threads would seldom wait for each other
	if r.threads == 1 || l.States() > largestSmall {
		return r, nil
	}
	single := resources{1, r.memory, r.observe}.layout(task)
	share := resources{1, memory.ProgramBytes + (r.memory-memory.ProgramBytes)/(slack(single)*float64(r.threads)), r.observe}
	if share.obstacle(single) != "" {
		return share, nil
	}
	return share, single
}

func (r resources) sweepBytes(task search.Problem, l *search.Layout) float64 {
	bytes := l.Bytes()
	if _, single := r.share(task, l); single != nil {
		bytes = max(bytes, slack(single)*float64(r.threads)*single.Bytes())
	}
	return memory.ProgramBytes + bytes
}

// sideBySide cuts a series into chains for one thread each, or returns nil if
// its points should take all threads in turn. The sweep has the given points in all.
func (f series) sideBySide(points int) (chains []series) {
	const (
		longestChain = 256       // lets threads that finish early take over
		smallGrowth  = 256 << 20 // bytes beyond which a growing cut starts again with all threads
	)
	if few := len(f.points) < f.threads && (f.layout.Threads() > 1 || f.grows()); few || points == 1 {
		return nil
	}
	share, single := f.share(f.points[0].problem.Basis.first(f.points[0].task), f.layout)
	if single == nil {
		return nil
	}
	length := min(longestChain, (len(f.points)+f.threads-1)/f.threads)
	if f.grows() {
		length = 1
		if b := f.points[0].problem.Basis; !b.byDefault() {
			share.memory = min(share.memory, smallGrowth)
		} else if share.memory < b.mostBytes() { // where it ends must not depend on its share
			return nil
		}
	}
	for chain := range slices.Chunk(f.points, length) {
		chains = append(chains, series{share, single, chain, f.kind, f.guess})
	}
	return chains
}
