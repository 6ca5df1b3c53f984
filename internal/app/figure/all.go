package figure

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/anisodot/anisodot/internal/app/report"
)

// mostSlices is how many slices of a sweep get plots of their own. With more, only the first does.
const mostSlices = 8

// Named is a figure with the stem of its file name.
type Named struct {
	Name string
	*Figure
}

// All lays out every figure that applies to a document, as far as it can. Curves run along
// the key with the most values, and maps over the two with the most; N comes last. The
// other keys cut the sweep into slices, of which all but the first add their values to the name.
func All(d *report.Document, energies Energies) (figures []Named, first error) {
	add := func(name string, lay func(*report.Document) (*Figure, error), parts []slice) {
		for _, part := range parts {
			f, err := lay(part.Document)
			if first = cmp.Or(first, err); f != nil {
				figures = append(figures, Named{name + part.suffix, f})
			}
		}
	}
	keys := d.Others()
	slices.SortStableFunc(keys, func(a, b string) int { return len(sweptValues(d, b)) - len(sweptValues(d, a)) })
	curves := slicesOf(d, keys[min(1, len(keys)):])
	add("spectrum", func(d *report.Document) (*Figure, error) { return Spectrum(d, energies) }, curves)
	add("additions", Additions, curves)
	add("lowest-gap", LowestGap, curves)
	add("g-factor", GFactor, curves)
	add("energy-parts", EnergyParts, curves)
	add("shape", Shape, curves)
	add("dipoles", Dipoles, curves)
	if f := Convergence(d); f != nil {
		figures = append(figures, Named{"convergence", f})
	}
	if len(keys) < len(d.Swept) {
		keys = append(keys, "electrons")
	}
	if len(keys) >= 2 && len(sweptValues(d, keys[0])) > 1 && len(sweptValues(d, keys[1])) > 1 {
		planes := slicesOf(d, keys[2:])
		add("phases", Phases, planes)
		add("gap", Gaps, planes)
	}
	return figures, first
}

type slice struct {
	*report.Document
	suffix string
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
			if i > 0 {
				part.suffix += fmt.Sprintf("_%s=%v", key, place[key])
			}
		}
		parts = append(parts, part)
	}
	return parts
}
