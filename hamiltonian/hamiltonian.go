// Package hamiltonian is the many-body operator of a dot in one sector of a Fock space:
//
//	H = Σ_i h_i + Σ_{i<j} V_ij = Σ_i h_ii + Σ_K G_Kᵀ V G_K
//
// K runs over the states of N − 2 electrons. G_K gathers the amplitudes of all pairs
// that complete K, and V is the matrix between pairs, which also carries h off its
// diagonal. [Operator.Apply] evaluates this as it stands, and [Operator.CSR] stores its sum.
//
// Energies are in ħω0. Bad input gets a [*dot.InputError].
package hamiltonian

import (
	"cmp"
	"context"
	"runtime"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/mat"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/internal/physics/labelled"
	"github.com/anisodot/anisodot/internal/physics/model"
	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/tables"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/internal/system/threads"
)

// Part is a part of the Hamiltonian.
type Part int

// The parts.
const (
	Whole         Part = iota // with the Zeeman energy of a multiplet's lowest component
	WithoutZeeman             // which is a constant in each sector; the same as Whole where S is not conserved
	Repulsion                 // Σ V_ij alone
)

// Options say how to build an Operator. The zero value gives the whole Hamiltonian with
// the bare repulsion, between the trap's own orbitals.
type Options struct {
	Scale float64 // the orbitals' lengths over the trap's; 0 means 1
	// Effective folds the pair states beyond a cut on excitations into the repulsion.
	// That converges far sooner, but its energies are no upper bounds.
	Effective bool
	// NormalModes makes the orbitals the trap's own states in the field, which fock.Rotation implies. X counts
	// the quanta of the soft mode and Y the Landau level, or in a negative field the reverse.
	NormalModes bool
	// Frame moves, turns and stretches the orbitals. The zero value keeps those of the trap.
	Frame Frame
	// OneBody, if set, acts on every electron too. It is a matrix between the real orbitals
	// of Basis.Orbitals, whose frequencies Frequencies gives, and must conserve the basis's parities.
	OneBody mat.Symmetric
	Part    Part

	Stored  bool // Apply multiplies by a stored matrix, which is slower and far larger
	Threads int  // 0 means as many cores as the sector keeps busy
	Cache   *Cache
}

// Cache keeps between calls of New the tables of a Basis, which do not depend on the
// dot, and the elements of the last dot, which do not depend on the sector. Its zero
// value is empty. It serves one caller at a time.
type Cache tables.Cache

// Operator is a symmetric matrix over the states of a fock.Space. Make one with [New];
// the zero value has no rows. It serves one caller at a time.
//
// A field makes it complex where the potential is not even in y. A vector then holds its
// real parts and then its imaginary ones, and the Operator is the real form [A −B; B A] of A + iB.
type Operator struct {
	parts    []*sum    // A, and any B
	diagonal []float64 // Σ_i h_ii, and any Zeeman energy
	shift    float64
	bytes    func() float64 // of the stored matrix
	apply    product
}

// Frame is an oscillator that has been fitted to a dot's potential.
type Frame model.Hidden

// Fit finds the centre, the axes and the widths of the orbitals that suit a model.
func Fit(m dot.Model) (Frame, error) {
	if err := m.Validate(); err != nil {
		return Frame{}, err
	}
	frame, err := model.Of(m).Fit()
	return Frame(model.Hide(frame, m)), err
}

// Symmetry has every parity that a model conserves between the orbitals of some options.
func Symmetry(m dot.Model, options Options) fock.Symmetry {
	if m.Validate() != nil {
		return fock.NoSymmetry
	}
	return fock.Symmetry(options.dot(m, orbital.NoSymmetry).Group())
}

// Flavours is what the orbitals must tell apart for a model: its valleys, and its spins if it does not conserve S.
func Flavours(m dot.Model) fock.Flavours {
	if m.Validate() != nil {
		return fock.Flavours{}
	}
	return fock.Flavours(model.Of(m).Flavours())
}

// Frequencies returns those of the orbitals in ω0. In a field they are above the
// trap's, and each orbital carries the factor i^ny if that keeps the Hamiltonian real.
func Frequencies(m dot.Model, options Options) (x, y float64) {
	return options.dot(m, orbital.NoSymmetry).Frequencies()
}

