package input

import (
	"cmp"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/model"
	"github.com/anisodot/anisodot/internal/physics/term"
)

// modelKeys are the keys of [dot] that fill a dot.Model.
func modelKeys() []Key {
	keys := []Key{{
		Table: "dot", Name: "electrons", Kind: Whole, required: true,
		Meaning:   "the number of electrons N",
		Sweepable: true, Symbol: "*N*", Definition: ", number of electrons",
		synonyms: []string{"n", "ne", "n_electrons", "num_electrons", "number_of_electrons", "nelec", "particles"},
		set:      func(p *draft, v value) { p.Dot.Electrons = v.whole() },
	}}
	for _, p := range termParameters() {
		key := termKey(p.Key, func(d *draft) *dot.Model { return &d.Dot })
		switch key.system = dimensionless; {
		case p.Name == "gamma":
			key.system, key.fallback = either, 1.0
		case p.Name == "lambda": // it follows from the material and the trap
			key.required = true
		case p.Laboratory.Field == nil:
			key.system = either
		}
		keys = append(keys, key)
	}
	return append(keys, Key{
		Table: "dot", Name: "hold", Kind: Word, fallback: string(dot.HoldMean),
		Meaning:  "which frequency is ω0 and stays fixed while γ varies",
		choices:  words(dot.HoldMean, dot.HoldX, dot.HoldY),
		synonyms: []string{"fix", "fixed", "keep"},
		set:      func(p *draft, v value) { p.Dot.Hold = dot.Hold(v.word) },
	}, Key{
		Table: "dot", Name: "potential", Kind: Formula,
		Meaning:  "the whole potential, as a formula in x and y",
		synonyms: []string{"v", "formula", "landscape"},
		set:      func(*draft, value) {},
		formula:  func(p *draft) *dot.Formula { return &p.Dot.Potential },
	}, Key{
		Table: "dot", Name: "window", Kind: Window, Unit: "l0", system: dimensionless,
		Meaning:  "where the potential's formula holds, in l0",
		synonyms: []string{"box", "domain", "extent"},
		set:      func(p *draft, v value) { p.Dot.Window = v.window },
	}, Key{
		Table: "dot", Name: "gates", Kind: Whole, positive: true,
		Meaning:   "the number of screening gates, 1 or 2",
		Sweepable: true, Symbol: "gates",
		synonyms: []string{"n_gates", "screening_gates"},
		set:      func(p *draft, v value) { p.Dot.Gates = v.whole() },
	})
}

// toDevice copies the keys that both systems of units share, except gamma.
func (d *draft) toDevice() {
	m, device := d.Dot, &d.device
	device.Electrons, device.Hold, device.Potential, device.Gates, device.CrystalAngle = m.Electrons, m.Hold, m.Potential, m.Gates, m.CrystalAngle
	device.Valleys, device.ValleyPhase, device.ValleyPhaseAt = m.Valleys, m.ValleyPhase, m.ValleyPhaseAt
}

// termParameters are those that the terms of the Hamiltonian declare.
func termParameters() (declared []term.Parameter[dot.Model, dot.Device]) {
	for _, t := range model.Declared() {
		declared = append(declared, t.Parameters...)
	}
	return declared
}

func termKey[T any](k term.Key[T], holder func(*draft) *T) Key {
	key := Key{
		Table: "dot", Name: k.Name, Kind: Number, Unit: k.Unit, Meaning: k.Meaning,
		Sweepable: true, Symbol: k.Symbol, Definition: k.Definition, synonyms: k.Synonyms,
		set: func(p *draft, v value) { *k.Field(holder(p)) = v.number },
	}
	if k.Formula != nil {
		key.formula = func(p *draft) *dot.Formula { return k.Formula(holder(p)).(*dot.Formula) }
	}
	return key
}

