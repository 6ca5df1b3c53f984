package figure

import (
	"cmp"
	"image/color"
	"maps"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/palette/moreland"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/anisodot/anisodot/internal/app/report"
)

// Phases lays out the ground state's spin and parity over a sweep of two keys.
func Phases(d *report.Document) (*Figure, error) {
	f := blank(append(title(d), "ground state"))
	m, _, err := newPlane(d, f)
	if err != nil {
		return nil, err
	}
	columns := make([]column, len(d.Points))
	for i, point := range d.Points {
		columns[i].levels = point.Levels
	}
	shared := sharedParities(columns)
	phase := func(point *report.Point) report.Symmetry {
		s := masked(point.Levels[0].Symmetry, shared)
		s.L.Value = max(s.L.Value, -s.L.Value) // as at zero field
		if s.MixedSpin {
			s.Spin = nearestSpin(point.Levels[0], point.Parameters["electrons"])
		}
		return s
	}
	mixed, found := slices.Contains(d.Swept, "electrons"), map[report.Symmetry]bool{}
	for _, point := range d.Solved() {
		found[phase(&point)] = true
	}
	colours := map[report.Symmetry]color.Color{}
	phases := slices.SortedFunc(maps.Keys(found), func(a, b report.Symmetry) int {
		return cmp.Or(cmp.Compare(a.Spin, b.Spin), a.L.Value-b.L.Value, parityRank(a.Parities)-parityRank(b.Parities))
	})
	rank := 0 // among the phases of one spin, which share a hue
	for i, p := range phases {
		if rank++; i == 0 || phases[i-1].Spin != p.Spin {
			rank = 0
		}
		colours[p] = phaseShade(spinColor(p.Spin, mixed), rank)
		f.legend.Add("*S* "+map[bool]string{false: "= ", true: "≈ "}[p.MixedSpin]+report.SpinText(p.Spin)+phaseLabels(p), swatch(colours[p]))
	}
	if shared.ParityX != 0 {
		f.legend.Add("(*P*_{*x*}, *P*_{*y*})")
	}
	f.legend.Add("")
	m.paint = func(point *report.Point) color.Color { return colours[phase(point)] }
	m.explain(&f.legend)
	return f, nil
}

// phaseShade gives a hue four lightnesses.
func phaseShade(c color.RGBA, rank int) color.RGBA {
	towards := []struct{ grey, part float64 }{{255, 0.1}, {255, 0.6}, {0, 0.45}, {255, 0.35}}[rank%4]
	mix := func(channel uint8) uint8 {
		return uint8(float64(channel) + towards.part*(towards.grey-float64(channel)))
	}
	return color.RGBA{mix(c.R), mix(c.G), mix(c.B), 255}
}

// phaseLabels continues a legend's entry after the spin.
func phaseLabels(s report.Symmetry) string {
	if s.L.Known {
		return ", |*L*| = " + strconv.Itoa(s.L.Value)
	}
	return paritySigns(s.Parities)
}

// paritySigns continues a legend's entry. Two mirrors are too long to be named in it.
func paritySigns(p report.Parities) string {
	sign := map[int]string{1: "+", -1: "−"}
	switch {
	case p.ParityX != 0:
		return " (" + sign[p.ParityX] + ", " + sign[p.ParityY] + ")"
	case p != report.Parities{}:
		return ", " + parityLabel(p)
	}
	return ""
}

func swatch(c color.Color) plot.Thumbnailer {
	return &plotter.Line{LineStyle: draw.LineStyle{Color: c, Width: 8}}
}

// Gaps lays out the distance from the lowest level to the next over a sweep of two
// keys. It returns nil if no point has two levels.
func Gaps(d *report.Document) (*Figure, error) {
	widest := math.Inf(-1)
	for _, point := range d.Points {
		if len(point.Levels) > 1 {
			least := cmp.Or(point.GapError(1), d.Tolerance*point.Unit()) // rounding is not magnified
			widest = max(widest, point.Gap(point.Levels[1]), min(least, d.Tolerance*point.Unit()))
		}
	}
	if widest < 0 {
		return nil, nil
	}
	f := blank(title(d))
	m, p, err := newPlane(d, f)
	if err != nil {
		return nil, err
	}
	bar := colourBar{energyLabel(d, "(*E*_{1} − *E*_{0})"), widest, shadesOf(moreland.ExtendedBlackBody())}
	bar.shades = bar.shades[:len(bar.shades)*9/10] // the palest would pass for an empty cell
	m.paint = func(point *report.Point) color.Color {
		if len(point.Levels) < 2 {
			return nil
		}
		return bar.shades[int(point.Gap(point.Levels[1])/widest*float64(len(bar.shades)-1))]
	}
	p.Add(bar)
	m.explain(&f.legend)
	return f, nil
}

// colourBar is a plot.Plotter that draws beside its panel, under the legend. Its scale starts at 0.
type colourBar struct {
	label  string
	high   float64
	shades []color.RGBA
}

// Plot implements plot.Plotter.
func (b colourBar) Plot(c draw.Canvas, _ *plot.Plot) {
	const legendRoom = 44
	corner := vg.Point{X: c.Max.X + 2*barGap, Y: c.Min.Y}
	bar := vg.Rectangle{Min: corner, Max: vg.Point{X: corner.X + barWidth, Y: c.Max.Y - legendRoom}}
	labelWidth := drawColourBar(c, bar, b.shades, 0, b.high)
	c.FillText(upright(draw.YTop), vg.Point{X: bar.Max.X + labelWidth + 8, Y: (bar.Min.Y + bar.Max.Y) / 2}, b.label)
}
