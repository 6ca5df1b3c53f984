package grid

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/anisodot/anisodot/internal/system/text"
)

// line is a line of text with more than separators in it.
type line struct {
	number int
	text   string
}

// lines reads text from its top. A copy remembers the place.
type lines struct {
	rest   string
	number int
}

// decode also undoes what word processors and spreadsheets do to signs and spaces.
func decode(data []byte) (lines, error) {
	decoded, ok := text.Decode(data)
	if !ok {
		return lines{}, badFile("export it as text, .npz or .fld", "the file is no NumPy archive, no .fld, and no text in UTF-8, UTF-16 or Latin-1")
	}
	return lines{rest: strings.Map(func(r rune) rune {
		switch {
		case r == '\f' || r == '\x1a':
			return ' '
		case r < utf8.RuneSelf:
			return r
		case unicode.Is(unicode.Cf, r):
			return -1
		case unicode.IsSpace(r):
			return ' '
		case r == '−' || unicode.Is(unicode.Pd, r):
			return '-'
		case '！' <= r && r <= '～': // the full-width forms
			return r - '！' + '!'
		case r == '“' || r == '”':
			return '"'
		}
		return r
	}, decoded)}, nil
}

func (l *lines) next() (line, bool) {
	for l.rest != "" {
		var s string
		s, l.rest, _ = strings.Cut(l.rest, "\n")
		if l.number++; strings.TrimLeft(s, " \t,;|\"") != "" {
			return line{l.number, s}, true
		}
	}
	return line{}, false
}

// comment returns what follows a comment's mark, or else the whole line. Excel's #N/A is none.
func (l line) comment() (string, bool) {
	s := strings.TrimLeft(l.text, " \t")
	for _, mark := range []string{"%", "#", "!", "//"} {
		if rest, ok := strings.CutPrefix(s, mark); ok && !spreadsheetError(s) {
			return strings.TrimLeft(rest, mark), true
		}
		if rest, ok := strings.CutPrefix(s, `"`); ok && strings.HasPrefix(rest, mark) && !spreadsheetError(rest) {
			return `"` + strings.TrimLeft(rest, mark), true
		}
	}
	return l.text, false
}

func spreadsheetError(s string) bool {
	for _, name := range []string{"#N/A", "#VALUE!", "#REF!", "#DIV/0!", "#NUM!", "#NAME?"} {
		if strings.HasPrefix(s, name) {
			return true
		}
	}
	return false
}

// heading returns a line's words in lower case, as "data" for "% Data,,".
func (l line) heading() string {
	s, _ := l.comment()
	return strings.ToLower(strings.Trim(s, " \t,;|\""))
}
