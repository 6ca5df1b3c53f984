package hamiltonian

import (
	"context"

	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/internal/system/simd"
)

// rough is a direct product in single precision, on the same tasks and panels. That doubles the numbers
// in a register and in the caches. The diagonal stays exact.
type rough struct {
	*direct
	single   simd.CPU
	narrowed []float64      // the source
	sums     [][]float64    // of each worker
	routes   [][]simd.Route // of each worker's tasks

	narrow, multiply, widen func(worker int)
}

// newRough returns nil if the processor has no such loops.
func newRough(d *direct, states int, arena *memory.Arena) product {
	single, exists := d.cpu.Single()
	if !exists || d.lone != nil {
		return nil
	}
	for _, w := range d.workers {
		for _, t := range w.tasks {
			if !t.Packed.Narrow() {
				return nil
			}
			t.matrices[0].Narrow()
			t.matrices[1].Narrow()
		}
	}
	r := &rough{direct: d, single: single}
	length := (max(states, r.route(arena)) + 1) / 2
	r.narrowed = arena.Zeros(length)
	for _, w := range d.workers {
		if len(w.partial) < length {
			w.partial = arena.Take(length)
		}
		r.sums = append(r.sums, w.partial[:length])
	}
	r.narrow, r.multiply, r.widen = r.narrowShare, r.multiplyShare, r.widenShare
	return r.apply
}

// route sorts the links of every task, and returns how far into a vector they reach.
func (r *rough) route(arena *memory.Arena) (reach int) {
	r.routes = make([][]simd.Route, len(r.workers))
	lengths, rooms := make([]int, len(r.workers)), make([][]float64, len(r.workers))
	r.team.Run(func(index int) {
		var router simd.Router
		r.routes[index] = make([]simd.Route, len(r.workers[index].tasks))
		for i, t := range r.workers[index].tasks {
			r.routes[index][i] = router.Plan(t.Packed, t.Links, t.Count)
			lengths[index] += r.routes[index][i].Len()
		}
	})
	for index, length := range lengths {
		rooms[index] = arena.Take(length + simd.RouteSlack)
	}
	r.team.Run(func(index int) {
		var router simd.Router
		room := rooms[index]
		for i, t := range r.workers[index].tasks {
			router.Fill(&r.routes[index][i], t.Links, t.Count, room)
			room = room[r.routes[index][i].Len():]
		}
	})
	for _, routes := range r.routes {
		for i := range routes {
			reach = max(reach, routes[i].Reach())
		}
	}
	return reach
}

func (r *rough) apply(ctx context.Context, dst, src []float64) error {
	r.done, r.dst, r.src = ctx.Done(), dst, src
	r.team.Run(r.narrow)
	r.team.Run(r.multiply)
	r.team.Run(r.widen)
	return ctx.Err()
}

func (r *rough) narrowShare(index int) {
	lo, hi := r.team.Share(index, len(r.src))
	r.cpu.Narrow(simd.Singles(r.narrowed)[lo:hi], r.src[lo:hi])
}

func (r *rough) multiplyShare(index int) {
	w, sum := &r.workers[index], r.sums[index]
	if w.last != r.single { // else the last product has drained it
		clear(sum)
	}
	w.turnTo(r.single)
	for i := range w.tasks {
		if r.cancelled() {
			return
		}
		route := &r.routes[index][i]
		route.Gather(w.gathered, r.narrowed)
		w.multiply(r.single, &w.tasks[i], route.Widths())
		route.Scatter(sum, w.out)
	}
}

func (r *rough) widenShare(index int) {
	lo, hi := r.team.Share(index, len(r.dst))
	const chunk = 1024 // which stays in the first cache
	for ; lo < hi; lo += chunk {
		dst := r.dst[lo:min(lo+chunk, hi)]
		if r.diagonal == nil {
			clear(dst)
		} else {
			r.cpu.Multiply(dst, r.diagonal[lo:], r.src[lo:])
		}
		for _, sum := range r.sums {
			r.cpu.Drain(dst, simd.Singles(sum)[lo:])
		}
	}
}
