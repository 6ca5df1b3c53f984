package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/anisodot/anisodot/internal/system/screen"
)

const (
	fieldWidth = 8
	gutter     = "  "
)

// page lays out plain text. No line passes its width, unless that is 0.
type page struct {
	text  strings.Builder
	width int
}

func (p *page) line(text string) { p.wrapped(text, len(gutter)) }

func (p *page) field(name, text string) {
	p.wrapped(fmt.Sprintf("%-*s%s", fieldWidth, name, text), fieldWidth)
}

func (p *page) wrapped(text string, indent int) {
	p.text.WriteString(screen.Wrap(text, p.width, indent))
	p.text.WriteByte('\n')
}

func (p *page) lines() int { return strings.Count(p.text.String(), "\n") }

// columns aligns cells to the right under the first row, which is the header. It leaves out a column
// that is empty in every other row. In a table that is too wide, the names break at their underscores.
// If that is not enough, the table comes in parts, which all begin with its first keys columns.
func (p *page) columns(rows [][]string, keys int) {
	t := table{header: rows[:1], body: rows[1:]}
	if p.width > 0 && breadth(t.widths()) > p.width {
		t.header = folded(rows[0])
	}
	widths := t.widths()
	if p.width > 0 && breadth(widths[:keys]) > p.width*2/3 {
		keys = 0
	}
	for from := keys; ; p.line("") {
		part, to := make([]int, len(widths)), from
		copy(part, widths[:keys])
		for taken := 0; to < len(widths); to++ {
			if part[to] = widths[to]; p.width > 0 && breadth(part) > p.width && taken > 0 {
				part[to] = 0
				break
			}
			taken += widths[to]
		}
		p.part(t, part)
		if from = to; breadth(widths[from:]) == 0 {
			return
		}
	}
}

// holds says that a table needs no parts.
func (p *page) holds(rows [][]string) bool {
	return p.width == 0 || breadth(table{folded(rows[0]), rows[1:]}.widths()) <= p.width
}

// part writes the columns that have a width.
func (p *page) part(t table, widths []int) {
	for n, row := range slices.Concat(t.header, t.body) {
		var cells []string
		for i, cell := range row {
			if widths[i] > 0 {
				cells = append(cells, strings.Repeat(" ", widths[i]-screen.Width(cell))+cell)
			}
		}
		line := strings.TrimRight(strings.Join(cells, gutter), " ")
		switch {
		case line == "" && n < len(t.header):
		case p.width > 0 && screen.Width(line) > p.width: // one cell is too wide
			p.line(line)
		default:
			p.text.WriteString(line + "\n")
		}
	}
}

type table struct{ header, body [][]string }

// widths is 0 for a column with no cell in the body.
func (t table) widths() []int {
	widths := make([]int, len(t.header[0]))
	for _, row := range t.body {
		for i, cell := range row {
			widths[i] = max(widths[i], screen.Width(cell))
		}
	}
	for _, row := range t.header {
		for i, name := range row {
			if widths[i] > 0 {
				widths[i] = max(widths[i], screen.Width(name))
			}
		}
	}
	return widths
}

// breadth is the width of some columns side by side.
func breadth(widths []int) (total int) {
	for _, width := range widths {
		if width > 0 {
			total += width + len(gutter)
		}
	}
	return max(total-len(gutter), 0)
}

// folded breaks names at their underscores, and ends them all in the last row.
func folded(names []string) (rows [][]string) {
	const short = 7 // no column of numbers is much narrower
	for i, name := range names {
		var pieces []string
		for piece := range strings.SplitAfterSeq(name, "_") {
			if last := len(pieces) - 1; last >= 0 && screen.Width(pieces[last]+piece) <= short {
				pieces[last] += piece
			} else {
				pieces = append(pieces, piece)
			}
		}
		for len(rows) < len(pieces) {
			rows = slices.Insert(rows, 0, make([]string, len(names)))
		}
		for k, piece := range pieces {
			rows[len(rows)-len(pieces)+k][i] = strings.TrimSuffix(piece, "_")
		}
	}
	return rows
}

func (p *page) writeTo(w io.Writer) error {
	_, err := io.WriteString(w, p.text.String())
	return err
}
