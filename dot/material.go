package dot

import (
	"fmt"
	"strings"
)

// Material is a semiconductor reduced to one parabolic, isotropic band.
type Material struct {
	EffectiveMass float64 // in the plane, in free-electron masses
	Permittivity  float64 // static, relative to the vacuum
	GFactor       float64 // for a field along z
}

type preset struct {
	name string
	Material
}

// presets takes its values from the sources in docs/real-dots.md.
func presets() []preset {
	return []preset{
		{"GaAs", Material{0.067, 12.9, -0.44}},
		{"InAs", Material{0.0229, 15.15, -14.9}},
		{"InSb", Material{0.0139, 16.8, -51.56}},
		{"Si", Material{0.19, 11.7, 2}},
		{"Ge", Material{0.05, 16.2, 6 * 3.41}}, // heavy holes in a strained well, g = 6κ
	}
}

// Presets returns the names that Preset knows.
func Presets() []string {
	var names []string
	for _, p := range presets() {
		names = append(names, p.name)
	}
	return names
}

// PresetDevice returns a Device with a preset's Material, and all else that the preset knows.
func PresetDevice(name string) (Device, error) {
	material, err := Preset(name)
	d := Device{Material: material}
	if strings.EqualFold(name, "Ge") {
		// Of 2μB (κ J + q J³)·B, only q joins the two heavy holes: g_x = −g_y = 3q, with x along [100].
		const q = 0.06
		d.Holes, d.GFactorX, d.GFactorY = true, new(3*q), new(-3*q)
	}
	return d, err
}

// Preset returns a material by its name in any letter case. "Ge" stands for
// heavy holes, the others for electrons. Change a field of the result to override it.
func Preset(name string) (Material, error) {
	for _, p := range presets() {
		if strings.EqualFold(p.name, name) {
			return p.Material, nil
		}
	}
	return Material{}, &InputError{"dot.material", fmt.Sprintf("%q is not a preset", name), "use one of " + strings.Join(Presets(), ", ")}
}
