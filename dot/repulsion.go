// Coulomb's repulsion between two electrons at a distance ρ:
//
//	V = λ/ρ

package dot

import (
	"math"

	"github.com/anisodot/anisodot/internal/physics/term"
)

const maxLambda = 1000

func repulsion() declaration {
	return declaration{
		Name: "repulsion", Formula: "λ/ρ",
		Parameters: []parameter{{
			Key: key{
				Name: "lambda", Meaning: "the strength λ = e²/(4πε l0 ħω0) of the repulsion",
				Symbol: "*λ*", Definition: " = *e*² / (4π*ε* *l*_{0} *ħω*_{0})",
				Synonyms: []string{"λ", "coupling", "strength", "interaction_strength", "coulomb", "repulsion"},
				Field:    func(m *Model) *float64 { return &m.Lambda },
			},
			Low: 0, High: maxLambda,
		}},
		Kernel:          func(m Model, _ term.Kernel) term.Kernel { return term.Kernel{Lambda: m.Lambda} },
		Conserves:       everything,
		AllowsEffective: true,
		// It shrinks at most as λ over the lengths, which go as 1/√ω.
		Bound: func(from, to Model) (float64, bool) {
			if from.Lambda == 0 {
				return math.Inf(1), true
			}
			return to.Lambda / from.Lambda * min(1, math.Sqrt(leastStiffening(from, to))), true
		},
	}
}
