package dot

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"maps"
	"math"
	"slices"
	"strconv"
	"sync"

	"github.com/anisodot/anisodot/internal/physics/formula"
	"github.com/anisodot/anisodot/internal/physics/grid"
	"github.com/anisodot/anisodot/internal/physics/surface"
	"github.com/anisodot/anisodot/internal/physics/term"
)

// Formula is a function of x and y, in the units of the Model or Device that it is given to.
// Its zero value is none. Two are equal only if they come from one call of NewFormula.
type Formula struct {
	source *source
	// A Device's formula is converted by these; they are 0 for a model's own.
	factor float64 // to the dimensionless value
	scales term.Scales
	charge float64 // of the carriers, in e
	// A g factor's formula is multiplied by a field's, to which the shift is added.
	times *source
	shift float64
}

// source is a formula's text with the values of the names in it.
type source struct {
	*formula.Formula
	parameters map[string]float64
	grids      map[string]*Grid
	derived    sync.Map // what has been worked out from it
}

// trapName stands in a formula for the parabola of the trap's keys.
const trapName = "trap"

// NewFormula reads arithmetic in x, y, pi, trap and the given names; docs/potentials.md lists its functions.
func NewFormula(text string, parameters map[string]float64, grids map[string]*Grid) (Formula, error) {
	names := slices.Concat(slices.Sorted(maps.Keys(parameters)), slices.Sorted(maps.Keys(grids)))
	for i, name := range names {
		key := "parameters." + name
		if i >= len(parameters) {
			key = "grids." + name
		}
		switch err := formula.CheckName(name); {
		case err != nil:
			return Formula{}, formulaError(key, err)
		case slices.Index(names, name) != i:
			return Formula{}, &InputError{key, "a parameter has the same name", "rename one of them"}
		case i >= len(parameters) && grids[name].String() == "":
			return Formula{}, &InputError{key, "it is empty", "make it with ReadGrid or NewGrid"}
		case !(math.Abs(parameters[name]) <= math.MaxFloat64):
			return Formula{}, &InputError{key, fmt.Sprintf("%g is not a finite number", parameters[name]), "give one"}
		}
	}
	parsed, err := formula.Parse(text, append(names, trapName))
	if err != nil {
		return Formula{}, formulaError("dot.potential", err)
	}
	s := &source{Formula: parsed, parameters: map[string]float64{}, grids: map[string]*Grid{}}
	for _, name := range parsed.Uses() {
		if value, is := parameters[name]; is {
			s.parameters[name] = value
		} else if grids[name] != nil {
			s.grids[name] = grids[name]
		}
	}
	return Formula{source: s}, nil
}

func formulaError(key string, err error) error {
	if refusal, is := errors.AsType[*formula.Error](err); is {
		return &InputError{key, refusal.Cause, refusal.Mend}
	}
	return err
}

// String spells out all that the function depends on: the text, and the parameters, grids and units that it uses.
// Numbers have 13 digits, as the last bits of a converted one can differ between processors.
func (f Formula) String() string {
	if f.source == nil {
		return ""
	}
	text := strconv.Quote(f.source.Text())
	for _, name := range f.source.Uses() {
		if value, is := f.source.parameters[name]; is {
			text += fmt.Sprintf(",%s:%.13g", name, value)
		} else if g := f.source.grids[name]; g != nil {
			text += fmt.Sprintf(",%s:%s", name, g)
		}
	}
	if f.times != nil {
		text += fmt.Sprintf("*%v%+.13g", Formula{source: f.times}, f.shift)
	}
	if f.factor != 0 {
		text += fmt.Sprintf(",%.13g,%.13gnm,%+ge", f.factor, f.scales.Length, f.charge)
	}
	return text
}

func (f Formula) given() bool { return f.source != nil }

func (f Formula) uses(name string) bool { return f.given() && slices.Contains(f.source.Uses(), name) }

// converted is a Device's formula in a Model, where a value of 1 becomes the factor.
func (f Formula) converted(d Device, scales term.Scales, factor float64) Formula {
	if !f.given() {
		return f
	}
	if f.factor, f.scales, f.charge = factor, scales, -1; d.Holes {
		f.charge = 1
	}
	return f
}

// length is l0 in the formula's unit.
func (f Formula) length() float64 { return cmp.Or(f.scales.Length, 1) }

// eachGrid visits those that the formula uses, by their names.
func (f Formula) eachGrid() iter.Seq2[string, *grid.Grid] {
	return func(yield func(string, *grid.Grid) bool) {
		for i, names := 0, slices.Sorted(maps.Keys(f.source.grids)); i < len(names) && yield(names[i], f.source.grids[names[i]].data); {
			i++
		}
	}
}

