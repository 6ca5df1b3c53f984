package input

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"
)

// decode returns a file's text in UTF-8 with line feeds, however it was saved.
func decode(data []byte) (string, error) {
	notText := refuse("", "save it as plain text in UTF-8", "the input is not a text file in UTF-8, UTF-16 or Latin-1")
	if order, wide := byteOrder(data); wide {
		var err error
		if data, err = utf.UTF16(order, utf.IgnoreBOM).NewDecoder().Bytes(data); err != nil {
			return "", notText
		}
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return "", notText
	}
	var text strings.Builder
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0]) // Latin-1, plus curly quotes and dashes
		}
		text.WriteRune(r)
		data = data[size:]
	}
	return strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u2028", "\n", "\u2029", "\n").Replace(text.String()), nil
}

// byteOrder recognizes UTF-16 by its mark or, without one, by the zero that is
// the high byte of every ASCII character.
func byteOrder(data []byte) (order utf.Endianness, wide bool) {
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}):
		return utf.LittleEndian, true
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}):
		return utf.BigEndian, true
	}
	var zeros [2]int
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	if zeros[0] > zeros[1] {
		return utf.BigEndian, zeros[0] > 4*zeros[1]
	}
	return utf.LittleEndian, zeros[1] > 4*zeros[0]
}

// clean undoes what word processors and web pages do to text. It returns the
// TOML with its comments, and the same lines without comments or the contents
// of strings.
func clean(text string) (source, bare string) {
	var all, code strings.Builder
	var quote rune
	comment := false
	for _, r := range text {
		switch {
		case unicode.Is(unicode.Cf, r): // invisible: byte-order marks, zero-width spaces
			continue
		case r == '\n':
			quote, comment = 0, false
		case r != '\t' && unicode.IsControl(r):
			r = ' '
		case !comment:
			r = typewriter(r)
		}
		switch {
		case comment:
		case quote == 0 && r == '#':
			comment = true
		case quote == 0 && (r == '"' || r == '\''):
			quote = r
		case quote == r:
			quote = 0
		}
		all.WriteRune(r)
		if !comment && (quote == 0 || quote == r) {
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