// laboratoryKeys are the keys of [dot] that fill a dot.Device. The preset
// stands first, so that the keys after it override its values.
func laboratoryKeys() []Key {
	keys := []Key{{
		Table: "dot", Name: "material", Kind: Word, system: laboratory,
		Meaning:  "the preset for effective_mass, permittivity and g_factor",
		choices:  dot.Presets(),
		synonyms: []string{"semiconductor", "host", "preset"},
		set:      func(p *draft, v value) { p.device, _ = dot.PresetDevice(v.word) }, // the word is one of the choices
	}, {
		Table: "dot", Name: "effective_mass", Kind: Number, system: laboratory,
		Meaning:   "the mass in free-electron masses",
		Sweepable: true, Symbol: "*m* / *m*_{e}", Definition: ", effective mass",
		synonyms: []string{"mass", "m_eff", "mstar", "m_star"},
		set:      func(p *draft, v value) { p.device.Material.EffectiveMass = v.number },
	}, {
		Table: "dot", Name: "permittivity", Kind: Number, system: laboratory,
		Meaning:   "the permittivity relative to the vacuum",
		Sweepable: true, Symbol: "*ε*_{r}", Definition: ", relative permittivity",
		synonyms: []string{"epsilon", "epsilon_r", "kappa", "dielectric", "dielectric_constant"},
		set:      func(p *draft, v value) { p.device.Material.Permittivity = v.number },
	}, {
		Table: "dot", Name: "hbar_omega_meV", Kind: Number, Unit: "meV", system: laboratory, twin: "lambda", positive: true,
		Meaning:   "the trap's ħω0 in meV",
		Sweepable: true, Symbol: "*ħω*_{0}", Definition: ", confinement",
		synonyms: []string{"hbar_omega", "omega", "omega0", "omega_mev", "confinement"},
		set:      func(p *draft, v value) { p.device.HbarOmega = v.number },
	}, {
		Table: "dot", Name: "hbar_omega_x_meV", Kind: Number, Unit: "meV", system: laboratory, twin: "lambda", positive: true,
		Meaning:   "the trap's ħωx in meV",
		Sweepable: true, Symbol: "*ħω*_{*x*}", Definition: ", confinement along *x*",
		synonyms: []string{"hbar_omega_x", "omega_x", "omega_x_mev"},
		set:      func(p *draft, v value) { p.device.HbarOmegaX = v.number },
	}, {
		Table: "dot", Name: "hbar_omega_y_meV", Kind: Number, Unit: "meV", system: laboratory, twin: "lambda", positive: true,
		Meaning:   "the trap's ħωy in meV",
		Sweepable: true, Symbol: "*ħω*_{*y*}", Definition: ", confinement along *y*",
		synonyms: []string{"hbar_omega_y", "omega_y", "omega_y_mev"},
		set:      func(p *draft, v value) { p.device.HbarOmegaY = v.number },
	}}
	for _, p := range termParameters() {
		if p.Laboratory.Field != nil {
			key := termKey(p.Laboratory, func(d *draft) *dot.Device { return &d.device })
			key.system, key.twin = laboratory, p.Name
			key.Symbol, key.Definition = cmp.Or(key.Symbol, p.Symbol), cmp.Or(key.Definition, p.Definition)
			keys = append(keys, key)
		}
	}
	return append(keys, inPlaneG(0, "x", func(d *dot.Device) **float64 { return &d.GFactorX }), inPlaneG(1, "y", func(d *dot.Device) **float64 { return &d.GFactorY }), Key{
		Table: "dot", Name: "field_polar_deg", Kind: Number, Unit: "deg", system: laboratory,
		Meaning:   "the angle in deg by which field_T is turned away from z",
		Sweepable: true, Symbol: "*θ*_{*B*}", Definition: ", angle of the field from *z*",
		synonyms: []string{"theta", "field_angle", "field_angle_deg", "polar_angle"},
		set:      func(p *draft, v value) { p.device.FieldPolarAngle = v.number },
	}, Key{
		Table: "dot", Name: "field_azimuth_deg", Kind: Number, Unit: "deg", system: laboratory,
		Meaning:   "the angle in deg from x to the direction that field_T is turned to",
		Sweepable: true, Symbol: "*φ*_{*B*}", Definition: ", angle of the field from *x*",
		synonyms: []string{"phi", "azimuth"},
		set:      func(p *draft, v value) { p.device.FieldAzimuth = v.number },
	}, Key{
		Table: "dot", Name: "window_nm", Kind: Window, Unit: "nm", system: laboratory, twin: "window",
		Meaning: "where the potential's formula holds, in nm",
		set:     func(p *draft, v value) { p.device.Window = v.window },
	}, Key{
		Table: "dot", Name: "holes", Kind: Switch, system: laboratory,
		Meaning:  "whether the carriers are holes, which sets the sign of a grid in volts",
		synonyms: []string{"carrier", "carriers", "charge"},
		set:      func(p *draft, v value) { p.device.Holes = v.on },
	})
}

func inPlaneG(axis int, name string, field func(*dot.Device) **float64) Key {
	return Key{
		Table: "dot", Name: "g_factor_" + name, Kind: Number, system: laboratory,
		Meaning:   "the g factor along " + name,
		Sweepable: true, Symbol: "*g*_{*" + name + "*}", Definition: ", Landé factor along *" + name + "*",
		synonyms: []string{"g" + name, "g_" + name},
		set:      func(p *draft, v value) { *field(&p.device) = new(v.number) },
		formula:  func(p *draft) *dot.Formula { return &p.device.GFactorAt[axis] },
	}
}

// valleys says whether a key turns the second valley on, which any of them does even as 0.
func (g given) valleys() bool {
	return g.has("valley_splitting") || g.has("valley_splitting_meV") || g.has("valley_phase")
}
