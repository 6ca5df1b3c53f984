package spectrum

import (
	"errors"

	"github.com/anisodot/anisodot/observable"
)

// Symmetry holds the conserved labels of a sector. A parity is +1 or −1, or 0
// where the Hamiltonian does not conserve it.
type Symmetry struct {
	Spin                     float64
	ParityX, ParityY, Parity int
	// AngularMomentum is a label only where States asks for it, which HasAngularMomentum tells.
	AngularMomentum    int
	HasAngularMomentum bool
	// MixedSpin says that Spin is no label. A level is then one state, with its SpinSquared and SpinZ.
	MixedSpin bool
}

// Level is a spin multiplet, or with States.Components one of its components. A spatial degeneracy gives one Level for each state.
type Level struct {
	Symmetry
	// Energy is the best estimate, in ħω0. Where a growing cut has reached its tail, it is extrapolated from
	// the CutEnergy, which is the last cut's own. With a named cut, and in a Step, the two are equal.
	Energy, CutEnergy float64
	Residual          float64 // ‖Hv − Ev‖ of its unit eigenvector
	Index             int     // its place within its sector, from 0
	// BasisError estimates the distance from the energy in a complete basis. It is
	// positive where the cut was grown, and 0 where no estimate was made.
	BasisError float64
	// GapError is the same for the distance from level 0. It is often far smaller,
	// since the two errors cancel, and is 0 for level 0 itself.
	GapError float64
	// SpinZ is that of a component along the field's axis, with States.Components. With MixedSpin, it and
	// SpinSquared are ⟨S_z⟩ and ⟨S²⟩, and S_z is diagonal within a degenerate group. Otherwise both are 0.
	SpinZ, SpinSquared float64
	// UpperValley is the electrons in the upper valley, each judged at its own place; nil with one valley.
	UpperValley *float64
	// Observables is nil beyond the levels that Problem.Observe asks for.
	Observables *observable.Values
}

// Sector is a block of the Hamiltonian.
type Sector struct {
	Symmetry
	// Dimension counts the states of total spin S, which is the size of the
	// matrix, and Determinants the Slater determinants with S_z = S. They are
	// floats because a planned sector can exceed any integer type.
	Dimension, Determinants float64
	Method                  Method // as chosen, never MethodAuto
	Storage                 Storage
}

// Result is a solved Problem.
type Result struct {
	// Levels ascend in energy. They are fewer than asked for only when the
	// selected sectors hold no more states.
	Levels   []Level
	Basis    Basis  // as used, with every default filled in
	Frame    *Frame // nil unless Basis.Fitted
	Orbitals int
	Sectors  []Sector // the selected sectors that are not empty
	// CutTooSmall warns that the cut has too few quanta for the electrons' arrangement
	// and the span of the levels, so that levels may be missing or far off. A cut
	// without this warning may still be far from converged.
	CutTooSmall bool
	// Unbounded warns that the cut reaches momenta at which the cubic Rashba term pulls the energy down without end.
	Unbounded bool
	// Outside is the most electrons that a level has beyond the potential's window, or on the plateau
	// around a well of finite depth. The potential is made up there, or does not hold them.
	Outside float64
	// GridError and GridGapError estimate the most that a level and a gap owe to the interpolation of
	// grids, from leaving out every other node. No BasisError counts this.
	GridError, GridGapError float64
	// SpinUncertain warns that the error bars cannot tell which total spin lies lowest. It
	// heeds the sectors beyond the listed levels too, and is false where there are no bars.
	SpinUncertain bool
	// Convergence holds the cuts that a growing basis went through, the last included.
	Convergence []Step
}

// Step is the lowest levels in one cut on the way to an accuracy.
type Step struct {
	Excitations int
	Levels      []Level
}

// ErrAccuracy is wrapped by the error for an accuracy that was not reached. It
// comes with a Result: the best that was found, with its true error bars.
var ErrAccuracy = errors.New("the accuracy was not reached")

// Estimate is what a Problem would cost.
type Estimate struct {
	Basis    Basis // as it would be used
	Frame    *Frame
	Orbitals int
	Sectors  []Sector
	Memory   float64 // bytes at the peak
	// SweepMemory is the peak of a Sweep of such problems, which may run side by side.
	SweepMemory float64
	// Refusal is nil when the job fits in memory. Otherwise it is the
	// *dot.InputError that Solve would return.
	Refusal error
}
