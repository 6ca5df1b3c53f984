package search

import (
	"math"
	"sync"

	"github.com/anisodot/anisodot/solver"
)

// meter estimates the part of a run that is done. Converging one vector counts as much as its
// block's dimension, and advances with the logarithm of its residual. It is safe for concurrent use.
type meter struct {
	report    func(float64)
	blocks    []Block
	tolerance float64
	probes    float64 // that each block is expected to take

	mutex              sync.Mutex
	total, done, shown float64
	stages             []stage // of each block
	reached            []bool  // by the search for missing levels
}

// stage is the vectors that a block is converging.
type stage struct {
	vectors, finished float64
	part              float64 // of the one at hand
}

func newMeter(r *run, report func(float64)) *meter {
	m := &meter{report: report, blocks: r.Blocks, tolerance: r.tolerance, probes: 1, stages: make([]stage, len(r.Blocks)), reached: make([]bool, len(r.Blocks))}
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

// reach says that the turn has come for a block's probes.
func (m *meter) reach(block int) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.reached[block] = true
}

// begin raises the total where more vectors come than were expected, since other blocks still have their probes.
func (m *meter) begin(block, vectors int) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.done += m.stages[block].vectors * m.blocks[block].Dimension
	m.stages[block] = stage{vectors: float64(vectors)}
	least := m.done
	for other, s := range m.stages {
		if least += s.vectors * m.blocks[other].Dimension; !m.reached[other] {
			least += m.probes * m.size(other)
		}
	}
	m.total = max(m.total, least)
}

func (m *meter) end(block int) { m.begin(block, 0) }

func (m *meter) step(block int, residual float64) {
	if m.report == nil {
		return
	}
	m.mutex.Lock()
	defer m.mutex.Unlock()
	own, part := &m.stages[block], min(max(math.Log(residual)/math.Log(m.tolerance), 0), 1)
	if part < own.part-0.3 { // the next vector has begun
		own.finished++
	}
	own.part = part
	done := m.done
	for other, s := range m.stages {
		done += m.blocks[other].Dimension * min(s.finished+s.part, s.vectors)
	}
	m.shown = max(m.shown, min(done/m.total, 0.99))
	m.report(m.shown)
}
