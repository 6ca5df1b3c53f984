// Package screen fits text to the width of a terminal.
package screen

import (
	"io"
	"os"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/term"
	"golang.org/x/text/width"
)

const (
	usualColumns = 80
	leastColumns = 20
	proseColumns = 100 // longer lines are hard to read
)

// Terminal is a writer that knows its own width.
type Terminal interface{ Columns() int }

// Columns returns the width of a terminal, or 0 for any other writer.
func Columns(w io.Writer) int {
	if t, is := w.(Terminal); is {
		return t.Columns()
	}
	file, is := w.(*os.File)
	if !is || !term.IsTerminal(int(file.Fd())) {
		return 0
	}
	columns, _, err := term.GetSize(int(file.Fd()))
	if err != nil || columns <= 0 { // as on a serial line
		if columns, err = strconv.Atoi(os.Getenv("COLUMNS")); err != nil || columns <= 0 {
			return usualColumns
		}
	}
	return max(columns, leastColumns)
}

// Width is the number of columns that a line takes.
func Width(line string) (columns int) {
	for _, r := range line {
		columns += runeWidth(r)
	}
	return columns
}

func runeWidth(r rune) int {
	if unicode.In(r, unicode.Mn, unicode.Me) {
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// Cut splits a line after as much as fits into some columns, and at least one character.
func Cut(line string, columns int) (head, rest string) {
	for i, r := range line {
		if columns -= runeWidth(r); columns < 0 && i > 0 {
			return line[:i], line[i:]
		}
	}
	return line, ""
}

// Wrap breaks each line that is wider than the columns, and indents what continues it. With 0 columns it
// changes nothing. It keeps "key = value" and "1.2 ± 0.1" together, and breaks a word only if no line can hold it.
func Wrap(text string, columns, indent int) string {
	if columns <= 0 {
		return text
	}
	columns = min(columns, proseColumns)
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if Width(line) > columns {
			lines[i] = wrapLine(line, columns, strings.Repeat(" ", min(indent, columns/2)))
		}
	}
	return strings.Join(lines, "\n")
}

func wrapLine(text string, columns int, indent string) string {
	var lines []string
	line, room := "", columns-len(indent)
	for i, phrase := range phrases(text, room) {
		switch {
		case i == 0:
			line = phrase
		case Width(line)+1+Width(phrase) <= columns || Width(phrase) > room && Width(line) < columns/2:
			line += " " + phrase
		case phrase != "":
			lines, line = append(lines, strings.TrimRight(line, " ")), indent+phrase
		}
		for Width(line) > columns {
			head, rest := Cut(line, columns)
			lines, line = append(lines, head), indent+rest
		}
	}
	return strings.Join(append(lines, strings.TrimRight(line, " ")), "\n")
}

// phrases splits a line at the spaces where it may break.
func phrases(line string, longest int) (phrases []string) {
	binds := func(word string) bool { return word == "=" || word == "±" || word == "<" }
	unit := func(word string) bool {
		switch strings.TrimRight(word, ".,;:)") {
		case "T", "meV", "nm", "ħω0", "l0", "KiB", "MiB", "GiB", "TiB":
			return true
		}
		return false
	}
	words := strings.Split(line, " ")
	for i, word := range words {
		last := len(phrases) - 1
		if i > 0 && (binds(word) || binds(words[i-1]) || unit(word)) && Width(phrases[last])+1+Width(word) <= longest {
			phrases[last] += " " + word
		} else {
			phrases = append(phrases, word)
		}
	}
	return phrases
}
