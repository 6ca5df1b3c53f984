package figure

import (
	"cmp"
	"image/color"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/app/report"
)

// waist is a located anticrossing among curves of levels.
type waist struct {
	at    plotter.XY
	gap   float64
	label string
}

// waists is the plot.Plotter of those whose gap is resolved.
type waists []waist

// pinch leads the curves of each located anticrossing through its smallest gap, which their points
// mostly miss. At a true crossing they then meet.
func pinch(d *report.Document, curves []curve, energies Energies) (marks waists) {
	for _, a := range d.Anticrossings {
		if a.Value == nil {
			continue
		}
		sector := *cmp.Or(a.Sector, &report.Symmetry{MixedSpin: true})
		// find returns the curve of a rank, and the place in it of the first point beyond the anticrossing.
		find := func(rank int) (*curve, int) {
			for i, c := range curves {
				k := slices.IndexFunc(c.points, func(p plotter.XY) bool { return p.X >= *a.Value })
				if c.Symmetry == sector && c.rank == rank && k > 0 && c.electrons == cmp.Or(a.Parameters["electrons"], c.electrons) {
					return &curves[i], k
				}
			}
			return nil, 0
		}
		height := *a.Energy
		if energies == Excitation {
			lowest, k := find(0)
			if lowest == nil {
				continue
			}
			height = a.Height + lowest.points[k-1].Y + lowest.part(k, *a.Value)*(lowest.points[k].Y-lowest.points[k-1].Y)
		}
		for i, side := range []float64{-0.5, 0.5} {
			if c, k := find(a.Levels[i]); c != nil && c.plain && c.points[k].X > *a.Value {
				c.insert(k, plotter.XY{X: *a.Value, Y: height + side*a.InCut})
			}
		}
		if a.Resolved {
			label := "Δ = " + report.Supported(a.Gap, max(a.GapError, a.Gap/100)) + " " + unitMarkup(d, input.EnergyUnit) + map[bool]string{false: "?"}[a.Confirmed]
			marks = append(marks, waist{plotter.XY{X: *a.Value, Y: height}, a.Gap, strings.ReplaceAll(label, "-", "−")})
		}
	}
	return marks
}

// part is how far x lies on the way from point i − 1 to point i.
func (k *curve) part(i int, x float64) float64 {
	return (x - k.points[i-1].X) / (k.points[i].X - k.points[i-1].X)
}

// insert adds a point before the i-th. The two levels of an anticrossing are equal mixtures there.
func (k *curve) insert(i int, at plotter.XY) {
	k.errors = slices.Insert(k.errors, i, max(k.errors[i-1], k.errors[i]))
	k.contents = slices.Insert(k.contents, i, k.contents[i-1].towards(k.contents[i], 0.5))
	k.points, k.refined = slices.Insert(k.points, i, at), append(k.refined, at.X)
}

func drawDiamond(c draw.Canvas, at vg.Point) {
	const arm = 4.5
	c.StrokeLines(draw.LineStyle{Color: color.Black, Width: 0.7}, []vg.Point{
		{X: at.X - arm, Y: at.Y}, {X: at.X, Y: at.Y + arm}, {X: at.X + arm, Y: at.Y}, {X: at.X, Y: at.Y - arm}, {X: at.X - arm, Y: at.Y},
	})
}

// Plot implements plot.Plotter.
func (w waists) Plot(c draw.Canvas, p *plot.Plot) {
	const mostLabels = 6
	x, y := p.Transforms(&c)
	style := sheetText(8, draw.XCenter, draw.YCenter)
	for _, m := range w {
		at, lower := vg.Point{X: x(m.at.X), Y: y(m.at.Y)}, y(m.at.Y-m.gap/2)
		c.StrokeLine2(hairline(), at.X, lower, at.X, y(m.at.Y+m.gap/2))
		if drawDiamond(c, at); len(w) > mostLabels {
			continue
		}
		// The lower curve bends away downwards on both sides, which leaves room under it.
		half := style.Width(m.label)/2 + 1
		at = vg.Point{X: min(max(at.X, c.Min.X+half+2), c.Max.X-half-2), Y: max(min(lower-7, at.Y-11), c.Min.Y+6)}
		c.FillPolygon(color.White, []vg.Point{{X: at.X - half, Y: at.Y - 4}, {X: at.X + half, Y: at.Y - 4}, {X: at.X + half, Y: at.Y + 4}, {X: at.X - half, Y: at.Y + 4}})
		c.FillText(style, vg.Point{X: at.X, Y: at.Y + digitLift}, m.label)
	}
}

// Thumbnail implements plot.Thumbnailer.
func (waists) Thumbnail(c *draw.Canvas) { drawDiamond(*c, c.Center()) }

func (w waists) explain(legend *plot.Legend) {
	if len(w) > 0 {
		legend.Add("anticrossing", w)
	}
}
