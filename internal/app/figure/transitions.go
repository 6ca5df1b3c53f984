package figure

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/anisodot/anisodot/internal/app/report"
	"github.com/anisodot/anisodot/internal/app/transition"
)

// drawTransition gives a confirmed one a ring, and any other a cross with a white edge.
func drawTransition(s *stage, at vg.Point, radius vg.Length, confirmed bool) {
	if confirmed {
		s.mark(marker{circle(), radius, color.White, color.Black}, at)
		return
	}
	arm := s.scaled(radius + 0.4)
	for _, pen := range []draw.LineStyle{{Color: color.White, Width: 2}, {Color: color.Black, Width: 0.9}} {
		s.line(pen, vg.Point{X: at.X - arm, Y: at.Y - arm}, vg.Point{X: at.X + arm, Y: at.Y + arm})
		s.line(pen, vg.Point{X: at.X - arm, Y: at.Y + arm}, vg.Point{X: at.X + arm, Y: at.Y - arm})
	}
}

func explainTransitions(l *legend, transitions []report.Transition, radius vg.Length) {
	for _, confirmed := range []bool{true, false} {
		if slices.ContainsFunc(transitions, func(t report.Transition) bool { return t.Confirmed == confirmed }) {
			l.add(map[bool]string{true: "transition", false: "unconfirmed"}[confirmed], func(s *stage, at vg.Point) { drawTransition(s, at, radius, confirmed) })
		}
	}
}

// crossing is a located transition among curves, with From on its left.
type crossing struct {
	report.Transition
	at     plotter.XY
	shown  bool   // the lowest level is
	series string // its name, if there are several
}

// crossings is their layer. Their labels stand above the frame, where they cover nothing.
type crossings []crossing

const crossingRadius = 2.4

func (c crossings) prefix(series string) {
	for i := range c {
		c[i].series = series
	}
}

func (c crossings) addTo(f *Figure, p *panel) {
	c = slices.DeleteFunc(c, func(m crossing) bool { return !p.x.holds(m.at.X) })
	slices.SortStableFunc(c, func(a, b crossing) int { return cmp.Compare(a.at.X, b.at.X) })
	var shown []report.Transition
	for _, m := range c {
		if m.shown && p.y.holds(m.at.Y) {
			shown = append(shown, m.Transition)
		}
	}
	explainTransitions(&f.legend, shown, crossingRadius)
	p.layers, f.header = append(p.layers, c), c
}

func guide() draw.LineStyle {
	return draw.LineStyle{Color: color.Gray{Y: 110}, Width: 0.5, Dashes: []vg.Length{1, 2}}
}

func (c crossings) draw(s *stage) {
	labelled := c.labels(s) != nil
	for _, m := range c {
		at := s.at(m.at)
		if labelled {
			s.line(guide(), vg.Point{X: at.X, Y: s.frame.Min.Y}, vg.Point{X: at.X, Y: s.frame.Max.Y})
		}
		if !m.shown {
			continue
		}
		if m.Confirmed && m.Uncertainty > 0 { // the bar of any other can span the whole plot
			s.line(draw.LineStyle{Color: color.Black, Width: 0.6}, s.at(plotter.XY{X: m.at.X - m.Uncertainty, Y: m.at.Y}), s.at(plotter.XY{X: m.at.X + m.Uncertainty, Y: m.at.Y}))
		}
		drawTransition(s, at, crossingRadius, m.Confirmed)
	}
}

// change names the sectors to the left and the right.
func (m crossing) change() string {
	spins := fmt.Sprintf("*S* = %s → %s", report.SpinText(m.From.Spin), report.SpinText(m.To.Spin))
	var parts []string
	if m.From.Spin != m.To.Spin {
		parts = append(parts, spins)
	}
	if m.From.L.Known && m.To.L.Known {
		parts = append(parts, minus(fmt.Sprintf("*L* = %d → %d", m.From.L.Value, m.To.L.Value)))
	}
	if from, to := parityLabel(m.From.Parities), parityLabel(m.To.Parities); parts == nil && from != to {
		parts = append(parts, from+" → "+to[max(strings.LastIndex(to, "= "), -2)+2:])
	}
	return cmp.Or(strings.Join(parts, ", "), spins) + map[bool]string{false: "?"}[m.Confirmed]
}

