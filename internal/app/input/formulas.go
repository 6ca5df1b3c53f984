package input

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/formula"
)

// maxFormulaText bounds the characters of a job's formulas, counted once for each set of their parameters' values.
const maxFormulaText = 1 << 24

// typedFormula is the text that a key gives in place of a number.
type typedFormula struct {
	key  Key
	text string
	uses []string
}

// binder makes the formulas of a job's points. Points that agree in a formula's parameters
// get the same one, and so share what is worked out from it.
type binder struct {
	typed []typedFormula
	grids map[string]*dot.Grid

	lock  sync.Mutex
	made  map[string]dot.Formula
	spent int
}

// newBinder checks the formulas that no sweep replaces, and that each swept parameter has an effect.
func (j *Job) newBinder() (*binder, error) {
	b := &binder{grids: j.Grids, made: map[string]dot.Formula{}}
	known := slices.Concat(j.parameterNames(), slices.Sorted(maps.Keys(j.gridFiles)), []string{"trap"})
	var used []string
	for _, key := range keys() {
		text := j.values[key.Path()].formula
		if text == "" || slices.Contains(j.Swept(), key.Name) {
			continue
		}
		parsed, err := formula.Parse(text, known)
		if err != nil {
			return nil, formulaRefusal(key.Path(), err)
		}
		b.typed, used = append(b.typed, typedFormula{key, text, parsed.Uses()}), append(used, parsed.Uses()...)
	}
	for _, axis := range j.Axes {
		if name := axis.Key.Name; axis.Key.Table == parametersTable && !slices.Contains(used, name) {
			return nil, refuse(sweepTable+"."+name, "use it in one, or sweep another key", "no formula uses this parameter, so all points would be the same")
		}
	}
	return b, nil
}

func formulaRefusal(path string, err error) error {
	if refusal, is := errors.AsType[*formula.Error](err); is {
		return refuse(path, refusal.Mend, "%s", refusal.Cause)
	}
	return err
}

// has says whether the key with that name is given as a formula.
func (b *binder) has(name string) bool {
	return slices.ContainsFunc(b.typed, func(t typedFormula) bool { return t.key.Name == name })
}

// bind gives each draft its formulas.
func (b *binder) bind(drafts []draft) error {
	b.lock.Lock()
	defer b.lock.Unlock()
	for i := range drafts {
		for _, t := range b.typed {
			made, err := b.formula(t, drafts[i].parameters)
			if err != nil {
				return err
			}
			*t.key.formula(&drafts[i]) = made
		}
	}
	return nil
}

func (b *binder) formula(t typedFormula, point map[string]float64) (dot.Formula, error) {
	numbers, grids := map[string]float64{}, map[string]*dot.Grid{}
	for _, name := range t.uses {
		if grid := b.grids[name]; grid != nil {
			grids[name] = grid
		} else if number, is := point[name]; is {
			numbers[name] = number
		}
	}
	id := fmt.Sprint(t.key.Name, numbers)
	if made, known := b.made[id]; known {
		return made, nil
	}
	if b.spent += len(t.text); b.spent > maxFormulaText {
		return dot.Formula{}, refuse(t.key.Path(), "split the sweep over several files", "the formulas of all points exceed the limit of %d characters", maxFormulaText)
	}
	made, err := dot.NewFormula(t.text, numbers, grids)
	if refusal, is := errors.AsType[*dot.InputError](err); is && refusal.Key == "dot.potential" {
		err = refuse(t.key.Path(), refusal.Mend, "%s", refusal.Cause)
	}
	if err == nil {
		b.made[id] = made
	}
	return made, err
}

// Formulas returns the text of each key of [dot] that is a formula, by the key's name.
func (j *Job) Formulas() map[string]string {
	texts := map[string]string{}
	for _, t := range j.binder.typed {
		texts[t.key.Name] = t.text
	}
	return texts
}
