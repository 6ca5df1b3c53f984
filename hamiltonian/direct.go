package hamiltonian

import (
	"context"

	"github.com/anisodot/anisodot/internal/physics/pair"
	"github.com/anisodot/anisodot/internal/physics/spectator"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/internal/system/simd"
	"github.com/anisodot/anisodot/internal/system/threads"
)

// direct applies H without storing it. It serves one caller at a time.
type direct struct {
	diagonal []float64
	lone     []element
	team     *threads.Team
	workers  []worker
	cpu      simd.CPU

	// The arguments of the call in progress, and its two phases, bound once.
	done          <-chan struct{}
	dst, src      []float64
	multiply, sum func(worker int)
}

// worker always takes the same tasks and adds them into a vector of its own,
// so the result does not depend on timing.
type worker struct {
	tasks         []task
	work          int
	last          simd.CPU // that used the panels
	gathered, out [2][]float64
	scratch       []float64
	partial       []float64 // the first worker adds to the destination instead
}

// newDirect prepares the product. The workers' vectors and panels come from the arena.
func newDirect(s *sum, workers *threads.Team, cpu simd.CPU, arena *memory.Arena) *direct {
	d := &direct{diagonal: s.diagonal, lone: s.lone, team: workers, cpu: cpu, workers: make([]worker, workers.Size())}
	d.multiply, d.sum = d.multiplyShare, d.sumShare
	for w := range d.workers {
		d.workers[w].tasks = make([]task, 0, len(s.tasks)/len(d.workers))
	}
	for _, t := range s.tasks {
		idlest := &d.workers[0]
		for w := range d.workers {
			if d.workers[w].work < idlest.work {
				idlest = &d.workers[w]
			}
		}
		idlest.tasks = append(idlest.tasks, t)
		for exchange, width := range t.Widths() {
			if width > 0 {
				idlest.work += width * (t.matrices[exchange].Work() + spectator.LinkWork*t.Rows)
			}
		}
	}
	for i := range d.workers {
		d.workers[i].allocate(arena)
		if i > 0 {
			d.workers[i].partial = arena.Take(s.space.Dim())
		}
	}
	return d
}

func (w *worker) allocate(arena *memory.Arena) {
	var panel [2]int
	scratch := 0
	for _, t := range w.tasks {
		for exchange, width := range t.Widths() {
			if width > 0 {
				panel[exchange] = max(panel[exchange], pair.PanelRows(t.Rows)*width)
				scratch = max(scratch, t.matrices[exchange].ScratchRows()*width)
			}
		}
	}
	for exchange, size := range panel {
		w.gathered[exchange], w.out[exchange] = arena.Zeros(size), arena.Zeros(size)
	}
	w.scratch = arena.Zeros(scratch)
}

// apply sets dst = H src.
func (d *direct) apply(ctx context.Context, dst, src []float64) error {
	d.done, d.dst, d.src = ctx.Done(), dst, src
	d.team.Run(d.multiply)
	if len(d.workers) > 1 {
		d.team.Run(d.sum)
	}
	for _, h := range d.lone {
		dst[h.to] += h.value * src[h.from]
	}
	return ctx.Err()
}

func (d *direct) multiplyShare(index int) {
	w := &d.workers[index]
	dst, src := w.partial, d.src
	if index == 0 {
		dst = d.dst
	}
	if index == 0 && d.diagonal != nil {
		d.cpu.Multiply(dst, d.diagonal, src)
	} else {
		clear(dst)
	}
	w.turnTo(d.cpu)
	for i := range w.tasks {
		if d.cancelled() {
			return
		}
		t := &w.tasks[i]
		widths := t.Widths()
		panel := func(of [2][]float64, exchange pair.Exchange) simd.Panel {
			return simd.Panel{Data: of[exchange], Width: widths[exchange]}
		}
		d.cpu.Gather(panel(w.gathered, pair.Singlet), panel(w.gathered, pair.Triplet), t.Packed, t.Links, t.Count, src)
		w.multiply(d.cpu, t, widths)
		d.cpu.Scatter(dst, t.Packed, t.Links, t.Count, panel(w.out, pair.Singlet), panel(w.out, pair.Triplet))
	}
}

func (d *direct) cancelled() bool {
	select {
	case <-d.done:
		return true
	default:
		return false
	}
}

// turnTo clears what the other precision has left in the panels' spare columns. It could be subnormal, which is slow.
func (w *worker) turnTo(cpu simd.CPU) {
	if cpu != w.last {
		clear(w.gathered[pair.Singlet])
		clear(w.gathered[pair.Triplet])
	}
	w.last = cpu
}

// multiply applies a task's pair matrices to the gathered panels.
func (w *worker) multiply(cpu simd.CPU, t *task, widths [2]int) {
	for exchange, matrix := range t.matrices {
		if matrix != nil {
			matrix.Apply(cpu, w.out[exchange], w.gathered[exchange], w.scratch, widths[exchange])
		}
	}
}

func (d *direct) sumShare(index int) {
	lo, hi := d.team.Share(index, len(d.dst))
	dst := d.dst[lo:hi]
	for w := 1; w < len(d.workers); w++ {
		for i, value := range d.workers[w].partial[lo:hi] {
			dst[i] += value
		}
	}
}
