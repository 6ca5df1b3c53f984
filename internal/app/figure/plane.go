package figure

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/anisodot/anisodot/internal/app/report"
)

// plane is a sweep over two keys: view.along runs along x, and view.across along y.
type plane struct {
	view
	axes   [2]axis
	values [2][]float64
	points map[[2]int]*report.Point // by column and row; only those with levels
	shared report.Parities
	// steps holds the located transitions along each key, by the point on their lower side.
	steps  [2]map[[2]int][]report.Transition
	doubts queries
}

// newPlane ends the axes at the outermost points. Only a whole key gives each value a band.
func (v view) newPlane() *plane {
	m := &plane{view: v, points: map[[2]int]*report.Point{}}
	keys := [2]string{v.along, v.across}
	m.values = [2][]float64{sweptValues(v.d, keys[0]), sweptValues(v.d, keys[1])}
	m.axes = [2]axis{v.keyAxis(keys[0], 0), plainAxis(v.d, keys[1])}
	if m.axes[0].whole {
		m.axes[0] = v.keyAxis(keys[0], 0.5)
	}
	m.axes[1].cover(m.values[1], map[bool]float64{true: 0.5}[m.axes[1].whole], v.plot.Y)
	index := func(k int, value float64) int { i, _ := slices.BinarySearch(m.values[k], value); return i }
	var columns []column
	for i, point := range v.d.Points {
		at := plotter.XY{X: point.Parameters[keys[0]], Y: point.Parameters[keys[1]]}
		if len(point.Levels) > 0 {
			m.points[[2]int{index(0, at.X), index(1, at.Y)}] = &v.d.Points[i]
			columns = append(columns, column{levels: selection{}.of(point)})
		}
		if v.d.SpinUncertain(point) {
			m.doubts = append(m.doubts, at)
		}
	}
	m.shared = sharedParities(columns)
	for k, key := range keys {
		m.steps[k] = map[[2]int][]report.Transition{}
		for _, t := range located(v.d, key) {
			var lower [2]int
			lower[k], lower[1-k] = min(max(index(k, *t.Value)-1, 0), len(m.values[k])-2), index(1-k, t.Parameters[keys[1-k]])
			m.steps[k][lower] = append(m.steps[k][lower], t)
		}
	}
	return m
}

// phaseOf keeps the labels that all points have.
func (m *plane) phaseOf(s report.Symmetry) phase {
	s = masked(s, m.shared)
	s.L.Value = max(s.L.Value, -s.L.Value) // as at zero field
	return phase{s, true}
}

// grounds returns the phases of a point's lowest level and of those degenerate with it.
func (m *plane) grounds(node [2]int) (phases []phase) {
	point := m.points[node]
	if point == nil {
		return []phase{{}}
	}
	for _, l := range point.Levels {
		if point.Gap(l) <= m.d.Tolerance*point.Unit() {
			l.Spin = spinColumn(l, point.Parameters["electrons"])
			phases = append(phases, m.phaseOf(l.Symmetry))
		}
	}
	return phases
}

// stretch is a part of the way between two neighbouring points, from 0 to 1, within one phase.
type stretch struct {
	phase
	from, to vg.Length
	sure     [2]bool // whether a confirmed transition lies at each end
}

// way goes from a point to its neighbour along key k. A change that was not located stands
// halfway, or at a point where the two phases are degenerate.
func (m *plane) way(k int, from, to [2]int) []stretch {
	start, end := m.grounds(from), m.grounds(to)
	way := []stretch{{phase: start[0], to: 1}}
	turn := func(at vg.Length, into phase, sure bool) {
		if last := &way[len(way)-1]; into != last.phase {
			last.to, last.sure[1] = max(at, last.from), sure
			way = append(way, stretch{into, last.to, 1, [2]bool{sure}})
		}
	}
	if from != to && start[0].known && end[0].known {
		a := m.axes[k]
		low, high := a.part(m.values[k][from[k]]), a.part(m.values[k][to[k]])
		for i, t := range m.steps[k][from] {
			if i == 0 && slices.Contains(start, m.phaseOf(t.From)) {
				turn(0, m.phaseOf(t.From), true)
			}
			if high > low {
				turn(vg.Length(min(max((a.part(*t.Value)-low)/(high-low), 0), 1)), m.phaseOf(t.To), t.Confirmed)
			}
		}
	}
	switch last := way[len(way)-1]; {
	case slices.Contains(end, last.phase):
		turn(1, end[0], true)
	case len(way) == 1 && slices.Contains(start, end[0]):
		turn(0, end[0], true)
	default:
		turn((last.from+1)/2, end[0], false)
	}
	return way
}