func (o Options) dot(m dot.Model, group orbital.Group) tables.Dot {
	d := tables.Dot{Oscillator: onebody.Oscillator{Model: m, Scale: cmp.Or(o.Scale, 1), Frame: (*model.Hidden)(&o.Frame).Frame()}, Effective: o.Effective}
	if group == orbital.Rotation {
		d.Modes = onebody.Circular
	} else if o.NormalModes {
		d.Modes = onebody.NormalModes
	}
	return d
}

// New builds the Hamiltonian of a model in a space. It refuses one that would not fit in memory.
func New(ctx context.Context, m dot.Model, space *fock.Space, options Options) (*Operator, error) {
	if err := check(m, space, options); err != nil {
		return nil, err
	}
	states := labelled.Of(space)
	d := options.dot(m, states.Group)
	cache := (*tables.Cache)(cmp.Or(options.Cache, new(Cache)))
	team := threads.New(cmp.Or(options.Threads, threads.Busy(runtime.GOMAXPROCS(0), float64(space.Dim()))))
	arena := cache.Arena()
	if arena == nil { // nobody has planned the memory
		if err := checkMemory(d, states, team.Size(), options.Stored); err != nil {
			return nil, err
		}
		arena = memory.NewArena(0)
	}
	terms, err := options.terms(ctx, cache, d, states.Set)
	if err != nil {
		return nil, err
	}
	h := &Operator{shift: d.Softest(), bytes: func() float64 { return sizesOf(d, states).Stored }}
	if d.Modes == onebody.Cartesian { // the field's orbital term is not on the diagonal
		h.shift += d.Cyclotron()
	}
	if h.parts, err = sums(ctx, cache, terms, states, team); err != nil {
		return nil, err
	}
	n, constant := space.Dim(), 0.0
	if options.Part == Whole {
		constant = d.Terms().Zeeman(states.TwoS)
	}
	if d.Complex() && len(h.parts) == 1 { // the repulsion takes the same vectors as the whole
		h.parts = append(h.parts, &sum{space: states})
	}
	h.diagonal = arena.Take(len(h.parts) * n)
	h.parts[0].diagonal = h.diagonal[:n]
	fillDiagonal(h.diagonal, space, terms.OneBody.Diagonal, constant)
	copy(h.diagonal[n:], h.diagonal)
	var exact, rough [2]product
	for i, part := range h.parts {
		if exact[i], rough[i], err = part.products(ctx, options.Stored, cache.WantsRough(), team, arena); err != nil {
			return nil, err
		}
	}
	if h.apply = exact[0]; h.Complex() {
		scratch := arena.Take(n)
		if h.apply = complexProduct(exact[0], exact[1], scratch); rough[0] != nil {
			rough[0] = complexProduct(rough[0], rough[1], scratch)
		}
	}
	cache.GiveRough(rough[0])
	return h, nil
}

// Complex says whether a vector has imaginary parts.
func (h *Operator) Complex() bool { return h != nil && len(h.parts) > 1 }

// Dim is the number of states, or twice that if the operator is Complex.
func (h *Operator) Dim() int {
	if h == nil {
		return 0
	}
	return len(h.diagonal)
}

// Apply sets dst = H src. The two must not overlap.
func (h *Operator) Apply(ctx context.Context, dst, src []float64) error {
	switch n := h.Dim(); {
	case len(dst) != n || len(src) != n:
		return refuse("vector", "give one number for each state", "%d and %d numbers do not fit %d states", len(dst), len(src), n)
	case n == 0:
		return nil
	case &dst[0] == &src[0]:
		return refuse("vector", "give two different ones", "the product would overwrite its factor")
	}
	return h.apply(ctx, dst, src)
}

// Preconditioner returns the orbital energies of each state, which must not be changed,
// and the energy within which they cannot tell a low state from a high one.
func (h *Operator) Preconditioner() (diagonal []float64, shift float64) {
	if h == nil {
		return nil, 0
	}
	return h.diagonal, h.shift
}

// CSR sums the matrix into compressed rows, if they fit in memory. A real form has each eigenvalue twice.
func (h *Operator) CSR(ctx context.Context) (*sparse.CSR, error) {
	if h.Dim() == 0 {
		return nil, refuse("operator", "make it with New", "it is empty")
	}
	if err := checkBytes(h.bytes()); err != nil {
		return nil, err
	}
	rows := func(s *sum) *sparse.CSR { return newAssembly(s).rows(ctx, 0, s.space.Dim()) }
	matrix := rows(h.parts[0])
	if h.Complex() && ctx.Err() == nil {
		matrix = realForm(matrix, rows(h.parts[1]))
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return matrix, nil
}
