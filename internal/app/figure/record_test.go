package figure

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// record is a surface that notes what is drawn on it.
type record struct {
	lines  [][]vg.Point
	labels []label
	maps   []vg.Rectangle
}

// label is a text without its markup, and the box of its capitals.
type label struct {
	text string
	box  vg.Rectangle
}

func recorded(f *Figure) *record {
	r := new(record)
	f.draw(r)
	return r
}

func (r *record) stroke(_ draw.LineStyle, line []vg.Point) { r.lines = append(r.lines, line) }
func (r *record) fill(color.Color, ...[]vg.Point)          {}

func (r *record) paint(frame vg.Rectangle, _ colouring) { r.maps = append(r.maps, frame) }

func (r *record) write(w words, at vg.Point) {
	from, half := vg.Length(w.align)*w.width(), 0.35*w.size
	l := label{box: vg.Rectangle{Min: vg.Point{X: from, Y: -half}, Max: vg.Point{X: from + w.width(), Y: half}}}
	if w.upright {
		l.box = vg.Rectangle{Min: vg.Point{X: -half, Y: from}, Max: vg.Point{X: half, Y: from + w.width()}}
	}
	l.box = l.box.Add(at)
	for _, run := range runsOf(w.markup) {
		l.text += run.text
	}
	r.labels = append(r.labels, l)
}

func (r *record) texts() (texts []string) {
	for _, l := range r.labels {
		texts = append(texts, l.text)
	}
	return texts
}
