package observe

import (
	"context"
	"sync"

	"github.com/anisodot/anisodot/internal/physics/labelled"
	"github.com/anisodot/anisodot/internal/physics/spin"
)

// couplings is how one electron joins the remainders with one number of open orbitals.
type couplings struct {
	higher, lower int         // channels of spin S + ½ and S − ½
	matrices      [][]float64 // by spin.Slot
}

// newCouplings returns them by open orbitals, each built when first needed.
func newCouplings(electrons, twoS, maxOpen int) []func() *couplings {
	all := make([]func() *couplings, electrons)
	for open := range all {
		all[open] = sync.OnceValue(func() *couplings {
			addition := spin.Addition{Open: open, TwoS: twoS}
			higher, lower := addition.Channels()
			return &couplings{higher, lower, addition.Matrices(maxOpen)}
		})
	}
	return all
}

// remainder is a configuration of N − 1 electrons. Any one-body quantity is a sum
// over these of products of the amplitudes of the electron that completes them.
type remainder struct {
	*couplings
	set             *orbitalSet
	orbitals, whole []uint16
	label           int
	missing, left   int // the label and the cost that are left for the last electron

	// amplitudes[i*channels+c] is that of channel c and the i-th orbital with the missing label.
	amplitudes []float64
	length     int // the orbitals that amplitudes covers
}

func (s *remainder) channels() int { return s.higher + s.lower }

// completions visits the orbitals of a label that the last electron can enter, with
// their place in the label and in the configuration, until visit returns false.
func (s *remainder) completions(label int, visit func(place, p, position int, matrix []float64) bool) {
	position, slot := 0, 0
	for place, p := range s.set.withLabel(label) {
		if s.set.cost[p] > s.left {
			return
		}
		for position < len(s.orbitals) && int(s.orbitals[position]) < p {
			if position++; s.holds(position, int(s.orbitals[position-1])) {
				position++
			} else {
				slot += 2
			}
		}
		matrix := s.matrices[slot]
		if s.holds(position, p) {
			if s.holds(position+1, p) {
				continue
			}
			matrix = s.matrices[slot+1]
		}
		if len(matrix) > 0 && !visit(place, p, position, matrix) {
			return
		}
	}
}

func (s *remainder) holds(position, p int) bool {
	return position < len(s.orbitals) && int(s.orbitals[position]) == p
}

// states returns the part of a vector that belongs to a completion.
func (s *remainder) states(space *labelled.Space, vector []float64, p, position int, matrix []float64) []float64 {
	copy(s.whole, s.orbitals[:position])
	s.whole[position] = uint16(p)
	copy(s.whole[position+1:], s.orbitals[position:])
	return vector[space.Offset(s.whole):][:uint32(len(matrix))/uint32(s.channels())]
}

// gather fills in the amplitudes, unless an orbital before the given one completes the remainder.
func (s *remainder) gather(space *labelled.Space, vector []float64, first int) bool {
	channels := s.channels()
	s.amplitudes, s.length = s.amplitudes[:0], 0
	s.completions(s.missing, func(place, p, position int, matrix []float64) bool {
		if p < first {
			return false
		}
		for range (place - s.length) * channels {
			s.amplitudes = append(s.amplitudes, 0)
		}
		states := s.states(space, vector, p, position, matrix)
		for ; len(matrix) > 0; matrix = matrix[len(states):] {
			sum := 0.0
			for mu, amplitude := range states {
				sum += matrix[mu] * amplitude
			}
			s.amplitudes = append(s.amplitudes, sum)
		}
		s.length = place + 1
		return true
	})
	return s.length > 0
}

// eachRemainder visits one worker's share of the remainders of a vector, with their
// amplitudes. Each is reached from the first configuration that completes it.
func (o *Observer) eachRemainder(ctx context.Context, space *labelled.Space, vector []float64, worker, workers int, visit func(*remainder)) {
	const run = 256 // configurations that go to one worker together
	s := &remainder{set: o.set, orbitals: make([]uint16, 0, space.Electrons), whole: make([]uint16, space.Electrons)}
	byOpen := o.couplings[space.TwoS]
	seen, mine := 0, false
	space.Each(func(configuration []uint16, _, _ int) {
		if seen%run == 0 {
			mine = seen/run%workers == worker && ctx.Err() == nil
		}
		if seen++; !mine {
			return
		}
		open, cost := spin.Open(configuration), 0
		for _, p := range configuration {
			cost += o.set.cost[p]
		}
		for i, p := range configuration {
			// Beyond this place in its label, p leaves an empty orbital before it.
			if o.set.place[p] > i || i > 0 && configuration[i-1] == p {
				continue
			}
			s.orbitals = append(append(s.orbitals[:0], configuration[:i]...), configuration[i+1:]...)
			s.label, s.missing, s.left = space.Group.Sub(space.Label, o.set.label[p]), o.set.label[p], space.Budget-cost+o.set.cost[p]
			if s.holds(i, int(p)) {
				s.couplings = byOpen[open+1]()
			} else {
				s.couplings = byOpen[open-1]()
			}
			if s.gather(space, vector, int(p)) {
				visit(s)
			}
		}
	})
}
