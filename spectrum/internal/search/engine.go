package search

import (
	"context"
	"runtime/debug"

	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/hamiltonian"
	"github.com/anisodot/anisodot/internal/physics/pair"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/internal/system/threads"
	"github.com/anisodot/anisodot/solver"
)

// Engine solves jobs of one Shape, and keeps between them what does not depend
// on the dot. It serves one caller at a time.
type Engine struct {
	*Layout
	pairs      *pair.Space
	spaces     []*fock.Space // of each block
	structures []*hamiltonian.Structure
	arena      *memory.Arena
	trails     [][][][]float64 // by block and level: its vectors at the points before the last
	spare      [][]float64     // vectors that no level uses, each with room for the largest sector
}

// New allocates nothing large until the first job.
func New(layout *Layout) *Engine {
	return &Engine{
		Layout: layout, pairs: pair.NewSpace(layout.Basis),
		spaces: make([]*fock.Space, len(layout.Blocks)), structures: make([]*hamiltonian.Structure, len(layout.Blocks)),
		trails: make([][][][]float64, len(layout.Blocks)),
	}
}

// Space numbers the states of a block.
func (e *Engine) Space(block int) *fock.Space {
	if e.spaces[block] == nil {
		e.spaces[block] = e.Basis.Space(e.Blocks[block].Sector)
	}
	return e.spaces[block]
}

func (e *Engine) structure(ctx context.Context, block int, workers *threads.Team) (*hamiltonian.Structure, error) {
	if e.structures[block] != nil {
		return e.structures[block], nil
	}
	if !e.keepAll {
		clear(e.structures)
		clear(e.spaces)
		e.Release()
	}
	s, err := hamiltonian.NewStructure(ctx, e.Space(block), e.pairs, e.census, workers)
	if err != nil {
		return nil, err
	}
	e.structures[block] = s
	return s, nil
}

// operator builds the Hamiltonian of a block. It ends the use of the one before.
func (e *Engine) operator(ctx context.Context, block int, terms hamiltonian.Terms) (solver.Operator, solver.Settings, error) {
	b := e.Blocks[block]
	settings := solver.Settings{Method: e.iteration, Vectors: e.vectors, Team: threads.New(e.threadsFor(b.Dimension))}
	s, err := e.structure(ctx, block, settings.Team)
	if err != nil {
		return nil, settings, err
	}
	if e.arena == nil {
		e.arena = memory.NewArena(int(e.arenaFloats()))
	}
	e.arena.Reset()
	settings.Arena, settings.Diagonal = e.arena, e.arena.Take(s.Space.Dimension())
	terms.OrbitalEnergies(s.Space, settings.Diagonal)
	if e.sparse || b.Method == Dense && b.Dimension > 300 { // their matrices are not in the arena
		e.Release()
	}
	if e.sparse {
		stored, err := hamiltonian.NewSparse(ctx, s, terms, settings.Diagonal, settings.Team)
		return stored, settings, err
	}
	return hamiltonian.NewDirect(s, terms, settings.Diagonal, settings.Team, e.arena), settings, nil
}

// vector returns memory for a state of a block, with any contents.
func (e *Engine) vector(block int) []float64 {
	if len(e.spare) == 0 {
		e.spare = append(e.spare, memory.Floats(int(e.Largest)))
	}
	last := len(e.spare) - 1
	v := e.spare[last][:int(e.Blocks[block].Dimension)]
	e.spare = e.spare[:last]
	return v
}

func (e *Engine) recycle(v []float64) {
	if cap(v) >= int(e.Largest) {
		e.spare = append(e.spare, v)
	}
}

// Release hands the garbage of a large job back to the system. Left alone, the
// collector would let it grow as large as the job itself, beyond Bytes.
func (l *Layout) Release() {
	if l.Bytes() > memory.ProgramBytes/2 {
		debug.FreeOSMemory()
	}
}
