package dot

import (
	"fmt"
	"strings"
)

// Limits of a Model that several terms share.
const (
	maxElectrons = 24
	maxEnergy    = 1000
	maxLength    = 100
)

// Validate returns an *InputError for the first field that is out of range.
func (m Model) Validate() error {
	if m.Electrons < 1 || m.Electrons > maxElectrons {
		return &InputError{"dot.electrons", fmt.Sprintf("%d is out of range", m.Electrons),
			fmt.Sprintf("use a whole number from 1 to %d", maxElectrons)}
	}
	for _, t := range declarations() {
		err := m.check(t, func(p parameter) quantity {
			return quantity{"dot." + p.Name, p.Meaning, *p.Field(&m), p.Low, p.High}
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// check validates one term, whose parameters were given as typed says.
func (m Model) check(t declaration, typed func(parameter) quantity) error {
	var name, cause, mend string
	if t.Check != nil {
		name, cause, mend = t.Check(m)
	}
	key := name
	if !strings.Contains(name, ".") && name != "grids" {
		key = "dot." + name
	}
	for _, p := range t.Parameters {
		q := typed(p)
		if err := checkRanges(q); err != nil {
			return err
		}
		if p.Name == name {
			key = q.key
		}
	}
	if name != "" {
		return &InputError{key, cause, mend}
	}
	return nil
}

// quantity is a number of the input with the range that it must lie in.
type quantity struct {
	key, meaning     string
	value, low, high float64
}

func checkRanges(quantities ...quantity) error {
	for _, q := range quantities {
		if inside := q.value >= q.low && q.value <= q.high; !inside { // NaN is not inside
			return &InputError{q.key, fmt.Sprintf("%g is out of range", q.value),
				fmt.Sprintf("give %s, from %.6g to %.6g", q.meaning, q.low, q.high)}
		}
	}
	return nil
}
