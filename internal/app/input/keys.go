package input

import (
	"slices"
	"strings"
	"sync"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/spectrum"
)

// Kind is the type of a key's value.
type Kind string

// The kinds of value, as the manual names them.
const (
	Number  Kind = "number"
	Whole   Kind = "whole number"
	Sign    Kind = "+1 or -1"
	Word    Kind = "word"
	Spins   Kind = "spin or list of spins"
	Momenta Kind = "whole number or list of them"
	Switch  Kind = "true or false"
	Place   Kind = "[x, y]"
	Formula Kind = "formula"
	Window  Kind = "[x0, x1, y0, y1]"
)

// Key declares one key of the input. Reading, defaults, suggestions, sweeps
// and the labels of plots all follow from this declaration.
type Key struct {
	Table, Name string
	Kind        Kind
	Unit        string
	Meaning     string
	Sweepable   bool
	// Symbol names a sweepable key in plots, and Definition extends it on an
	// axis. Both may hold *italics* and _{subscripts}.
	Symbol, Definition string

	system   system
	twin     string   // of a key in laboratory units: the dimensionless key for the same quantity
	required bool     // unless the input is in another system
	fallback any      // the default, as TOML would give it; nil for none
	positive bool     // for keys whose zero spectrum would take for "not given"
	choices  []string // of a Word, or the words that may stand for a number
	synonyms []string // names that people try, in lower case
	set      func(*draft, value)
	formula  func(*draft) *dot.Formula // where one goes, if the key takes one
}

// Path is the key's full name, such as "dot.gamma".
func (k Key) Path() string { return k.Table + "." + k.Name }

// EnergyUnit is the Unit of a key that is in meV or ħω0, as the results are.
const EnergyUnit = "energy unit"

const (
	sweepTable = "sweep"
	auto       = "auto"
	all        = "all"
)

//nolint:gochecknoglobals // a constant, which each name that is read would otherwise build anew
var keys = sync.OnceValue(func() []Key {
	return slices.Clip(slices.Concat(modelKeys(), laboratoryKeys(), methodKeys(), observeKeys()))
})

