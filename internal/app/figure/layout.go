package figure

import (
	"cmp"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// The page, in points.
const (
	pageWidth   = 16 * vg.Centimeter
	narrowWidth = 12 * vg.Centimeter // below it the lettering has 8 points, not 10
	pageEdge    = 3
	tickGap     = 3 // from an axis to its numbers
	panelGap    = 8
	legendGap   = 6
	leastFrame  = 30
)

// layout is where the parts of a figure stand.
type layout struct {
	page         vg.Point
	font         vg.Length
	title        []string // its lines
	frames       []vg.Rectangle
	legend       arrangement
	legendCorner vg.Point // the upper left one
}

// layout puts the legend into an empty part of a panel. Failing that, it
// stands to the right of a wide figure and above a narrow one.
func (f *Figure) layout() *layout {
	if f.laid != nil {
		return f.laid
	}
	l := f.lay(0, 0)
	if f.laid = l; len(f.legend.entries) == 0 || f.legendInside(l) {
		return l
	}
	column := f.legend.arrange(0, l.font-1)
	if l.page.X >= narrowWidth && f.bar == nil && column.size.Y < l.frames[0].Max.Y && column.size.X < l.page.X/3 {
		l = f.lay(column.size.X+legendGap, 0)
		l.legend, l.legendCorner = column, vg.Point{X: l.page.X - pageEdge - column.size.X, Y: l.frames[0].Max.Y}
	} else {
		lines := f.legend.arrange(l.page.X-2*pageEdge, l.font-1)
		l = f.lay(0, lines.size.Y+2)
		centred := (l.frames[0].Min.X + l.frames[0].Max.X - lines.size.X) / 2
		l.legend, l.legendCorner = lines, vg.Point{X: max(min(centred, l.page.X-pageEdge-lines.size.X), pageEdge), Y: l.page.Y - pageEdge - titleHeight(l.title, l.font)}
	}
	f.laid = l
	return l
}

func (f *Figure) legendInside(l *layout) bool {
	const padding = 3
	for i, p := range f.panels {
		taken := p.draw(nowhere{}, l.frames[i], l.font).ink
		for _, share := range []vg.Length{0, 0.6, 0.9} {
			a := f.legend.arrange(share*l.frames[i].Size().X, l.font-1)
			if room, found := taken.room(a.size.Add(vg.Point{X: 2 * padding, Y: 2 * padding})); found {
				l.legend, l.legendCorner = a, vg.Point{X: room.Min.X + padding, Y: room.Max.Y - padding}
				return true
			}
		}
	}
	return false
}

// lay leaves some room to the right of the panels and above them.
func (f *Figure) lay(beside, above vg.Length) *layout {
	l := &layout{page: vg.Point{X: cmp.Or(f.width, pageWidth)}, font: 10}
	shape, count := vg.Length(0.52), vg.Length(len(f.panels)) // a lone frame's height over the page's width
	if l.page.X < narrowWidth {
		l.font, shape = 8, 0.62
	}
	l.title = titleLines(f.title, l.page.X-2*pageEdge, l.font-1)
	first := f.panels[0]
	height := shape * l.page.X * (0.4*count + 0.6) / count
	bottom, top := pageEdge+first.overhang()+2.8*l.font, vg.Length(0)
	var left, right vg.Length
	for range 3 { // the margins depend on the ticks, and these on the frame
		left = 0
		for _, p := range f.panels {
			ticks, _ := p.ruleY(height, l.font)
			left = max(left, pageEdge+1.6*l.font+widest(ticks, l.font)+tickGap+p.overhang())
		}
		right = l.page.X - pageEdge - beside
		if f.bar != nil {
			right -= f.bar.width(height, l.font)
		}
		ticks, _ := first.ruleX(right-left, l.font)
		for _, t := range ticks {
			beyond := (words{markup: t.label, size: l.font}).width()/2 - (right-left)*vg.Length(1-first.x.part(t.value))
			right = min(right, l.page.X-pageEdge-beyond)
		}
		right = max(right, left+leastFrame)
		lettering := 0.3 * l.font // for the highest tick's
		if f.header != nil {
			frame := vg.Rectangle{Min: vg.Point{X: left}, Max: vg.Point{X: right, Y: height}}
			lettering = max(lettering, f.header.height(first.stage(nowhere{}, frame, l.font)))
		}
		if top = pageEdge + titleHeight(l.title, l.font) + above + lettering; f.height > 0 {
			height = max((f.height-top-bottom+panelGap)/count-panelGap, leastFrame)
		}
	}
	l.page.Y = bottom + count*(height+panelGap) - panelGap + top
	for i := range f.panels {
		upper := l.page.Y - top - vg.Length(i)*(height+panelGap)
		l.frames = append(l.frames, vg.Rectangle{Min: vg.Point{X: left, Y: upper - height}, Max: vg.Point{X: right, Y: upper}})
	}
	return l
}

func widest(ticks []tick, font vg.Length) (width vg.Length) {
	for _, t := range ticks {
		width = max(width, words{markup: t.label, size: font}.width())
	}
	return width
}

// titleLines breaks phrases into lines of at most a width, and shortens one that is too long alone.
func titleLines(phrases []string, width, font vg.Length) (lines []string) {
	fits := func(line string) bool { return words{markup: line, size: font}.width() <= width }
	for _, phrase := range phrases {
		if last := len(lines) - 1; last >= 0 && fits(lines[last]+",  "+phrase) {
			lines[last] += ",  " + phrase
			continue
		}
		for runes := []rune(phrase); !fits(phrase) && len(runes) > 1; phrase = string(runes) + "…" {
			runes = runes[:min(len(runes)-1, 400)]
		}
		lines = append(lines, phrase)
	}
	return lines
}

func titleHeight(lines []string, font vg.Length) vg.Length {
	if len(lines) == 0 {
		return 0
	}
	return vg.Length(len(lines))*legendLeading*(font-1) + 3
}

func writeTitle(on surface, lines []string, page vg.Point, font vg.Length) {
	for i, line := range lines {
		on.write(words{markup: line, size: font - 1, align: draw.XCenter}, vg.Point{X: page.X / 2, Y: page.Y - pageEdge - (vg.Length(i)+0.5)*legendLeading*(font-1)})
	}
}
