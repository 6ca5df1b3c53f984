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

// batchSize is the number of spectators in a full batch.
func batchSize(rows, channels int) int {
	columns := 48
	if rows > 128 {
		columns = 24
	}
	size := max(1, columns/channels)
	if size > simd.Lanes {
		size -= size % simd.Lanes
	}
	return size
}

// NewTable links the states of a sector to their spectators.
func NewTable(ctx context.Context, space *labelled.Space, pairs *pair.Space, workers *threads.Team) (*Table, error) {
	s := &Table{Space: space}
	if space.Electrons < 2 {
		return s, nil
	}
	spectators := s.formBatches(pairs, space.Census())
	var next atomic.Int64
	workers.Run(func(int) {
		l := newLinker(space)
		for i := int(next.Add(1) - 1); i < len(s.Batches) && ctx.Err() == nil; i = int(next.Add(1) - 1) {
			b := &s.Batches[i]
			l.link(b, spectators[i], pairs.Pairs(b.Label, b.PairCut))
		}
	})
	return s, ctx.Err()
}

// formBatches sorts the spectators into batches, and returns the orbitals of each batch's.
// With many electrons these lists outweigh the links, so they get their full size at once.
func (s *Table) formBatches(pairs *pair.Space, census *orbital.Census) (spectators [][]uint16) {
	n, batches := s.Space.Electrons-2, 0
	type list struct {
		Batch
		orbitals []uint16
	}
	lists, byOpen := map[orbital.Class]*list{}, map[int]*Channels{}
	for class, count := range census.Spectators {
		b := Batch{Label: s.Space.Group.Sub(s.Space.Label, class.Label), PairCut: s.Space.PairCut(class.Cost), Count: int(count)}
		addition := spin.PairAddition{Open: class.Open, TwoS: s.Space.TwoS}
		singlets, triplets := addition.Channels()
		if b.Rows = len(pairs.Pairs(b.Label, b.PairCut)); b.Rows == 0 || singlets+triplets == 0 {
			continue
		}
		if byOpen[class.Open] == nil {
			byOpen[class.Open] = newChannels(addition, census.MaxOpen())
		}
		b.Channels = byOpen[class.Open]
		lists[class] = &list{b, make([]uint16, 0, n*b.Count)}
		batches += 1 + b.Count/batchSize(b.Rows, max(singlets, triplets))
	}
	s.Space.Spectators(s.Space.TwoS-2, func(class orbital.Class, orbitals []uint16) {
		if l := lists[class]; l != nil {
			l.orbitals = append(l.orbitals, orbitals...)
		}
	})
	s.Batches, spectators = make([]Batch, 0, batches), make([][]uint16, 0, batches)
	for _, class := range slices.SortedFunc(maps.Keys(lists), compareClasses) {
		l := lists[class]
		b, size := l.Batch, batchSize(l.Rows, max(l.Singlets, l.Triplets))
		for first := 0; first < l.Count; first += size {
			b.Count = min(size, l.Count-first)
			s.Batches, spectators = append(s.Batches, b), append(spectators, l.orbitals[first*n:])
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
