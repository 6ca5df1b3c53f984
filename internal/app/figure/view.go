// How the user's choices reach the axes.

package figure

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/app/report"
)

// view is a slice of a document, with what is asked of one figure of it.
type view struct {
	d *report.Document
	// plot has its choices for y and the colours, and its data, only for the main figure.
	plot          input.Plot
	horizontal    string   // the key that the choices for x are about
	along, across string   // the swept keys that are left, if any: on the axis, and with a curve for each value
	place         []string // the values that the slice has for the other keys
}

// figure returns one without panels. A journal's width leaves the parameters to the caption, but not the notes.
func (v view) figure(notes ...string) *Figure {
	f := &Figure{width: vg.Length(v.plot.Width), height: vg.Length(v.plot.Height)}
	switch choice := strings.ToLower(v.plot.Title); {
	case choice == "true" || choice == "" && v.plot.Width == 0:
		f.title = title(v.d)
	case choice == "false" || choice == "":
		f.title = slices.Concat(v.place, caveats(v.d))
	default:
		f.title = slices.Concat([]string{v.plot.Title}, v.place, caveats(v.d))
	}
	f.title = append(f.title, notes...)
	return f
}

// energy is the axis of an energy, in the chosen unit.
func (v view) energy(symbol string) axis {
	a := inUnit(v.d, symbol, input.EnergyUnit)
	if v.plot.Unit.Name != "" {
		a.convert(v.plot.Unit)
	}
	return a
}

// plainAxis is that of a key, without its ends.
func plainAxis(d *report.Document, name string) axis {
	key := report.Key(name)
	a := inUnit(d, key.Symbol, key.Unit)
	a.definition, a.whole, a.log = key.Definition, key.Kind == input.Whole, slices.Contains(d.Logarithmic, name)
	return a
}

// keyAxis reaches over the values of a swept key, and by a margin beyond them. That is a share of the range, or for a whole key a number.
func (v view) keyAxis(name string, margin float64) axis {
	return v.axisOver(name, sweptValues(v.d, name), margin)
}

func (v view) axisOver(name string, values []float64, margin float64) axis {
	a, choice := plainAxis(v.d, name), input.Scale{}
	if name == v.horizontal {
		choice = v.plot.X
		if unit, err := input.Convert(a.unit, v.plot.XUnit); err == nil {
			a.convert(unit)
		} else if v.plot.XUnit != "" {
			a.unit = v.plot.XUnit
		}
		if v.plot.XFactor != 0 {
			a.factor = v.plot.XFactor
		}
	}
	a.cover(values, margin, choice)
	return a
}

// cover sets the scale and the ends for ascending values. A logarithmic axis leaves out those that it cannot show.
func (a *axis) cover(values []float64, margin float64, choice input.Scale) {
	first := slices.IndexFunc(values, func(x float64) bool { return x > 0 })
	if a.log = logarithmic(choice, a.log && first == 0) && (first >= 0 || choice.Range != nil); a.log {
		values = values[max(first, 0):]
	}
	switch low, high := values[0], values[len(values)-1]; {
	case a.whole && !a.log:
		a.low, a.high = low-margin, high+margin
	case a.whole:
		a.span(low, high, 0.05)
	default:
		a.span(low, high, margin)
	}
	a.obey(choice)
}

// logarithmic settles the scale, given the one that suits the values.
func logarithmic(choice input.Scale, suits bool) bool {
	return choice.Spacing == input.Log || choice.Spacing == "" && suits && (choice.Range == nil || choice.Range[0] > 0)
}

// curveAxis is the axis for curves along a key. It says whether to mark their
// points with dots, as for a coarse sweep, whose lines are only a guide.
func (v view) curveAxis(name string) (a axis, marked bool) {
	switch values := sweptValues(v.d, name); {
	case report.Key(name).Kind == input.Whole:
		return v.axisOver(name, values, 0.5), true
	case len(values) < 12:
		return v.axisOver(name, values, 0.03), true
	case v.plot.Measured != nil:
		return v.axisOver(name, values, 0.02), false
	default:
		return v.axisOver(name, values, 0), false
	}
}

// fit sets the vertical axis of a panel to some curves and the measured points, as far as they lie
// over the horizontal one. The floor is what a logarithmic axis takes for zero, and suitsLog asks for one.
func (v view) fit(p *panel, curves []curve, floor float64, suitsLog bool) {
	const margin, barDepth = 0.05, 0.3 // an error bar may reach zero, so it counts only down to this share
	p.y.keepsUnit = p.y.keepsUnit || v.plot.Measured != nil
	p.y.log = logarithmic(v.plot.Y, suitsLog)
	low, high := math.Inf(1), math.Inf(-1)
	take := func(y, bound float64) {
		if !p.y.log {
			low, high = min(low, y-bound), max(high, y+bound)
		} else if y > floor {
			low, high = min(low, max(y-bound, barDepth*y)), max(high, y+bound)
		}
	}
	for _, k := range slices.Concat(curves, v.measured(p).curves()) {
		for i, point := range k.points {
			if p.x.holds(point.X) {
				take(point.Y, k.errors[i])
			}
		}
		for _, edge := range []float64{p.x.low, p.x.high} {
			if i := k.beyond(edge); i > 0 {
				take(chord(k.points[i-1], k.points[i], edge), 0)
			}
		}
	}
	if p.y.log && low > high { // nothing lies above zero
		low, high = 0.1, 1
	}
	p.y.span(low, high, margin)
	p.y.obey(v.plot.Y)
	p.blank = len(curves) > 0 && !slices.ContainsFunc(curves, func(k curve) bool { return p.crosses(k.points) })
}

// floor is the least gap that the solver tells from zero, at best.
func (v view) floor() float64 { return max(v.d.Tolerance/1000, 1e-12) * v.d.Points[0].Unit() }

// spansDecades says that a linear scale would hide many of some gaps. One that closes
// at a crossing or a degeneracy is small there alone, and must stay small for long to count.
func spansDecades(gaps []float64, floor float64, closes bool) bool {
	const open, closing = 20, 50 // the ratios that count
	gaps = slices.Sorted(slices.Values(gaps))
	resolved := slices.DeleteFunc(slices.Clone(gaps), func(gap float64) bool { return gap <= floor })
	n := len(resolved)
	if n < 2 {
		return false
	}
	if closes || n < len(gaps) {
		return resolved[n/4]*closing < resolved[n-1]
	}
	return resolved[0]*open < resolved[n-1]
}

// series splits the view by the values of its second key, in ascending order. It has one part and no names without such a key.
func (v view) series() (parts []*report.Document, names []string) {
	if v.across == "" {
		return []*report.Document{v.d}, nil
	}
	for _, value := range sweptValues(v.d, v.across) {
		parts = append(parts, v.d.Slice(map[string]float64{v.across: value}))
		names = append(names, setting(v.d, report.Key(v.across), value))
	}
	return parts, names
}

// sweptValues returns the distinct values of a parameter in ascending order.
func sweptValues(d *report.Document, name string) []float64 {
	values := make([]float64, len(d.Points))
	for i, point := range d.Points {
		values[i] = point.Parameters[name]
	}
	slices.Sort(values)
	return slices.Compact(values)
}
