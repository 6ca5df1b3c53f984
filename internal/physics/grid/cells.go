package grid

import (
	"math"
	"strconv"
	"strings"

	"github.com/anisodot/anisodot/internal/system/text"
)

// separators are tried in this order, so that a comma beside another one is a decimal comma.
const separators = ";\t|, "

// split appends a line's cells without their quotes, and without the empty ones
// at its ends. A space stands for any run of blanks. Quotes and brackets keep a cell whole.
func split(cells []string, s string, separator byte) []string {
	first, start, depth, quoted := len(cells), 0, 0, false
	for i := 0; i <= len(s); i++ {
		if i < len(s) {
			c := s[i]
			if c == '"' {
				quoted = !quoted
			}
			if !quoted {
				depth = max(0, depth+bracketStep(c))
			}
			if quoted || depth > 0 || c != separator && (separator != ' ' || c != '\t') {
				continue
			}
		}
		if cell := unquote(s[start:i]); cell != "" || separator != ' ' && len(cells) > first {
			cells = append(cells, cell)
		}
		if start = i + 1; len(cells) > maxCells {
			break
		}
	}
	for len(cells) > first && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// maxCells is more than a row of any grid has.
const maxCells = MaxNodes/MinAxis + 1

func unquote(cell string) string {
	cell = strings.TrimSpace(cell)
	if n := len(cell); n >= 2 && cell[0] == cell[n-1] && (cell[0] == '"' || cell[0] == '\'') {
		return strings.TrimSpace(cell[1 : n-1])
	}
	return cell
}

// number also reads a decimal comma, Fortran's 1.0D-3 and C's -nan.
func number(cell string) (float64, bool) {
	if strings.ContainsAny(cell, ",dD_xX") {
		if strings.ContainsAny(cell, "_xX") { // spellings of Go alone
			return 0, false
		}
		cell = strings.Replace(strings.Replace(strings.ToLower(cell), "d", "e", 1), ",", ".", 1)
	}
	v, err := strconv.ParseFloat(cell, 64)
	if err != nil && strings.EqualFold(cell, "-nan") {
		return math.NaN(), true
	}
	return v, err == nil
}

func countNumbers(cells []string) (count int) {
	for _, cell := range cells {
		if _, ok := number(cell); ok {
			count++
		}
	}
	return count
}

// separatorOf returns what parts a line that is nothing but numbers, at least two.
func separatorOf(s string) (separator byte, ok bool) {
	for _, separator := range []byte(separators) {
		if cells := split(nil, s, separator); len(cells) >= 2 && countNumbers(cells) == len(cells) {
			return separator, true
		}
	}
	return ' ', false
}

// scanner gathers a file's numbers, and makes sure that a comma in one is its decimal mark.
type scanner struct {
	separator byte
	numbers   []float64

	cells        []string
	point, comma line // the first number with each
	decimal      bool // some comma cannot be a mark of thousands
}

// row appends a line's numbers, and returns how many it has.
func (s *scanner) row(l line) (int, error) {
	s.cells = split(s.cells[:0], l.text, s.separator)
	return len(s.cells), s.add(l.number, s.cells)
}

func (s *scanner) add(lineNumber int, cells []string) error {
	if len(s.numbers)+len(cells) > MaxNumbers || len(cells) > maxCells {
		return tooManyNumbers()
	}
	for i, cell := range cells {
		v, ok := number(cell)
		if !ok {
			return badFile("write a plain real number, or NaN for a hole; begin a remark with #, and keep to one separator",
				"line %d has %s in cell %d, which is no number", lineNumber, text.Quote(cell), i+1)
		}
		if whole, fraction, found := strings.Cut(cell, ","); found {
			whole = strings.TrimLeft(whole, "+-")
			s.decimal = s.decimal || len(fraction) != 3 || len(whole) > 3 || whole == "" || whole[0] == '0'
			if s.comma.number == 0 {
				s.comma = line{lineNumber, cell}
			}
		} else if s.point.number == 0 && strings.Contains(cell, ".") {
			s.point = line{lineNumber, cell}
		}
		s.numbers = append(s.numbers, v)
	}
	return nil
}

// checkMarks is called after the last row.
func (s *scanner) checkMarks() error {
	const mend = "write decimal points throughout, and no mark for thousands"
	switch {
	case s.comma.number > 0 && s.point.number > 0:
		return badFile(mend, "line %d has a comma in %s, and line %d a point in %s", s.comma.number, text.Quote(s.comma.text), s.point.number, text.Quote(s.point.text))
	case s.comma.number > 0 && !s.decimal:
		return badFile(mend, "the comma of %s in line %d may mark decimals or thousands", text.Quote(s.comma.text), s.comma.number)
	}
	return nil
}
