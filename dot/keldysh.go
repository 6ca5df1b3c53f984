// The screening by the polarization of a thin layer itself, after Rytova and Keldysh:
//
//	V(q) = (2πλ/q) F/(1 + q r0 F)
//
// F is the form factor that the thickness and the gates have left.

package dot

import "github.com/anisodot/anisodot/internal/physics/term"

const maxScreening = 1e4

func keldysh() declaration {
	return declaration{
		Name: "Keldysh screening", Formula: "(2πλ/q) F/(1 + q keldysh_length F) in place of (2πλ/q) F",
		Parameters: []parameter{{
			Key: key{
				Name: "keldysh_length", Unit: "l0", Meaning: "the layer's screening length in l0",
				Symbol: "*r*_{0}", Definition: ", screening length",
				Synonyms: []string{"r0", "rytova_length"},
				Field:    func(m *Model) *float64 { return &m.KeldyshLength },
			},
			Low: 0, High: maxScreening,
			Laboratory: labKey{
				Name: "keldysh_length_nm", Unit: "nm", Meaning: "the layer's screening length in nm",
				Synonyms: []string{"r0_nm"},
				Field:    func(d *Device) *float64 { return &d.KeldyshLength },
			},
			Convert: func(d Device, s term.Scales) float64 { return d.KeldyshLength / s.Length },
		}},
		Kernel: func(m Model, outer term.Kernel) term.Kernel {
			form := func(q complex128) complex128 {
				f := outer.FormFactorAt(q)
				return f / (1 + q*complex(m.KeldyshLength, 0)*f)
			}
			return term.Kernel{Lambda: outer.Lambda, Lengths: append(outer.Lengths, m.KeldyshLength), Screened: true, FormFactor: form, Weight: term.WeightOf(form)}
		},
		Conserves:       everything,
		AllowsEffective: true,
	}
}
