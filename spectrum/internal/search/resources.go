package search

import (
	"fmt"

	"github.com/anisodot/anisodot/internal/physics/eigen"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/solver"
)

// Resources are what a problem may use.
type Resources struct {
	Threads int
	Memory  float64 // bytes, of the whole process
	// Beside, if set, gives the bytes that the caller needs along with a layout's.
	Beside func(*Layout) float64
}

// Layout makes a problem fit as well as it can.
func (r Resources) Layout(p Problem) *Layout {
	const growth = 1.1 // of Beside, should the layout change
	l := NewLayout(p, r.Threads, r.Memory-memory.ProgramBytes)
	if r.Beside != nil {
		beside := r.Beside(l)
		if beside > 0 {
			l = NewLayout(p, r.Threads, r.Memory-memory.ProgramBytes-growth*beside)
		}
		l.beside = beside
	}
	l.addLanes(r.Memory - memory.ProgramBytes)
	return l
}

// Obstacle says why a layout cannot be solved, or is empty.
func (r Resources) Obstacle(l *Layout) string {
	if need := l.Bytes() + memory.ProgramBytes; need > r.Memory {
		return fmt.Sprintf("the job needs %s of memory and %s is available", memory.Size(need), memory.Size(r.Memory))
	}
	for _, b := range l.Blocks {
		if b.Method == solver.Dense && b.Length > eigen.MostDense {
			return fmt.Sprintf(`a sector has %.0f states, and method = "dense" takes at most %.0f`, b.Dimension, eigen.MostDense*b.Dimension/b.Length)
		}
		if b.Unindexable {
			return fmt.Sprintf("a sector of %.3g states is beyond the program's 32-bit tables", b.Dimension)
		}
	}
	return ""
}
