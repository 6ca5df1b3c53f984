package hamiltonian

import (
	"context"
	"slices"

	"github.com/anisodot/anisodot/internal/physics/labelled"
	"github.com/anisodot/anisodot/internal/physics/pair"
	"github.com/anisodot/anisodot/internal/physics/spectator"
	"github.com/anisodot/anisodot/internal/physics/tables"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/internal/system/simd"
	"github.com/anisodot/anisodot/internal/system/threads"
)

// sum is a real matrix D + Σ_K G_Kᵀ M_K G_K. Both forms of the product are made from it.
type sum struct {
	space    *labelled.Space
	diagonal []float64 // nil for none
	lone     []element
	tasks    []task
}

// task is a batch with its singlet and its triplet matrix; nil where it has no such channel.
type task struct {
	*spectator.Batch
	matrices [2]*pair.Matrix
}

func (s *sum) addPairs(table *spectator.Table, pairs *pair.Operator) {
	s.tasks = slices.Grow(s.tasks, len(table.Batches))
	for i := range table.Batches {
		t := task{Batch: &table.Batches[i]}
		for exchange, width := range t.Widths() {
			if width > 0 {
				t.matrices[exchange] = pairs.Matrix(t.Label, t.PairCut, pair.Exchange(exchange))
			}
		}
		s.tasks = append(s.tasks, t)
	}
}

func (s *sum) addSingles(table *spectator.Table, singles *pair.Singles) {
	for i := range table.Batches {
		b := &table.Batches[i]
		s.tasks = append(s.tasks, task{b, [2]*pair.Matrix{singles.Matrix(b.Label, b.Rows)}})
	}
}

// sums returns the real part of the Hamiltonian without its diagonal, and the imaginary part if there is one.
func sums(ctx context.Context, cache *tables.Cache, terms *tables.Terms, space *labelled.Space, team *threads.Team) ([]*sum, error) {
	links, err := cache.Links(ctx, space, team)
	if err != nil {
		return nil, err
	}
	parts := []*sum{{space: space, lone: loneElements(terms, space)}}
	if parts[0].addPairs(links, terms.Pairs); len(terms.Singles) == 0 {
		return parts, nil
	}
	if links, err = cache.SingleLinks(ctx, space, team); err != nil {
		return nil, err
	}
	for i, singles := range terms.Singles {
		if i > 0 {
			parts = append(parts, &sum{space: space})
		}
		parts[i].addSingles(links, singles)
	}
	return parts, nil
}

// products returns the exact product, and if that is asked for and exists, a rough one.
func (s *sum) products(ctx context.Context, stored, withRough bool, team *threads.Team, arena *memory.Arena) (exact, rough product, _ error) {
	if stored {
		matrix, err := newStored(ctx, s, team)
		return matrix.apply, nil, err
	}
	d := newDirect(s, team, simd.Best(), arena)
	if withRough {
		rough = newRough(d, s.space.Dim(), arena)
	}
	return d.apply, rough, nil
}
