package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/anisodot/anisodot/spectrum"
)

// Basis is the basis as used.
type Basis struct {
	Shells       int                  `json:"shells,omitempty"`
	Excitations  *int                 `json:"excitations,omitempty"`
	LandauLevels int                  `json:"landau_levels,omitempty"`
	Interaction  spectrum.Interaction `json:"interaction"`
	Scale        float64              `json:"scale"`
	WeightX      int                  `json:"weight_x"`
	WeightY      int                  `json:"weight_y"`
	Orbitals     int                  `json:"orbitals"`
}

func newBasis(b spectrum.Basis, orbitals int) Basis {
	return Basis{b.Shells, b.Excitations, b.LandauLevels, cmp.Or(b.Interaction, spectrum.InteractionBare),
		cmp.Or(b.Scale, 1), cmp.Or(b.WeightX, 1), cmp.Or(b.WeightY, 1), orbitals}
}

// settings describes a basis in the input's words. It leaves out the named
// keys, and a scale or weight of 1.
func (b Basis) settings(except ...string) []string {
	var parts []string
	add := func(applies bool, name, format string, value any) {
		if applies && !slices.Contains(except, name) {
			parts = append(parts, name+" = "+fmt.Sprintf(format, value))
		}
	}
	add(b.Shells > 0, "shells", "%d", b.Shells)
	if b.Excitations != nil {
		add(true, "excitations", "%d", *b.Excitations)
	}
	add(b.LandauLevels > 0, "landau_levels", "%d", b.LandauLevels)
	add(b.Interaction != "", "interaction", "%s", b.Interaction)
	add(b.Scale > 0 && b.Scale != 1, "scale", "%.6g", b.Scale)
	add(b.WeightX > 1, "weight", "%d along x", b.WeightX)
	add(b.WeightY > 1, "weight", "%d along y", b.WeightY)
	return parts
}

// CommonBasis returns the settings of the basis that all solved points share.
func (d *Document) CommonBasis() []string {
	var common []string
	for i, point := range d.Solved() {
		own := point.Basis.settings()
		if i == 0 {
			common = own
		}
		common = without(common, without(common, own))
	}
	return common
}

func without(items, unwanted []string) []string {
	return slices.DeleteFunc(slices.Clone(items), func(item string) bool { return slices.Contains(unwanted, item) })
}

// basisText gives the settings and the size of the space that they leave.
func basisText(basis Basis, sectors []Sector) string {
	var states float64
	for _, sector := range sectors {
		states += sector.Dimension
	}
	return fmt.Sprintf("%s (%s; %s in %s)", strings.Join(basis.settings(), ", "),
		counted(float64(basis.Orbitals), "orbital"), counted(states, "state"), counted(float64(len(sectors)), "sector"))
}
