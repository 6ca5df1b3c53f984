// Package interaction holds the repulsion between the states of a pair's relative motion
// within a cut: bare, as package coulomb gives it, or effective, with the states beyond
// the cut folded in. docs/coulomb.md describes the methods.
package interaction

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/anisodot/anisodot/coulomb"
	"github.com/anisodot/anisodot/dot"
)

// MaxQuanta is the most quanta of relative motion along one axis.
const MaxQuanta = 160

// parities counts the mirror symmetries: bit 0 is set for states odd in x,
// bit 1 for states odd in y.
const (
	parities = 4
	evenEven = 0
	oddOdd   = 3
)

// State holds the quanta of the relative coordinate r = (r1 − r2)/√2 along each axis.
type State = coulomb.Orbital

// Spec describes an interaction and the basis in which it is wanted.
type Spec struct {
	coulomb.Repulsion     // with its frequencies
	WeightX, WeightY  int // a state costs WeightX·X + WeightY·Y
	Cut               int // the largest cost that will be asked for
}

// gamma returns a_y/a_x.
func (s Spec) gamma() float64 { return math.Sqrt(s.OmegaX / s.OmegaY) }

func (s Spec) cost(state State) int { return s.WeightX*state.X + s.WeightY*state.Y }

func (s Spec) states(parity int) []State { return States(parity, s.WeightX, s.WeightY, s.Cut) }

// cutSizes returns, in rising order, how many of the states the cuts can keep.
func (s Spec) cutSizes(states []State) []int {
	var sizes []int
	for i, state := range states {
		if i+1 == len(states) || s.cost(states[i+1]) > s.cost(state) {
			sizes = append(sizes, i+1)
		}
	}
	return sizes
}

func (s Spec) check() error {
	if s.WeightX < 1 || s.WeightY < 1 || s.Cut < 0 {
		return &dot.InputError{Key: "basis",
			Cause: fmt.Sprintf("weights %d and %d with cut %d describe no basis", s.WeightX, s.WeightY, s.Cut),
			Mend:  "use weights of 1 or more and a cut of 0 or more"}
	}
	if quanta := s.Cut / min(s.WeightX, s.WeightY); quanta > MaxQuanta {
		return &dot.InputError{Key: "basis",
			Cause: fmt.Sprintf("a pair of electrons would hold %d quanta along one axis", quanta),
			Mend:  fmt.Sprintf("lower the cut until that is at most %d", MaxQuanta)}
	}
	_, err := s.Relative(context.Background()) // of no states, so it only checks
	return err
}

// States lists the states with (X&1)|(Y&1)<<1 == parity that cost at most cut.
// They are ordered by cost and then by Y, so a smaller cut gives a prefix.
func States(parity, weightX, weightY, cut int) []State {
	if weightX < 1 || weightY < 1 {
		return nil
	}
	spec := Spec{WeightX: weightX, WeightY: weightY}
	var states []State
	for y := parity >> 1; weightY*y <= cut; y += 2 {
		for x := parity & 1; spec.cost(State{X: x, Y: y}) <= cut; x += 2 {
			states = append(states, State{X: x, Y: y})
		}
	}
	slices.SortStableFunc(states, func(a, b State) int { return cmp.Compare(spec.cost(a), spec.cost(b)) })
	return states
}
