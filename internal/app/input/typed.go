package input

import (
	"errors"
	"slices"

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
	if refusal, is := errors.AsType[*dot.InputError](err); is && j.typed[refusal.Key] != "" {
		return &dot.InputError{Key: j.typed[refusal.Key], Cause: refusal.Cause, Mend: refusal.Mend}
	}
	return err
}
