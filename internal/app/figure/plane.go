package figure

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/anisodot/anisodot/internal/app/report"
)

// plane is the plot.Plotter of a sweep over two keys, with a cell around each point.
type plane struct {
	keys   [2]string
	edges  [2][]float64      // of the cells, along x and y
	points [][]*report.Point // by row and column; nil without levels
	// paint gives a point's colour, or nil if it has none.
	paint  func(*report.Point) color.Color
	marks  []mark
	doubts queries
}

// newPlane sets up the axes. The key written first runs along x, and N along y.
func newPlane(d *report.Document, f *Figure) (*plane, *plot.Plot, error) {
	if len(d.Swept) != 2 {
		return nil, nil, fmt.Errorf("cannot map a sweep over %q", d.Swept)
	}
	m, p := &plane{keys: [2]string(d.Swept)}, f.addPanel("")
	if m.keys[0] == "electrons" {
		slices.Reverse(m.keys[:])
	}
	var values [2][]float64
	for i, axis := range []*plot.Axis{&p.X, &p.Y} {
		key := report.Key(m.keys[i])
		values[i] = sweptValues(d, key.Name)
		m.edges[i] = cellEdges(values[i], slices.Contains(d.Logarithmic, key.Name))
		labelAxis(axis, d, key)
		axis.Min, axis.Max = m.edges[i][0], m.edges[i][len(values[i])]
	}
	for range values[1] {
		m.points = append(m.points, make([]*report.Point, len(values[0])))
	}
	for i, point := range d.Points {
		column, _ := slices.BinarySearch(values[0], point.Parameters[m.keys[0]])
		if row, _ := slices.BinarySearch(values[1], point.Parameters[m.keys[1]]); len(point.Levels) > 0 {
			m.points[row][column] = &d.Points[i]
		}
	}
	for _, t := range d.Transitions {
		switch {
		case t.Value == nil:
		case t.Key == m.keys[0]:
			m.marks = append(m.marks, mark{x: *t.Value, y: t.Parameters[m.keys[1]], dx: t.Uncertainty, unconfirmed: !t.Confirmed})
		default:
			m.marks = append(m.marks, mark{x: t.Parameters[m.keys[0]], y: *t.Value, dy: t.Uncertainty, unconfirmed: !t.Confirmed})
		}
	}
	for _, point := range d.Points {
		if d.SpinUncertain(point) {
			m.doubts = append(m.doubts, plotter.XY{X: point.Parameters[m.keys[0]], Y: point.Parameters[m.keys[1]]})
		}
	}
	p.Add(m)
	return m, p, nil
}

// cellEdges lie halfway between at least two ascending values, and as far beyond the ends.
func cellEdges(values []float64, logarithmic bool) []float64 {
	between := func(a, b, part float64) float64 {
		if logarithmic {
			// An edge beyond an extreme value must not underflow.
			return max(math.Pow(a, 1-part)*math.Pow(b, part), math.SmallestNonzeroFloat64)
		}
		return a + part*(b-a)
	}
	edges := []float64{between(values[0], values[1], -0.5)}
	for i := 1; i < len(values); i++ {
		edges = append(edges, between(values[i-1], values[i], 0.5))
	}
	return append(edges, between(values[len(values)-2], values[len(values)-1], 1.5))
}

func (m *plane) colour(point *report.Point) color.Color {
	if point != nil {
		if c := m.paint(point); c != nil {
			return c
		}
	}
	return color.Gray{Y: shade}
}

// Plot implements plot.Plotter.
func (m *plane) Plot(c draw.Canvas, p *plot.Plot) {
	const overlap = 0.4 // hides the seams that smoothing leaves between cells
	x, y := p.Transforms(&c)
	for j, row := range m.points {
		for start, end := 0, 0; start < len(row); start = end {
			fill := m.colour(row[start])
			for end < len(row) && m.colour(row[end]) == fill {
				end++
			}
			c.SetColor(fill)
			c.Fill(vg.Rectangle{
				Min: vg.Point{X: x(m.edges[0][start]), Y: y(m.edges[1][j])},
				Max: vg.Point{X: min(x(m.edges[0][end])+overlap, c.Max.X), Y: min(y(m.edges[1][j+1])+overlap, c.Max.Y)},
			}.Path())
		}
	}
	m.doubts.Plot(c, p)
	drawMarks(c, p, m.marks, 1.6)
	drawFrame(c, p)
}

// explain adds the transitions and the empty cells to a legend, if there are any.
func (m *plane) explain(legend *plot.Legend) {
	explainMarks(legend, m.marks)
	m.doubts.explain(legend)
	for _, row := range m.points {
		if slices.ContainsFunc(row, func(point *report.Point) bool { return point == nil || m.paint(point) == nil }) {
			legend.Add("not computed", swatch(color.Gray{Y: shade}))
			return
		}
	}
}
