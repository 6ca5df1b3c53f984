// Package hamiltonian is the many-body operator of one sector:
//
//	H = Σ_i h_ii + Σ_K G_Kᵀ V G_K
//
// K runs over the spectators, the states of N − 2 electrons. G_K gathers the
// amplitudes of all pairs that complete K, and V is the pair matrix. Direct
// evaluates this as it stands; Sparse stores its sum.
package hamiltonian

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sync/atomic"

	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/internal/physics/pair"
	"github.com/anisodot/anisodot/internal/physics/spin"
	"github.com/anisodot/anisodot/internal/system/simd"
	"github.com/anisodot/anisodot/internal/system/threads"
)

// Structure holds the gathers G_K of a sector. They do not depend on the dot,
// so a sweep builds them once. It is safe for concurrent use.
type Structure struct {
	Space   *fock.Space
	batches []batch
}

// channels is how pairs couple to the spectators with one number of open orbitals.
type channels struct {
	addition           spin.PairAddition
	singlets, triplets int
	matrices           [][]float64
	packed             *simd.Couplings
}

// batch is spectators of one class, few enough for their panels to stay in cache.
type batch struct {
	*channels
	label, room int         // of the pairs
	rows, count int         // pairs and spectators
	links       []simd.Link // one for each pair and spectator
}

// widths returns the columns of the singlet and the triplet panel.
func (b *batch) widths() [2]int {
	return [2]int{roundToLanes(b.count * b.singlets), roundToLanes(b.count * b.triplets)}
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

// NewStructure links the states of a sector to their spectators.
func NewStructure(ctx context.Context, space *fock.Space, pairs *pair.Space, census *fock.Census, workers *threads.Team) (*Structure, error) {
	s := &Structure{Space: space}
	if space.Electrons < 2 {
		return s, nil
	}
	spectators := s.formBatches(pairs, census)
	var next atomic.Int64
	workers.Run(func(int) {
		l := newLinker(space)
		for i := int(next.Add(1) - 1); i < len(s.batches) && ctx.Err() == nil; i = int(next.Add(1) - 1) {
			b := &s.batches[i]
			l.link(b, spectators[i], pairs.Pairs(b.label, b.room))
		}
	})
	return s, ctx.Err()
}

// formBatches sorts the spectators into batches, and returns the orbitals of each batch's.
// With many electrons these lists outweigh the links, so they get their full size at once.
func (s *Structure) formBatches(pairs *pair.Space, census *fock.Census) (spectators [][]uint16) {
	n, batches := s.Space.Electrons-2, 0
	type list struct {
		batch
		orbitals []uint16
	}
	lists, byOpen := map[fock.Class]*list{}, map[int]*channels{}
	for class, count := range census.Spectators {
		b := batch{label: class.Label ^ s.Space.Label, room: pair.Room(s.Space.Basis, class.Charge), count: int(count)}
		addition := spin.PairAddition{Open: class.Open, TwoS: s.Space.TwoS}
		singlets, triplets := addition.Channels()
		if b.rows = len(pairs.Pairs(b.label, b.room)); b.rows == 0 || singlets+triplets == 0 {
			continue
		}
		if byOpen[class.Open] == nil {
			byOpen[class.Open] = newChannels(addition, census.MaxOpen())
		}
		b.channels = byOpen[class.Open]
		lists[class] = &list{b, make([]uint16, 0, n*b.count)}
		batches += 1 + b.count/batchSize(b.rows, max(singlets, triplets))
	}
	s.Space.Spectators(s.Space.TwoS-2, func(class fock.Class, orbitals []uint16) {
		if l := lists[class]; l != nil {
			l.orbitals = append(l.orbitals, orbitals...)
		}
	})
	s.batches, spectators = make([]batch, 0, batches), make([][]uint16, 0, batches)
	for _, class := range slices.SortedFunc(maps.Keys(lists), compareClasses) {
		l := lists[class]
		b, size := l.batch, batchSize(l.rows, max(l.singlets, l.triplets))
		for first := 0; first < l.count; first += size {
			b.count = min(size, l.count-first)
			s.batches, spectators = append(s.batches, b), append(spectators, l.orbitals[first*n:])
		}
	}
	return spectators
}

func compareClasses(a, b fock.Class) int {
	return cmp.Or(a.Charge-b.Charge, a.Label-b.Label, a.Open-b.Open)
}

func newChannels(addition spin.PairAddition, maxOpen int) *channels {
	c := &channels{addition: addition, matrices: addition.Matrices(maxOpen)}
	c.singlets, c.triplets = addition.Channels()
	c.packed = simd.NewCouplings(c.singlets, c.triplets, c.matrices)
	return c
}
