package observe

import (
	"math"

	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/term"
)

// The axes, as indices.
const (
	alongX = iota
	alongY
)

// orbitalSet is the one-electron basis.
type orbitalSet struct {
	oscillator         onebody.Oscillator
	orbitals           []orbital.Orbital
	cost, label, place []int // of each orbital; the place is within its label
	set                *orbital.Set
	bySlot             [][]int // the orbitals of each label
	frequency          [2]float64
	states             [2]int // along each axis
	phased             bool
	pool               pool // for matrices over these orbitals

	// Densities are painted in the Cartesian set. For normal modes that is another, which turn leads to.
	cartesian *orbitalSet
	turn      onebody.Turn
}

func newOrbitalSet(oscillator onebody.Oscillator, basis *orbital.Set) *orbitalSet {
	s := &orbitalSet{orbitals: basis.Orbitals, oscillator: oscillator, set: basis, bySlot: make([][]int, basis.Slots()), phased: oscillator.Phased()}
	s.frequency[alongX], s.frequency[alongY] = oscillator.Frequencies()
	for p, o := range s.orbitals {
		label := basis.Labels[p]
		slot, _ := basis.Slot(label)
		s.cost, s.label, s.place = append(s.cost, basis.BudgetCost(o)), append(s.label, label), append(s.place, len(s.bySlot[slot]))
		s.bySlot[slot] = append(s.bySlot[slot], p)
		s.states = [2]int{max(s.states[alongX], o.X+1), max(s.states[alongY], o.Y+1)}
	}
	if s.cartesian = s; oscillator.Modes != onebody.Cartesian {
		shells := onebody.Shells(s.orbitals)
		highest := shells[len(shells)-1].Y
		s.turn, oscillator.Modes = oscillator.Turn(highest), onebody.NormalModes
		whole := orbital.NewSet(1, orbital.Cut{Shells: highest + 1, Excitations: orbital.NoCut, WeightX: 1, WeightY: 1}, oscillator.Group())
		oscillator.Modes = onebody.Cartesian
		s.cartesian = newOrbitalSet(oscillator, whole)
		s.cartesian.phased = true
	}
	return s
}

// withLabel lists the orbitals that have it.
func (s *orbitalSet) withLabel(label int) []int {
	if slot, possible := s.set.Slot(label); possible {
		return s.bySlot[slot]
	}
	return nil
}

// slot is that of an orbital's label.
func (s *orbitalSet) slot(p int) int {
	slot, _ := s.set.Slot(s.label[p])
	return slot
}

// phase is the factor that the orbitals' phases give to a number of quanta along y.
func (s *orbitalSet) phase(quanta int) complex128 {
	if !s.phased {
		return 1
	}
	return onebody.PowerOfI(quanta)
}

// waves returns the oscillator functions of an axis at one coordinate.
func (s *orbitalSet) waves(axis int, coordinate float64) []float64 {
	omega := s.frequency[axis]
	xi := coordinate * math.Sqrt(omega)
	values := make([]float64, s.states[axis])
	before, value := 0.0, math.Sqrt(math.Sqrt(omega/math.Pi))*math.Exp(-xi*xi/2)
	for n := range values {
		values[n] = value
		before, value = value, (math.Sqrt2*xi*value-math.Sqrt(float64(n))*before)/math.Sqrt(float64(n+1))
	}
	return values
}

// valuesAt returns the orbitals at a place, without their phases.
func (s *orbitalSet) valuesAt(place [2]float64) []float64 {
	x, y := s.waves(alongX, place[alongX]), s.waves(alongY, place[alongY])
	values := make([]float64, len(s.orbitals))
	for p, o := range s.orbitals {
		values[p] = x[o.X] * y[o.Y]
	}
	return values
}

// operator lists ⟨p|o|q⟩ for each p. One that is applied to a state is either real or
// imaginary throughout, and the latter is stored without its factor i.
type operator [][]onebody.Element

func (s *orbitalSet) operator(sum ...term.Product) operator {
	op := s.oscillator.Operator(s.orbitals, sum)
	for p, row := range op.Imaginary {
		op.Real[p] = append(op.Real[p], row...)
	}
	return op.Real
}

// mean keeps the part of an operator that has an expectation value in a real state.
func (s *orbitalSet) mean(sum ...term.Product) operator {
	return s.oscillator.Operator(s.orbitals, sum).Real
}
