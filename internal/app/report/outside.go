// The warnings about physics that the model leaves out.

package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/anisodot/anisodot/dot"
)

// secondSubband warns where an electron could leave the ground state along z. That costs
// ħωz = 1/thickness², less what it frees by leaving the highest filled orbital. The rest
// must exceed the span of the levels, and the trap's stiffer quantum.
func (d *Document) secondSubband() string {
	quantum := func(p Point) float64 { return p.Unit() / p.Parameters["thickness"] / p.Parameters["thickness"] }
	reach := func(p Point) float64 {
		x, y := dot.Model{Gamma: p.Parameters["gamma"], Hold: dot.Hold(d.Hold)}.Frequencies()
		if f := p.Basis.Frame; p.Basis.Fitted() {
			x, y = f.QuantumX/p.Unit(), f.QuantumY/p.Unit()
		}
		filled := int(math.Ceil(p.Parameters["electrons"]/2 + p.Levels[0].Spin - 0.25))
		return highestOrbital(x, y, p.Parameters["omega_c"], filled)*p.Unit() + max(max(x, y)*p.Unit(), p.Gap(p.Levels[len(p.Levels)-1]))
	}
	first, where, found := d.where(func(p Point) bool { return p.Parameters["thickness"] > 0 && quantum(p) <= reach(p) })
	if !found {
		return ""
	}
	return fmt.Sprintf("A second subband is within reach%s: the thickness gives ħωz = %.3g %s, and the trap, its filling and the levels span %.3g %[3]s. The model keeps only the lowest subband.",
		where, quantum(first), d.unitText(), reach(first))
}

// highestOrbital is the height of the last of the count lowest orbitals above the first. The
// normal modes have 2ω± = √((ωx + ωy)² + ωc²) ± √((ωx − ωy)² + ωc²).
func highestOrbital(x, y, cyclotron float64, count int) float64 {
	sum, difference := math.Hypot(x+y, cyclotron), math.Hypot(x-y, cyclotron)
	heights := []float64{0}
	for k := 1; k < count*count; k++ {
		heights = append(heights, (float64(k/count)*(sum+difference)+float64(k%count)*(sum-difference))/2)
	}
	slices.Sort(heights)
	return heights[max(count-1, 0)]
}

// missingBands warns of a material that one parabolic band with a conserved spin describes poorly, unless the input has the terms that it lacks.
func (d *Document) missingBands() string {
	keys := map[string]string{"Ge": "cubic_rashba_meV_nm3", "InAs": "rashba_meV_nm or dresselhaus_meV_nm", "InSb": "rashba_meV_nm or dresselhaus_meV_nm"}[d.Material]
	switch {
	case d.Material == "Si" && !d.Valleys:
		return "Si has two low valleys, and the model keeps one: it misses the valley-excited levels, and holds only below the valley splitting. Give valley_splitting_meV to add the other."
	case keys != "" && !d.SpinOrbit:
		return d.Material + " has strong spin–orbit coupling, which the model leaves out: it mixes the spins, and turns their crossings into avoided ones. Give " + keys + " to add it."
	}
	return ""
}
