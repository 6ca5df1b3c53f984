package explorer

import (
	"math"
	"slices"

	"github.com/anisodot/anisodot/spectrum"
)

// Levels of one spin and parity can cross, since a parabolic trap also conserves the quanta of the
// centre of mass, and in any trap they can pass closer than the curves resolve. So a level is joined
// to the one of the next point that is most like it, and not to the one of its rank.

// sample is a solved point of the curves. All its levels have their observables.
type sample struct {
	value float64
	dot   query
	solved
}

// character tells a level from the others of its sector. A quantum along an axis adds about 1.
type character [5]float64

func (s sample) character(i int, lit bool) character {
	gamma, v := s.dot.values[gammaAxis], s.Levels[i].Observables
	c := character{gamma * v.X2, v.Y2 / gamma, 2 * v.Interaction, v.Lz}
	if lit {
		c[4] = 2 * light(s.Levels, i, s.dot.electrons)
	}
	return c
}

// mayContinue says whether two levels at neighbouring points agree in every label that both have.
func mayContinue(from, to sample, a, b spectrum.Level) bool {
	if !sameSector(a, b) {
		return false
	}
	if l, m := a.Observables.L, b.Observables.L; l != nil && m != nil {
		signed := from.dot.values[fieldAxis] != 0 && to.dot.values[fieldAxis] != 0
		return *l == *m || !signed && *l == -*m
	}
	// Across a barrier the lowest level of a sector repels the next, and that gap is what a qubit lives on.
	walled := from.dot.values[barrierAxis] > 0 && to.dot.values[barrierAxis] > 0
	return !walled || a.Symmetry != b.Symmetry || (a.Index == 0) == (b.Index == 0)
}

func sameSector(a, b spectrum.Level) bool {
	return a.Spin == b.Spin && a.Parity*b.Parity >= 0 && a.ParityX*b.ParityX >= 0 && a.ParityY*b.ParityY >= 0
}

// strand is a curve at its latest point.
type strand struct {
	number int
	slope  float64 // of its energy; NaN at its first point
	// hidden is what the mean over a passing degeneracy conceals of its character.
	hidden character
}

// strandsOf numbers the levels of ascending samples by the curves that they lie on.
func strandsOf(samples []sample) [][]int {
	numbers, count := make([][]int, len(samples)), 0
	var open []strand
	for k, s := range samples {
		next := slices.Repeat([]strand{{number: -1, slope: math.NaN()}}, len(s.Levels))
		if k > 0 {
			newStep(samples[k-1], s, open).carry(next)
		}
		for j := range next {
			if next[j].number < 0 {
				next[j].number, count = count, count+1
			}
			numbers[k] = append(numbers[k], next[j].number)
		}
		open = next
	}
	return numbers
}

// step leads from one sample to the next.
type step struct {
	from, to sample
	open     []strand
	lit      bool // both have one ground sector, so light means the same in them

	drift      character // that all levels share
	rise, bend float64   // the same for the energies, and for their departure from a straight line
	spread     float64   // the most that an energy moves against the others
}

func newStep(from, to sample, open []strand) *step {
	s := &step{from: from, to: to, open: open, lit: sameSector(from.Levels[0], to.Levels[0])}
	var drifts [len(s.drift)][]float64
	var rises, bends []float64
	taken := make([]bool, len(to.Levels))
	for i, a := range from.Levels { // most levels do keep their rank, so its medians are fair
		for j, b := range to.Levels {
			if taken[j] || !mayContinue(from, to, a, b) {
				continue
			}
			taken[j], rises = true, append(rises, b.Energy-a.Energy)
			for k, change := range s.change(i, j) {
				drifts[k] = append(drifts[k], change)
			}
			if miss := s.miss(i, j); !math.IsNaN(miss) {
				bends = append(bends, miss)
			}
			break
		}
	}
	var drift character
	for k := range drift {
		drift[k] = median(drifts[k])
	}
	s.drift, s.rise, s.bend, s.spread = drift, median(rises), median(bends), 1e-3
	for _, rise := range rises {
		s.spread = max(s.spread, math.Abs(rise-s.rise))
	}
	return s
}

