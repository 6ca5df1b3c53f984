package figure

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"html"
	"image/color"
	"io"
	"strings"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// svgPage keeps each label as one text element, which an editor can change. Its fonts all have the same widths.
type svgPage struct {
	bytes.Buffer
	height vg.Length
}

func newSVG(size vg.Point) *svgPage {
	p := &svgPage{height: size.Y}
	fmt.Fprintf(&p.Buffer, `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="%.2fpt" height="%.2fpt" viewBox="0 0 %.2[1]f %.2[2]f" font-family="'Liberation Serif', 'Times New Roman', Times, Tinos, 'Nimbus Roman', FreeSerif, serif" stroke-linejoin="round">
<rect width="100%%" height="100%%" fill="#FFFFFF"/>
`, size.X, size.Y)
	return p
}

// svgPaint writes the attribute fill or stroke.
func svgPaint(attribute string, colour color.Color) string {
	c := color.NRGBAModel.Convert(colour).(color.NRGBA)
	paint := fmt.Sprintf(`%s="#%02X%02X%02X"`, attribute, c.R, c.G, c.B)
	if c.A < 255 {
		paint += fmt.Sprintf(` %s-opacity="%.2f"`, attribute, float64(c.A)/255)
	}
	return paint
}

func (p *svgPage) trace(points []vg.Point) {
	step := "M"
	for _, point := range points {
		fmt.Fprintf(&p.Buffer, "%s%.2f,%.2f", step, point.X, p.height-point.Y)
		step = " "
	}
}

func (p *svgPage) stroke(pen draw.LineStyle, line []vg.Point) {
	p.WriteString(`<path d="`)
	p.trace(line)
	fmt.Fprintf(&p.Buffer, `" fill="none" %s stroke-width="%.2f"`, svgPaint("stroke", pen.Color), pen.Width)
	if len(pen.Dashes) > 0 {
		fmt.Fprintf(&p.Buffer, ` stroke-dasharray="%s"`, strings.Trim(fmt.Sprintf("%.2f", pen.Dashes), "[]"))
	}
	p.WriteString("/>\n")
}

func (p *svgPage) fill(colour color.Color, polygons ...[]vg.Point) {
	p.WriteString(`<path d="`)
	for _, polygon := range polygons {
		p.trace(polygon)
		p.WriteString("Z")
	}
	fmt.Fprintf(&p.Buffer, "\" %s/>\n", svgPaint("fill", colour))
}

func (p *svgPage) write(w words, at vg.Point) {
	at = w.baseline(at)
	anchor := map[text.XAlignment]string{draw.XLeft: "start", draw.XCenter: "middle", draw.XRight: "end"}[w.align]
	fmt.Fprintf(&p.Buffer, `<text x="%.2f" y="%.2f" font-size="%.2f" text-anchor="%s" %s xml:space="preserve"`, at.X, p.height-at.Y, w.size, anchor, svgPaint("fill", w.ink()))
	if w.upright {
		fmt.Fprintf(&p.Buffer, ` transform="rotate(-90 %.2f %.2f)"`, at.X, p.height-at.Y)
	}
	p.WriteString(">")
	var rise vg.Length
	for _, r := range runsOf(w.markup) {
		attributes := ""
		if r.italic {
			attributes += ` font-style="italic"`
		}
		if r.size != 1 {
			attributes += fmt.Sprintf(` font-size="%.2f"`, r.size*w.size)
		}
		if r.rise != rise {
			attributes, rise = attributes+fmt.Sprintf(` dy="%.2f"`, (rise-r.rise)*w.size), r.rise
		}
		if escaped := html.EscapeString(r.text); attributes == "" {
			p.WriteString(escaped)
		} else {
			fmt.Fprintf(&p.Buffer, "<tspan%s>%s</tspan>", attributes, escaped)
		}
	}
	p.WriteString("</text>\n")
}

func (p *svgPage) paint(frame vg.Rectangle, colour colouring) {
	fmt.Fprintf(&p.Buffer, `<image x="%.2f" y="%.2f" width="%.2f" height="%.2f" preserveAspectRatio="none" xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="data:image/png;base64,%s"/>`+"\n",
		frame.Min.X, p.height-frame.Max.Y, frame.Size().X, frame.Size().Y, base64.StdEncoding.EncodeToString(encoded(sampled(frame, colour, 0)).Bytes()))
}

func (p *svgPage) save(w io.Writer) error {
	p.WriteString("</svg>\n")
	_, err := p.WriteTo(w)
	return err
}
