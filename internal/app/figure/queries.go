package figure

import (
	"image/color"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// queries is the layer of question marks where the ground spin is uncertain.
type queries []plotter.XY

// groundQueries puts one on the lowest level of each such point, in the axes of view.levels.
func (v view) groundQueries(chosen selection) (q queries) {
	for _, point := range v.d.Points {
		if levels := chosen.of(point); len(levels) > 0 && !levels[0].hidden && v.d.SpinUncertain(point) {
			at := plotter.XY{X: point.Parameters[v.along], Y: levels[0].Energy}
			if len(v.d.Points) == 1 {
				at.X = levels[0].Spin
			}
			q = append(q, at)
		}
	}
	return q
}

func drawQuery(s *stage, at vg.Point) {
	if s.holds(at) {
		s.mark(marker{circle(), 3.8, color.White, nil}, at)
		s.write(words{markup: "?", size: s.scaled(8), align: draw.XCenter}, at)
	}
}

func (q queries) draw(s *stage) {
	for _, at := range q {
		drawQuery(s, s.at(at))
	}
}

func (q queries) explain(l *legend) {
	if len(q) > 0 {
		l.add("spin uncertain", drawQuery)
	}
}
