// The orbital part of a perpendicular magnetic field:
//
//	h = A·p + A²/2,   A = ωc (−ωy y, ωx x)/(ωx + ωy)
//
// In this gauge A·p keeps the number of quanta, so a cut holds one electron's levels exactly.

package dot

import (
	"github.com/anisodot/anisodot/internal/physics/term"
)

const maxField = 50

func field() declaration {
	gauge := func(m Model, f term.Frame) (bx, by float64) {
		x, y := f.OmegaX, f.OmegaY
		return m.OmegaC * x / (x + y), m.OmegaC * y / (x + y)
	}
	return declaration{
		Name: "magnetic field", Formula: "A·p + A²/2",
		Parameters: []parameter{{
			Key: key{
				Name: "omega_c", Unit: "ω0", Meaning: "the cyclotron frequency in ω0",
				Symbol: "*ω*_{c}", Definition: ", cyclotron frequency",
				Synonyms: []string{"ωc", "wc", "cyclotron", "cyclotron_frequency"},
				Field:    func(m *Model) *float64 { return &m.OmegaC },
			},
			Low: -maxField, High: maxField,
			Laboratory: labKey{
				Name: "field_T", Unit: "T", Meaning: "the perpendicular field in tesla",
				Symbol: "*B*", Definition: ", magnetic field",
				Synonyms: []string{"b", "b_t", "field", "magnetic_field", "tesla"},
				Field:    func(d *Device) *float64 { return &d.Field },
			},
			Convert: func(d Device, s term.Scales) float64 { return d.Field / s.Tesla },
		}},
		Gauge: gauge,
		Kinetic: func(m Model, f term.Frame) []term.Product {
			bx, by := gauge(m, f)
			return []term.Product{
				{Weight: bx, X: term.Position(1), Y: term.Momentum(1)}, {Weight: bx * bx / 2, X: term.Position(2)},
				{Weight: -by, X: term.Momentum(1), Y: term.Position(1)}, {Weight: by * by / 2, Y: term.Position(2)},
			}
		},
		// Its gauge is round where the frame is.
		Conserves:       func(Model, term.Frame) term.Symmetry { return term.Rotation | term.ReversedMirrorY },
		AllowsEffective: true,
	}
}
