package search

import (
	"cmp"
	"context"
	"slices"
	"sync/atomic"

	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/internal/system/threads"
)

// Threads that share a block wait for each other at every pass, and each reads the whole of its vectors.
// So where there are many blocks, the threads part into lanes, each of which solves one block at a time.
// A block's result does not depend on which lane takes it, or when.

// addLanes gives a layout as many as it can keep busy, within some bytes.
func (l *Layout) addLanes(bytes float64) {
	const (
		leastStates = 2000
		blocksEach  = 4    // so that the lanes end at about the same time
		mostGrowth  = 0.35 // of the process's memory
		mostIdle    = 6    // one thread in so many
	)
	if !l.keepAll || l.stored || len(l.Blocks) < 2 || l.States() < leastStates {
		return
	}
	bytes = min(bytes, l.Bytes()+mostGrowth*(l.Bytes()+memory.ProgramBytes))
	for l.lanes = min(l.threads, max(2, len(l.Blocks)/blocksEach)); l.lanes > 1; l.lanes-- {
		if mostIdle*(l.threads%l.lanes) <= l.threads && l.Bytes() <= bytes {
			return
		}
	}
}

// ofLane is the layout of one of so many.
func (l *Layout) ofLane(lanes int) *Layout {
	if l == nil {
		return nil
	}
	one := *l
	one.threads, one.lanes, one.coarse = l.threads/lanes, 1, l.coarse.ofLane(lanes)
	return &one
}

// laneBytes is what the lanes add: the working memory of all but the first, and the levels that wait for a new threshold.
func (l *Layout) laneBytes() float64 {
	if l.lanes == 1 {
		return 0
	}
	one := l.ofLane(l.lanes)
	levels, held := min(float64(l.levels), l.States()), float64(2+l.deflated)
	if l.complex {
		held += levels + held
	}
	floats := one.arenaFloats() + held*l.Largest
	if one.coarse != nil {
		floats += one.coarse.arenaFloats()
	}
	return float64(l.lanes-1)*(memory.FloatBytes*floats+l.passingBytes()) + memory.FloatBytes*levels*l.Largest
}

// lane returns the Engine of one, which shares this one's tables of the dot at hand. The first has its arena too.
func (e *Engine) lane(ctx context.Context, index, lanes int) (_ *Engine, err error) {
	for len(e.others) <= index {
		e.others = append(e.others, &Engine{Layout: e.ofLane(lanes), spaces: e.spaces, spare: e.spare})
	}
	other := e.others[index]
	arena := other.cache.Arena()
	if index == 0 {
		arena = e.Scratch()
	}
	if other.cache, err = e.cache.Share(ctx, e.Basis); err == nil && e.inner != nil {
		other.inner, err = e.inner.lane(ctx, index, lanes)
	}
	other.cache.Lend(arena)
	return other, err
}

// leaveLanes lets go of the tables that they share, which the next dot replaces.
func (e *Engine) leaveLanes() {
	for _, other := range e.others {
		other.cache.Empty()
	}
	if e.inner != nil {
		e.inner.leaveLanes()
	}
}

// job is the work of one phase on one block.
type job func(lane *run, ctx context.Context, block int) error

// share does a job on every block. Weights are in proportion to its time, and 0 where it takes none.
func (r *run) share(ctx context.Context, weight func(block int) float64, do job) error {
	const overhang = 1.4 // beyond a lane's share, which lanes make up for by their speed
	blocks, total, busy := r.allBlocks(), 0.0, 0
	for _, block := range blocks {
		if total += weight(block); weight(block) > 0 {
			busy++
		}
	}
	if r.lanes > 1 {
		slices.SortStableFunc(blocks, func(a, b int) int { return cmp.Compare(weight(b), weight(a)) })
	}
	for ; len(blocks) > 0; blocks, busy = blocks[1:], busy-1 {
		own, wide := weight(blocks[0]), r.threadsFor(r.Blocks[blocks[0]].Dimension) > r.threads/r.lanes
		if r.lanes > 1 && busy > 1 && !(wide && own > overhang*total/float64(r.lanes)) {
			return r.sideBySide(ctx, blocks, do)
		}
		if err := do(r, ctx, blocks[0]); err != nil {
			return err
		}
		total -= own
	}
	return nil
}

// sideBySide hands out the blocks in order, until one fails. So the first failure in that order is always the same.
func (r *run) sideBySide(ctx context.Context, blocks []int, do job) (err error) {
	r.deactivate()
	defer r.leaveLanes()
	lanes := make([]run, r.lanes)
	for i := range lanes {
		lanes[i] = *r
		if lanes[i].Engine, err = r.lane(ctx, i, len(lanes)); err != nil {
			return err
		}
	}
	var next atomic.Int64
	failures := make([]error, len(blocks))
	r.watcher.expect(len(lanes))
	defer r.watcher.expect(1)
	threads.New(len(lanes)).Run(func(index int) {
		lane := &lanes[index]
		for i := next.Add(1) - 1; i < int64(len(blocks)); i = next.Add(1) - 1 {
			failures[i] = do(lane, ctx, blocks[i])
			if lane.deactivate(); failures[i] != nil {
				next.Store(int64(len(blocks)))
				r.watcher.leave(true)
				return
			}
		}
		r.watcher.leave(false)
	})
	return cmp.Or(failures...)
}
