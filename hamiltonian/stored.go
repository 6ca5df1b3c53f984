package hamiltonian

import (
	"context"
	"slices"

	"github.com/james-bowman/sparse"

	"github.com/anisodot/anisodot/internal/physics/pair"
	"github.com/anisodot/anisodot/internal/system/simd"
	"github.com/anisodot/anisodot/internal/system/threads"
)

// stored is H as a stored matrix, in one band of rows for each worker.
type stored struct {
	team  *threads.Team
	bands []band

	dst, src []float64
	multiply func(worker int)
}

type band struct {
	first, end int
	matrix     *sparse.CSR
}

// newStored sums the matrix.
func newStored(ctx context.Context, s *sum, workers *threads.Team) (*stored, error) {
	a := newAssembly(s)
	m := &stored{team: workers, bands: make([]band, workers.Size())}
	m.multiply = m.multiplyBand
	workers.Run(func(worker int) {
		if first, end := workers.Share(worker, s.space.Dim()); first < end {
			m.bands[worker] = band{first, end, a.rows(ctx, first, end)}
		}
	})
	return m, ctx.Err()
}

// apply sets dst = H src.
func (m *stored) apply(ctx context.Context, dst, src []float64) error {
	m.dst, m.src = dst, src
	m.team.Run(m.multiply)
	return ctx.Err()
}

func (m *stored) multiplyBand(worker int) {
	if b := m.bands[worker]; b.matrix != nil {
		clear(m.dst[b.first:b.end]) // MulVecTo adds to its destination
		b.matrix.MulVecTo(m.dst[b.first:b.end], false, m.src)
	}
}

// removal is one way of taking a pair from a configuration: a link of a batch.
type removal struct{ batch, link uint32 }

// assembly is a sum with its links turned round, to give H row by row.
type assembly struct {
	tasks    []task
	dense    [][2][]float64 // the pair matrices of each batch
	diagonal []float64
	lone     map[int][]element
	start    []uint32    // the first state of each state's configuration
	removals [][]removal // by first state
}

func newAssembly(s *sum) *assembly {
	a := &assembly{
		tasks: s.tasks, dense: make([][2][]float64, len(s.tasks)), diagonal: s.diagonal, lone: map[int][]element{},
		start: make([]uint32, s.space.Dim()), removals: make([][]removal, s.space.Dim()),
	}
	for _, h := range s.lone {
		a.lone[h.from] = append(a.lone[h.from], h)
	}
	s.space.Each(func(_ []uint16, first, end int) {
		for i := first; i < end; i++ {
			a.start[i] = uint32(first)
		}
	})
	multiplied := map[*pair.Matrix][]float64{}
	for i, t := range s.tasks {
		for exchange, matrix := range t.matrices {
			if matrix != nil && multiplied[matrix] == nil {
				multiplied[matrix] = matrix.Dense()
			}
			a.dense[i][exchange] = multiplied[matrix]
		}
		for l, link := range t.Links {
			if link != (simd.Link{}) {
				a.removals[link.Offset] = append(a.removals[link.Offset], removal{uint32(i), uint32(l)})
			}
		}
	}
	return a
}

// rows builds sorted, merged rows. It passes over them twice, to allocate only once.
func (a *assembly) rows(ctx context.Context, first, end int) *sparse.CSR {
	r := &rowSum{values: make([]float64, len(a.start)), used: make([]bool, len(a.start))}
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
	return sparse.NewCSR(end-first, len(a.start), starts, columns, values)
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
	if a.diagonal != nil {
		r.add(state, a.diagonal[state])
	}
	for _, h := range a.lone[state] {
		r.add(h.to, h.value)
	}
	function := state - int(a.start[state])
	for _, taken := range a.removals[a.start[state]] {
		b := a.tasks[taken.batch]
		channels := b.Singlets + b.Triplets
		row, column := int(taken.link)/b.Count, int(taken.link)%b.Count
		left := b.Matrices[b.Links[taken.link].Coupling]
		for other := range b.Rows {
			link := b.Links[other*b.Count+column]
			right := b.Matrices[link.Coupling]
			functions := len(right) / channels
			for channel := range channels {
				exchange := pair.Singlet
				if channel >= b.Singlets {
					exchange = pair.Triplet
				}
				weight := left[channel*len(left)/channels+function] * a.dense[taken.batch][exchange][row*b.Rows+other]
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
