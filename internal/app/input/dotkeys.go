package input

import "github.com/anisodot/anisodot/dot"

// modelKeys are the keys of [dot] that fill a dot.Model.
func modelKeys() []Key {
	return []Key{{
		Table: "dot", Name: "electrons", Kind: Whole, required: true,
		Meaning:   "the number of electrons N",
		Sweepable: true, Symbol: "*N*", Definition: ", number of electrons",
		synonyms: []string{"n", "ne", "n_electrons", "num_electrons", "number_of_electrons", "nelec", "particles"},
		set:      func(p *draft, v value) { p.Dot.Electrons = v.whole() },
	}, {
		Table: "dot", Name: "gamma", Kind: Number, fallback: 1.0,
		Meaning:   "the ratio γ = a_y/a_x of the oscillator lengths, so that ωy/ωx = 1/γ²",
		Sweepable: true, Symbol: "*γ*", Definition: " = *a*_{*y*} / *a*_{*x*}",
		synonyms: []string{"γ", "eccentricity", "ellipticity", "anisotropy", "aspect_ratio", "deformation", "delta", "ratio"},
		set:      func(p *draft, v value) { p.Dot.Gamma = v.number },
	}, {
		Table: "dot", Name: "lambda", Kind: Number, system: dimensionless, required: true,
		Meaning:   "the strength λ = e²/(4πε l0 ħω0) of the repulsion",
		Sweepable: true, Symbol: "*λ*", Definition: " = *e*² / (4π*ε* *l*_{0} *ħω*_{0})",
		synonyms: []string{"λ", "coupling", "strength", "interaction_strength", "coulomb", "repulsion"},
		set:      func(p *draft, v value) { p.Dot.Lambda = v.number },
	}, {
		Table: "dot", Name: "hold", Kind: Word, fallback: string(dot.HoldMean),
		Meaning:  "which frequency is ω0 and stays fixed while γ varies",
		choices:  words(dot.HoldMean, dot.HoldX, dot.HoldY),
		synonyms: []string{"fix", "fixed", "keep"},
		set:      func(p *draft, v value) { p.Dot.Hold = dot.Hold(v.word) },
	}, {
		Table: "dot", Name: "omega_c", Kind: Number, Unit: "ω0", system: dimensionless,
		Meaning:   "the cyclotron frequency in ω0",
		Sweepable: true, Symbol: "*ω*_{c}", Definition: ", cyclotron frequency",
		synonyms: []string{"ωc", "wc", "cyclotron", "cyclotron_frequency"},
		set:      func(p *draft, v value) { p.Dot.OmegaC = v.number },
	}, {
		Table: "dot", Name: "zeeman", Kind: Number, Unit: "ħω0", system: dimensionless,
		Meaning:   "the Zeeman splitting g μB B in ħω0",
		Sweepable: true, Symbol: "*E*_{Z}", Definition: ", Zeeman splitting",
		synonyms: []string{"ez", "zeeman_energy", "zeeman_splitting"},
		set:      func(p *draft, v value) { p.Dot.Zeeman = v.number },
	}, {
		Table: "dot", Name: "thickness", Kind: Number, Unit: "l0", system: dimensionless,
		Meaning:   "the oscillator length along z in l0",
		Sweepable: true, Symbol: "*a*_{*z*}", Definition: ", thickness",
		synonyms: []string{"az", "a_z"},
		set:      func(p *draft, v value) { p.Dot.Thickness = v.number },
	}, {
		Table: "dot", Name: "barrier_height", Kind: Number, Unit: "ħω0", system: dimensionless,
		Meaning:   "the barrier's height in ħω0",
		Sweepable: true, Symbol: "*V*_{b}", Definition: ", barrier height",
		synonyms: []string{"barrier", "height"},
		set:      func(p *draft, v value) { p.Dot.BarrierHeight = v.number },
	}, {
		Table: "dot", Name: "barrier_width", Kind: Number, Unit: "l0", system: dimensionless,
		Meaning:   "the barrier's Gaussian width in l0",
		Sweepable: true, Symbol: "*w*_{b}", Definition: ", barrier width",
		synonyms: []string{"width", "sigma"},
		set:      func(p *draft, v value) { p.Dot.BarrierWidth = v.number },
	}, {
		Table: "dot", Name: "tilt", Kind: Number, Unit: "ħω0/l0", system: dimensionless,
		Meaning:   "the force along x in ħω0/l0",
		Sweepable: true, Symbol: "*F*", Definition: ", tilt",
		synonyms: []string{"detuning", "bias", "force"},
		set:      func(p *draft, v value) { p.Dot.Tilt = v.number },
	}}
}

// laboratoryKeys are the keys of [dot] that fill a dot.Device. The preset
// stands first, so that the keys after it override its values.
func laboratoryKeys() []Key {
	return []Key{{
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
		Table: "dot", Name: "g_factor", Kind: Number, system: laboratory,
		Meaning:   "the g factor for a perpendicular field",
		Sweepable: true, Symbol: "*g*", Definition: ", Landé factor",
		synonyms: []string{"g", "gstar", "g_star", "lande"},
		set:      func(p *draft, v value) { p.device.Material.GFactor = v.number },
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
	}, {
		Table: "dot", Name: "field_T", Kind: Number, Unit: "T", system: laboratory, twin: "omega_c",
		Meaning:   "the perpendicular field in tesla",
		Sweepable: true, Symbol: "*B*", Definition: ", magnetic field",
		synonyms: []string{"b", "b_t", "field", "magnetic_field", "tesla"},
		set:      func(p *draft, v value) { p.device.Field = v.number },
	}, {
		Table: "dot", Name: "thickness_nm", Kind: Number, Unit: "nm", system: laboratory, twin: "thickness",
		Meaning:   "the oscillator length along z in nm",
		Sweepable: true, Symbol: "*a*_{*z*}", Definition: ", thickness",
		synonyms: []string{"az_nm", "a_z_nm"},
		set:      func(p *draft, v value) { p.device.Thickness = v.number },
	}, {
		Table: "dot", Name: "barrier_height_meV", Kind: Number, Unit: "meV", system: laboratory, twin: "barrier_height",
		Meaning:   "the barrier's height in meV",
		Sweepable: true, Symbol: "*V*_{b}", Definition: ", barrier height",
		synonyms: []string{"barrier_mev", "height_mev"},
		set:      func(p *draft, v value) { p.device.BarrierHeight = v.number },
	}, {
		Table: "dot", Name: "barrier_width_nm", Kind: Number, Unit: "nm", system: laboratory, twin: "barrier_width",
		Meaning:   "the barrier's Gaussian width in nm",
		Sweepable: true, Symbol: "*w*_{b}", Definition: ", barrier width",
		synonyms: []string{"width_nm", "sigma_nm"},
		set:      func(p *draft, v value) { p.device.BarrierWidth = v.number },
	}, {
		Table: "dot", Name: "tilt_meV_per_nm", Kind: Number, Unit: "meV/nm", system: laboratory, twin: "tilt",
		Meaning:   "the force along x in meV/nm",
		Sweepable: true, Symbol: "*F*", Definition: ", tilt",
		synonyms: []string{"tilt_mev", "detuning_mev", "electric_field"},
		set:      func(p *draft, v value) { p.device.Tilt = v.number },
	}}
}
