package figure

import (
	"strings"
	"unicode"

	imagefont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

// The size and the shifts of scripts, and the width of an angle bracket, as fractions of the font size.
const (
	scriptSize      = 0.72
	subscriptDrop   = 0.2
	superscriptRise = 0.38
	bracketWidth    = 0.36
)

// literalStar is a private character, which is drawn as an asterisk.
const literalStar = '\ue000'

// literal makes a user's text one short line that holds no markup.
func literal(formula string) string {
	const longest = 64
	runes := []rune(strings.NewReplacer("*", string(literalStar), "{", "(", "}", ")").Replace(strings.Join(strings.Fields(formula), " ")))
	if len(runes) > longest {
		runes = append(runes[:longest-1], '…')
	}
	return string(runes)
}

// run is a stretch of text in one style. Its size and rise are fractions of the font size.
type run struct {
	text       string
	italic     bool
	size, rise vg.Length
}

// runsOf reads *italics*, _{subscripts} and ^{superscripts}. An angle bracket is a run of its own.
func runsOf(markup string) (runs []run) {
	now := run{size: 1}
	flush := func() {
		if now.text != "" {
			runs, now.text = append(runs, now), ""
		}
	}
	for rest := []rune(markup); len(rest) > 0; rest = rest[1:] {
		switch r := rest[0]; {
		case r == '*':
			flush()
			now.italic = !now.italic
		case (r == '_' || r == '^') && len(rest) > 1 && rest[1] == '{':
			flush()
			now.size, now.rise, rest = scriptSize, map[rune]vg.Length{'_': -subscriptDrop, '^': superscriptRise}[r], rest[1:]
		case r == '}' && now.size != 1:
			flush()
			now.size, now.rise = 1, 0
		case r == '⟨' || r == '⟩':
			flush()
			now.text = string(r)
			flush()
		case r == literalStar:
			now.text += "*"
		case unicode.IsGraphic(r):
			now.text += string(r)
		default:
			now.text += " "
		}
	}
	flush()
	return runs
}

func (r run) face() *sfnt.Font {
	f := plot.DefaultFont
	if r.italic {
		f.Style = imagefont.StyleItalic
	}
	return font.DefaultCache.Lookup(f, 1).Face
}

// printable has a question mark for each character that the font lacks.
func (r run) printable() string {
	face := r.face()
	return strings.Map(func(c rune) rune {
		if glyph, _ := face.GlyphIndex(nil, c); glyph == 0 || c > 0xffff {
			return '?'
		}
		return c
	}, r.text)
}

// bracket returns the corners of an angle bracket, which the font lacks, or nil for any other run.
func (r run) bracket(size vg.Length, origin vg.Point) (corners []vg.Point) {
	if r.text != "⟨" && r.text != "⟩" {
		return nil
	}
	for _, p := range []vg.Point{{X: 0.06, Y: 0.27}, {X: 0.26, Y: 0.75}, {X: 0.3, Y: 0.73}, {X: 0.11, Y: 0.27}, {X: 0.3, Y: -0.19}, {X: 0.26, Y: -0.21}} {
		if r.text == "⟩" {
			p.X = bracketWidth - p.X
		}
		corners = append(corners, origin.Add(p.Scale(size)))
	}
	return corners
}

// outline adds the run's shape to a path, which may be nil, and returns its width. It starts on the baseline.
func (r run) outline(path *vg.Path, fontSize vg.Length, start vg.Point) vg.Length {
	size, pen := r.size*fontSize, vg.Point{X: start.X, Y: start.Y + r.rise*fontSize}
	if corners := r.bracket(size, pen); corners != nil {
		if path != nil {
			path.Move(corners[0])
			for _, corner := range corners[1:] {
				path.Line(corner)
			}
			path.Close()
		}
		return bracketWidth * size
	}
	face := r.face()
	for _, c := range r.printable() {
		pen.X += appendGlyph(path, face, c, size, pen)
	}
	return pen.X - start.X
}

// lettering is the text.Handler that draws a line of markup into a raster, as filled outlines.
type lettering struct{ text.Plain }

// Box implements text.Handler.
func (l lettering) Box(markup string, f font.Font) (width, height, depth vg.Length) {
	for _, r := range runsOf(markup) {
		width += r.outline(nil, f.Size, vg.Point{})
	}
	extents := l.Extents(f)
	return width, extents.Ascent, extents.Descent
}

// Draw implements text.Handler.
func (l lettering) Draw(c vg.Canvas, markup string, style text.Style, at vg.Point) {
	var path vg.Path
	var width vg.Length
	for _, r := range runsOf(markup) {
		width += r.outline(&path, style.Font.Size, vg.Point{X: width})
	}
	if len(path) == 0 {
		return
	}
	extents := l.Extents(style.Font)
	c.Push()
	defer c.Pop()
	c.SetColor(style.Color)
	c.Translate(at)
	c.Rotate(style.Rotation)
	c.Translate(vg.Point{
		X: vg.Length(style.XAlign) * width,
		Y: vg.Length(style.YAlign) * (extents.Ascent + extents.Descent), // plot itself allows for the descent
	})
	c.Fill(path)
}

// appendGlyph adds a character to the path, which may be nil, and returns its advance.
func appendGlyph(path *vg.Path, face *sfnt.Font, r rune, size vg.Length, origin vg.Point) vg.Length {
	em := fixed.Int26_6(face.UnitsPerEm())
	scale := size / vg.Length(em)
	glyph, _ := face.GlyphIndex(nil, r)
	advance, _ := face.GlyphAdvance(nil, glyph, em, imagefont.HintingNone)
	if path == nil {
		return vg.Length(advance) * scale
	}
	segments, _ := face.LoadGlyph(nil, glyph, em, nil)

	var last vg.Point
	for _, segment := range segments {
		var p [3]vg.Point
		for i, arg := range segment.Args {
			p[i] = origin.Add(vg.Point{X: vg.Length(arg.X), Y: -vg.Length(arg.Y)}.Scale(scale))
		}
		switch segment.Op {
		case sfnt.SegmentOpMoveTo:
			path.Move(p[0])
			last = p[0]
		case sfnt.SegmentOpLineTo:
			path.Line(p[0])
			last = p[0]
		case sfnt.SegmentOpQuadTo: // raised to a cubic, since PDF has no quadratic curve
			path.CubeTo(last.Add(p[0].Scale(2)).Scale(1.0/3), p[1].Add(p[0].Scale(2)).Scale(1.0/3), p[1])
			last = p[1]
		case sfnt.SegmentOpCubeTo:
			path.CubeTo(p[0], p[1], p[2])
			last = p[2]
		}
	}
	return vg.Length(advance) * scale
}
