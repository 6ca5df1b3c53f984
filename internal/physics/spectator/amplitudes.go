package spectator

import (
	"context"
	"slices"

	"github.com/anisodot/anisodot/internal/physics/pair"
	"github.com/anisodot/anisodot/internal/physics/spin"
	"github.com/anisodot/anisodot/internal/system/simd"
)

// Amplitudes is G_K v for a batch of spectators K. A panel has a row for each
// pair, and for each spectator in turn a column for each of its channels.
type Amplitudes struct {
	spin.PairAddition
	Label      int // of the pairs
	Pairs      []pair.Pair
	Spectators int
	Panels     [2]simd.Panel // by pair.Exchange
}

// EachBatch visits one worker's share of the pair amplitudes of a vector. The
// panels are valid during the visit only.
func (s *Table) EachBatch(ctx context.Context, pairs *pair.Space, vector []float64, worker, workers int, visit func(*Amplitudes)) {
	cpu := simd.Best()
	var a Amplitudes
	for i := worker; i < len(s.Batches) && ctx.Err() == nil; i += workers {
		b := &s.Batches[i]
		a.PairAddition, a.Label, a.Pairs, a.Spectators = b.addition, b.Label, pairs.Pairs(b.Label, b.PairCut), b.Count
		for exchange, width := range b.Widths() {
			size := pair.PanelRows(b.Rows) * width
			a.Panels[exchange] = simd.Panel{Data: slices.Grow(a.Panels[exchange].Data[:0], size)[:size], Width: width}
		}
		cpu.Gather(a.Panels[pair.Singlet], a.Panels[pair.Triplet], b.Packed, b.Links, b.Count, vector)
		visit(&a)
	}
}
