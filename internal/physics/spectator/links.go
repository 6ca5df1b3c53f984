// Package spectator links the states of a sector to the spectators K, the states of
// N − 2 electrons. G_K gathers the amplitudes of all pairs that complete K, as singlets
// and triplets, so that a two-body operator is Σ_K G_Kᵀ V G_K with the pair matrix V.
package spectator

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sync/atomic"

	"github.com/anisodot/anisodot/internal/physics/labelled"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/pair"
	"github.com/anisodot/anisodot/internal/physics/spin"
	"github.com/anisodot/anisodot/internal/system/simd"
	"github.com/anisodot/anisodot/internal/system/threads"
)

// Table holds the gathers G_K of a sector. They do not depend on the dot,
// so a sweep builds them once. It is safe for concurrent use.
type Table struct {
	Space   *labelled.Space
	Batches []Batch
}

// Channels is how pairs couple to the spectators with one number of open orbitals.
type Channels struct {
	addition           spin.PairAddition
	Singlets, Triplets int
	Matrices           [][]float64 // by a link's Coupling
	Packed             *simd.Couplings
}

// Batch is spectators of one class, few enough for their panels to stay in cache.
type Batch struct {
	*Channels
	Label, PairCut int         // of the pairs
	Rows, Count    int         // pairs and spectators
	Links          []simd.Link // one for each pair and spectator
}

// Widths returns the columns of the singlet and the triplet panel.
func (b *Batch) Widths() [2]int {
	return [2]int{roundToLanes(b.Count * b.Singlets), roundToLanes(b.Count * b.Triplets)}
}

func roundToLanes(n int) int { return (n + simd.Lanes - 1) / simd.Lanes * simd.Lanes }

// batchSize is the number of spectators in a full batch: the one that leaves the least of its panels empty in single precision.
func batchSize(rows, singlets, triplets int) (best int) {
	columns := min(max(112, 8192/rows), 448)
	if rows > 128 {
		columns = 56
	}
	filled := func(size int) float64 {
		return float64(size) / float64(roundToLanes((size*singlets+1)/2)+roundToLanes((size*triplets+1)/2))
	}
	best = max(1, columns/max(singlets, triplets))
	for size, least := best, best/2; size > least; size-- {
		if filled(size) > filled(best) {
			best = size
		}
	}
	return best
}

// NewTable links the states of a sector to their spectators.
func NewTable(ctx context.Context, space *labelled.Space, pairs *pair.Space, workers *threads.Team) (*Table, error) {
	byOpen := map[int]*Channels{}
	batchOf := func(class orbital.Class) Batch {
		b := Batch{Label: space.Group.Sub(space.Label, class.Label), PairCut: space.PairCut(class.Cost)}
		addition := spin.PairAddition{Open: class.Open, TwoS: space.TwoS}
		if singlets, triplets := addition.Channels(); singlets+triplets > 0 {
			b.Rows = len(pairs.Pairs(b.Label, b.PairCut))
		}
		if b.Rows > 0 && byOpen[class.Open] == nil {
			byOpen[class.Open] = newChannels(addition, space.Census().MaxOpen())
		}
		b.Channels = byOpen[class.Open]
		return b
	}
	t := &Table{Space: space}
	return t, t.link(ctx, 2, batchOf, workers, func(l *linker, b *Batch, spectators []uint16) { l.link(b, spectators, pairs.Pairs(b.Label, b.PairCut)) })
}

// link forms the batches of the states with some electrons removed, and fills in their links.
func (t *Table) link(ctx context.Context, removed int, batchOf func(orbital.Class) Batch, workers *threads.Team, fill func(*linker, *Batch, []uint16)) error {
	if t.Space.Electrons < removed {
		return nil
	}
	spectators := t.formBatches(removed, batchOf)
	var next atomic.Int64
	workers.Run(func(int) {
		l := newLinker(t.Space)
		for i := int(next.Add(1) - 1); i < len(t.Batches) && ctx.Err() == nil; i = int(next.Add(1) - 1) {
			fill(l, &t.Batches[i], spectators[i])
		}
	})
	return ctx.Err()
}

// formBatches sorts the spectators into batches, and returns the orbitals of each batch's.
// With many electrons these lists outweigh the links, so they get their full size at once.
func (t *Table) formBatches(removed int, batchOf func(orbital.Class) Batch) (spectators [][]uint16) {
	n, batches := t.Space.Electrons-removed, 0
	type list struct {
		Batch
		orbitals []uint16
	}
	lists := map[orbital.Class]*list{}
	for class, count := range t.Space.Census().Spectators[removed] {
		if b := batchOf(class); b.Rows > 0 && b.Singlets+b.Triplets > 0 {
			b.Count = int(count)
			lists[class] = &list{b, make([]uint16, 0, n*b.Count)}
			batches += 1 + b.Count/batchSize(b.Rows, b.Singlets, b.Triplets)
		}
	}
	t.Space.Spectators(removed, t.Space.TwoS-removed, func(class orbital.Class, orbitals []uint16) {
		if l := lists[class]; l != nil {
			l.orbitals = append(l.orbitals, orbitals...)
		}
	})
	t.Batches, spectators = make([]Batch, 0, batches), make([][]uint16, 0, batches)
	for _, class := range slices.SortedFunc(maps.Keys(lists), compareClasses) {
		l := lists[class]
		b, size := l.Batch, batchSize(l.Rows, l.Singlets, l.Triplets)
		for first := 0; first < l.Count; first += size {
			b.Count = min(size, l.Count-first)
			t.Batches, spectators = append(t.Batches, b), append(spectators, l.orbitals[first*n:])
		}
	}
	return spectators
}

func compareClasses(a, b orbital.Class) int {
	return cmp.Or(a.Cost-b.Cost, a.Label-b.Label, a.Open-b.Open)
}

func newChannels(addition spin.PairAddition, maxOpen int) *Channels {
	c := &Channels{addition: addition, Matrices: addition.Matrices(maxOpen)}
	c.Singlets, c.Triplets = addition.Channels()
	c.Packed = simd.NewCouplings(c.Singlets, c.Triplets, c.Matrices)
	return c
}
