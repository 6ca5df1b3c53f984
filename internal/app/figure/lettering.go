package figure

import (
	"strings"

	imagefont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

// A subscript's size and drop, as fractions of the font size.
const (
	subscriptSize = 0.72
	subscriptDrop = 0.2
)

// lettering draws one line of text as filled outlines, with *italics* and
// _{subscripts}. Outlines look the same in every format and viewer, whereas
// gonum's PDF text is limited to Windows-1252, which has neither Greek nor ħ.
type lettering struct{ text.Plain }

// literalStar is a private character, which is drawn as an asterisk.
const literalStar = '\ue000'

// literal makes a user's formula one short line that holds no markup.
func literal(formula string) string {
	const longest = 64
	runes := []rune(strings.NewReplacer("*", string(literalStar), "{", "(", "}", ")").Replace(strings.Join(strings.Fields(formula), " ")))
	if len(runes) > longest {
		runes = append(runes[:longest-1], '…')
	}
	return string(runes)
}

// Box implements text.Handler.
func (l lettering) Box(markup string, f font.Font) (width, height, depth vg.Length) {
	_, width = l.outline(markup, f)
	extents := l.Extents(f)
	return width, extents.Ascent, extents.Descent
}

// Draw implements text.Handler.
func (l lettering) Draw(c vg.Canvas, markup string, style text.Style, at vg.Point) {
	path, width := l.outline(markup, style.Font)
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

// outline returns the text's shape, starting at the origin on the baseline, and its width.
func (l lettering) outline(markup string, f font.Font) (vg.Path, vg.Length) {
	var path vg.Path
	var pen vg.Point
	size := f.Size
	for _, r := range strings.ReplaceAll(markup, "_{", "{") {
		switch r {
		case '*':
			f.Style = imagefont.StyleItalic - f.Style // toggles, as StyleNormal is 0
		case '{':
			size, pen.Y = subscriptSize*f.Size, -subscriptDrop*f.Size
		case '}':
			size, pen.Y = f.Size, 0
		case literalStar:
			pen.X += appendGlyph(&path, l.Fonts.Lookup(f, size).Face, '*', size, pen)
		case '⟨', '⟩':
			pen.X += appendBracket(&path, r == '⟨', size, pen)
		default:
			pen.X += appendGlyph(&path, l.Fonts.Lookup(f, size).Face, r, size, pen)
		}
	}
	return path, pen.X
}

// appendBracket adds an angle bracket, which the font lacks, and returns its advance.
func appendBracket(path *vg.Path, opening bool, size vg.Length, origin vg.Point) vg.Length {
	const advance = 0.36
	for i, p := range []vg.Point{{X: 0.06, Y: 0.27}, {X: 0.26, Y: 0.75}, {X: 0.3, Y: 0.73}, {X: 0.11, Y: 0.27}, {X: 0.3, Y: -0.19}, {X: 0.26, Y: -0.21}} {
		if !opening {
			p.X = advance - p.X
		}
		if p = origin.Add(p.Scale(size)); i == 0 {
			path.Move(p)
		} else {
			path.Line(p)
		}
	}
	path.Close()
	return advance * size
}

// appendGlyph adds a character to the path and returns its advance. One that
// the font lacks comes out as the font's box for missing glyphs.
func appendGlyph(path *vg.Path, face *sfnt.Font, r rune, size vg.Length, origin vg.Point) vg.Length {
	em := fixed.Int26_6(face.UnitsPerEm())
	scale := size / vg.Length(em)
	glyph, _ := face.GlyphIndex(nil, r)
	segments, _ := face.LoadGlyph(nil, glyph, em, nil)
	advance, _ := face.GlyphAdvance(nil, glyph, em, imagefont.HintingNone)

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
