package input

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/anisodot/anisodot/dot"
)

// typedPaths maps the library's name of a quantity to the path that sets it in this input.
func (g given) typedPaths() map[string]string {
	paths := map[string]string{}
	if g.has(trapX) {
		paths["dot.gamma"] = g[trapX]
	}
	for _, key := range slices.Backward(SweepableKeys()) { // of several twins, the first counts
		if g.has(key.Name) {
			paths[key.Path()] = g[key.Name]
			if key.twin != "" {
				paths[key.Table+"."+key.twin] = g[key.Name]
			}
		}
	}
	return paths
}

// AsTyped makes a refusal by the library name the key as the input has it: in
// laboratory units, or under [sweep]. It returns any other error as it is.
func (j *Job) AsTyped(err error) error {
	refusal, is := errors.AsType[*dot.InputError](err)
	if !is {
		return err
	}
	if path := cmp.Or(j.faultyGFactor(refusal), j.typed[refusal.Key]); path != "" {
		return &dot.InputError{Key: path, Cause: refusal.Cause, Mend: refusal.Mend}
	}
	return err
}

// faultyGFactor is the path of the g factor whose formula is at fault, or "". The
// library sees only its product with a field in the plane, and names the field.
func (j *Job) faultyGFactor(refusal *dot.InputError) string {
	for _, axis := range []string{"x", "y"} {
		field := "field_" + axis + "_T"
		if refusal.Key != "dot."+field || j.binder.has(field) || !strings.Contains(refusal.Error(), "formula") {
			continue
		}
		for _, name := range []string{"g_factor_" + axis, "g_factor"} {
			if j.binder.has(name) {
				return j.given[name]
			}
		}
	}
	return ""
}
