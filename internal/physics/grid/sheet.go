package grid

import (
	"context"
	"slices"

	"github.com/anisodot/anisodot/internal/system/text"
)

// maxPreamble is the most lines above the numbers.
const maxPreamble = 10000

// sheet is rows of equally many numbers under some lines of text.
type sheet struct {
	scanner
	preamble []line
	width    int
	rows     []int // their lines
}

func (s *sheet) cellsOf(row int) []float64 { return s.numbers[row*s.width : (row+1)*s.width] }

func readText(ctx context.Context, data []byte, options Options) (plane, error) {
	source, err := decode(data)
	if err != nil {
		return plane{}, err
	}
	var s sheet
	for len(s.preamble) < maxPreamble {
		before := source
		l, ok := source.next()
		if !ok {
			break
		}
		_, isComment := l.comment()
		switch heading := l.heading(); {
		case isComment && heading == "grid" && hasSection(source, "data"):
			return readComsolGrid(ctx, source, comsolHeader(s.preamble), options)
		case isComment && heading == "coordinates" && comsolHeader(s.preamble).dimension > 0:
			return plane{}, badFile(`export it with the data format "Spreadsheet" or "Grid"`, "the file has COMSOL's sectionwise format")
		case !isComment:
			if s.separator, ok = separatorOf(l.text); ok {
				return s.read(ctx, before, options)
			}
		}
		s.preamble = append(s.preamble, l)
	}
	return plane{}, noRows(s.preamble)
}

func noRows(all []line) error {
	const mend = "give rows of x, y and a value, or a table, as plain numbers parted by spaces, tabs, commas or semicolons"
	for _, l := range slices.Backward(all) {
		if _, isComment := l.comment(); !isComment {
			return badFile(mend, "the file has no row of two or more numbers: line %d is %s", l.number, text.Quote(l.text))
		}
	}
	return badFile(mend, "the file has no numbers")
}

func (s *sheet) read(ctx context.Context, source lines, options Options) (plane, error) {
	short := false // the first row lacks one cell, as a table without a corner
	for l, ok := source.next(); ok; l, ok = source.next() {
		if len(s.rows)%1024 == 0 && ctx.Err() != nil {
			return plane{}, ctx.Err()
		}
		if _, isComment := l.comment(); isComment {
			continue
		}
		count, err := s.row(l)
		switch {
		case err != nil:
			return plane{}, err
		case len(s.rows) == 0:
			s.width = count
		case len(s.rows) == 1 && count == s.width+1 && s.width >= MinAxis:
			s.numbers, s.width, short = slices.Insert(s.numbers, 0, 0), count, true
		case count != s.width:
			return plane{}, badFile("give every row the same cells, with NaN for a hole and decimal points; begin a remark with #",
				"line %d has %d numbers, and line %d has %d", l.number, count, s.rows[len(s.rows)-1], s.width)
		}
		s.rows = append(s.rows, l.number)
	}
	if !short {
		var err error
		if short, err = s.adoptTopRow(); err != nil {
			return plane{}, err
		}
	}
	if err := s.checkMarks(); err != nil {
		return plane{}, err
	}
	labels, err := s.header()
	if err != nil {
		return plane{}, err
	}
	if short && namesCoordinates(labels) {
		return plane{}, badFile("fill it, with NaN for a hole", "line %d lacks a cell", s.rows[0])
	}
	listAsked := options.Column != "" || options.Z != nil
	if short || !namesCoordinates(labels) && s.looksLikeTable() && (s.hasCorner() || !listAsked) {
		return s.table(options, short)
	}
	return s.columns(ctx, labels, options)
}
