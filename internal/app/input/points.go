package input

import (
	"fmt"
	"maps"
	"math"
	"strings"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/spectrum"
)

// maxWeight is checked here, since one key feeds two of the library's fields.
const maxWeight = orbital.MaxWeight

// draft is a point as typed: its units are not yet converted, and its weight has no axis.
type draft struct {
	spectrum.Problem
	device     dot.Device
	weight     int
	maps       *bool
	parameters map[string]float64
}

// expand fills in the points of a job from its axes and the values outside [sweep].
func (j *Job) expand(values map[string]value) error {
	given := newGiven(values, j.Axes)
	units, err := given.system(values)
	if err != nil {
		return err
	}
	base, err := baseDraft(values, given, units)
	if err != nil {
		return err
	}
	j.maps, j.typed = base.maps, given.typedPaths()
	j.settleLevels(&base, values)
	j.Material = values["dot.material"].word
	unswept := func(name string) float64 { return values[given[name]].number }
	j.Accuracy, j.GapAccuracy, j.GapFloor = unswept("accuracy"), unswept("gap_accuracy"), unswept("gap_floor")
	j.base, j.given = base, given
	drafts := []draft{base}
	for _, axis := range j.Axes {
		if drafts, err = multiply(drafts, axis); err != nil {
			return err
		}
	}
	if err := j.binder.bind(drafts); err != nil {
		return err
	}
	if units == laboratory {
		if j.Derived, err = j.convert(drafts); err != nil {
			return j.AsTyped(err)
		}
	}
	if err := placeWeights(drafts, given["weight"]); err != nil {
		return err
	}
	for _, d := range drafts {
		j.settleDefault(&d.Problem)
		j.Problems, j.Parameters = append(j.Problems, d.Problem), append(j.Parameters, d.parameters)
	}
	spectrum.FixListing(j.Problems)
	spectrum.FixWeights(j.Problems)
	return nil
}

// baseDraft holds the values outside [sweep], and the defaults.
func baseDraft(values map[string]value, given given, units system) (draft, error) {
	base := draft{parameters: map[string]float64{}}
	base.Dot.Valleys = given.valleys()
	for path, v := range values {
		if name, is := strings.CutPrefix(path, parametersTable+"."); is {
			base.parameters[name] = v.number
		}
	}
	for _, key := range keys() {
		v, typed := values[key.Path()]
		switch {
		case v.formula != "": // each point gets its own
			continue
		case typed:
		case key.fallback != nil:
			v = key.defaultValue()
		case key.required && !given.has(key.Name) && (key.system == either || key.system == units):
			return base, refuse(key.Path(), fmt.Sprintf("give %s under [%s] (`anisodot init` prints an example)", key.Meaning, key.Table), "missing")
		default:
			continue
		}
		key.set(&base, v)
		if key.Table == "dot" && key.Sweepable {
			base.parameters[key.Name] = v.number
		}
	}
	return base, nil
}

func (k Key) defaultValue() (v value) {
	v.number, _ = k.fallback.(float64)
	v.word, _ = k.fallback.(string)
	return v
}

// multiply replaces each point by one for each value of the axis.
func multiply(drafts []draft, axis Axis) ([]draft, error) {
	if total := float64(len(drafts)) * float64(len(axis.Values)); total > maxPoints {
		return nil, tooManyPoints(sweepTable+"."+axis.Key.Name, total)
	}
	product := make([]draft, 0, len(drafts)*len(axis.Values))
	for _, d := range drafts {
		for _, number := range axis.Values {
			axis.Key.set(&d, value{number: number})
			d.parameters = maps.Clone(d.parameters)
			d.parameters[axis.Key.Name] = number
			product = append(product, d)
		}
	}
	return product, nil
}

// placeWeights gives a typed weight to the axis that is the stiffer over the
// whole job. Changing the axis where a sweep passes γ = 1 would break its curves.
func placeWeights(drafts []draft, path string) error {
	const rounding = 1e-12
	var meanLog float64
	for _, d := range drafts {
		meanLog += math.Log(d.Dot.Gamma) / float64(len(drafts))
	}
	for i := range drafts {
		switch d := &drafts[i]; {
		case d.weight == 0:
		case d.weight > maxWeight:
			return refuse(path, fmt.Sprintf("use 1 to %d", maxWeight), "%d is out of range", d.weight)
		case meanLog > rounding:
			d.Basis.WeightX, d.Basis.WeightY = d.weight, 1
		default:
			d.Basis.WeightX, d.Basis.WeightY = 1, d.weight
		}
	}
	return nil
}
