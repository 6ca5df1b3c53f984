package hamiltonian

import (
	"context"
	"slices"

	"github.com/james-bowman/sparse"

	"github.com/anisodot/anisodot/internal/physics/pair"
	"github.com/anisodot/anisodot/internal/system/simd"
	"github.com/anisodot/anisodot/internal/system/threads"
)

// Sparse is H as a stored matrix, in one band of rows for each worker.
type Sparse struct {
	team  *threads.Team
	bands []band

	dst, src []float64
	multiply func(worker int)
}

type band struct {
	first, end int
	matrix     *sparse.CSR
}

// NewSparse sums the matrix. diagonal holds the terms' OrbitalEnergies.
func NewSparse(ctx context.Context, s *Structure, terms Terms, diagonal []float64, workers *threads.Team) (*Sparse, error) {
	a := newAssembly(s, terms, diagonal)
	m := &Sparse{team: workers, bands: make([]band, workers.Size())}
	m.multiply = m.multiplyBand
	workers.Run(func(worker int) {
		if first, end := workers.Share(worker, len(diagonal)); first < end {
			m.bands[worker] = band{first, end, a.rows(ctx, first, end)}
		}
	})
	return m, ctx.Err()
}

// Apply sets dst = H src.
func (m *Sparse) Apply(ctx context.Context, dst, src []float64) error {
	m.dst, m.src = dst, src
	m.team.Run(m.multiply)
	return ctx.Err()
}

func (m *Sparse) multiplyBand(worker int) {
	if b := m.bands[worker]; b.matrix != nil {
		clear(m.dst[b.first:b.end]) // MulVecTo adds to its destination
		b.matrix.MulVecTo(m.dst[b.first:b.end], false, m.src)
	}
}

// removal is one way of taking a pair from a configuration: a link of a batch.
type removal struct{ batch, link uint32 }

// assembly is the Structure turned round, to give H row by row.
type assembly struct {
	batches  []batch
	dense    [][2][]float64 // the pair matrices of each batch
	diagonal []float64
	lone     map[int][]hop
	start    []uint32    // the first state of each state's configuration
	removals [][]removal // by first state
}

func newAssembly(s *Structure, terms Terms, diagonal []float64) *assembly {
	a := &assembly{
		batches: s.batches, dense: make([][2][]float64, len(s.batches)), diagonal: diagonal, lone: map[int][]hop{},
		start: make([]uint32, len(diagonal)), removals: make([][]removal, len(diagonal)),
	}
	for _, h := range terms.loneHops(s.Space) {
		a.lone[h.from] = append(a.lone[h.from], h)
	}
	s.Space.Each(func(_ []uint16, first, end int) {
		for i := first; i < end; i++ {
			a.start[i] = uint32(first)
		}
	})
	multiplied := map[*pair.Block][]float64{}
	for i := range s.batches {
		for exchange, block := range terms.blocks(&s.batches[i]) {
			if block != nil && multiplied[block] == nil {
				multiplied[block] = block.Dense()
			}
			a.dense[i][exchange] = multiplied[block]
		}
		for l, link := range s.batches[i].links {
			if link != (simd.Link{}) {
				a.removals[link.Offset] = append(a.removals[link.Offset], removal{uint32(i), uint32(l)})
			}
		}
	}
	return a
}

// rows builds sorted, merged rows. It passes over them twice, to allocate only once.
func (a *assembly) rows(ctx context.Context, first, end int) *sparse.CSR {
	r := &rowSum{values: make([]float64, len(a.diagonal)), used: make([]bool, len(a.diagonal))}
	starts := make([]int, end-first+1)
	for i := first; i < end && ctx.Err() == nil; i++ {
		a.sumRow(r, i)
		starts[i-first+1] = starts[i-first] + len(r.columns)
	}
	columns, values := make([]int, 0, starts[end-first]), make([]float64, 0, starts[end-first])
	for i := first; i < end && ctx.Err() == nil; i++ {
		a.sumRow(r, i)
		slices.Sort(r.columns)
		for _, j := range r.columns {
			columns, values = append(columns, j), append(values, r.values[j])
		}
	}
	return sparse.NewCSR(end-first, len(a.diagonal), starts, columns, values)
}

// rowSum merges the contributions to one row.
type rowSum struct {
	values  []float64
	used    []bool
	columns []int
}

func (r *rowSum) add(column int, value float64) {
	if !r.used[column] {
		r.used[column], r.values[column] = true, 0
		r.columns = append(r.columns, column)
	}
	r.values[column] += value
}

func (a *assembly) sumRow(r *rowSum, state int) {
	for _, j := range r.columns {
		r.used[j] = false
	}
	r.columns = r.columns[:0]
	r.add(state, a.diagonal[state])
	for _, h := range a.lone[state] {
		r.add(h.to, h.value)
	}
	function := state - int(a.start[state])
	for _, taken := range a.removals[a.start[state]] {
		b := &a.batches[taken.batch]
		channels := b.singlets + b.triplets
		row, spectator := int(taken.link)/b.count, int(taken.link)%b.count
		left := b.matrices[b.links[taken.link].Coupling]
		for other := range b.rows {
			link := b.links[other*b.count+spectator]
			right := b.matrices[link.Coupling]
			functions := len(right) / channels
			for channel := range channels {
				exchange := pair.Singlet
				if channel >= b.singlets {
					exchange = pair.Triplet
				}
				weight := left[channel*len(left)/channels+function] * a.dense[taken.batch][exchange][row*b.rows+other]
				if weight == 0 {
					continue
				}
				for mu, overlap := range right[channel*functions:][:functions] {
					r.add(int(link.Offset)+mu, weight*overlap)
				}
			}
		}
	}
}
