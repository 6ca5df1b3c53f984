package figure

import (
	"image/color"
	"io"
	"slices"
	"strconv"
	"time"

	"codeberg.org/go-fonts/liberation/liberationserifitalic"
	"codeberg.org/go-fonts/liberation/liberationserifregular"
	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const pdfFont = "LiberationSerif"

// pdfPage embeds the letters that it uses. Gonum's own PDF text is limited to Windows-1252, which has neither Greek nor ħ.
type pdfPage struct {
	*fpdf.Fpdf
	height   vg.Length
	pictures *int // how many it has
}

func newPDF(size vg.Point) pdfPage {
	p := pdfPage{fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: size.X.Points(), Ht: size.Y.Points()}}), size.Y, new(int)}
	// Equal figures give equal bytes.
	p.SetCatalogSort(true)
	p.SetCreationDate(time.Unix(0, 0).UTC())
	p.SetModificationDate(time.Unix(0, 0).UTC())
	// Cutting a font down writes into its bytes.
	p.AddUTF8FontFromBytes(pdfFont, "", slices.Clone(liberationserifregular.TTF))
	p.AddUTF8FontFromBytes(pdfFont, "I", slices.Clone(liberationserifitalic.TTF))
	p.SetAutoPageBreak(false, 0)
	p.AddPage()
	p.SetLineJoinStyle("round")
	return p
}

func (p pdfPage) use(colour color.Color) {
	c := color.NRGBAModel.Convert(colour).(color.NRGBA)
	p.SetDrawColor(int(c.R), int(c.G), int(c.B))
	p.SetFillColor(int(c.R), int(c.G), int(c.B))
	p.SetTextColor(int(c.R), int(c.G), int(c.B))
	if alpha, _ := p.GetAlpha(); alpha != float64(c.A)/255 {
		p.SetAlpha(float64(c.A)/255, "Normal")
	}
}

func (p pdfPage) place(at vg.Point) (x, y float64) { return at.X.Points(), (p.height - at.Y).Points() }

func (p pdfPage) trace(points []vg.Point) {
	p.MoveTo(p.place(points[0]))
	for _, point := range points[1:] {
		p.LineTo(p.place(point))
	}
}

func (p pdfPage) stroke(pen draw.LineStyle, line []vg.Point) {
	var dashes []float64
	for _, dash := range pen.Dashes {
		dashes = append(dashes, dash.Points())
	}
	p.use(pen.Color)
	p.SetLineWidth(pen.Width.Points())
	p.SetDashPattern(dashes, 0)
	p.trace(line)
	p.DrawPath("D")
}

func (p pdfPage) fill(colour color.Color, polygons ...[]vg.Point) {
	p.use(colour)
	for _, polygon := range polygons {
		p.trace(polygon)
		p.ClosePath()
	}
	p.DrawPath("F")
}

func (p pdfPage) write(w words, at vg.Point) {
	at = w.baseline(at)
	p.use(w.ink())
	if w.upright {
		x, y := p.place(at)
		p.TransformBegin()
		defer p.TransformEnd()
		p.TransformRotate(90, x, y)
	}
	at.X += vg.Length(w.align) * w.width()
	for _, r := range runsOf(w.markup) {
		size, origin := r.size*w.size, vg.Point{X: at.X, Y: at.Y + r.rise*w.size}
		if corners := r.bracket(size, origin); corners != nil {
			p.fill(w.ink(), corners)
		} else {
			style := map[bool]string{true: "I"}[r.italic]
			p.SetFont(pdfFont, style, size.Points())
			x, y := p.place(origin)
			p.Text(x, y, r.printable())
		}
		at.X += r.outline(nil, w.size, at)
	}
}

// paint gives each picture another number of columns. The library orders them by that, and equal ones at random.
func (p pdfPage) paint(frame vg.Rectangle, colour colouring) {
	*p.pictures++
	name, options := strconv.Itoa(*p.pictures), fpdf.ImageOptions{ImageType: "PNG", AllowNegativePosition: true}
	p.RegisterImageOptionsReader(name, options, encoded(sampled(frame, colour, *p.pictures)))
	p.use(color.Black) // opaque
	x, y := p.place(vg.Point{X: frame.Min.X, Y: frame.Max.Y})
	p.ImageOptions(name, x, y, frame.Size().X.Points(), frame.Size().Y.Points(), false, options, 0, "")
}

func (p pdfPage) save(w io.Writer) error { return p.Output(w) }
