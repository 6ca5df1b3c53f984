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
	unit, stage float64 // the work of one vector and of all, in the stage in progress
	finished    float64 // vectors of this stage
	last, shown float64
}

func newMeter(r *run, report func(float64)) meter {
	m := meter{report: report, blocks: r.Blocks, tolerance: r.tolerance}
	unguessed := r.Problem.Levels - 1
	for block, b := range r.Blocks {
		if b.Method != solver.Dense {
			m.total += b.Dimension * float64(len(r.guesses[block])+1)
			unguessed -= len(r.guesses[block])
		}
	}
	m.total += r.Largest * float64(max(unguessed, 0))
	return m
}

func (m *meter) begin(block, vectors int) {
	m.done += m.stage
	m.unit = m.blocks[block].Dimension
	m.stage, m.finished, m.last = m.unit*float64(vectors), 0, 0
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
