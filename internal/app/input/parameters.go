package input

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/anisodot/anisodot/internal/physics/formula"
)

const parametersTable = "parameters"

// maxNames bounds the parameters of an input, each of which every point carries.
const maxNames = 256

// parameterKey is the key of a named number.
func parameterKey(name string) Key {
	return Key{
		Table: parametersTable, Name: name, Kind: Number, Meaning: "the parameter's value",
		Sweepable: true, Symbol: name, set: func(*draft, value) {},
	}
}

// checkName refuses what cannot name a parameter or a grid. Results list keys and parameters side by side.
func checkName(table, name string) error {
	path := table + "." + shorten(name)
	if err := formula.CheckName(name); err != nil {
		return formulaRefusal(path, err)
	}
	same := func(other string) bool { return strings.EqualFold(name, other) }
	for _, key := range keys() {
		if same(key.Name) {
			return refuse(path, fmt.Sprintf("choose another name, such as my_%s; the key itself stands under [%s]", name, key.Table), "this is the name of the key %s", key.Path())
		}
	}
	if slices.ContainsFunc([]string{QuantumMeV, LengthNm, widthX, widthY}, same) {
		return refuse(path, "choose another name, such as my_"+name, "this is the name of a number that the results derive")
	}
	return nil
}

// parameterNames are those under [parameters] or [sweep], sorted.
func (j *Job) parameterNames() []string {
	var names []string
	for path := range j.values {
		if name, is := strings.CutPrefix(path, parametersTable+"."); is {
			names = append(names, name)
		}
	}
	for _, axis := range j.Axes {
		if axis.Key.Table == parametersTable {
			names = append(names, axis.Key.Name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// sweptParameter returns the parameter that a name under [sweep] means. Like a key, one that
// is swept may be left out of its own table, but then a formula must name it.
func sweptParameter(name string, entries []entry) (Key, error) {
	var declared []string
	mentioned, words := false, regexp.MustCompile(`[\pL\pN_]+`)
	for _, e := range entries {
		switch text, _ := e.raw.(string); e.table {
		case parametersTable:
			declared = append(declared, e.name)
		case gridsTable:
			if e.name == name {
				return Key{}, refuse(sweepTable+"."+shorten(name), "multiply it by a parameter in the formula, and sweep that", "a grid cannot be swept")
			}
		case "dot":
			key, _ := lookup(e.table, e.name)
			mentioned = mentioned || key.formula != nil && slices.Contains(words.FindAllString(text, -1), name)
		}
	}
	if mentioned || slices.Contains(declared, name) {
		return parameterKey(name), checkName(sweepTable, name)
	}
	if i := nearest(name, declared); i >= 0 {
		return Key{}, refuse(sweepTable+"."+shorten(name), fmt.Sprintf("did you mean the parameter %s?", shorten(declared[i])), "unknown key")
	}
	return Key{}, unknownKey(sweepTable, name)
}
