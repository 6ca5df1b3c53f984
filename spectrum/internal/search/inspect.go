package search

import (
	"context"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/hamiltonian"
	"github.com/anisodot/anisodot/internal/physics/pair"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/internal/system/simd"
	"github.com/anisodot/anisodot/internal/system/threads"
)

// What follows lends the tables and the working room of a finished solve to
// those who examine its vectors, so that they need little memory of their own.

// MaxOpen is the most singly occupied orbitals of any configuration.
func (l *Layout) MaxOpen() int { return l.census.MaxOpen() }

// StructureBytes bounds the memory of every block's Structure together.
func (l *Layout) StructureBytes() (total float64) {
	for _, b := range l.Blocks {
		total += b.Structure
	}
	return total
}

// Team has as many workers as a block keeps busy.
func (l *Layout) Team(block int) *threads.Team {
	return threads.New(l.threadsFor(l.Blocks[block].Dimension))
}

// Pairs lists the pairs of the basis.
func (e *Engine) Pairs() *pair.Space { return e.pairs }

// Structure links the states of a block to their spectators.
func (e *Engine) Structure(ctx context.Context, block int) (*hamiltonian.Structure, error) {
	return e.structure(ctx, block, e.Team(block))
}

// Scratch returns the working room, and takes back all that was in it.
func (e *Engine) Scratch() *memory.Arena {
	if e.arena == nil {
		e.arena = memory.NewArena(int(e.arenaFloats()))
	}
	e.arena.Reset()
	return e.arena
}

// Repulsion returns a function that gives ⟨v|V|v⟩, the interaction alone, for a
// vector of a block. That function uses the Scratch.
func (e *Engine) Repulsion(ctx context.Context, s *Solution) func(block int, vector []float64) (float64, error) {
	e.Release() // the solve's own pair operator
	terms := hamiltonian.Terms{Pairs: pair.NewOperator(e.pairs, pair.Terms{Relative: s.Interaction, Phased: s.Job.Phased()}, simd.Best())}
	return func(block int, vector []float64) (float64, error) {
		structure, err := e.Structure(ctx, block)
		if err != nil {
			return 0, err
		}
		arena := e.Scratch()
		noEnergies, image := arena.Zeros(len(vector)), arena.Take(len(vector))
		err = hamiltonian.NewDirect(structure, terms, noEnergies, e.Team(block), arena).Apply(ctx, image, vector)
		return floats.Dot(vector, image), err
	}
}
