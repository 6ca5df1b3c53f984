// Package term is the form in which each term of the Hamiltonian declares itself.
// The declarations are in package dot, one to a file, and package model adds them up.
//
// Whatever a term leaves out forbids the shortcut that would rest on it.
package term

// Term is a part of the Hamiltonian of a model M, which a device D gives in laboratory units.
type Term[M, D any] struct {
	Name    string // as in "the tilt breaks it"
	Formula string
	// Parameters are its numbers in [dot]. The term is present unless the first is 0, or else as Present says.
	Parameters []Parameter[M, D]
	Present    func(M) bool
	// Convert, if set, carries over from a device what is no Parameter.
	Convert func(*M, D, Scales)
	// Check, if set, names a parameter or key that does not go with the others, or returns "".
	Check func(M) (parameter, cause, mend string)

	// Potential is what it adds to V(x, y). That is integrated numerically, unless the term gives it
	// in closed form too, which is used in the trap's own frame.
	Potential  func(M) Surface
	ClosedForm func(M) []Product
	// Classical is needed beside Potential.
	Classical func(M) Classical
	// Kinetic is its operator on each electron that is no potential, in the axes of a frame that has its frequencies.
	Kinetic func(M, Frame) []Product
	// Gauge is its vector potential A = (−by y, bx x) in such a frame.
	Gauge func(M, Frame) (bx, by float64)
	// Kernel is what it makes of the repulsion that the terms before it have left.
	Kernel func(M, Kernel) Kernel
	// Zeeman is its energy for each unit of S_x, S_y and S_z.
	Zeeman func(M) [3]float64
	// SpinCouplings are its operators on the spin that break S, and ValleyCouplings those that need two
	// valleys. UpperValley goes with the latter, and counts the electrons in the upper one.
	SpinCouplings                func(M, Axes) []Coupling
	ValleyCouplings, UpperValley func(M, Frame) []Coupling
	// HighestMomentum, if set, is that beyond which the term would take the energy down without end.
	HighestMomentum func(M) float64

	// Conserves gives symmetries of the term; their products follow. They permit
	// sectors of a parity, real arithmetic, angular momenta and mirrored maps. A fitted
	// frame finds those of the potentials for itself.
	Conserves func(M, Frame) Symmetry
	// AllowsEffective permits the effective interaction, which folds the kernel into
	// pairs in the basis oscillator and leaves the one-body terms as they are.
	AllowsEffective bool
	// Bound permits a sweep to skip the sectors that cannot have come down. Let T be
	// the term's matrix between the basis states, which stretch with the trap, less its
	// ZeroPoint. Bound says that T ≥ 0 and T(to) ≥ kappa · T(from), or else ok is false.
	// A term that only reshapes others returns +Inf where their bounds still hold.
	Bound func(from, to M) (kappa float64, ok bool)
	// ZeroPoint is the energy of all electrons that Bound leaves out; nil is 0.
	ZeroPoint func(M) float64
}

// String names the term and gives its formula.
func (t Term[M, D]) String() string { return t.Name + ": " + t.Formula }

// In says whether a model has the term.
func (t Term[M, D]) In(m M) bool { return t.InShared(&m) }

// InShared is In without a copy of the model on the heap, for a loop over the terms.
func (t *Term[M, D]) InShared(m *M) bool {
	if t.Present != nil {
		return t.Present(*m)
	}
	return *t.Parameters[0].Field(m) != 0
}

// Key is a number of the input.
type Key[T any] struct {
	Name, Unit, Meaning string
	// Symbol names the key in plots, and Definition extends it on an axis. Both may
	// hold *italics* and _{subscripts}.
	Symbol, Definition string
	Synonyms           []string // names that people try, in lower case
	Field              func(*T) *float64
	// Formula, if set, points to the dot.Formula that the key may give in place of a number.
	Formula func(*T) any
}

// Parameter is a dimensionless key with its range, and the same in laboratory units.
type Parameter[M, D any] struct {
	Key[M]
	Low, High float64

	// Laboratory has no Field if the parameter follows from the material and the trap, or is the same in both systems.
	// It has the dimensionless key's Symbol and Definition unless it gives its own.
	Laboratory Key[D]
	// Convert returns the dimensionless value, which is linear in the laboratory one.
	Convert func(D, Scales) float64
	// LaboratoryLimit, if not 0, bounds the size of the laboratory value too.
	LaboratoryLimit float64
}

// Scales are the dimensionless units in laboratory ones.
type Scales struct {
	Energy float64 // ħω0 in meV
	Length float64 // l0 in nm
	Tesla  float64 // the field at which ωc = ω0
}

// Classical is what a potential does to point charges. It decides when a cut counts
// as too small, and how slowly the basis error is taken to fall.
type Classical struct {
	ShiftX, ShiftY float64 // how far it carries the electrons from the trap's centre
	Height         float64 // the size of its bumps and dips, in energy
	Width          float64 // of the narrowest of them along x; 0 if it has none
}
