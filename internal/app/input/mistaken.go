package input

import (
	"regexp"
	"strings"
)

// mistaken returns the mend for a name of another quantity than the key that it resembles, or "".
// Renaming such a key would give another dot without a word.
func mistaken(name string) string {
	for _, m := range []struct{ pattern, mend string }{
		{`(a|l|a_?[xy]|l_?[xy0]|radius|size|length|diameter|r)_nm|a_?[xy]|l_?0|radius|size|diameter`,
			"a dot's size follows from its trap, so give hbar_omega_meV, or hbar_omega_x_meV and hbar_omega_y_meV: " +
				"ħω = 76.2 meV nm² / (effective_mass · a²) for the oscillator length a; without units, gamma is a_y/a_x"},
		{`s_?z|m_?s|spin_z|ms2`, "S_z selects nothing, since a level is a whole multiplet: under [states], " +
			"spin selects the total spin S, and components = true lists each S_z"},
		{`multiplicity`, "give spin under [states], the total spin S = (multiplicity − 1)/2"},
		{`e[cx]+entricity`, "did you mean gamma, the ratio γ = a_y/a_x? An eccentricity e is γ = √(1 − e²)"},
		{`detuning(_mev)?|tilt_mev`, "a detuning is a force times the distance of the wells, so give the force as tilt or tilt_meV_per_nm, " +
			"or name the detuning under [parameters] and use it in a potential"},
		{`(hbar_)?omega_?z(_mev)?`, "give the oscillator length along z as thickness = √(ω0/ωz), or as thickness_nm = √(76.2 meV nm² / (effective_mass · ħωz))"},
		{`(field|b)_?z(_t)?`, "the field along z is field_T, or omega_c without units"},
		{`(g|g_factor)_?z`, "the g factor along z is g_factor"},
		{`zeeman_?z`, "the Zeeman splitting along z is zeeman"},
		{`parity_?z`, "all electrons share one state along z, so there is no such parity"},
		{`(tilt|force)_?y\w*`, `a tilt acts along x, so write a force along y into the potential, as in potential = "trap - 0.1 * y"`},
	} {
		if regexp.MustCompile(`^(` + m.pattern + `)$`).MatchString(strings.ToLower(name)) {
			return m.mend
		}
	}
	return ""
}
