package figure

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// colourBar stands to the right of a frame.
type colourBar struct {
	scale   axis
	colours func(part float64) color.RGBA
}

func (b colourBar) rule(height, font vg.Length) ([]tick, string) {
	return b.scale.rule(height, 2.2*font, font+1)
}

func (b colourBar) width(height, font vg.Length) vg.Length {
	ticks, _ := b.rule(height, font)
	return barGap + barWidth + tickLength + 2 + widest(ticks, font) + 1.7*font
}

func (b colourBar) draw(s *stage, frame vg.Rectangle) {
	height := frame.Size().Y
	_, label := b.drawScale(s, frame)
	s.write(fitted(label, s.font+1, height, true), vg.Point{X: frame.Max.X + b.width(height, s.font) - 0.8*s.font, Y: frame.Min.Y + height/2})
}

// drawScale draws the colours and their numbers. It returns those, and the label that goes with them.
func (b colourBar) drawScale(s *stage, frame vg.Rectangle) ([]tick, string) {
	const shades = 96
	left, right, height := frame.Max.X+barGap, frame.Max.X+barGap+barWidth, frame.Size().Y
	for i := range shades { // each reaches to the top, so that there are no seams
		bottom := frame.Min.Y + height*vg.Length(i)/shades
		s.fill(b.colours((float64(i)+0.5)/shades), cornersOf(vg.Rectangle{Min: vg.Point{X: left, Y: bottom}, Max: vg.Point{X: right, Y: frame.Max.Y}}))
	}
	corners := cornersOf(vg.Rectangle{Min: vg.Point{X: left, Y: frame.Min.Y}, Max: vg.Point{X: right, Y: frame.Max.Y}})
	s.stroke(hairline(), append(corners, corners[:2]...))
	ticks, label := b.rule(height, s.font)
	for _, t := range ticks {
		y, length := frame.Min.Y+height*vg.Length(b.scale.part(t.value)), vg.Length(tickLength)/2
		if t.label != "" {
			length *= 2
			s.write(words{markup: t.label, size: s.font, align: draw.XLeft}, vg.Point{X: right + tickLength + 2, Y: y})
		}
		s.stroke(hairline(), []vg.Point{{X: right, Y: y}, {X: right + length, Y: y}})
	}
	return ticks, label
}
