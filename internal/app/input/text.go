package input

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/anisodot/anisodot/internal/system/text"
)

// decode returns a file's text in UTF-8 with line feeds, however it was saved.
func decode(data []byte) (string, error) {
	decoded, ok := text.Decode(data)
	if !ok {
		return "", refuse("", "save it as plain text in UTF-8", "the input is not a text file in UTF-8, UTF-16 or Latin-1")
	}
	return decoded, nil
}

// clean undoes what word processors and web pages do to text. It returns the
// TOML with its comments, and the same lines without comments or the contents
// of strings.
func clean(text string) (source, bare string) {
	var all, code strings.Builder
	var quote rune
	comment, long := false, false // a long string has three quotes at each end, and may span lines
	run := 0                      // of equal quotes, up to this one
	var last rune
	for _, r := range text {
		switch {
		case unicode.Is(unicode.Cf, r): // invisible: byte-order marks, zero-width spaces
			continue
		case r == '\n':
			if comment = false; !long {
				quote = 0
			}
		case r != '\t' && unicode.IsControl(r):
			r = ' '
		case !comment:
			r = typewriter(r)
		}
		if r != last {
			run = 0
		}
		last, run = r, run+1
		switch {
		case comment:
		case long:
			if r == quote && run == 3 {
				quote, long = 0, false
			}
		case quote == 0 && r == '#':
			comment = true
		case quote == 0 && (r == '"' || r == '\''):
			if quote, long = r, run == 3; long {
				run = 0
			}
		case quote == r:
			quote = 0
		}
		all.WriteRune(r)
		if !comment && (quote == 0 || quote == r || r == '\n') {
			code.WriteRune(r)
		}
	}
	return all.String(), code.String()
}

// typewriter returns the ASCII character that a typographic one stands for.
func typewriter(r rune) rune {
	switch {
	case r < utf8.RuneSelf:
		return r
	case strings.ContainsRune("“”„‟«»", r):
		return '"'
	case strings.ContainsRune("‘’‚‛", r):
		return '\''
	case strings.ContainsRune("−‐‑‒–—", r):
		return '-'
	case unicode.Is(unicode.Zs, r):
		return ' '
	}
	return r
}
