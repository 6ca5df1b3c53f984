package input

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/anisodot/anisodot/spectrum"
)

// Continuous says whether the axis varies the dot smoothly, so that there are points between its own.
func (a Axis) Continuous() bool {
	return (a.Key.Table == "dot" || a.Key.Table == parametersTable) && a.Key.Kind == Number
}

// At returns the problem and parameters of a point with one of its swept keys moved
// to another value. The basis keeps the point's weights.
func (j *Job) At(index int, name string, moved float64) (spectrum.Problem, map[string]float64, error) {
	drafts := []draft{j.base}
	for _, axis := range j.Axes {
		if axis.Values = []float64{j.Parameters[index][axis.Key.Name]}; axis.Key.Name == name {
			axis.Values[0] = moved
		}
		drafts, _ = multiply(drafts, axis) // one point is never too many
	}
	if err := j.binder.bind(drafts); err != nil {
		return spectrum.Problem{}, nil, err
	}
	if len(j.Derived) > 0 {
		if _, err := j.convert(drafts); err != nil {
			return spectrum.Problem{}, nil, err
		}
	}
	j.settleDefault(&drafts[0].Problem)
	b, own := &drafts[0].Basis, j.Problems[index].Basis
	b.WeightX, b.WeightY, b.AutoWeight = own.WeightX, own.WeightY, own.AutoWeight
	drafts[0].States.MixedSpin = j.Problems[index].States.MixedSpin
	return drafts[0].Problem, drafts[0].parameters, nil
}

// Differs says how another input differs from this one, as the end of a sentence about
// it. It is empty if the two sweep the same keys, over any values, and agree in the rest.
// What their grids hold is for the caller to compare.
func (j *Job) Differs(text string) string {
	other, err := read([]byte(text))
	if err != nil {
		return "cannot be read"
	}
	own, others := j.Swept(), other.Swept()
	slices.Sort(own)
	if slices.Sort(others); !slices.Equal(own, others) {
		return "sweeps " + cmp.Or(strings.Join(others, " and "), "nothing")
	}
	for _, key := range keys() {
		if !slices.Contains(own, key.Name) || !key.Sweepable {
			if !reflect.DeepEqual(j.effect(key), other.effect(key)) || j.values[key.Path()].formula != other.values[key.Path()].formula {
				return fmt.Sprintf("differs in %s", key.Path())
			}
		}
	}
	switch given := newGiven(other.values, other.Axes); {
	case j.given.valleys() != given.valleys():
		return "differs in the number of valleys"
	case j.given.has("lambda") != given.has("lambda"):
		return "differs in dot.lambda"
	}
	for _, name := range slices.Concat(j.parameterNames(), other.parameterNames()) {
		path := parameterKey(name).Path()
		if !slices.Contains(own, name) && j.values[path].number != other.values[path].number {
			return "differs in " + path
		}
	}
	return ""
}

// effect is what a key does to an empty point, so that typing a default changes nothing.
func (j *Job) effect(key Key) (d draft) {
	if v, typed := j.values[key.Path()]; typed || key.fallback != nil {
		if !typed {
			v = key.defaultValue()
		}
		key.set(&d, v)
	}
	return d
}