func (f Formula) checkGrids() (key, cause, mend string) {
	for name, g := range f.eachGrid() {
		switch key, laboratory := "grids."+name, f.factor != 0; {
		case laboratory && g.Unit == "":
			return key + ".unit", "missing, and the file states none", `give "meV", "eV", "J" or "V", or "1" to keep the numbers`
		case laboratory && g.LengthUnit != "nm":
			return key + ".length_unit", "the grid has none", `give "nm", "um" or "m"`
		case !laboratory && g.Unit != "" && g.Unit != "1":
			return key + ".unit", "the grid has one, and the dot none", `write the dot in laboratory units, or give "1" to take the numbers for ħω0`
		case !laboratory && g.LengthUnit == "nm":
			return key + ".length_unit", "the grid has one, and the dot none", `write the dot in laboratory units, or give "1" to take the numbers for l0`
		}
	}
	return "", "", ""
}

// bound returns the function in the model's units. With coarse, its grids keep only every other node.
func (f Formula) bound(m Model, coarse bool) func(x, y float64) float64 {
	wx, wy := m.Frequencies()
	factor, length := cmp.Or(f.factor, 1), f.length()
	spring := cmp.Or(f.scales.Energy, 1) / (2 * length * length)
	fields := map[string]func(x, y float64) float64{trapName: func(x, y float64) float64 { return spring * (wx*wx*x*x + wy*wy*y*y) }}
	for name, g := range f.eachGrid() {
		if coarse {
			g = cmp.Or(f.source.grids[name].coarser(), g)
		}
		if fields[name] = g.At; g.Unit == "mV" {
			fields[name] = func(x, y float64) float64 { return f.charge * g.At(x, y) }
		}
	}
	function, _ := f.source.Bind(f.source.parameters, fields) // NewFormula has checked the names
	if f.times != nil {
		other := Formula{source: f.times, factor: 1, scales: f.scales, charge: f.charge}.bound(m, coarse)
		return func(x, y float64) float64 { return factor * function(x*length, y*length) * (other(x, y) + f.shift) }
	}
	return func(x, y float64) float64 { return factor * function(x*length, y*length) }
}

// plus is the function with a number added. No formula is 0.
func (f Formula) plus(m Model, number float64) func(x, y float64) float64 {
	if !f.given() {
		return func(_, _ float64) float64 { return number }
	}
	at := f.bound(m, false)
	return func(x, y float64) float64 { return number + at(x, y) }
}

// varies says whether the function depends on the place.
func (f Formula) varies() bool {
	return f.given() && (f.uses("x") || f.uses("y") || f.uses(trapName) || len(f.source.grids) > 0 || Formula{source: f.times}.varies())
}

// symmetries are those of the function, as far as the orbitals of a frame reach.
func (f Formula) symmetries(m Model, frame term.Frame) term.Symmetry {
	if !f.varies() {
		return term.Everything.Closed()
	}
	type key struct {
		Formula
		Model
		term.Frame
	}
	return remembered(f, key{f, m.confinement(), frame}, func() term.Symmetry { return symmetriesIn(frame, f.bound(m, false)) })
}

func symmetriesIn(frame term.Frame, at func(x, y float64) float64) term.Symmetry {
	const lengths = 14 // that the orbitals reach
	return surface.Symmetries(frame.Sees(at), lengths/math.Sqrt(frame.OmegaX), lengths/math.Sqrt(frame.OmegaY),
		func(value float64) float64 { return 1e-11 * (1 + math.Abs(value)) })
}

// surfaceOf describes a function that is made of some formulas.
func surfaceOf(key string, at func(x, y float64) float64, formulas ...Formula) term.Surface {
	s := term.Surface{At: at, Key: key}
	for _, f := range formulas {
		s.Nanometres = cmp.Or(s.Nanometres, f.scales.Length)
		s.Rough = s.Rough || f.given() && len(f.source.grids) > 0 || f.times != nil && len(f.times.grids) > 0
	}
	return s
}

// checkUnits refuses a grid whose units are not those of its formula.
func checkUnits(formulas ...Formula) (key, cause, mend string) {
	for _, f := range formulas {
		for _, f.source = range []*source{f.source, f.times} {
			if key == "" && f.given() {
				key, cause, mend = f.checkGrids()
			}
		}
	}
	return key, cause, mend
}

// remembered works something out from a formula once for each key.
func remembered[K comparable, V any](f Formula, key K, work func() V) V {
	value, known := f.source.derived.Load(key)
	if !known {
		value, _ = f.source.derived.LoadOrStore(key, work())
	}
	return value.(V)
}
