package report

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/observable"
)

// Nanometre is the LengthUnit of an input in laboratory units. Any other has "l0".
const Nanometre = "nm"

// Observables are the scalars of observable.Values, in the document's units.
type Observables struct {
	Degeneracy    int  `json:"degeneracy"`
	BareOperators bool `json:"bare_operators,omitempty"`

	L  *int    `json:"angular_momentum,omitempty"`
	Lz float64 `json:"lz"`

	Kinetic     float64 `json:"kinetic"`
	Confinement float64 `json:"confinement"`
	Interaction float64 `json:"interaction"`
	Zeeman      float64 `json:"zeeman"`
	SpinOrbit   float64 `json:"spin_orbit,omitempty"`
	Valley      float64 `json:"valley,omitempty"`

	X2        float64 `json:"x2"`
	Y2        float64 `json:"y2"`
	StrengthX float64 `json:"strength_x"`
	StrengthY float64 `json:"strength_y"`
	// The dipoles are |⟨Σx⟩| and |⟨Σy⟩| from the lowest level, between states of mixed spin.
	DipoleX Optional[float64] `json:"dipole_x,omitzero"`
	DipoleY Optional[float64] `json:"dipole_y,omitzero"`

	Wells []Well `json:"wells,omitempty"`

	Entropy            float64         `json:"entropy"`
	NaturalOccupations []float64       `json:"natural_occupations"`
	Configurations     []Configuration `json:"configurations"`
	NormalModes        bool            `json:"normal_modes,omitempty"` // the configurations count the quanta of those

	Errors Errors `json:"errors,omitzero"`
}

// Errors are the basis errors of Observables. They are all zero unless the cut was grown.
type Errors struct {
	Lz                 float64 `json:"lz"`
	Kinetic            float64 `json:"kinetic"`
	Confinement        float64 `json:"confinement"`
	Interaction        float64 `json:"interaction"`
	X2                 float64 `json:"x2"`
	Y2                 float64 `json:"y2"`
	StrengthX          float64 `json:"strength_x"`
	StrengthY          float64 `json:"strength_y"`
	Entropy            float64 `json:"entropy"`
	NaturalOccupations float64 `json:"natural_occupations"` // the largest among them
	Wells              float64 `json:"wells,omitempty"`     // the largest among their electrons
}

// Well is a minimum of the potential, with the electrons in its basin.
type Well struct {
	X         float64 `json:"x"`
	Y         float64 `json:"y"`
	Potential float64 `json:"potential"`
	Electrons float64 `json:"electrons"`
}

// ConvertWells returns wells in the document's units.
func (p Point) ConvertWells(wells []observable.Well) (converted []Well) {
	for _, w := range wells {
		converted = append(converted, Well{w.X * p.Length(), w.Y * p.Length(), w.Potential * p.Unit(), w.Electrons})
	}
	return converted
}

// List returns those that every dot has, in their order.
func (e Errors) List() []float64 {
	return []float64{e.Lz, e.Kinetic, e.Confinement, e.Interaction, e.X2, e.Y2, e.StrengthX, e.StrengthY, e.Entropy, e.NaturalOccupations}
}

// errorNames are the CSV's columns for Errors.List.
func errorNames() []string {
	return []string{
		"lz_error", "kinetic_error", "confinement_error", "interaction_energy_error", "x2_error", "y2_error",
		"strength_x_error", "strength_y_error", "entropy_error", "occupation_error",
	}
}

// Configuration is a filling of the orbitals, such as "(0,0)² (1,0)", with its probability.
type Configuration struct {
	Orbitals string  `json:"orbitals"`
	Weight   float64 `json:"weight"`
}

// Length returns the point's l0 in the length unit.
func (p Point) Length() float64 { return cmp.Or(p.Parameters[input.LengthNm], 1) }

func (p Point) newObservables(v *observable.Values) *Observables {
	if v == nil {
		return nil
	}
	energy, area := p.Unit(), p.Length()*p.Length()
	o := &Observables{
		Degeneracy: v.Degeneracy, BareOperators: v.BareOperators, L: v.L, Lz: v.Lz,
		Kinetic: v.Kinetic * energy, Confinement: v.Confinement * energy, Interaction: v.Interaction * energy, Zeeman: v.Zeeman * energy,
		SpinOrbit: v.SpinOrbit * energy, Valley: v.Valley * energy, Wells: p.ConvertWells(v.Wells),
		X2: v.X2 * area, Y2: v.Y2 * area, StrengthX: v.StrengthX, StrengthY: v.StrengthY,
		Entropy: v.Entropy, NaturalOccupations: v.NaturalOccupations, Configurations: []Configuration{}, NormalModes: v.NormalModes,
	}
	if e := v.Errors; e != nil {
		o.Errors = Errors{
			e.Lz, e.Kinetic * energy, e.Confinement * energy, e.Interaction * energy, e.X2 * area, e.Y2 * area,
			e.StrengthX, e.StrengthY, e.Entropy, e.NaturalOccupations, e.Wells,
		}
	}
	for _, c := range v.Configurations {
		o.Configurations = append(o.Configurations, Configuration{c.String(), c.Weight})
	}
	return o
}

// Observed returns the levels that have observables, which are the lowest.
func (p Point) Observed() []Level {
	return slices.DeleteFunc(slices.Clone(p.Levels), func(l Level) bool { return l.Observables == nil })
}

// InField says whether the point has an orbital magnetic field, which gives L its sign.
func (p Point) InField() bool { return p.Parameters["omega_c"] != 0 }

// Unsigned says that the point's angular momenta are |L|. Landau levels tell L from −L without a field too.
func (p Point) Unsigned() bool { return !p.InField() && p.Basis.LandauLevels == 0 }

// Observes says whether the observables of any level pass a test; nil passes all.
func (d *Document) Observes(test func(*Observables) bool) bool {
	return slices.ContainsFunc(d.Points, func(p Point) bool {
		return slices.ContainsFunc(p.Levels, func(l Level) bool { return l.Observables != nil && (test == nil || test(l.Observables)) })
	})
}

// ConvertMaps returns a copy of a level's maps in the document's length unit.
func (p Point) ConvertMaps(m *observable.Maps) *observable.Maps {
	length := p.Length()
	scaled := func(values []float64, factor float64) []float64 {
		return floats.ScaleTo(make([]float64, len(values)), factor, values)
	}
	density := func(values observable.Map) (converted observable.Map) {
		for _, row := range values {
			converted = append(converted, scaled(row, 1/(length*length)))
		}
		return converted
	}
	grid := observable.Grid{X: scaled(m.X, length), Y: scaled(m.Y, length)}
	converted := &observable.Maps{Grid: grid, Charge: density(m.Charge), Spin: density(m.Spin)}
	if c := m.Conditional; c != nil {
		converted.Conditional = &observable.Conditional{
			Grid: grid, Pin: observable.Point{X: c.Pin.X * length, Y: c.Pin.Y * length}, PinnedUp: c.PinnedUp, Total: density(c.Total),
			UpUp: density(c.UpUp), UpDown: density(c.UpDown), DownUp: density(c.DownUp), DownDown: density(c.DownDown),
		}
	}
	return converted
}
