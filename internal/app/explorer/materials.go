package explorer

import "github.com/anisodot/anisodot/dot"

// material has the scales of its dot with λ = 1. At another λ, the energy and the field are
// these over λ², and the length is this times λ.
type material struct {
	Name   string  `json:"name"`
	Energy float64 `json:"energy_meV"` // ħω0
	Length float64 `json:"length_nm"`  // l0
	Field  float64 `json:"field_T"`    // that makes ωc = ω0
}

func writeMaterials(reply Reply) error {
	var materials []material
	for _, name := range dot.Presets() {
		device, err := dot.PresetDevice(name)
		if err != nil {
			return err
		}
		device.Electrons, device.HbarOmega, device.Field = 1, 1, 1
		m, units, err := device.Model()
		if err != nil {
			return err
		}
		energy := units.Energy * m.Lambda * m.Lambda
		materials = append(materials, material{name, energy, units.Length / m.Lambda, energy / max(m.OmegaC, -m.OmegaC)})
	}
	reply.json(materials)
	return nil
}