// side is the extent of a row or a column of cells: the indices of its two ends, and their parts of the axis.
type side struct {
	ends  [2]int
	parts [2]float64
}

func (m *plane) sides(k int) (sides []side) {
	a, values := m.axes[k], m.values[k]
	for i, value := range values {
		if a.whole {
			sides = append(sides, side{[2]int{i, i}, [2]float64{a.part(value - 0.5), a.part(value + 0.5)}})
		} else if i > 0 && (!a.log || values[i-1] > 0) {
			sides = append(sides, side{[2]int{i - 1, i}, [2]float64{a.part(values[i-1]), a.part(value)}})
		}
	}
	return sides
}

// rim goes anticlockwise around a cell.
func (m *plane) rim(x, y side) (arcs []arc) {
	for _, edge := range []struct{ k, at int }{{0, 0}, {1, 1}, {0, 1}, {1, 0}} { // along key k, at one end of the other
		from, to := [2]int{x.ends[0], y.ends[edge.at]}, [2]int{x.ends[1], y.ends[edge.at]}
		place := func(part vg.Length) vg.Point { return vg.Point{X: part, Y: vg.Length(edge.at)} }
		if edge.k == 1 {
			from, to = [2]int{x.ends[edge.at], y.ends[0]}, [2]int{x.ends[edge.at], y.ends[1]}
			place = func(part vg.Length) vg.Point { return vg.Point{X: vg.Length(edge.at), Y: part} }
		}
		way := m.way(edge.k, from, to)
		if edge.k == edge.at {
			for _, s := range way {
				arcs = append(arcs, arc{s.phase, []vg.Point{place(s.from), place(s.to)}, s.sure[0]})
			}
			continue
		}
		for _, s := range slices.Backward(way) {
			arcs = append(arcs, arc{s.phase, []vg.Point{place(s.to), place(s.from)}, s.sure[1]})
		}
	}
	return fuse(arcs)
}

// territory is the whole plane divided, in parts of the axes.
type territory struct {
	regions map[phase][][]vg.Point
	borders boundaries
}

func (m *plane) territory() territory {
	t := territory{regions: map[phase][][]vg.Point{}}
	for _, y := range m.sides(1) {
		var open []vg.Point // the rectangle of the cells before, if they have one phase
		var openPhase phase
		for _, x := range m.sides(0) {
			place := func(p vg.Point) vg.Point {
				return vg.Point{X: vg.Length(x.parts[0]) + p.X*vg.Length(x.parts[1]-x.parts[0]), Y: vg.Length(y.parts[0]) + p.Y*vg.Length(y.parts[1]-y.parts[0])}
			}
			d := divide(m.rim(x, y))
			if own, cell := d.regions[0].phase, cornersOf(vg.Rectangle{Min: place(vg.Point{}), Max: place(vg.Point{X: 1, Y: 1})}); len(d.regions) == 1 {
				if open != nil && own == openPhase && math.Abs(float64(open[1].X-cell[0].X)) < 1e-9 {
					open[1], open[2] = cell[1], cell[2]
				} else {
					open, openPhase, t.regions[own] = cell, own, append(t.regions[own], cell)
				}
				continue
			}
			open = nil
			for _, r := range d.regions {
				polygon := slices.Compact(slices.Clone(r.path))
				for i, p := range polygon {
					polygon[i] = place(p)
				}
				if len(polygon) > 2 {
					t.regions[r.phase] = append(t.regions[r.phase], polygon)
				}
			}
			for _, b := range d.borders {
				if b.from, b.to = place(b.from), place(b.to); b.from != b.to && b.between[0].known && b.between[1].known {
					t.borders = append(t.borders, b)
				}
			}
		}
	}
	return t
}

// inFrame turns parts of the axes into places.
func inFrame(s *stage, parts ...vg.Point) []vg.Point {
	places, size := make([]vg.Point, len(parts)), s.frame.Size()
	for i, p := range parts {
		places[i] = s.frame.Min.Add(vg.Point{X: p.X * size.X, Y: p.Y * size.Y})
	}
	return places
}

// boundaries is their layer. They are solid between confirmed transitions, and dotted elsewhere.
type boundaries []border

func boundaryPen(sure bool) draw.LineStyle {
	return draw.LineStyle{Color: color.Black, Width: 0.8, Dashes: map[bool][]vg.Length{false: {1.2, 1.4}}[sure]}
}

func (all boundaries) draw(s *stage) {
	for _, b := range all {
		s.line(boundaryPen(b.sure), inFrame(s, b.from, b.to)...)
	}
}
