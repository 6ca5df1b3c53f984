package onebody

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/system/memory"
)

// Modes says what the two quantum numbers of an orbital count.
type Modes int

// The kinds of orbital.
const (
	Cartesian Modes = iota // the quanta along x and y
	// NormalModes counts those of the trap's normal modes in the field, which gives the
	// Fock–Darwin states. X is the soft mode and Y the Landau level, or in a negative field the reverse.
	NormalModes
	// Circular is NormalModes in a circle, with L = Y − X as the label.
	Circular
)

// Turn holds the normal modes' states: [n][Y][y] is the overlap of the one with n − Y and Y
// quanta with the phased Cartesian orbital |n − y, y⟩.
type Turn [][][]float64

// Turn returns it up to the given quanta, or nil for Cartesian orbitals.
//
// Between phased orbitals the trap is Ωx ax†ax + Ωy ay†ay + t (ax†ay + ay†ax), with t = √(bx by)
// and the field's sign. Its modes are cos θ ax† + sin θ ay† and −sin θ ax† + cos θ ay†.
func (o Oscillator) Turn(highest int) Turn {
	if o.Modes == Cartesian {
		return nil
	}
	x, y := Oscillator{Model: o.Model, Scale: 1, Frame: o.Frame}.Frequencies()
	bx, by := o.Terms().Gauge()
	if bx < 0 {
		x, y = y, x
	}
	if x == y { // with no field too, as the limit of a weak one
		return NewTurn(-math.Pi/4, highest)
	}
	return NewTurn(math.Atan2(-2*math.Sqrt(bx*by), y-x)/2, highest)
}

// NewTurn raises n through n |X Y⟩ = √X bx† |X−1, Y⟩ + √Y by† |X, Y−1⟩.
// Either term alone would do in exact arithmetic; their average is stable.
func NewTurn(angle float64, highest int) Turn {
	root := make([]float64, highest+1)
	for n := range root {
		root[n] = math.Sqrt(float64(n))
	}
	sin, cos := math.Sincos(angle)
	turn := Turn{{{1}}}
	for n := 1; n <= highest; n++ {
		rows := memory.Rows(n+1, n+1)
		for second, row := range rows {
			raise := func(from []float64, alongX, alongY float64) {
				for y, value := range from {
					row[y] += alongX / float64(n) * root[n-y] * value
					row[y+1] += alongY / float64(n) * root[y+1] * value
				}
			}
			if second < n {
				raise(turn[n-1][second], root[n-second]*cos, root[n-second]*sin)
			}
			if second > 0 {
				raise(turn[n-1][second-1], -root[second]*sin, root[second]*cos)
			}
		}
		turn = append(turn, rows)
	}
	return turn
}

// Shells lists the Cartesian orbitals that those of the normal modes are made of. |n − y, y⟩ has the number n(n + 1)/2 + y.
func Shells(orbitals []orbital.Orbital) (all []orbital.Orbital) {
	highest := 0
	for _, o := range orbitals {
		highest = max(highest, o.X+o.Y)
	}
	for n := range highest + 1 {
		all = append(all, orbital.Cut{WeightX: 1, WeightY: 1}.Shell(n)...)
	}
	return all
}

// Parts returns an orbital's overlaps with those of Shells, from the first that is given on.
func (t Turn) Parts(o orbital.Orbital) (first int, overlaps []float64) {
	n := o.X + o.Y
	return n * (n + 1) / 2, t[n][o.Y]
}

// between takes rows over the Shells to rows over the orbitals of the normal modes.
func (t Turn) between(orbitals []orbital.Orbital, rows [][]Element) [][]Element {
	const rounding = 1e-13 // of what a row has added up
	turned, half, reached := make([][]Element, len(orbitals)), make([]float64, len(rows)), make([]bool, len(t))
	for p, bra := range orbitals {
		clear(half)
		clear(reached)
		size := 0.0
		first, overlaps := t.Parts(bra)
		for y, overlap := range overlaps {
			for _, e := range rows[first+y] {
				half[e.To] += overlap * e.Value
				size += math.Abs(overlap * e.Value)
				reached[int(math.Sqrt(float64(8*e.To+1))-1)/2] = true
			}
		}
		for q, ket := range orbitals {
			if first, overlaps := t.Parts(ket); reached[ket.X+ket.Y] {
				if value := floats.Dot(overlaps, half[first:][:len(overlaps)]); math.Abs(value) > rounding*size {
					turned[p] = append(turned[p], Element{q, value})
				}
			}
		}
	}
	return turned
}
