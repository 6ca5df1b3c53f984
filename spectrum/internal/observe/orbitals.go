package observe

import (
	"math"

	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/surface"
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
	plain     *orbitalSet // without flavours; it may be this one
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
	if s.plain = s; basis.Count() > 1 {
		s.plain = newOrbitalSet(oscillator, basis.Plain())
		s.cartesian = s.plain.cartesian
	} else if s.cartesian = s; oscillator.Modes != onebody.Cartesian {
		shells := onebody.Shells(s.orbitals)
		highest := shells[len(shells)-1].Y
		s.turn, oscillator.Modes = oscillator.Turn(highest), onebody.NormalModes
		whole := oscillator.Set(orbital.Cut{Shells: highest + 1, Excitations: orbital.NoCut, WeightX: 1, WeightY: 1}).Plain()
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
	return surface.Waves(s.frequency[axis], coordinate, s.states[axis])
}

// valuesAt returns the orbitals at a place in the laboratory's axes, without their phases.
func (s *orbitalSet) valuesAt(place [2]float64) []float64 {
	u, v := s.oscillator.Frame.FromLaboratory(place[alongX], place[alongY])
	x, y := s.waves(alongX, u), s.waves(alongY, v)
	values := make([]float64, len(s.orbitals))
	for p, o := range s.orbitals {
		values[p] = x[o.X] * y[o.Y]
	}
	return values
}

// operator lists the real or the imaginary part of ⟨p|o|q⟩ for each p.
type operator = [][]onebody.Element

// coordinates returns x and y in the laboratory, from the frame's centre.
func coordinates(frame term.Frame) [2][]term.Product {
	sin, cos := math.Sincos(frame.Angle)
	along := func(u, v float64) []term.Product {
		return []term.Product{{Weight: u, X: term.Position(1)}, {Weight: v, Y: term.Position(1)}}
	}
	return [2][]term.Product{along(cos, -sin), along(sin, cos)}
}

// squared returns (centre + coordinate)², for one of the coordinates.
func squared(coordinate []term.Product, centre float64) []term.Product {
	u, v := coordinate[0], coordinate[1]
	return []term.Product{
		{Weight: u.Weight * u.Weight, X: term.Position(2)}, {Weight: v.Weight * v.Weight, Y: term.Position(2)}, {Weight: 2 * u.Weight * v.Weight, X: u.X, Y: v.Y},
		{Weight: 2 * centre * u.Weight, X: u.X}, {Weight: 2 * centre * v.Weight, Y: v.Y}, {Weight: centre * centre},
	}
}
