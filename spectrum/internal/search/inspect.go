package search

import (
	"context"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/hamiltonian"
	"github.com/anisodot/anisodot/internal/physics/pair"
	"github.com/anisodot/anisodot/internal/physics/spectator"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/internal/system/threads"
)

// What follows lends the tables and the working memory of a finished solve to
// those who examine its vectors, so that they need little memory of their own.

// MaxOpen is the most singly occupied orbitals of any configuration.
func (l *Layout) MaxOpen() int { return l.Basis.Census().MaxOpen() }

// LinkBytes bounds the memory of every block's Links together.
func (l *Layout) LinkBytes() (total float64) {
	for _, b := range l.Blocks {
		total += b.Table
	}
	return total
}

// Team has as many workers as a block keeps busy.
func (l *Layout) Team(block int) *threads.Team {
	return threads.New(l.threadsFor(l.Blocks[block].Dimension))
}

// Pairs lists the pairs of the basis.
func (e *Engine) Pairs() *pair.Space { return e.cache.Pairs(e.Basis) }

// Links joins the states of a block to their spectators.
func (e *Engine) Links(ctx context.Context, block int) (*spectator.Table, error) {
	e.turnTo(block)
	return e.cache.Links(ctx, e.Space(block), e.Team(block))
}

// Scratch returns the working memory, and takes back all that was in it.
func (e *Engine) Scratch() *memory.Arena {
	if e.cache.Arena() == nil {
		e.cache.Lend(memory.NewArena(int(e.arenaFloats())))
	}
	e.cache.Arena().Reset()
	return e.cache.Arena()
}

// Repulsion returns a function that gives ⟨v|V|v⟩, the interaction alone, for a
// vector of a block. That function uses the Scratch.
func (e *Engine) Repulsion(ctx context.Context, s *Solution) func(block int, vector []float64) (float64, error) {
	e.cache.Offer(s.Problem.Dot, s.Interaction)
	e.Release() // the solve's own pair operator
	return func(block int, vector []float64) (float64, error) {
		v, err := e.operator(ctx, block, s.Problem.Dot, hamiltonian.Repulsion, false)
		if err != nil {
			return 0, err
		}
		image := e.cache.Arena().Take(len(vector))
		err = v.Apply(ctx, image, vector)
		return floats.Dot(vector, image), err
	}
}
