package figure

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// sample draws what an entry of a legend explains, around a place.
type sample func(s *stage, at vg.Point)

// entry is a line of a legend. Without a sample it is a heading.
type entry struct {
	text   string
	sample sample
	opens  bool // a group
}

type legend struct {
	entries []entry
	parted  bool
}

func (l *legend) add(text string, s sample) {
	l.entries, l.parted = append(l.entries, entry{text, s, l.parted && len(l.entries) > 0}), false
}

// part makes the next entry begin a group.
func (l *legend) part() { l.parted = true }

// In font sizes.
const (
	sampleWidth   = 2.0
	sampleGap     = 0.4
	legendLeading = 1.3
)

func lineSample(pen draw.LineStyle) sample {
	return func(s *stage, at vg.Point) {
		half := vg.Point{X: sampleWidth * s.small() / 2}
		s.line(pen, at.Sub(half), at.Add(half))
	}
}

func thick(c color.Color) sample { return lineSample(draw.LineStyle{Color: c, Width: 2.5 * lineWidth}) }

func swatch(c color.Color) sample { return lineSample(draw.LineStyle{Color: c, Width: 7.5}) }

// unknownSample has an edge, since the legend may stand on that very grey.
func unknownSample(s *stage, at vg.Point) {
	corners := cornersOf(around(at, sampleWidth*s.small()/2, s.scaled(3.5)))
	s.fill(unknown(), corners)
	s.stroke(draw.LineStyle{Color: color.Gray{Y: 150}, Width: 0.3}, append(corners, corners[:2]...))
}

func markerSample(m marker) sample { return func(s *stage, at vg.Point) { s.mark(m, at) } }

// arrangement has the left end of each entry, from the legend's upper left corner.
type arrangement struct {
	places []vg.Point
	size   vg.Point
}

// arrange sets the entries in lines of at most a width. For 0 that gives a column.
func (l legend) arrange(width, font vg.Length) (a arrangement) {
	gap, widths := 0.9*font, make([]vg.Length, len(l.entries))
	for i, e := range l.entries {
		if widths[i] = (words{markup: e.text, size: font}).width(); e.sample != nil {
			widths[i] += (sampleWidth + sampleGap) * font
		}
	}
	pen := vg.Point{Y: -legendLeading * font / 2}
	for i, e := range l.entries {
		needed := widths[i]
		for k := i + 1; e.opens && k < len(widths) && !l.entries[k].opens; k++ { // a group stays together
			needed += gap + widths[k]
		}
		if i > 0 && pen.X+needed > width {
			if pen.X, pen.Y = 0, pen.Y-legendLeading*font; e.opens && width == 0 {
				pen.Y -= 0.4 * font
			}
		}
		a.places = append(a.places, pen)
		a.size = vg.Point{X: max(a.size.X, pen.X+widths[i]), Y: legendLeading*font/2 - pen.Y}
		pen.X += widths[i] + gap
	}
	return a
}

func (l legend) draw(s *stage, a arrangement, corner vg.Point) {
	font := s.small()
	for i, e := range l.entries {
		at := corner.Add(a.places[i])
		if e.sample != nil {
			e.sample(s, at.Add(vg.Point{X: sampleWidth * font / 2}))
			at.X += (sampleWidth + sampleGap) * font
		}
		s.write(words{markup: e.text, size: font}, at)
	}
}