// methodKeys are those of [basis], [states] and [solver].
func methodKeys() []Key {
	return []Key{{
		Table: "basis", Name: "shells", Kind: Whole, positive: true,
		Meaning:   "the cut K that keeps the orbitals with nx + ny < K",
		Sweepable: true, Symbol: "*K*", Definition: ", shells in the basis",
		synonyms: []string{"k", "n_shells", "num_shells", "orbitals", "nmax", "n_max"},
		set:      func(p *draft, v value) { p.Basis.Shells = v.whole() },
	}, {
		Table: "basis", Name: "excitations", Kind: Whole,
		Meaning:   "the cut X that keeps the states with at most X quanta above the least possible",
		Sweepable: true, Symbol: "*X*", Definition: ", excitations in the basis",
		synonyms: []string{"x", "cut", "cutoff", "quanta", "energy_cut"},
		set:      func(p *draft, v value) { p.Basis.Excitations = new(v.whole()) },
	}, {
		Table: "basis", Name: "interaction", Kind: Word,
		Meaning:  "whether the repulsion is Coulomb's law (bare) or corrected for the cut (effective)",
		choices:  words(spectrum.InteractionBare, spectrum.InteractionEffective),
		synonyms: []string{"effective", "effective_interaction", "renormalize"},
		set:      func(p *draft, v value) { p.Basis.Interaction = spectrum.Interaction(v.word) },
	}, {
		Table: "basis", Name: "scale", Kind: Number, positive: true, choices: []string{auto},
		Meaning:   "the basis lengths over the trap's",
		Sweepable: true, Symbol: "*s*", Definition: ", scale of the basis",
		synonyms: []string{"length_scale", "basis_scale", "stretch"},
		set:      func(p *draft, v value) { p.Basis.Scale, p.Basis.AutoScale = v.number, v.word == auto },
	}, {
		Table: "basis", Name: "weight", Kind: Whole, positive: true, choices: []string{auto},
		Meaning:   "how many quanta one along the stiff axis counts for",
		Sweepable: true, Symbol: "*w*", Definition: ", weight of the stiff axis",
		synonyms: []string{"weight_x", "weight_y", "axis_weight"},
		set:      func(p *draft, v value) { p.weight, p.Basis.AutoWeight = v.whole(), v.word == auto },
	}, {
		Table: "basis", Name: "accuracy", Kind: Number, Unit: EnergyUnit, positive: true,
		Meaning:   "the basis error to get below, in the energy unit",
		Sweepable: true, Symbol: "accuracy",
		synonyms: []string{"basis_error", "error", "target_error"},
		set:      func(p *draft, v value) { p.Basis.Accuracy = v.number },
	}, {
		Table: "basis", Name: "gap_accuracy", Kind: Number, positive: true,
		Meaning:   "the share of each gap that its error is to get below",
		Sweepable: true, Symbol: "gap accuracy",
		synonyms: []string{"gap_error", "gap_tolerance", "relative_accuracy"},
		set:      func(p *draft, v value) { p.Basis.GapAccuracy = v.number },
	}, {
		Table: "basis", Name: "gap_floor", Kind: Number, Unit: EnergyUnit, positive: true,
		Meaning:   "the error that is always small enough for a gap, in the energy unit",
		Sweepable: true, Symbol: "gap floor",
		synonyms: []string{"floor", "min_gap"},
		set:      func(p *draft, v value) { p.Basis.GapFloor = v.number },
	}, {
		Table: "basis", Name: "landau_levels", Kind: Whole, positive: true,
		Meaning:   "how many Landau levels of the one-electron states to keep",
		Sweepable: true, Symbol: "*n*_{LL}", Definition: ", Landau levels in the basis",
		synonyms: []string{"landau", "lll", "n_landau"},
		set:      func(p *draft, v value) { p.Basis.LandauLevels = v.whole() },
	}, {
		Table: "basis", Name: "min_excitations", Kind: Whole, positive: true,
		Meaning: "the smallest cut that an accuracy may end in",
		set:     func(p *draft, v value) { p.Basis.MinExcitations = v.whole() },
	}, {
		Table: "basis", Name: "max_excitations", Kind: Whole, positive: true,
		Meaning: "the largest cut that an accuracy may try",
		set:     func(p *draft, v value) { p.Basis.MaxExcitations = v.whole() },
	}, {
		Table: "states", Name: "levels", Kind: Whole, positive: true, fallback: 6.0,
		Meaning:  "how many of the lowest levels to find, over all selected sectors together",
		synonyms: []string{"states", "n_states", "num_states", "n_levels", "num_levels", "eigenvalues", "roots", "nroots", "nev", "count"},
		set:      func(p *draft, v value) { p.States.Levels = v.whole() },
	}, {
		Table: "states", Name: "spin", Kind: Spins,
		Meaning:  "the total spin S",
		synonyms: []string{"s", "total_spin"},
		set:      func(p *draft, v value) { p.States.Spins = v.spins },
	}, {
		Table: "states", Name: "parity_x", Kind: Sign,
		Meaning:  "the parity under x → −x",
		synonyms: []string{"px", "x_parity"},
		set:      func(p *draft, v value) { p.States.ParityX = v.whole() },
	}, {
		Table: "states", Name: "parity_y", Kind: Sign,
		Meaning:  "the parity under y → −y",
		synonyms: []string{"py", "y_parity"},
		set:      func(p *draft, v value) { p.States.ParityY = v.whole() },
	}, {
		Table: "states", Name: "parity", Kind: Sign,
		Meaning:  "the parity under inversion",
		synonyms: []string{"p", "inversion"},
		set:      func(p *draft, v value) { p.States.Parity = v.whole() },
	}, {
		Table: "states", Name: "angular_momentum", Kind: Momenta, choices: []string{all},
		Meaning:   "the total angular momentum L of a circular dot",
		Sweepable: true, Symbol: "*L*", Definition: ", total angular momentum",
		synonyms: []string{"l", "lz", "l_z", "momentum", "angular_momenta"},
		set: func(p *draft, v value) {
			p.States.AngularMomenta, p.States.AllAngularMomenta = v.selected(), v.word == all
		},
	}, {
		Table: "states", Name: "components", Kind: Switch,
		Meaning:  "whether each S_z of a multiplet is a level of its own",
		synonyms: []string{"zeeman_components", "sublevels"},
		set:      func(p *draft, v value) { p.States.Components = v.on },
	}, {
		Table: "solver", Name: "method", Kind: Word, fallback: string(spectrum.MethodAuto),
		Meaning:  "the eigensolver",
		choices:  words(spectrum.MethodAuto, spectrum.MethodLanczos, spectrum.MethodDavidson, spectrum.MethodDense),
		synonyms: []string{"solver", "eigensolver", "algorithm"},
		set:      func(p *draft, v value) { p.Solver.Method = spectrum.Method(v.word) },
	}, {
		Table: "solver", Name: "storage", Kind: Word, fallback: string(spectrum.StorageAuto),
		Meaning:  "whether the Hamiltonian is a stored matrix (sparse) or matrix-free (direct)",
		choices:  words(spectrum.StorageAuto, spectrum.StorageSparse, spectrum.StorageDirect),
		synonyms: []string{"matrix", "matrix_free"},
		set:      func(p *draft, v value) { p.Solver.Storage = spectrum.Storage(v.word) },
	}, {
		Table: "solver", Name: "tolerance", Kind: Number, Unit: "ħω0", positive: true, fallback: 1e-6,
		Meaning:  "the bound on each level's residual ‖Hv − Ev‖",
		synonyms: []string{"tol", "eps", "precision", "threshold", "convergence", "residual"},
		set:      func(p *draft, v value) { p.Solver.Tolerance = v.number },
	}}
}

// Sweepable returns the key that a sweep calls name. Any name that a parameter may have stands for one.
func Sweepable(name string) (Key, bool) {
	if key, known := lookup(sweepTable, name); known || checkName(parametersTable, name) != nil {
		return key, known
	}
	return parameterKey(name), true
}

// SweepableKeys returns the keys that a sweep takes, in the manual's order.
func SweepableKeys() []Key { return keysOf(sweepTable) }

// lookup finds a key of a table by its name in any letter case.
func lookup(table, name string) (Key, bool) {
	for _, key := range keysOf(table) {
		if strings.EqualFold(key.Name, name) {
			return key, true
		}
	}
	return Key{}, false
}

// keysOf returns the keys that may stand in a table.
func keysOf(table string) []Key {
	var found []Key
	for _, key := range keys() {
		if key.Table == table || table == sweepTable && key.Sweepable {
			if table == sweepTable && key.Kind == Momenta { // each point takes one
				key.Kind = Whole
			}
			found = append(found, key)
		}
	}
	return found
}

// tables returns the names of the tables in the manual's order.
func tables() []string {
	var names []string
	for _, key := range keys() {
		if len(names) == 0 || names[len(names)-1] != key.Table {
			names = append(names, key.Table)
		}
	}
	return append(names, parametersTable, gridsTable, sweepTable, plotTable)
}

func words[T ~string](choices ...T) []string {
	texts := make([]string, len(choices))
	for i, choice := range choices {
		texts[i] = string(choice)
	}
	return texts
}
