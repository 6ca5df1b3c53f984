// The energy of the spins in a uniform field of any direction, with a diagonal g tensor:
//
//	H = zeeman_x S_x + zeeman_y S_y + zeeman S_z,   zeeman_x = g_x μB B_x and so on
//
// A field in the plane acts on the spins alone.

package dot

import (
	"cmp"
	"math"

	"github.com/anisodot/anisodot/internal/physics/term"
)

const maxGFactor = 1000

func zeeman() declaration {
	inPlane := func(axis int, name string, field func(*Model) *float64, laboratory func(*Device) *float64, formula func(*Device) any) parameter {
		return parameter{
			Key: key{
				Name: "zeeman_" + name, Unit: "ħω0", Meaning: "the Zeeman splitting along " + name + " in ħω0",
				Symbol: "*E*_{Z," + name + "}", Definition: ", Zeeman splitting along *" + name + "*",
				Field: field, Formula: func(m *Model) any { return &m.ZeemanAt[axis] },
			},
			Low: -maxEnergy, High: maxEnergy,
			Laboratory: labKey{
				Name: "field_" + name + "_T", Unit: "T", Meaning: "the field along " + name + " in T",
				Symbol: "*B*_{*" + name + "*}", Definition: ", field along *" + name + "*",
				Synonyms: []string{"b" + name, "b_" + name},
				Field:    laboratory, Formula: formula,
			},
			Convert: func(d Device, s term.Scales) float64 { return d.uniformZeeman(axis, s) },
		}
	}
	return declaration{
		Name: "Zeeman energy", Formula: "zeeman_x S_x + zeeman_y S_y + zeeman S_z",
		Parameters: []parameter{{
			Key: key{
				Name: "zeeman", Unit: "ħω0", Meaning: "the Zeeman splitting g μB B in ħω0",
				Symbol: "*E*_{Z}", Definition: ", Zeeman splitting",
				Synonyms: []string{"ez", "zeeman_energy", "zeeman_splitting"},
				Field:    func(m *Model) *float64 { return &m.Zeeman },
				Formula:  func(m *Model) any { return &m.ZeemanAt[2] },
			},
			Low: -maxEnergy, High: maxEnergy,
			Laboratory: labKey{
				Name: "g_factor", Meaning: "the g factor for a perpendicular field",
				Symbol: "*g*", Definition: ", Landé factor",
				Synonyms: []string{"g", "gstar", "g_star", "lande"},
				Field:    func(d *Device) *float64 { return &d.Material.GFactor },
				Formula:  func(d *Device) any { return &d.GFactorAt[2] },
			},
			Convert:         func(d Device, s term.Scales) float64 { return d.uniformZeeman(2, s) },
			LaboratoryLimit: maxGFactor,
		},
			inPlane(0, "x", func(m *Model) *float64 { return &m.ZeemanX }, func(d *Device) *float64 { return &d.FieldX }, func(d *Device) any { return &d.FieldAt[0] }),
			inPlane(1, "y", func(m *Model) *float64 { return &m.ZeemanY }, func(d *Device) *float64 { return &d.FieldY }, func(d *Device) any { return &d.FieldAt[1] }),
		},
		Present:         func(m Model) bool { return m.uniformField() != [3]float64{} },
		Zeeman:          Model.uniformField,
		Conserves:       everything,
		AllowsEffective: true,
		// It is a constant in each sector, which is added after the solve.
		Bound: func(_, _ Model) (float64, bool) { return math.Inf(1), true },
	}
}

// uniformField has the formulas in it that are the same everywhere.
func (m Model) uniformField() [3]float64 {
	field := [3]float64{m.ZeemanX, m.ZeemanY, m.Zeeman}
	for axis, f := range m.ZeemanAt {
		if f.given() && !f.varies() {
			field[axis] += f.bound(m, false)(0, 0)
		}
	}
	return field
}

// turned gives the field its direction.
func (d Device) turned() Device {
	sinTheta, cosTheta := sincosDegrees(d.FieldPolarAngle)
	sinPhi, cosPhi := sincosDegrees(d.FieldAzimuth)
	d.FieldX, d.FieldY, d.Field = d.FieldX+d.Field*sinTheta*cosPhi, d.FieldY+d.Field*sinTheta*sinPhi, d.Field*cosTheta
	return d
}

// gFactor is the formula for an axis, or if there is none its number.
func (d Device) gFactor(axis int) (Formula, float64) {
	if own := [3]*float64{d.GFactorX, d.GFactorY}[axis]; own != nil || d.GFactorAt[axis].given() {
		return d.GFactorAt[axis], *cmp.Or(own, new(0.0))
	}
	return d.GFactorAt[2], d.Material.GFactor
}

// uniformZeeman is 0 along an axis whose g factor is a formula, since all of its energy is then in the model's formula.
func (d Device) uniformZeeman(axis int, s term.Scales) float64 {
	if formula, g := d.gFactor(axis); !formula.given() {
		return g * bohrMagneton * [3]float64{d.FieldX, d.FieldY, d.Field}[axis] / s.Energy
	}
	return 0
}
