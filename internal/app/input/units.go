package input

import (
	"math"
	"slices"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/term"
	"github.com/anisodot/anisodot/observable"
)

// system is a system of units. An input keeps to one.
type system int

const (
	either system = iota
	dimensionless
	laboratory
)

// The derived parameters that hold a point's ħω0 in meV and its l0 in nm.
const (
	QuantumMeV = "hbar_omega0_meV"
	LengthNm   = "l0_nm"
)

// The derived parameters that hold the trap's oscillator lengths.
const widthX, widthY = "a_x_nm", "a_y_nm"

const (
	singleTrap   = "hbar_omega_meV"
	trapX, trapY = "hbar_omega_x_meV", "hbar_omega_y_meV"
)

// given holds, by name, the path under which each key of the input stands.
type given map[string]string

func newGiven(values map[string]value, axes []Axis) given {
	g := given{}
	for _, key := range keys() {
		if _, typed := values[key.Path()]; typed {
			g[key.Name] = key.Path()
		}
	}
	for _, axis := range axes {
		g[axis.Key.Name] = sweepTable + "." + axis.Key.Name
	}
	return g
}

func (g given) has(name string) bool { return g[name] != "" }

// system returns the units of the input, if its keys agree on them and describe one dot.
// Laboratory units take lambda = 0, which turns the repulsion off.
func (g given) system(values map[string]value) (system, error) {
	first := map[system]string{}
	for _, key := range slices.Backward(keys()) {
		if g.has(key.Name) && key.Name != "lambda" {
			first[key.system] = g[key.Name]
		}
	}
	if first[laboratory] == "" {
		return dimensionless, nil
	}
	const oneSystem = "write the whole dot either in laboratory units or without units"
	if v, typed := values[g["lambda"]]; g.has("lambda") && (!typed || v.number != 0) {
		return either, refuse(g["lambda"], oneSystem+"; there permittivity sets the repulsion, and lambda = 0 under [dot] turns it off",
			"this key is dimensionless, but %s belongs to laboratory units", first[laboratory])
	}
	for _, key := range laboratoryKeys() {
		if g.has(key.Name) && g.has(key.twin) && key.twin != "lambda" {
			return either, refuse(g[key.twin], oneSystem, "%s sets the same quantity in laboratory units", g[key.Name])
		}
	}
	if first[dimensionless] != "" {
		mend := oneSystem
		for _, key := range slices.Backward(laboratoryKeys()) { // of several twins, the first counts
			if g[key.twin] == first[dimensionless] {
				mend = oneSystem + "; in laboratory units this one follows from " + key.Name
			}
		}
		return either, refuse(first[dimensionless], mend, "this key is dimensionless, but %s belongs to laboratory units", first[laboratory])
	}
	return laboratory, g.checkDevice()
}

func (g given) hasTrap() bool { return g.has(singleTrap) || g.has(trapX) }

// checkDevice demands a potential or exactly one description of the trap, and a material.
func (g given) checkDevice() error {
	const oneTrap = "give either " + singleTrap + " with an optional gamma, or " + trapX + " and " + trapY
	for _, pair := range [][2]string{{trapX, trapY}, {trapY, trapX}} {
		for _, rival := range []string{singleTrap, "gamma"} {
			if g.has(pair[0]) && g.has(rival) {
				return refuse(g[rival], oneTrap, "the trap is also given by %s", g[pair[0]])
			}
		}
		if g.has(pair[0]) && !g.has(pair[1]) {
			return refuse("dot."+pair[1], oneTrap, "missing beside %s", g[pair[0]])
		}
	}
	switch {
	case g.hasTrap():
	case !g.has("potential"):
		return refuse("dot."+singleTrap, oneTrap+", or a potential", "missing")
	case g.has("gamma"):
		return refuse(g["gamma"], "give "+singleTrap+" and use trap in the potential, or leave gamma out", "it shapes the trap, and none is given")
	}
	for _, name := range []string{"effective_mass", "permittivity"} {
		if !g.has(name) && !g.has("material") {
			return refuse("dot."+name, "give it, or a material: "+oneOf(dot.Presets()), "missing")
		}
	}
	return nil
}

// convert turns each draft's device into its model, adds what follows from it
// to the parameters, and returns the names of those.
func (j *Job) convert(drafts []draft) ([]string, error) {
	g := j.given
	var names []string
	var optional []string // echoed only if the input has them
	for _, key := range laboratoryKeys() {
		if g.has(key.Name) && !j.binder.has(key.Name) {
			optional = append(optional, key.twin)
		}
	}
	parameters := slices.DeleteFunc(termParameters(), func(p term.Parameter[dot.Model, dot.Device]) bool { return p.Convert == nil })
	for i := range drafts {
		d := &drafts[i]
		d.toDevice()
		if !g.has(trapX) {
			if err := (dot.Model{Electrons: d.Dot.Electrons, Gamma: d.Dot.Gamma}).Validate(); err != nil { // a Device would take gamma = 0 for 1
				return nil, err
			}
			d.device.Gamma = d.Dot.Gamma
		}
		m, u, err := d.device.Model()
		if err != nil {
			return nil, err
		}
		if g.has("lambda") {
			m.Lambda = 0
		}
		d.Dot = m
		d.Basis.Accuracy /= u.Energy
		d.Basis.GapFloor /= u.Energy
		if pin := d.Observe.Pin; pin != nil {
			d.Observe.Pin = &observable.Point{X: pin.X / u.Length, Y: pin.Y / u.Length}
		}
		matter := d.device.Material
		d.parameters["effective_mass"], d.parameters["permittivity"], d.parameters["g_factor"] = matter.EffectiveMass, matter.Permittivity, matter.GFactor
		varying := j.binder.has("g_factor")
		if varying {
			delete(d.parameters, "g_factor")
		}
		if !g.hasTrap() {
			delete(d.parameters, "gamma")
		}

		x, y := m.Frequencies()
		names = names[:0]
		derive := func(name string, value float64, wanted bool) {
			if wanted {
				names, d.parameters[name] = append(names, name), value
			}
		}
		derive("lambda", m.Lambda, !g.has("lambda"))
		derive("gamma", m.Gamma, g.has(trapX))
		derive("omega_c", m.OmegaC, true)
		derive("zeeman", m.Zeeman, !varying)
		for _, p := range parameters {
			derive(p.Name, *p.Field(&m), slices.Contains(optional, p.Name) && !slices.Contains(names, p.Name))
		}
		derive(QuantumMeV, u.Energy, true)
		derive(LengthNm, u.Length, true)
		derive(widthX, u.Length/math.Sqrt(x), g.hasTrap())
		derive(widthY, u.Length/math.Sqrt(y), g.hasTrap())
	}
	return names, nil
}
