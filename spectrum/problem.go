// Package spectrum finds the lowest levels of a quantum dot by exact
// diagonalization. Solve takes one Problem, Sweep a series of them, and Plan
// tells what a Problem would cost without solving it.
//
// Bad input, and a job too large for memory, give a *dot.InputError before any
// large allocation. Any other error is a failed computation.
package spectrum

import (
	"time"

	"github.com/anisodot/anisodot/dot"
)

// Problem is one diagonalization. Only Dot must be filled in.
type Problem struct {
	Dot     dot.Model
	Basis   Basis
	States  States
	Solver  Solver
	Observe Observe
}

// Basis cuts the Fock space over the oscillator orbitals |nx ny⟩. Both cuts
// apply when both are given. With neither and no accuracy, the cut grows until the levels
// are good to about 1e-3 ħω0 or a fixed amount of work is spent, and every level gets an error bar.
type Basis struct {
	// Shells keeps the orbitals with nx + ny < Shells; 0 is no such cut.
	Shells int
	// Excitations keeps the states whose quanta Σ(nx + ny) exceed by at most
	// this number the least that the electrons can have; nil is no such cut.
	Excitations *int

	Interaction Interaction
	// Scale is the basis lengths over the trap's; 0 means 1. AutoScale chooses it instead.
	Scale     float64
	AutoScale bool
	// WeightX and WeightY are how many quanta each one along x and y counts for in
	// both cuts; 0 means 1. AutoWeight chooses them instead, once for a whole sweep.
	WeightX, WeightY int
	AutoWeight       bool

	// Accuracy, if positive, grows the cut until every level's BasisError is below
	// it. Shells and Excitations must then be left out. What else is left at its
	// zero value is chosen to converge soonest.
	Accuracy float64
	// MinExcitations and MaxExcitations bound the cut that an accuracy ends in, which
	// is even; 0 is no bound.
	MinExcitations, MaxExcitations int

	// GapAccuracy, if positive, grows the cut until every level's GapError is below that share
	// of its distance from level 0, or below GapFloor. It goes with Accuracy or without.
	GapAccuracy float64
	GapFloor    float64 // 0 means 1e-10

	// LandauLevels keeps that many Landau levels of the trap's one-electron states; 0 is
	// no such cut. It is part of the model: a BasisError does not count what it leaves out.
	// With States.AngularMomenta it makes the basis finite, and no other cut is needed.
	LandauLevels int

	// Fitted gives the orbitals the centre, axes and widths that suit the potential, in place of the trap's.
	// A Potential implies it, unless a cut is named for a dot that has a trap and no AutoScale.
	Fitted bool

	// Effort is the work that a basis with no cut and no accuracy may take, where 1 is about
	// ten seconds of two cores. 0 means 1, or SweepEffort in a Sweep of several problems.
	// Beside Accuracy it bounds the further growth that the observables may ask for.
	Effort float64
	// Quick gives such a basis one small cut instead, with no error bar.
	Quick bool
}

// SweepEffort is the default Effort of a point in a sweep.
const SweepEffort = 0.2

// Interaction is a treatment of the repulsion.
type Interaction string

// The interactions. The zero value means InteractionBare, unless the cut grows.
const (
	// InteractionBare is Coulomb's law. Its energies are upper bounds.
	InteractionBare Interaction = "bare"
	// InteractionEffective folds in the pair states beyond the cut. It converges
	// far sooner, but its energies can lie on either side of the limit.
	InteractionEffective Interaction = "effective"
)

// States selects the levels to find.
type States struct {
	Levels int       // how many of the lowest, over all selected sectors; 0 means 6
	Spins  []float64 // total spins S; empty means all
	// The parities under x → −x, y → −y and inversion: +1, −1, or 0 for both.
	ParityX, ParityY, Parity int

	// AngularMomenta selects total L of a circular dot, and makes L a label of the sectors in
	// place of the two mirrors. A positive field favours negative L. Without a field, L and −L are
	// one sector, which is labelled |L|. AllAngularMomenta gives that label without selecting.
	AngularMomenta    []int
	AllAngularMomenta bool
	// Components lists each S_z of a multiplet as a level of its own.
	Components bool
	// MixedSpin lists every state singly and with no total spin. A dot that does not conserve it implies this.
	MixedSpin bool
}

// Method is an eigensolver.
type Method string

// The eigensolvers. The zero value means MethodAuto.
const (
	MethodAuto     Method = "auto"
	MethodLanczos  Method = "lanczos"
	MethodDavidson Method = "davidson"
	MethodDense    Method = "dense"
)

// Storage is a form of the Hamiltonian.
type Storage string

// The forms of the Hamiltonian. The zero value means StorageAuto.
const (
	StorageAuto   Storage = "auto"
	StorageSparse Storage = "sparse" // a stored matrix
	StorageDirect Storage = "direct" // matrix-free
)

// Solver says how to diagonalize.
type Solver struct {
	Method    Method
	Storage   Storage
	Tolerance float64 // bound on ‖Hv − Ev‖ in ħω0; 0 means 1e-6. An accuracy tightens it as far as it needs
}

// Options are the resources of a call. They do not change its levels by more
// than the tolerance allows.
type Options struct {
	Threads int   // 0 means every core
	Memory  int64 // bytes; 0 means what the machine and its cgroup allow
	// Progress, if set, receives the estimated fraction of the call that is
	// done. It never falls, and calls never overlap.
	Progress func(fraction float64)
	// Checkpoints, if set, lets a long point go on after a kill or a cancellation.
	Checkpoints *Checkpoints
}

// Checkpoints says where solvers save their state. A later call with the same
// problem and Folder starts from it. A point's files are removed once its result
// has been delivered, and a damaged one is ignored. A cancelled call first
// finishes and saves the solver's step, which it gives up after ten seconds.
type Checkpoints struct {
	Folder string
	Every  time.Duration // 0 means two minutes
	// Failed, if set, hears of a state that could not be saved. The solve goes on.
	// Points that run side by side may call it at the same time.
	Failed func(error)
}
