// What takes the place of the total spin where it is not conserved.

package report

import (
	"encoding/json"
	"math"
	"slices"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/model"
)

// bohrMagneton is in meV/T, from CODATA 2022.
const bohrMagneton = 5.7883817982e-2

// MarshalJSON leaves out a spin that is no label.
func (l Level) MarshalJSON() ([]byte, error) {
	type fields Level
	if !l.MixedSpin {
		return json.Marshal(fields(l))
	}
	return json.Marshal(struct {
		fields
		Spin *float64 `json:"spin,omitempty"`
	}{fields: fields(l)})
}

// MarshalJSON leaves out a spin that is no label.
func (s Sector) MarshalJSON() ([]byte, error) {
	type fields Sector
	if !s.MixedSpin {
		return json.Marshal(fields(s))
	}
	return json.Marshal(struct {
		fields
		Spin *float64 `json:"spin,omitempty"`
	}{fields: fields(s)})
}

// spinCell is empty for a spin that is no label.
func (s Symmetry) spinCell(format func(float64) string) string {
	return when(!s.MixedSpin, format(s.Spin))
}

func (l Level) spinZText() string {
	if l.MixedSpin {
		return l.SpinZ.text(rounded(4))
	}
	return l.SpinZ.text(SpinText)
}

// turnedSplitting is the size of the uniform Zeeman field, or 0 if that is the model's Zeeman alone.
func turnedSplitting(m dot.Model) float64 {
	if size := math.Abs(model.Of(m).Splitting()); size != math.Abs(m.Zeeman) {
		return size
	}
	return 0
}

// recordSpins adds the dipoles and the g factor that follow from a point's levels.
func (d *Document) recordSpins(p *Point) {
	for _, l := range p.Observed() {
		// f = 2 (E − E0) |⟨Σx⟩|², which says nothing within the lowest group.
		if o := l.Observables; l.MixedSpin && p.Gap(l) > p.resolution(l) {
			dipole := func(f float64) Optional[float64] {
				return optional(math.Sqrt(max(f, 0)*p.Unit()/(2*p.Gap(l)))*p.Length(), true)
			}
			o.DipoleX, o.DipoleY = dipole(o.StrengthX), dipole(o.StrengthY)
		}
	}
	if k, field := p.partner(), p.field(); k > 0 && field > 0 && d.Formulas["field_x_T"]+d.Formulas["field_y_T"] == "" {
		p.GFactor, p.GFactorError = optional(p.Gap(p.Levels[k])/(bohrMagneton*field), true), p.GapError(k)/(bohrMagneton*field)
	}
}

// partner is the index of the first level above the lowest and in the same valley, for
// one electron of mixed spin. That is its Zeeman partner in a weak field. Otherwise it is 0.
func (p Point) partner() int {
	if p.Parameters["electrons"] != 1 || len(p.Levels) == 0 || !p.Levels[0].MixedSpin {
		return 0
	}
	return 1 + slices.IndexFunc(p.Levels[1:], func(l Level) bool { return math.Abs(l.UpperValley.Value-p.Levels[0].UpperValley.Value) < 0.5 })
}

// field is the strength of the uniform field in tesla, and 0 in a dot without units.
func (p Point) field() float64 {
	sinPolar, cosPolar := math.Sincos(p.Parameters["field_polar_deg"] * math.Pi / 180)
	sin, cos := math.Sincos(p.Parameters["field_azimuth_deg"] * math.Pi / 180)
	b := p.Parameters["field_T"]
	return math.Hypot(math.Hypot(p.Parameters["field_x_T"]+b*sinPolar*cos, p.Parameters["field_y_T"]+b*sinPolar*sin), b*cosPolar)
}

// gFactorCells are filled in the row of the level whose gap gives the g factor.
func (p Point) gFactorCells(index int) []string {
	if !p.GFactor.Known || index != p.partner() {
		return []string{"", ""}
	}
	return []string{withErrors([]measure{{true, p.GFactor.Value, p.GFactorError, rounded(5)}})[0][0], errorText(p.GFactorError)}
}

func (d *Document) spinNotes() []string {
	notes := []string{
		when(d.MixedSpin, "The total spin is not conserved, so each row is one state, and S² and S_z are expectation values."),
		when(d.Valleys, "upper_valley is the number of electrons in the upper valley."),
		when(slices.ContainsFunc(d.Points, func(p Point) bool { return p.GFactor.Known }), "g_effective is that level's gap over μB |B|."),
	}
	return slices.DeleteFunc(notes, func(note string) bool { return note == "" })
}
