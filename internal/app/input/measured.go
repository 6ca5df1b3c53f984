package input

import (
	"encoding/csv"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
)

// Measured is a table of numbers to lay over a plot. A cell that is empty holds NaN.
type Measured struct {
	Names []string
	Rows  [][]float64
}

// ReadMeasured reads columns that commas, semicolons, tabs or spaces separate. It also returns
// the text in UTF-8. Without a header the columns are x, y and, if there is a third, the error of y.
func ReadMeasured(r io.Reader) (m *Measured, text string, err error) {
	const path, form = "plot.data", "give the columns x, y and, if you like, the error of y"
	data, err := io.ReadAll(io.LimitReader(r, maxBytes+1))
	if err != nil || len(data) > maxBytes {
		return nil, "", refuse(path, "check that this is the right file", "it cannot be read, or exceeds %d MiB", maxBytes>>20)
	}
	if text, err = decode(data); err != nil {
		return nil, "", refuse(path, "save it as CSV in UTF-8", "this is not a text file")
	}
	m = new(Measured)
	var separator rune
	for i, line := range strings.Split(strings.TrimPrefix(text, "\ufeff"), "\n") {
		if trimmed := strings.TrimSpace(line); strings.Trim(trimmed, ",;") == "" || trimmed[0] == '#' {
			continue
		}
		if separator == 0 {
			separator = separatorOf(line)
		}
		cells, err := splitCells(line, separator)
		if err != nil {
			return nil, "", refuse(path, "check its quotes", "line %d is not CSV", i+1)
		}
		row, bad := numbersIn(cells, separator)
		switch {
		case len(cells) < 2:
			return nil, "", refuse(path, form, "line %d has only one column", i+1)
		case m.Names == nil && bad == 0:
			m.Names = cells
			continue
		case bad >= 0:
			return nil, "", refuse(path, "write a number, or leave the cell empty", "%s in line %d is not a number", describe(cells[bad]), i+1)
		case m.Names == nil && len(row) > 3:
			return nil, "", refuse(path, "name them in a first line, or "+form, "there are %d columns without names", len(row))
		case m.Names == nil:
			m.Names = []string{"", "measured", "error"}[:len(row)]
		case len(row) != len(m.Names):
			return nil, "", refuse(path, "give every line the same columns", "line %d has %d columns, not %d", i+1, len(row), len(m.Names))
		}
		m.Rows = append(m.Rows, row)
	}
	if len(m.Rows) == 0 {
		return nil, "", refuse(path, form, "the file holds no numbers")
	}
	return m, text, nil
}

func separatorOf(line string) rune {
	for _, r := range ";\t," {
		if strings.ContainsRune(line, r) {
			return r
		}
	}
	return ' '
}

func splitCells(line string, separator rune) ([]string, error) {
	if separator == ' ' {
		return strings.Fields(line), nil
	}
	reader := csv.NewReader(strings.NewReader(line))
	reader.Comma, reader.LazyQuotes, reader.TrimLeadingSpace = separator, true, separator != '\t'
	cells, err := reader.Read()
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return cells, err
}

// numbersIn also returns the first cell that is no number, or −1. Where commas separate nothing, they are decimal.
func numbersIn(cells []string, separator rune) (row []float64, bad int) {
	for i, cell := range cells {
		if cell = strings.ReplaceAll(cell, "−", "-"); separator != ',' {
			cell = strings.Replace(cell, ",", ".", 1)
		}
		x, ok := moderate(cell)
		if slices.Contains([]string{"", "nan"}, strings.ToLower(cell)) {
			x, ok = math.NaN(), true
		}
		if !ok {
			return nil, i
		}
		row = append(row, x)
	}
	return row, -1
}
