package search

import (
	"context"
	"runtime"
	"runtime/debug"
	"sync"

	"github.com/anisodot/anisodot/hamiltonian"
	"github.com/anisodot/anisodot/internal/physics/labelled"
	"github.com/anisodot/anisodot/internal/physics/model"
	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/tables"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/solver"
)

// Engine solves problems of one Shape, and keeps between them what does not depend
// on the dot. It serves one caller at a time.
type Engine struct {
	*Layout
	cache  tables.Cache
	spaces []*labelled.Space // of each block
	trails [][][][]float64   // by block and level: its vectors at the points before the last
	spare  *pool
	others []*Engine // of the lanes

	inner  *Engine  // of the coarse layout
	places []uint32 // of its states
}

// New allocates nothing large until the first problem. The layout must have no Obstacle.
func New(layout *Layout) *Engine {
	e := &Engine{Layout: layout, spaces: make([]*labelled.Space, len(layout.Blocks)), trails: make([][][][]float64, len(layout.Blocks)), spare: new(pool)}
	if layout.coarse != nil {
		e.inner = New(layout.coarse)
	}
	return e
}

// Space numbers the states of a block.
func (e *Engine) Space(block int) *labelled.Space {
	if e.spaces[block] == nil {
		e.spaces[block], _ = labelled.New(e.Basis, e.Blocks[block].Sector) // a block that cannot be numbered is an Obstacle
	}
	return e.spaces[block]
}

// turnTo lets go of the other blocks' tables, unless all fit.
func (e *Engine) turnTo(block int) {
	if !e.keepAll && !e.cache.HasLinks(e.Basis, e.Blocks[block].Sector) {
		e.cache.ForgetLinks()
		clear(e.spaces)
		e.Release()
	}
}

// forget lets go of a block's tables, and has the next take their memory.
func (e *Engine) forget(block int) {
	const repaysCollecting = 1 << 20 // bytes
	e.cache.Forget(e.Blocks[block].Sector)
	if e.spaces[block] = nil; e.Blocks[block].Table > repaysCollecting {
		runtime.GC()
	}
}

// operator builds a part of the Hamiltonian of a block. It ends the use of the one before.
func (e *Engine) operator(ctx context.Context, block int, d tables.Dot, part hamiltonian.Part, stored bool) (*hamiltonian.Operator, error) {
	const smallDense = 300 // states whose matrix is no weight
	e.turnTo(block)
	e.Scratch()
	if b := e.Blocks[block]; stored || b.Method == solver.Dense && b.Dimension > smallDense { // their matrices are not in the arena
		e.Release()
	}
	return hamiltonian.New(ctx, d.Model, e.Space(block).Space, hamiltonian.Options{
		Frame: hamiltonian.Frame(model.Hide(d.Frame, d.Model)), Scale: d.Scale, Effective: d.Effective, NormalModes: d.Modes != onebody.Cartesian, Part: part,
		Stored: stored, Threads: e.threadsFor(e.Blocks[block].Dimension), Cache: (*hamiltonian.Cache)(&e.cache),
	})
}

// pool holds the vectors that no level uses, each long enough for the largest sector.
type pool struct {
	sync.Mutex
	vectors [][]float64
}

// vector returns memory for a state of a block, with any contents.
func (e *Engine) vector(block int) []float64 {
	p := e.spare
	p.Lock()
	defer p.Unlock()
	if len(p.vectors) == 0 {
		p.vectors = append(p.vectors, memory.Floats(int(e.Largest)))
	}
	last := len(p.vectors) - 1
	v := p.vectors[last][:int(e.Blocks[block].Length)]
	p.vectors = p.vectors[:last]
	return v
}

func (e *Engine) recycle(v []float64) {
	if cap(v) >= int(e.Largest) {
		e.spare.Lock()
		defer e.spare.Unlock()
		e.spare.vectors = append(e.spare.vectors, v)
	}
}

// Release hands the garbage of a large problem back to the system. Left alone, the
// collector would let it grow as large as the problem itself, beyond Bytes.
func (l *Layout) Release() {
	if l.Bytes() > memory.ProgramBytes/2 {
		debug.FreeOSMemory()
	}
}
