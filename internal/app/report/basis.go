package report

import (
	"cmp"
	"fmt"
	"math"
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
	Frame        Frame                `json:"frame,omitzero"`
}

// Frame is the oscillator that has been fitted to a potential, in the document's units. It is zero for the trap's own.
type Frame struct {
	X        float64 `json:"x"`
	Y        float64 `json:"y"`
	Angle    float64 `json:"angle_deg"` // from x to its first axis
	QuantumX float64 `json:"hbar_omega_x"`
	QuantumY float64 `json:"hbar_omega_y"`
}

func (p Point) newFrame(f *spectrum.Frame) Frame {
	if f == nil {
		return Frame{}
	}
	return Frame{f.X * p.Length(), f.Y * p.Length(), f.Angle * 180 / math.Pi, f.OmegaX * p.Unit(), f.OmegaY * p.Unit()}
}

// Fitted says that the orbitals are those of a Frame.
func (b Basis) Fitted() bool { return b.Frame != Frame{} }

// frameText describes the frames of some points, by ranges where they differ. It is empty if they have none.
func frameText(points []Point, energy, length string) string {
	points = slices.DeleteFunc(slices.Clone(points), func(p Point) bool { return !p.Basis.Fitted() })
	if len(points) == 0 {
		return ""
	}
	of := func(part func(Frame) float64) string {
		return span(points, "%.4g", func(p Point) float64 { return math.Round(1e6*part(p.Basis.Frame))/1e6 + 0 })
	}
	text := fmt.Sprintf("orbitals fitted at (%s, %s) %s, with ħω = %s and %s %s",
		of(func(f Frame) float64 { return f.X }), of(func(f Frame) float64 { return f.Y }), length,
		of(func(f Frame) float64 { return f.QuantumX }), of(func(f Frame) float64 { return f.QuantumY }), energy)
	if angle := of(func(f Frame) float64 { return f.Angle }); angle != "0" {
		return text + " along axes turned by " + angle + "°, to which any parities refer"
	}
	return text + " along x and y"
}

func newBasis(b spectrum.Basis, orbitals int) Basis {
	return Basis{b.Shells, b.Excitations, b.LandauLevels, cmp.Or(b.Interaction, spectrum.InteractionBare),
		cmp.Or(b.Scale, 1), cmp.Or(b.WeightX, 1), cmp.Or(b.WeightY, 1), orbitals, Frame{}}
}

// BasisText describes a basis in the input's words.
func BasisText(b spectrum.Basis) string { return strings.Join(newBasis(b, 0).settings(), ", ") }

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

// basisRanges gives the range of each setting that is not among the common ones.
func basisRanges(points []Point, common []string) (ranges []string) {
	add := func(name string, of func(Basis) float64) {
		differs := slices.ContainsFunc(points, func(p Point) bool { return of(p.Basis) != of(points[0].Basis) })
		if differs && !slices.ContainsFunc(common, func(setting string) bool { return strings.HasPrefix(setting, name+" =") }) {
			ranges = append(ranges, name+" = "+span(points, "%.3g", func(p Point) float64 { return of(p.Basis) }))
		}
	}
	add("shells", func(b Basis) float64 { return float64(b.Shells) })
	add("excitations", func(b Basis) float64 { return float64(*cmp.Or(b.Excitations, new(0))) })
	add("landau_levels", func(b Basis) float64 { return float64(b.LandauLevels) })
	add("scale", func(b Basis) float64 { return b.Scale })
	add("weight", func(b Basis) float64 { return float64(max(b.WeightX, b.WeightY)) })
	if slices.ContainsFunc(points, func(p Point) bool { return p.Basis.Interaction != points[0].Basis.Interaction }) {
		ranges = append(ranges, "interaction = bare or effective")
	}
	return ranges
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
