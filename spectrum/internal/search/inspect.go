package search

import (
	"context"
	"slices"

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

// Folded returns for each of some levels how much the effective interaction lies below the bare
// one in its state. That is the part of its energy which stands for the states beyond the cut.
func (e *Engine) Folded(ctx context.Context, s *Solution, levels []Level) ([]float64, error) {
	bare, folded := s.Problem.Dot, make([]float64, len(levels))
	bare.Effective = false
	defer e.cache.Offer(bare, nil)
	e.Release()                                    // the solve's own pair operator
	for block := range slices.Backward(e.Blocks) { // the solve ended on a late one
		var h *hamiltonian.Operator
		var image []float64
		for i, level := range levels {
			if level.Block != block {
				continue
			}
			if h == nil {
				var err error
				if h, err = e.operator(ctx, block, bare, hamiltonian.WithoutZeeman, false); err != nil {
					return nil, err
				}
				image = e.cache.Arena().Take(h.Dim())
			}
			if err := h.Apply(ctx, image, level.Vector); err != nil {
				return nil, err
			}
			folded[i] = floats.Dot(level.Vector, image) - level.Value
		}
	}
	return folded, nil
}
