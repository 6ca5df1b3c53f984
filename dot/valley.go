// A second valley, coupled to the first by the interface:
//
//	h = (Δ/2) (e^{iφ} τ+ + e^{−iφ} τ−) = (Δ/2) (τx cos φ − τy sin φ)
//
// The splitting Δ and the phase φ may vary in space. The two states that the orbitals carry are the lower and
// the upper one at the frame's centre, where the phase is φ0. Between those, h is real:
//
//	h = −(Δ/2) (σz cos(φ − φ0) + σx sin(φ − φ0))

package dot

import (
	"math"

	"github.com/anisodot/anisodot/internal/physics/term"
)

func valley() declaration {
	return declaration{
		Name: "valley splitting", Formula: "(valley_splitting/2) (e^{i valley_phase} τ+ + e^{−i valley_phase} τ−)",
		Parameters: []parameter{{
			Key: key{
				Name: "valley_splitting", Unit: "ħω0", Meaning: "the splitting of the two valleys in ħω0",
				Symbol: "*E*_{v}", Definition: ", valley splitting",
				Synonyms: []string{"valley", "valleys", "ev"},
				Field:    func(m *Model) *float64 { return &m.ValleySplitting },
				Formula:  func(m *Model) any { return &m.ValleySplittingAt },
			},
			Low: -maxEnergy, High: maxEnergy,
			Laboratory: labKey{
				Name: "valley_splitting_meV", Unit: "meV", Meaning: "the splitting of the two valleys in meV",
				Synonyms: []string{"valley_mev"},
				Field:    func(d *Device) *float64 { return &d.ValleySplitting },
				Formula:  func(d *Device) any { return &d.ValleySplittingAt },
			},
			Convert: func(d Device, s term.Scales) float64 { return d.ValleySplitting / s.Energy },
		}, {
			Key: key{
				Name: "valley_phase", Unit: "rad", Meaning: "the phase of the valleys' coupling in rad",
				Symbol: "*φ*_{v}", Definition: ", valley phase",
				Field:   func(m *Model) *float64 { return &m.ValleyPhase },
				Formula: func(m *Model) any { return &m.ValleyPhaseAt },
			},
			Low: -maxEnergy, High: maxEnergy,
		}},
		Present: func(m Model) bool {
			return m.Valleys || m.ValleySplitting != 0 || m.ValleyPhase != 0 || m.ValleySplittingAt.given() || m.ValleyPhaseAt.given()
		},
		Convert: func(m *Model, d Device, s term.Scales) {
			m.Valleys, m.ValleyPhase = d.Valleys, d.ValleyPhase
			m.ValleySplittingAt, m.ValleyPhaseAt = d.ValleySplittingAt.converted(d, s, 1/s.Energy), d.ValleyPhaseAt.converted(d, s, 1)
		},
		Check: func(m Model) (name, cause, mend string) { return checkUnits(m.ValleySplittingAt, m.ValleyPhaseAt) },
		ValleyCouplings: func(m Model, f term.Frame) []term.Coupling {
			return valleyCouplings(m, f, func(splitting float64) float64 { return splitting / 2 })
		},
		UpperValley: func(m Model, f term.Frame) []term.Coupling {
			half := term.Coupling{Spin: term.Unit(), Valley: term.Unit(), Products: []term.Product{{Weight: 0.5}}}
			return append(valleyCouplings(m, f, func(splitting float64) float64 { return math.Copysign(0.5, splitting+0) }), half)
		},
		Conserves: func(m Model, f term.Frame) term.Symmetry {
			return m.ValleySplittingAt.symmetries(m, f) & m.ValleyPhaseAt.symmetries(m, f)
		},
		AllowsEffective: true,
	}
}

// valleyCouplings is h, with another function of the splitting in place of Δ/2.
func valleyCouplings(m Model, f term.Frame, size func(splitting float64) float64) []term.Coupling {
	splitting, phase := m.ValleySplittingAt.plus(m, m.ValleySplitting), m.ValleyPhaseAt.plus(m, m.ValleyPhase)
	along := func(valley term.Pauli) term.Coupling {
		return term.Coupling{Energy: term.ValleyEnergy, Spin: term.Unit(), Valley: valley}
	}
	z, x := along(term.Sigma(0, 0, -1)), along(term.Sigma(-1, 0, 0))
	if !m.ValleySplittingAt.varies() && !m.ValleyPhaseAt.varies() {
		z.Products = []term.Product{{Weight: size(splitting(0, 0))}}
		return []term.Coupling{z}
	}
	reference := phase(f.X, f.Y)
	part := func(of func(float64) float64) term.Surface {
		return surfaceOf("dot.valley_splitting", func(x, y float64) float64 { return size(splitting(x, y)) * of(phase(x, y)-reference) }, m.ValleySplittingAt, m.ValleyPhaseAt)
	}
	if z.Surface = part(math.Cos); !m.ValleyPhaseAt.varies() {
		return []term.Coupling{z}
	}
	x.Surface = part(math.Sin)
	x.Surface.Key, z.Surface.Key = "dot.valley_phase", "dot.valley_phase"
	return []term.Coupling{z, x}
}
