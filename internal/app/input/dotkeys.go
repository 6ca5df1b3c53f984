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
		switch key.system = dimensionless; p.Name { // these two have no key in laboratory units
		case "gamma":
			key.system, key.fallback = either, 1.0
		case "lambda":
			key.required = true
		}
		keys = append(keys, key)
	}
	return append(keys, Key{
		Table: "dot", Name: "hold", Kind: Word, fallback: string(dot.HoldMean),
		Meaning:  "which frequency is ω0 and stays fixed while γ varies",
		choices:  words(dot.HoldMean, dot.HoldX, dot.HoldY),
		synonyms: []string{"fix", "fixed", "keep"},
		set:      func(p *draft, v value) { p.Dot.Hold = dot.Hold(v.word) },
	})
}

// termParameters are those that the terms of the Hamiltonian declare.
func termParameters() (declared []term.Parameter[dot.Model, dot.Device]) {
	for _, t := range model.Declared() {
		declared = append(declared, t.Parameters...)
	}
	return declared
}

func termKey[T any](k term.Key[T], holder func(*draft) *T) Key {
	return Key{
		Table: "dot", Name: k.Name, Kind: Number, Unit: k.Unit, Meaning: k.Meaning,
		Sweepable: true, Symbol: k.Symbol, Definition: k.Definition, synonyms: k.Synonyms,
		set: func(p *draft, v value) { *k.Field(holder(p)) = v.number },
	}
}

// laboratoryKeys are the keys of [dot] that fill a dot.Device. The preset
// stands first, so that the keys after it override its values.
func laboratoryKeys() []Key {
	keys := []Key{{
		Table: "dot", Name: "material", Kind: Word, system: laboratory,
		Meaning:  "the preset for effective_mass, permittivity and g_factor",
		choices:  dot.Presets(),
		synonyms: []string{"semiconductor", "host", "preset"},
		set:      func(p *draft, v value) { p.device.Material, _ = dot.Preset(v.word) }, // the word is one of the choices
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
	return keys
}
