// A uniform force along x, which detunes a double dot:
//
//	U = −tilt · x

package dot

import (
	"math"

	"github.com/anisodot/anisodot/internal/physics/term"
)

func tilt() declaration {
	return declaration{
		Name: "tilt", Formula: "−tilt · x",
		Parameters: []parameter{{
			Key: key{
				Name: "tilt", Unit: "ħω0/l0", Meaning: "the force along x in ħω0/l0",
				Symbol: "*F*", Definition: ", tilt",
				Synonyms: []string{"bias", "force"},
				Field:    func(m *Model) *float64 { return &m.Tilt },
			},
			Low: -maxEnergy, High: maxEnergy,
			Laboratory: labKey{
				Name: "tilt_meV_per_nm", Unit: "meV/nm", Meaning: "the force along x in meV/nm",
				Synonyms: []string{"electric_field"},
				Field:    func(d *Device) *float64 { return &d.Tilt },
			},
			Convert: func(d Device, s term.Scales) float64 { return d.Tilt / (s.Energy / s.Length) },
		}},
		Potential:  func(m Model) term.Surface { return term.Surface{At: func(x, _ float64) float64 { return -m.Tilt * x }} },
		ClosedForm: func(m Model) []term.Product { return []term.Product{{Weight: -m.Tilt, X: term.Position(1)}} },
		Classical: func(m Model) term.Classical {
			omega, _ := m.Frequencies()
			return term.Classical{ShiftX: math.Abs(m.Tilt) / (omega * omega)}
		},
		Conserves:       func(Model, term.Frame) term.Symmetry { return term.MirrorY | term.TimeReversal },
		AllowsEffective: true,
	}
}
