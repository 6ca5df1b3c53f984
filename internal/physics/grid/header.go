package grid

import (
	"slices"
	"strings"
)

// header returns the labels of the columns, or nil. They are the last line above
// the numbers that names two coordinates, or else the last line, if it has as many cells.
func (s *sheet) header() ([]string, error) {
	for i, l := range slices.Backward(s.preamble) {
		labels, misfit := s.labels(l)
		if namesCoordinates(labels) {
			if i+1 < len(s.preamble) {
				units, _ := s.labels(s.preamble[i+1])
				addUnits(labels, units)
			}
			return labels, nil
		}
		if misfit != nil {
			return nil, badFile("give each column one name, and write decimals with a point",
				"line %d names %d columns, and line %d has %d numbers", l.number, len(misfit), s.rows[0], s.width)
		}
	}
	if len(s.preamble) == 0 {
		return nil, nil
	}
	labels, _ := s.labels(s.preamble[len(s.preamble)-1])
	return labels, nil
}

// labels returns a line's cells if some separator gives one for each column.
// A misfit begins with two coordinates but has another number of cells.
func (s *sheet) labels(l line) (labels, misfit []string) {
	body, _ := l.comment()
	var ways [][]string
	for _, separator := range []byte(string(s.separator) + separators) {
		ways = append(ways, rejoin(split(nil, body, separator), separator))
	}
	// COMSOL pads its columns, whose labels may have single spaces in them.
	ways = append(ways, slices.DeleteFunc(split(nil, strings.ReplaceAll(body, "  ", "\t"), '\t'), func(cell string) bool { return cell == "" }))
	for _, cells := range ways {
		if len(cells) == s.width-1 && s.separator != ' ' && body != "" && body[0] == s.separator {
			cells = slices.Insert(cells, 0, rowIndex)
		}
		switch {
		case len(cells) == s.width && namesCoordinates(cells):
			return cells, nil
		case len(cells) == s.width && labels == nil:
			labels = cells
		case len(cells) > 2 && namesCoordinates(cells[:2]) && misfit == nil:
			misfit = cells
		}
	}
	return labels, misfit
}

// rowIndex labels a first column without a name, in which pandas and R count the rows.
const rowIndex = "\x00"

// rejoin mends labels that a separator has cut, as in "V (V) @ left=1, right=2".
func rejoin(cells []string, separator byte) (labels []string) {
	start := 0
	for end := 1; end <= len(cells); end++ {
		if end < len(cells) && end-start < 64 && continues(cells[start:end], cells[end], separator) {
			continue
		}
		glue := " "
		if separator != ' ' {
			glue = ", "
		}
		labels, start = append(labels, strings.Join(cells[start:end], glue)), end
	}
	return labels
}

func continues(before []string, cell string, separator byte) bool {
	last := before[len(before)-1]
	hasSettings := slices.ContainsFunc(before, func(s string) bool { return strings.Contains(s, "@") })
	if separator == ' ' {
		return cell[0] == '(' || cell[0] == '[' || cell[0] == '@' || last == "@" || hasSettings && strings.Contains(cell, "=")
	}
	return hasSettings && strings.Contains(cell, "=") && !strings.Contains(cell, "@")
}

func namesCoordinates(labels []string) bool {
	var named [3]int
	for _, label := range labels {
		if k, _ := coordinate(label); k >= 0 {
			named[k] = 1
		}
	}
	return named[0]+named[1]+named[2] >= 2
}

// addUnits takes a row such as "nm, nm, eV" into the labels above it.
func addUnits(labels, units []string) {
	bare := func(i int) string { return strings.Trim(units[i], "()[]") }
	for i := range units {
		if k, _ := coordinate(labels[i]); k == 0 || k == 1 {
			if _, known := lengthUnit(bare(i)); !known {
				return
			}
		}
	}
	for i := range units {
		if labels[i] != rowIndex {
			labels[i] += " (" + bare(i) + ")"
		}
	}
}
