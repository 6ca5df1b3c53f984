package observe

import (
	"math"

	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/internal/physics/onebody"
)

// The axes, as indices.
const (
	alongX = iota
	alongY
)

// orbitalSet is the one-electron basis.
type orbitalSet struct {
	orbitals             []fock.Orbital
	index                map[fock.Orbital]int
	charge, label, place []int // of each orbital; the place is within its label
	byLabel              [fock.MaxLabels][]int
	frequency            [2]float64
	states               [2]int // along each axis
	phased               bool
	pool                 pool // for matrices over these orbitals
}

func newOrbitalSet(oscillator onebody.Oscillator, basis *fock.Basis) *orbitalSet {
	s := &orbitalSet{orbitals: basis.Orbitals, index: make(map[fock.Orbital]int, len(basis.Orbitals)), phased: oscillator.Phased()}
	s.frequency[alongX], s.frequency[alongY] = oscillator.Frequencies()
	for p, o := range s.orbitals {
		label := basis.Group.Label(o.Parity())
		s.index[o] = p
		s.charge, s.label, s.place = append(s.charge, basis.Charge(o)), append(s.label, label), append(s.place, len(s.byLabel[label]))
		s.byLabel[label] = append(s.byLabel[label], p)
		s.states = [2]int{max(s.states[alongX], o.X+1), max(s.states[alongY], o.Y+1)}
	}
	return s
}

// phase is the factor that the orbitals' phases give to a number of quanta along y.
func (s *orbitalSet) phase(quanta int) complex128 {
	if !s.phased {
		return 1
	}
	return [4]complex128{1, 1i, -1, -1i}[quanta&3]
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

// factor is an operator along one axis.
type factor struct {
	power    int // 0, 1 or 2
	momentum bool
}

func position(power int) factor { return factor{power, false} }
func momentum(power int) factor { return factor{power, true} }

// element is ⟨n + step|f|n⟩, for a step from −power to power in twos, from
// x = (a + a†)/√(2ω) and p = i √(ω/2) (a† − a).
func (f factor) element(omega float64, n, step int) complex128 {
	unit, perQuantum := 1/(2*omega), complex128(1)
	if f.momentum {
		unit, perQuantum = omega/2, complex(0, math.Copysign(1, float64(step)))
	}
	top := float64(max(n, n+step))
	switch {
	case f.power == 0:
		return 1
	case f.power == 1:
		return perQuantum * complex(math.Sqrt(unit*top), 0)
	case step == 0:
		return complex(unit*(2*top+1), 0)
	default:
		return perQuantum * perQuantum * complex(unit*math.Sqrt(top*(top-1)), 0)
	}
}

// term is a product of one factor along each axis.
type term struct {
	weight float64
	x, y   factor
}

// operator lists ⟨p|o|q⟩ for each p. Those used here are either real or imaginary
// throughout, and the latter are stored without their factor i.
type operator [][]onebody.Hop

func (s *orbitalSet) operator(terms ...term) operator {
	rows := make(operator, len(s.orbitals))
	for q, from := range s.orbitals {
		for _, t := range terms {
			for dx := -t.x.power; dx <= t.x.power; dx += 2 {
				for dy := -t.y.power; dy <= t.y.power; dy += 2 {
					if p, inside := s.index[fock.Orbital{X: from.X + dx, Y: from.Y + dy}]; inside {
						v := t.x.element(s.frequency[alongX], from.X, dx) * t.y.element(s.frequency[alongY], from.Y, dy) * s.phase(-dy)
						rows[p] = append(rows[p], onebody.Hop{To: q, Value: t.weight * (real(v) + imag(v))})
					}
				}
			}
		}
	}
	return rows
}
