package figure

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/app/report"
)

const (
	mostSlices = 8 // of a sweep that get plots of their own; with more, only the first does
	mostSeries = 4 // values of a second key that make curves, not a map
)

// Named is a figure with the stem of its file name.
type Named struct {
	Name string
	*Figure
}

// kind is a figure that a document may have.
type kind struct {
	name          string
	lay           func(view) *Figure // gives nil where there is nothing to draw
	along, across string             // see view
	whole         bool               // it takes the sweep without cutting it into slices
}

// All lays out every figure that applies to a document, the main one first. Swept keys that a figure has
// no place for cut the sweep into slices, of which all but the first add their values to the name.
// If the main figure that was asked for has nothing to show, it returns the others and a *dot.InputError.
func All(d *report.Document, plot input.Plot) (figures []Named, err error) {
	plot = forCurves(plot)
	kinds := kindsOf(d, plot)
	main, horizontal := kinds[0].name, kinds[0].along
	for _, k := range kinds {
		own := plot
		if k.name != main {
			own.Y, own.Colour, own.Measured = input.Scale{}, input.Scale{}, nil
		}
		others := slices.DeleteFunc(slices.Clone(d.Swept), func(key string) bool { return k.whole || key == k.along || key == k.across })
		for _, part := range slicesOf(d, others) {
			if f := k.lay(view{part.Document, own, horizontal, k.along, k.across, part.place}); f != nil {
				figures = append(figures, Named{k.name + part.suffix, f})
			}
		}
		if k.name == main && figures == nil && len(d.Solved()) > 0 {
			err = nothingToShow(main, plot)
		}
	}
	return figures, err
}

// forCurves takes away what a main figure of maps has for itself.
func forCurves(plot input.Plot) input.Plot {
	if plot.OfMaps() {
		plot.Figure, plot.Levels, plot.Measured = "", nil, nil
		plot.X.Range, plot.Y, plot.Colour = nil, input.Scale{}, input.Scale{}
	}
	return plot
}

func nothingToShow(name string, plot input.Plot) error {
	if name == "spectrum" && plot.Reference != (input.Reference{}) {
		return &dot.InputError{Key: "plot.reference", Cause: "no solved point has this level", Mend: "choose another, or raise levels under [states]"}
	}
	if name == "spectrum" {
		return &dot.InputError{Key: "plot.levels", Cause: "no solved point has these levels", Mend: "choose others"}
	}
	if plot.Figure == "" { // a folder that is not yet complete
		return nil
	}
	return &dot.InputError{Key: "plot.figure", Cause: "the solved points give no " + name, Mend: "it needs " + needs(name)}
}

func needs(name string) string {
	switch name {
	case "lowest-gap":
		return "a sweep, and two levels"
	case "g-factor":
		return "a sweep of one electron of mixed spin in a field"
	case "additions":
		return "a sweep over electrons with three numbers in a row, or 1 and 2"
	case "chemical-potentials":
		return "a sweep over electrons with two numbers in a row"
	case "gap":
		return "two swept keys, and two levels"
	}
	return "two swept keys"
}

// Check refuses, before anything is solved, the choices that a document cannot meet.
func Check(d *report.Document, plot input.Plot) error {
	plot = forCurves(plot)
	main := kindsOf(d, plot)[0]
	if plot.Figure != "" && (plot.Figure != main.name || d.States.Levels < 2 && strings.HasSuffix(main.name, "gap")) {
		return &dot.InputError{Key: "plot.figure", Cause: "this job has no " + plot.Figure, Mend: "it needs " + needs(plot.Figure)}
	}
	if main.along == "" {
		return nil
	}
	if plot.X.Spacing == input.Log && slices.Max(sweptValues(d, main.along)) <= 0 {
		return &dot.InputError{Key: "plot.x_scale", Cause: main.along + " is never above zero", Mend: "make the scale linear"}
	}
	if key := report.Key(main.along); plot.XUnit != "" && key.Table != "parameters" {
		_, err := input.Convert(unitMarkup(d, key.Unit), plot.XUnit)
		if refusal, is := errors.AsType[*dot.InputError](err); is {
			return &dot.InputError{Key: "plot.x_unit", Cause: refusal.Cause, Mend: refusal.Mend}
		}
	}
	return nil
}

// Notes says what the main figure leaves out of its curves and the measured points.
func Notes(figures []Named, plot input.Plot) []string {
	measured, outside := 0, 0
	for _, f := range figures {
		measured, outside = measured+f.measured, outside+f.outside
	}
	switch {
	case len(figures) > 0 && figures[0].panels[0].blank && (plot.X.Range != nil || plot.Y.Range != nil):
		return []string{figures[0].Name + " has no curve within x_range and y_range; they are read in the axes' units"}
	case plot.Measured != nil && measured == 0:
		return []string{"no measured point is drawn: the file needs a column for x and one for y, and any swept key in it a value of the sweep"}
	case outside > 0:
		return []string{fmt.Sprintf("%d of %d measured points lie beyond the axes; they are read in the axes' units", outside, measured)}
	}
	return nil
}

