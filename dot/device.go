package dot

import (
	"cmp"
	"fmt"
	"math"

	"github.com/anisodot/anisodot/internal/physics/term"
)

// CODATA 2022, in SI units.
const (
	elementaryCharge   = 1.602176634e-19
	hbar               = 6.62607015e-34 / (2 * math.Pi)
	electronMass       = 9.1093837139e-31
	vacuumPermittivity = 8.8541878188e-12

	meV = 1e-3 * elementaryCharge
	nm  = 1e-9
)

// Their combinations in meV, nm and T.
const (
	kinetic      = hbar * hbar / electronMass / (meV * nm * nm)                                          // ħ²/mₑ
	coulomb      = elementaryCharge * elementaryCharge / (4 * math.Pi * vacuumPermittivity) / (meV * nm) // e²/4πε₀
	bohrMagneton = elementaryCharge * hbar / (2 * electronMass) / meV
)

// Limits of a Device, besides those of its Model.
const (
	minMass, maxMass       = 1e-3, 100
	maxPermittivity        = 1e5
	minQuantum, maxQuantum = 1e-6, 1e6 // meV
)

// Units turns the energies and lengths of a Model into those of its Device.
type Units struct {
	Energy float64 // ħω0 in meV
	Length float64 // l0 = √(ħ/mω0) in nm
}

// Model returns the device in dimensionless units. Its errors are
// *InputError and name the keys in laboratory units.
func (d Device) Model() (Model, Units, error) {
	untrapped := d.Potential.given() && d.HbarOmega == 0 && d.HbarOmegaX == 0 && d.HbarOmegaY == 0
	if untrapped {
		if d.HbarOmega = 1; d.Potential.uses(trapName) {
			return Model{}, Units{}, &InputError{"dot.hbar_omega_meV", "missing, and the potential uses trap", "give it, or write the parabola out"}
		}
	}
	energy, gamma, trapKey, err := d.trap()
	matter := d.Material
	if err := cmp.Or(err, checkRanges(
		quantity{"dot.effective_mass", "the mass in free-electron masses", matter.EffectiveMass, minMass, maxMass},
		quantity{"dot.permittivity", "the permittivity relative to the vacuum", matter.Permittivity, 1, maxPermittivity},
		quantity{"dot.field_polar_deg", "the angle from z in degrees", d.FieldPolarAngle, -maxAngle, maxAngle},
		quantity{"dot.field_azimuth_deg", "the angle from x in degrees", d.FieldAzimuth, -maxAngle, maxAngle},
		quantity{"dot.g_factor_x", "the g factor along x", *cmp.Or(d.GFactorX, new(0.0)), -maxGFactor, maxGFactor},
		quantity{"dot.g_factor_y", "the g factor along y", *cmp.Or(d.GFactorY, new(0.0)), -maxGFactor, maxGFactor},
	)); err != nil {
		return Model{}, Units{}, err
	}
	u := Units{energy, math.Sqrt(kinetic / (matter.EffectiveMass * energy))}
	m := Model{Electrons: d.Electrons, Gamma: gamma, Hold: d.Hold, untrapped: untrapped, Lambda: coulomb / (matter.Permittivity * u.Length * u.Energy)}
	if m.Lambda > maxLambda {
		return m, u, &InputError{trapKey, fmt.Sprintf("in this material it gives λ = %.4g, above the limit of %d", m.Lambda, maxLambda),
			"use a stiffer trap, and check effective_mass and permittivity"}
	}
	d = d.turned()
	scales := term.Scales{Energy: u.Energy, Length: u.Length, Tesla: matter.EffectiveMass * energy / (2 * bohrMagneton)}
	for _, t := range declarations() {
		for _, p := range t.Parameters {
			if p.Convert != nil {
				*p.Field(&m) = p.Convert(d, scales) + 0 // which turns −0 into 0
			}
		}
		if t.Convert != nil {
			t.Convert(&m, d, scales)
		}
		if err := m.check(t, func(p parameter) quantity { return d.typed(p, m, scales) }); err != nil {
			return m, u, err
		}
	}
	return m, u, m.Validate()
}

// typed returns a parameter of the device's model as the device gives it.
func (d Device) typed(p parameter, m Model, scales term.Scales) quantity {
	if p.Convert == nil {
		return quantity{"dot." + p.Name, p.Meaning, *p.Field(&m), p.Low, p.High}
	}
	field := p.Laboratory.Field(&d)
	value, limit := *field, cmp.Or(p.LaboratoryLimit, math.MaxFloat64)
	*field = 1
	perUnit := math.Abs(p.Convert(d, scales))
	return quantity{"dot." + p.Laboratory.Name, p.Laboratory.Meaning, value, max(p.Low/perUnit, -limit), min(p.High/perUnit, limit)}
}

// trap returns ħω0 and γ, and the key that sets ħω0.
func (d Device) trap() (energy, gamma float64, key string, err error) {
	const single, keyX, keyY = "dot.hbar_omega_meV", "dot.hbar_omega_x_meV", "dot.hbar_omega_y_meV"
	x, y := d.HbarOmegaX, d.HbarOmegaY
	if x == 0 && y == 0 {
		return d.HbarOmega, cmp.Or(d.Gamma, 1), single, checkRanges(quantity{single, "ħω0 in meV", d.HbarOmega, minQuantum, maxQuantum})
	}
	if d.HbarOmega != 0 || d.Gamma != 0 {
		return 0, 0, "", &InputError{keyX, "the trap is given twice", "give either hbar_omega_meV with gamma, or hbar_omega_x_meV and hbar_omega_y_meV"}
	}
	err = checkRanges(
		quantity{keyX, "ħωx in meV", x, minQuantum, maxQuantum},
		quantity{keyY, "ħωy in meV", y, minQuantum, maxQuantum},
		quantity{keyY, fmt.Sprintf("ħωy in meV that suits hbar_omega_x_meV = %g", x), y, x / (maxGamma * maxGamma), x / (minGamma * minGamma)},
	)
	gamma = min(max(math.Sqrt(x/y), minGamma), maxGamma) // against rounding at the limits
	switch d.Hold {
	case HoldX:
		return x, gamma, keyX, err
	case HoldY:
		return y, gamma, keyY, err
	default:
		return math.Sqrt(x * y), gamma, keyX, err
	}
}