// position is in the axis's unit, down to the first digit of the uncertainty, which is rounded up.
func (m crossing) position(x axis) string {
	value, text := x.shown(*m.Value), ""
	if bound := x.shown(m.Uncertainty); m.Uncertainty > transition.Precision {
		step := math.Pow10(int(math.Floor(math.Log10(bound))))
		text = fmt.Sprintf("%.*f ± %.*f", decimalsOf(step), value, decimalsOf(step), math.Ceil(bound/step-1e-9)*step)
	} else {
		text = strconv.FormatFloat(value, 'g', 4, 64)
	}
	if x.text != "" {
		return minus(text)
	}
	return strings.TrimSpace(minus(text) + " " + x.unit)
}

// labels returns the lines of each label, in the fullest form that fits side by side, or nil if none does.
func (c crossings) labels(s *stage) [][]string {
	for _, form := range []func(crossing) []string{
		func(m crossing) []string { return []string{m.series, m.change() + " at " + m.position(s.x)} },
		func(m crossing) []string { return []string{m.series, m.change(), m.position(s.x)} },
		func(m crossing) []string { return []string{m.series, m.change()} },
	} {
		var labels [][]string
		room := s.frame.Size().X + s.small()
		for _, m := range c {
			lines := slices.DeleteFunc(form(m), func(line string) bool { return line == "" })
			labels, room = append(labels, lines), room-blockWidth(lines, s.small())-s.small()
		}
		// A line that takes most of the width would not show where it belongs.
		if room >= 0 && (len(c) < 2 || len(labels[0]) > 1 || room > s.frame.Size().X/3 || !strings.Contains(labels[0][0], " at ")) {
			return labels
		}
	}
	return nil
}

func blockWidth(lines []string, size vg.Length) (width vg.Length) {
	for _, line := range lines {
		width = max(width, words{markup: line, size: size}.width())
	}
	return width
}

const leaderHeight = 6

func (c crossings) height(s *stage) vg.Length {
	if labels := c.labels(s); labels != nil {
		return leaderHeight + vg.Length(len(labels[0]))*1.15*s.small()
	}
	return 0
}

func (c crossings) drawAbove(s *stage) {
	labels := c.labels(s)
	wanted, halves := make([]vg.Length, len(labels)), make([]vg.Length, len(labels))
	for i, lines := range labels {
		wanted[i], halves[i] = s.at(c[i].at).X, (blockWidth(lines, s.small())+s.small())/2
	}
	for i, x := range apart(wanted, halves, s.frame.Min.X-s.small()/2, s.frame.Max.X+s.small()/2) {
		top, reach := s.frame.Max.Y, halves[i]/2
		foot := min(max(wanted[i], x-reach), x+reach)
		s.stroke(draw.LineStyle{Color: guide().Color, Width: 0.4}, []vg.Point{{X: wanted[i], Y: top}, {X: foot, Y: top + leaderHeight - 1}})
		for k, line := range labels[i] {
			rise := (vg.Length(len(labels[i])-k) - 0.5) * 1.15 * s.small()
			s.write(words{markup: line, size: s.small(), align: draw.XCenter}, vg.Point{X: x, Y: top + leaderHeight + rise})
		}
	}
}

// apart moves ascending intervals, given by their centres and half widths, until they neither overlap nor pass two ends.
func apart(wanted, halves []vg.Length, low, high vg.Length) []vg.Length {
	pushed := func(order []int, way, from, to vg.Length) []vg.Length {
		centres := slices.Clone(wanted)
		for _, i := range order {
			centres[i] = way * max(way*centres[i], way*from+halves[i])
			from = centres[i] + way*halves[i]
		}
		for _, i := range slices.Backward(order) {
			centres[i] = way * min(way*centres[i], way*to-halves[i])
			to = centres[i] - way*halves[i]
		}
		return centres
	}
	order := make([]int, len(wanted))
	for i := range order {
		order[i] = i
	}
	centres := pushed(order, 1, low, high)
	slices.Reverse(order)
	for i, x := range pushed(order, -1, high, low) { // the mean of the two shares the shift out
		centres[i] = (centres[i] + x) / 2
	}
	return centres
}
