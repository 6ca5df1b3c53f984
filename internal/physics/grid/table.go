package grid

import (
	"math"
	"slices"
)

// adoptTopRow takes the last line of the preamble as a table's x, if it is a
// corner of text and then numbers. It refuses a line there that is rather a
// damaged row than a title, which would otherwise be lost unnoticed.
func (s *sheet) adoptTopRow() (adopted bool, err error) {
	for i, l := range slices.Backward(s.preamble) {
		body, isComment := l.comment()
		cells := split(nil, body, s.separator)
		corner := len(cells) - (s.width - 1)
		if i == len(s.preamble)-1 && s.width > MinAxis && corner >= 0 &&
			countNumbers(cells[:corner]) == 0 && countNumbers(cells[corner:]) == s.width-1 {
			if err := s.add(l.number, cells[corner:]); err != nil {
				return false, err
			}
			end := len(s.numbers) - (s.width - 1)
			s.numbers = slices.Concat([]float64{0}, s.numbers[end:], s.numbers[:end])
			s.rows, s.preamble, adopted = slices.Insert(s.rows, 0, l.number), s.preamble[:i], true
		} else if !isComment && len(cells) >= 2 && 2*countNumbers(cells) > len(cells) && !namesCoordinates(cells) {
			return false, s.add(l.number, cells)
		}
	}
	return adopted, nil
}

// looksLikeTable tells a table with a number in its corner from a list of nodes.
// Its first row is an axis, and its first column does not repeat as a lattice's x does.
func (s *sheet) looksLikeTable() bool {
	if s.width <= MinAxis || !monotonic(s.cellsOf(0)[1:]) {
		return false
	}
	var first []float64
	level := true // a line cut has the same y in every row
	for row := range s.rows {
		first, level = append(first, s.cellsOf(row)[0]), level && s.cellsOf(row)[1] == s.numbers[1]
	}
	slices.Sort(first[1:])
	return len(s.rows) <= 2 || !level && 2*len(slices.Compact(first[1:])) > len(first)-1
}

// hasCorner tells whether the first number is a mere filler. gnuplot's is the number of columns.
func (s *sheet) hasCorner() bool {
	corner := s.numbers[0]
	return corner == 0 || math.IsNaN(corner) || corner == float64(s.width-1)
}

func monotonic(numbers []float64) bool {
	for i := 1; i < len(numbers); i++ {
		if !((numbers[i]-numbers[i-1])*(numbers[1]-numbers[0]) > 0) {
			return false
		}
	}
	return true
}

const tableLayout = "a table has 0 or a word in its corner, x in its first row, and y in its first column"

// table reads x from the first row and y from the first column. Its corner is marked if it was no number.
func (s *sheet) table(options Options, marked bool) (plane, error) {
	top := s.cellsOf(0)
	if !s.hasCorner() {
		return plane{}, badFile(tableLayout+"; for a list of nodes, set column",
			"line %d begins with %g, so it may be a table's x, a node, or values without axes", s.rows[0], top[0])
	}
	if marked && !monotonic(top[1:]) {
		return plane{}, badFile(tableLayout, "line %d begins a table, but its x neither rise nor fall throughout", s.rows[0])
	}
	if _, err := choose([]string{""}, options.Column); err != nil {
		return plane{}, err
	}
	if options.Z != nil {
		return plane{}, noHeight()
	}
	p := plane{x: top[1:], values: make([]float64, 0, len(s.numbers))}
	for row := 1; row < len(s.rows); row++ {
		cells := s.cellsOf(row)
		p.y, p.values = append(p.y, cells[0]), append(p.values, cells[1:]...)
	}
	return p, nil
}
