package figure

import (
	"fmt"
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/app/report"
)

// selection takes gaps by default where total energies would hide them.
func (v view) selection() selection {
	s := selection{gaps: v.plot.Energies == input.Excitation, reference: v.plot.Reference, levels: v.plot.Levels}
	if v.plot.Energies == "" && v.across != "electrons" && !slices.Equal(s.levels, []int{0}) {
		s.gaps = v.plot.Y.Spacing == input.Log && v.d.States.Levels > 1 || v.along != "angular_momentum" && crowded(v.d.Points)
	}
	return s
}

func (s selection) symbol() string {
	height := "*E*"
	if len(s.levels) == 1 {
		height = fmt.Sprintf("*E*_{%d}", s.levels[0])
	}
	switch {
	case !s.gaps:
		return height
	case s.reference.Spin != nil:
		return height + " − *E*_{*S*=" + report.SpinText(*s.reference.Spin) + "}"
	}
	return fmt.Sprintf("%s − *E*_{%d}", height, s.reference.Level)
}

// spectrum lays out the levels: as curves against a swept key, or as a level diagram. It returns nil if no point has the reference.
func (v view) spectrum() *Figure {
	f, chosen := v.figure(), v.selection()
	x, lines := v.levels(chosen)
	if len(lines.curves) == 0 {
		return nil
	}
	p := f.addPanel(x, v.energy(chosen.symbol()))
	var marks crossings
	var avoided waists
	if !lines.curves[0].bar {
		parts, names := v.series()
		var all []curve
		for i, part := range parts {
			own := slices.DeleteFunc(slices.Clone(lines.curves), func(k curve) bool { return k.series != i })
			own, found := meet(part, v.along, chosen, own)
			if names != nil {
				found.prefix(names[i])
			}
			marks, avoided = append(marks, found...), append(avoided, pinch(part, v.along, chosen, own)...)
			all = append(all, own...)
		}
		lines.curves = all
	}
	v.fit(p, lines.curves, v.floor(), chosen.aboveGround() && len(marks) == 0 && v.gapSpansDecades(chosen))
	whole := v.roof(p, &lines, chosen, avoided)
	lines.names = v.names(lines, len(marks) > 0)
	doubts := v.groundQueries(chosen)
	p.add(lines, avoided, doubts)
	lines.explain(&f.legend, p)
	if whole {
		f.legend.add(fmt.Sprintf("lowest %d levels", v.d.States.Levels), nil)
	}
	avoided.explain(&f.legend, p)
	doubts.explain(&f.legend)
	marks.addTo(f, p)
	v.overlay(f, p)
	return f
}

// gapSpansDecades looks at the lowest gap that is drawn.
func (v view) gapSpansDecades(chosen selection) bool {
	var gaps []float64
	for _, point := range v.d.Points {
		levels := chosen.of(point)
		if i := slices.IndexFunc(levels, func(l level) bool { return l.place > 0 && !l.hidden }); i >= 0 {
			gaps = append(gaps, levels[i].Energy)
		}
	}
	return v.along != "electrons" && spansDecades(gaps, v.floor(), len(v.d.Anticrossings) > 0)
}

// levels returns the horizontal axis and the strokes for some levels.
func (v view) levels(chosen selection) (x axis, lines strokes) {
	electrons := v.d.Points[0].Parameters["electrons"]
	lines.odd, lines.mixed = math.Mod(electrons, 2) == 1, slices.Contains(v.d.Swept, "electrons")
	switch {
	case len(v.d.Points) == 1:
		columns := spinColumns(chosen.of(v.d.Points[0]), electrons)
		lines.curves = bars(columns)
		return spinAxis(columns), lines
	case v.along == "electrons" || v.along == "angular_momentum" && v.across == "": // no level continues from one value to the next
		lines.curves = bars(sweepColumns(v.d.Points, v.along, chosen))
		return v.keyAxis(v.along, 0.6), lines
	}
	x, lines.marked = v.curveAxis(v.along)
	parts, names := v.series()
	for i, part := range parts {
		columns := sweepColumns(part.Points, v.along, chosen)
		for _, k := range join(columns) {
			k.series = i
			lines.curves = append(lines.curves, k)
		}
		// Above one or two levels, or chosen ones, nobody expects the rest.
		if len(parts) == 1 && chosen.levels == nil && v.d.States.Levels > 2 {
			lines.ceiling = ceiling(columns, 0)
		}
	}
	if len(parts) > 1 && (v.across != "electrons" || chosen.gaps) { // in total energy each N lies apart
		lines.series = names
	}
	return x, lines
}

// names labels the longest curve of each N, or the lowest of each angular momentum unless they
// would crowd or the transitions name them.
func (v view) names(lines strokes, transitions bool) (names []name) {
	const most = 12
	_, series := v.series()
	index := map[string]int{}
	for i, k := range lines.curves {
		text := ""
		switch {
		case k.bar || lines.series != nil:
		case len(series) > 1:
			text = series[k.series]
		case k.L.Known && !transitions:
			text = minus(fmt.Sprintf("*L* = %d", k.L.Value))
		}
		switch known, seen := index[text]; {
		case text == "" || len(k.points) < 2:
		case !seen:
			index[text], names = len(names), append(names, name{i, text})
		case len(series) > 1 && len(k.points) > len(lines.curves[names[known].curve].points):
			names[known].curve = i
		}
	}
	if len(names) > most && len(series) < 2 {
		return nil
	}
	return names
}

func spinAxis(columns []column) (a axis) {
	if a.symbol = "total spin *S*"; len(columns) == 0 {
		return a
	}
	for _, c := range columns {
		a.fixed = append(a.fixed, tick{c.x, report.SpinText(c.x)})
	}
	if columns[0].levels[0].MixedSpin {
		a.symbol = "nearest total spin *S*"
	}
	a.low, a.high = columns[0].x-0.6, columns[len(columns)-1].x+0.6
	return a
}