func median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	return (values[len(values)/2] + values[(len(values)-1)/2]) / 2
}

// change is that of the character from level i to level j, less the drift.
func (s *step) change(i, j int) character {
	before, change := s.from.character(i, s.lit), s.to.character(j, s.lit)
	for k := range change {
		change[k] -= before[k] + s.open[i].hidden[k] + s.drift[k]
	}
	return change
}

// miss is how far level j lies above the straight continuation of level i.
func (s *step) miss(i, j int) float64 {
	return s.to.Levels[j].Energy - s.from.Levels[i].Energy - s.open[i].slope*(s.to.value-s.from.value)
}

func (s *step) averaged(i, j int) bool {
	return s.to.Levels[j].Observables.Degeneracy > s.from.Levels[i].Observables.Degeneracy
}

// unlikeness is the cost of joining level i to level j.
func (s *step) unlikeness(i, j int) float64 {
	if !mayContinue(s.from, s.to, s.from.Levels[i], s.to.Levels[j]) {
		return math.Inf(1)
	}
	spread := s.spread
	if *s.from.Basis.Excitations != *s.to.Basis.Excitations { // the curve has a step
		spread += max(s.from.Levels[i].GapError, s.to.Levels[j].GapError)
	}
	miss := (s.miss(i, j) - s.bend) / spread
	if math.IsNaN(miss) { // with no slope yet, a miss of one spread is to be expected
		miss = (s.to.Levels[j].Energy - s.from.Levels[i].Energy - s.rise) / (3 * spread)
	}
	cost, weight := miss*miss, 1.0
	if s.averaged(i, j) || math.IsNaN(s.open[i].slope) && s.from.Levels[i].Observables.Degeneracy > s.to.Levels[j].Observables.Degeneracy {
		weight = 0.05
	}
	for _, change := range s.change(i, j) {
		cost += weight * change * change
	}
	return cost
}

// looseEnd is the cost of leaving a level unjoined. Only one near the highest can have come or gone.
func (s *step) looseEnd(levels []spectrum.Level, i int) float64 {
	depth := (levels[len(levels)-1].Energy - levels[i].Energy) / (2 * s.spread)
	return 0.3 + depth*depth
}

// carry continues the open strands in the pairing of least cost, which it finds over the sets of taken levels.
func (s *step) carry(next []strand) {
	type choice struct {
		cost  float64
		to    int // −1 for none
		known bool
	}
	costs := make([][]float64, len(s.open))
	for i := range costs {
		for j := range next {
			costs[i] = append(costs[i], s.unlikeness(i, j)-s.looseEnd(s.from.Levels, i)-s.looseEnd(s.to.Levels, j))
		}
	}
	table := make([]choice, (len(s.open)+1)<<len(next))
	var best func(i, taken int) choice
	best = func(i, taken int) choice {
		c := &table[i<<len(next)|taken]
		if c.known || i == len(s.open) {
			return *c
		}
		*c = choice{best(i+1, taken).cost, -1, true}
		for j, cost := range costs[i] {
			if cost < 0 && taken&(1<<j) == 0 {
				if cost += best(i+1, taken|1<<j).cost; cost < c.cost {
					c.cost, c.to = cost, j
				}
			}
		}
		return *c
	}
	for i, taken := 0, 0; i < len(s.open); i++ {
		j := best(i, taken).to
		if j < 0 {
			continue
		}
		taken |= 1 << j
		next[j] = strand{number: s.open[i].number, slope: (s.to.Levels[j].Energy - s.from.Levels[i].Energy) / (s.to.value - s.from.value)}
		if s.averaged(i, j) {
			for k, change := range s.change(i, j) {
				next[j].hidden[k] = -change
			}
		}
	}
}
