// Package dot describes N electrons in an elliptic quantum dot:
//
//	H = Σ_i [(p_i + A_i)²/2 + (ωx² x_i² + ωy² y_i²)/2 + U(x_i)] + Σ_{i<j} λ/r_ij + zeeman · S_z
//
// Any potential can take the trap's place, and gates, valleys and spin–orbit terms can be added.
// Energies are in ħω0 and lengths in l0 = √(ħ/mω0). A Device is the same dot in
// meV, nm and tesla. Each term of H has a file of its own in this package.
package dot

import (
	"fmt"

	"github.com/anisodot/anisodot/internal/physics/term"
)

// A term is registered in this file: by its fields in Model and Device, and in declarations.

// Model is a dot in dimensionless units.
type Model struct {
	Electrons int
	Gamma     float64 // a_y/a_x, the ratio of the oscillator lengths; 1 is a circle
	Lambda    float64 // e²/(4πε l0 ħω0), the strength of the repulsion
	Hold      Hold

	OmegaC float64 // cyclotron frequency of a perpendicular field, of either sign
	Zeeman float64 // g μB B, of either sign
	// Thickness is the oscillator length a_z of a harmonic well along z whose
	// ground state all electrons share. That state's energy is left out.
	Thickness float64
	// The potential U(x) = BarrierHeight · exp(−x²/2 BarrierWidth²) − Tilt · x.
	BarrierHeight, BarrierWidth, Tilt float64

	// Potential, if given, takes the place of the trap's parabola; U is still added. Window, unless
	// it is zero, is x0, x1, y0, y1: where the formula holds. It defaults to what its grids all cover.
	Potential Formula
	Window    [4]float64
	// GateDistance is that of a metal gate, or with Gates = 2 of one on each side; 0 is none.
	GateDistance  float64
	Gates         int
	KeldyshLength float64 // r0, with the permittivity divided out

	ZeemanX, ZeemanY float64 // the same as Zeeman, for a field in the plane
	// ZeemanAt is added to those along x, y and z.
	ZeemanAt [3]Formula
	// The spin–orbit terms. CrystalAngle is that from [100] to x, in degrees.
	Rashba, Dresselhaus, CubicRashba, CrystalAngle float64
	// Valleys gives a second valley even where nothing couples it to the first. The formulas are added to their numbers.
	Valleys                          bool
	ValleySplitting, ValleyPhase     float64
	ValleySplittingAt, ValleyPhaseAt Formula

	untrapped bool // its Device gave no trap, so Gamma and ω0 mean nothing
}

// Device is a dot in laboratory units: meV, nm and tesla.
type Device struct {
	Electrons int
	Material  Material

	// The trap is either HbarOmega, which is ħω0, with Gamma (0 means 1), or
	// HbarOmegaX with HbarOmegaY. Hold says which frequency is ω0. With the
	// pair, it therefore changes the Units but no energy in meV.
	HbarOmega, Gamma       float64
	HbarOmegaX, HbarOmegaY float64
	Hold                   Hold

	Field float64 // perpendicular, of either sign
	// These are as in Model. Tilt is in meV/nm.
	Thickness, BarrierHeight, BarrierWidth, Tilt float64
	// With a Potential, the trap may be left out. ħω0 is then 1 meV.
	Potential                   Formula
	Window                      [4]float64
	GateDistance, KeldyshLength float64
	Gates                       int
	Holes                       bool // the carriers' charge is +e, which matters for a grid in volts

	// FieldPolarAngle turns Field away from z, towards the direction FieldAzimuth from x. Both are in degrees.
	FieldPolarAngle, FieldAzimuth float64
	// FieldX and FieldY act on the spins alone, and FieldAt is added to them.
	FieldX, FieldY float64
	FieldAt        [2]Formula
	// GFactorAt takes the place of the g factor along x, y or z. One in the plane that is not given is that along z.
	GFactorX, GFactorY *float64
	GFactorAt          [3]Formula
	// These are as in Model, in meV nm, meV nm³ and meV.
	Rashba, Dresselhaus, CubicRashba, CrystalAngle float64
	Valleys                                        bool
	ValleySplitting, ValleyPhase                   float64
	ValleySplittingAt, ValleyPhaseAt               Formula
}

// declarations lists the terms in the manual's order. A kernel builds on those before it.
func declarations() []declaration {
	return []declaration{
		trap(), repulsion(), field(), zeeman(), thickness(), gates(), keldysh(), barrier(), tilt(), potential(),
		micromagnet(), rashba(), dresselhaus(), cubicRashba(), valley(),
	}
}

// The types of package term, for this Model and Device.
type (
	declaration = term.Term[Model, Device]
	parameter   = term.Parameter[Model, Device]
	key         = term.Key[Model]
	labKey      = term.Key[Device]
)

func everything(Model, term.Frame) term.Symmetry { return term.Everything }

// HasTrap is false for the model of a Device that has only its Potential.
func (m Model) HasTrap() bool { return !m.untrapped }

// Terms lists the terms that a Hamiltonian can have. Each prints as its name and formula.
func Terms() []fmt.Stringer {
	var terms []fmt.Stringer
	for _, t := range declarations() {
		terms = append(terms, t)
	}
	return terms
}
