// Package interaction computes matrix elements of the repulsion between two
// electrons in the states of an anisotropic oscillator. It knows nothing of
// the number of electrons. docs/coulomb.md describes the methods.
package interaction

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/anisodot/anisodot/dot"
)

// MaxQuanta is the most quanta of relative motion along one axis.
const MaxQuanta = 160

const maxThickness = 1000

// parities counts the mirror symmetries: bit 0 is set for states odd in x,
// bit 1 for states odd in y.
const (
	parities = 4
	evenEven = 0
	oddOdd   = 3
)

// State holds the oscillator quanta along each axis, of one electron or of the
// relative coordinate r = (r1 − r2)/√2. Hermite functions have their standard signs.
type State struct{ X, Y int }

// Spec describes an interaction and the basis in which it is wanted.
type Spec struct {
	OmegaX, OmegaY   float64 // frequencies of the basis oscillator, whose lengths are 1/√ω
	Lambda           float64 // the interaction is λ/|r1 − r2| = λ/(√2 |r|)
	Thickness        float64 // oscillator length a_z of a well along z whose ground state both electrons share; 0 is flat
	WeightX, WeightY int     // a state costs WeightX·X + WeightY·Y
	Cut              int     // the largest cost that will be asked for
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

// checkPhysics refuses a bad oscillator or interaction. Comparisons are
// written so that NaN fails them.
func (s Spec) checkPhysics() error {
	if ok := s.OmegaX > 0 && s.OmegaY > 0 && s.gamma() >= 0.01 && s.gamma() <= 100; !ok {
		return &dot.InputError{Key: "dot.gamma",
			Cause: fmt.Sprintf("the basis frequencies %g and %g are out of range", s.OmegaX, s.OmegaY),
			Mend:  "use positive frequencies within a factor of 10000 of each other"}
	}
	if ok := s.Lambda >= 0 && s.Lambda <= math.MaxFloat64; !ok {
		return &dot.InputError{Key: "dot.lambda", Cause: fmt.Sprintf("%g is out of range", s.Lambda),
			Mend: "use a finite number, 0 or more"}
	}
	if ok := s.Thickness >= 0 && s.Thickness <= maxThickness; !ok {
		return &dot.InputError{Key: "dot.thickness", Cause: fmt.Sprintf("%g is out of range", s.Thickness),
			Mend: fmt.Sprintf("use a length from 0 to %d", maxThickness)}
	}
	return nil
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
	return s.checkPhysics()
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
		for x := parity & 1; spec.cost(State{x, y}) <= cut; x += 2 {
			states = append(states, State{x, y})
		}
	}
	slices.SortStableFunc(states, func(a, b State) int { return cmp.Compare(spec.cost(a), spec.cost(b)) })
	return states
}
