package input

import (
	"fmt"

	"github.com/anisodot/anisodot/observable"
)

// mostMaps is how many levels, over all points, get maps unless observe.maps is given.
const mostMaps = 50

const observeTable = "observe"

func observeKeys() []Key {
	return []Key{{
		Table: observeTable, Name: "levels", Kind: Whole,
		Meaning:  "how many of the lowest levels get observables",
		synonyms: []string{"observables", "states", "count"},
		set:      func(p *draft, v value) { p.Observe.Levels = v.whole() },
	}, {
		Table: observeTable, Name: "configurations", Kind: Whole, positive: true,
		Meaning:  "how many of the leading configurations to list",
		synonyms: []string{"configs", "determinants", "leading"},
		set:      func(p *draft, v value) { p.Observe.Configurations = v.whole() },
	}, {
		Table: observeTable, Name: "maps", Kind: Switch,
		Meaning:  "whether --out gets the densities",
		synonyms: []string{"density", "densities", "pictures"},
		set:      func(p *draft, v value) { p.maps = &v.on },
	}, {
		Table: observeTable, Name: "pin", Kind: Place, Unit: "length unit",
		Meaning:  "where the conditional density holds an electron",
		synonyms: []string{"pin_nm", "pin_x", "pin_y", "pinned", "position", "r0"},
		set:      func(p *draft, v value) { p.Observe.Pin = &v.place },
	}, {
		Table: observeTable, Name: "points", Kind: Whole, positive: true,
		Meaning:  "the odd number of points along each axis of a map",
		synonyms: []string{"resolution", "grid", "pixels"},
		set:      func(p *draft, v value) { p.Observe.Points = v.whole() },
	}}
}

func readPlace(path string, raw any) (observable.Point, error) {
	const mend = "write [x, y], in l0 or with laboratory units in nm"
	list, isList := raw.([]any)
	if !isList {
		return observable.Point{}, refuse(path, mend, "%s is not a place", describe(raw))
	}
	if len(list) != 2 {
		return observable.Point{}, refuse(path, mend, "a place has two numbers, and this list has %d", len(list))
	}
	coordinate := Key{Kind: Number, Meaning: "the place as [x, y]"}
	x, err := coordinate.readNumber(path, list[0])
	if err != nil {
		return observable.Point{}, err
	}
	y, err := coordinate.readNumber(path, list[1])
	return observable.Point{X: x, Y: y}, err
}

// settleLevels fills in the numbers of levels that [observe] implies.
func (j *Job) settleLevels(base *draft, values map[string]value) {
	typed := func(path string) bool { _, is := values[path]; return is }
	for _, key := range observeKeys() {
		if typed(key.Path()) && !typed("observe.levels") {
			base.Observe.Levels = 1
		}
	}
	if !typed("states.levels") && base.Observe.Levels > base.States.Levels {
		base.States.Levels, j.typed["states.levels"] = base.Observe.Levels, "observe.levels"
	}
}

// AskForMaps makes the problems ask for maps, if the input wants them and there is
// a folder to take them. It returns a notice if the user may miss them, or else "".
func (j *Job) AskForMaps(folder bool) (notice string) {
	observe := j.Problems[0].Observe
	count := len(j.Problems) * observe.Levels
	switch {
	case count == 0 || j.maps != nil && !*j.maps:
	case !folder && (j.maps != nil || observe.Pin != nil || observe.Points != 0):
		return "no maps were made, since they need --out"
	case !folder:
	case j.maps == nil && count > mostMaps:
		return fmt.Sprintf("no maps were made, since that would be %d pictures; set maps = true under [observe] to get them", count)
	default:
		for i := range j.Problems {
			j.Problems[i].Observe.Maps = true
		}
	}
	return ""
}
