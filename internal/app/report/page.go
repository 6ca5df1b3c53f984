package report

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

// page lays out plain text.
type page struct{ text strings.Builder }

func (p *page) line(text string) {
	p.text.WriteString(text)
	p.text.WriteByte('\n')
}

func (p *page) field(name, text string) { p.line(fmt.Sprintf("%-8s%s", name, text)) }

// columns aligns cells to the right under the first row, which is the header.
// It leaves out a column that is empty in every other row.
func (p *page) columns(rows [][]string) {
	widths := make([]int, len(rows[0]))
	for _, row := range rows[1:] {
		for i, cell := range row {
			if cell != "" {
				widths[i] = max(widths[i], utf8.RuneCountInString(cell), utf8.RuneCountInString(rows[0][i]))
			}
		}
	}
	for _, row := range rows {
		var cells []string
		for i, cell := range row {
			if widths[i] > 0 {
				cells = append(cells, fmt.Sprintf("%*s", widths[i], cell))
			}
		}
		p.line(strings.TrimRight(strings.Join(cells, "  "), " "))
	}
}

func (p *page) writeTo(w io.Writer) error {
	_, err := io.WriteString(w, p.text.String())
	return err
}
