package search

import (
	"math"

	"github.com/anisodot/anisodot/solver"
)

// meter estimates the part of a run that is done. Converging one vector counts as
// much as its block's dimension, and advances with the logarithm of its residual.
type meter struct {
	report      func(float64)
	blocks      []Block
	tolerance   float64
	total, done float64
	probes      float64 // that each block is expected to take
	unit, stage float64 // the work of one vector and of all, in the stage in progress
	finished    float64 // vectors of this stage
	last, shown float64
}

func newMeter(r *run, report func(float64)) meter {
	m := meter{report: report, blocks: r.Blocks, tolerance: r.tolerance, probes: 1}
	unguessed := r.Problem.Levels - 1
	for _, guesses := range r.guesses {
		unguessed -= len(guesses)
	}
	if unguessed > 0 { // the threshold starts too high, so most blocks find a level that a later one displaces
		m.probes++
	}
	for block := range r.Blocks {
		m.total += m.size(block) * (float64(len(r.guesses[block])) + m.probes)
	}
	m.total += r.Largest * float64(max(unguessed, 0))
	return m
}

func (m *meter) size(block int) float64 {
	if m.blocks[block].Method == solver.Dense {
		return 0
	}
	return m.blocks[block].Dimension
}

// begin raises the total where more vectors come than were expected, since each later block still has its probes.
func (m *meter) begin(block, vectors int) {
	m.done += m.stage
	m.unit = m.blocks[block].Dimension
	m.stage, m.finished, m.last = m.unit*float64(vectors), 0, 0
	least := m.done + m.stage
	for later := block + 1; later < len(m.blocks); later++ {
		least += m.probes * m.size(later)
	}
	m.total = max(m.total, least)
}

func (m *meter) step(residual float64) {
	if m.report == nil {
		return
	}
	part := min(max(math.Log(residual)/math.Log(m.tolerance), 0), 1)
	if part < m.last-0.3 { // the next vector has begun
		m.finished++
	}
	m.last = part
	m.shown = max(m.shown, min((m.done+min(m.unit*(m.finished+part), m.stage))/m.total, 0.99))
	m.report(m.shown)
}