// kindsOf lists the figures of a sweep, the main one first. That choice rests on the
// input alone, so that the user's ranges mean the same however many points are solved.
func kindsOf(d *report.Document, plot input.Plot) []kind {
	count := func(key string) int { return len(sweptValues(d, key)) }
	// The keys by their claim to the horizontal axis: N and the key of the curves come last.
	keys := d.Others()
	slices.SortStableFunc(keys, func(a, b string) int { return count(b) - count(a) })
	charged := len(keys) < len(d.Swept)
	if charged {
		keys = append(keys, "electrons")
	}
	claim := func(key string) int {
		return map[bool]int{true: -1}[key == plot.Along] + map[bool]int{true: 1}[key == plot.Curves]
	}
	slices.SortStableFunc(keys, func(a, b string) int { return claim(a) - claim(b) })
	keys = append(keys, "", "")
	along, second := keys[0], cmp.Or(plot.Curves, keys[1])

	// Levels take a second key only if asked, or N. A single number also takes one with few values.
	across := plot.Curves
	if along == "electrons" {
		across = ""
	} else if across == "" && charged {
		across = "electrons"
	}
	few := cmp.Or(plot.Curves, across)
	if few == "" && count(second) <= mostSeries {
		few = second
	}
	levelsAcross := across
	if len(plot.Levels) == 1 && along != "electrons" {
		levelsAcross = few
	}
	kinds := []kind{{name: "spectrum", lay: view.spectrum, along: along, across: levelsAcross}}
	main := "spectrum"
	if along != "" && (plot.Figure == "lowest-gap" || along != "electrons" && along != "angular_momentum" && (d.Qubit() || d.States.Levels == 2)) {
		if kinds = append(kinds, kind{name: "lowest-gap", lay: view.lowestGap, along: along, across: few}); d.States.Levels == 2 {
			main = "lowest-gap"
		}
	}
	if along != "" && d.MixedSpin {
		kinds = append(kinds, kind{name: "g-factor", lay: view.gFactor, along: along, across: few})
		if !charged && d.Points[0].Parameters["electrons"] == 1 && d.States.Levels == 2 && d.Points[len(d.Points)-1].Parameters["field_T"] != 0 && !strings.HasPrefix(along, "field_T") {
			main = "g-factor"
		}
	}
	if x, y := along, second; y != "" && count(x) > 1 && count(y) > 1 {
		if plot.Along == "" && plot.Curves == "" && y != "electrons" && slices.Index(d.Swept, y) < slices.Index(d.Swept, x) {
			x, y = y, x
		}
		kinds = append(kinds, kind{name: "phases", lay: view.phases, along: x, across: y}, kind{name: "gap", lay: view.gapMap, along: x, across: y})
		if few == "" {
			// Two electrons without a field are always a singlet, and one has no other spin.
			if main = "phases"; d.Points[0].Parameters["electrons"] <= 2 && d.States.Levels > 1 && !slices.ContainsFunc(d.Points, report.Point.InField) {
				main = "gap"
			}
		}
	}
	if charged {
		x, other := "electrons", cmp.Or(plot.Curves, along)
		if other == x {
			other = map[bool]string{true: keys[1], false: along}[along == x]
		}
		if plot.Curves == "electrons" || other != "" && plot.Along == other || plot.Along == "" && plot.Curves == "" && count(other) > max(mostSeries, min(count(x), mostSlices)) {
			x, other = other, x
		}
		kinds = append(kinds, kind{name: "additions", lay: view.additions, along: x, across: other}, kind{name: "chemical-potentials", lay: view.chemicalPotentials, along: x, across: other})
		numbers := sweptValues(d, "electrons")
		follows := func(n float64) bool { return n == 1 || slices.Contains(numbers, n-1) }
		if x == "electrons" && slices.ContainsFunc(numbers, func(n float64) bool { return follows(n) && follows(n+1) && slices.Contains(numbers, n+1) }) {
			main = "additions"
		} else if slices.ContainsFunc(numbers, func(n float64) bool { return n > 1 && follows(n) }) {
			main = "chemical-potentials"
		}
	}
	if main != "gap" && (plot.Energies != "" || plot.Levels != nil) {
		main = "spectrum"
	}
	kinds = append(kinds,
		kind{name: "energy-parts", lay: view.energyParts, along: along, across: across},
		kind{name: "shape", lay: view.shape, along: along, across: across},
		kind{name: "dipoles", lay: view.dipoles, along: along, across: across},
		kind{name: "convergence", lay: view.convergence, whole: true})
	main = cmp.Or(plot.Figure, main)
	slices.SortStableFunc(kinds, func(a, b kind) int {
		return map[bool]int{true: -1}[a.name == main] - map[bool]int{true: -1}[b.name == main]
	})
	return kinds
}

type slice struct {
	*report.Document
	suffix string
	place  []string
}

// slicesOf fixes some keys at each combination of values that has a solved point, in the sweep's order.
func slicesOf(d *report.Document, keys []string) (parts []slice) {
	var places []map[string]float64
	for _, point := range d.Solved() {
		place := map[string]float64{}
		for _, key := range keys {
			place[key] = point.Parameters[key]
		}
		if !slices.ContainsFunc(places, func(other map[string]float64) bool { return maps.Equal(other, place) }) {
			if places = append(places, place); len(places) > mostSlices {
				places = places[:1]
				break
			}
		}
	}
	for i, place := range places {
		part := slice{Document: d.Slice(place)}
		for _, key := range slices.Sorted(maps.Keys(place)) {
			if part.place = append(part.place, setting(d, report.Key(key), place[key])); i > 0 {
				part.suffix += fmt.Sprintf("_%s=%v", key, place[key])
			}
		}
		parts = append(parts, part)
	}
	return parts
}
