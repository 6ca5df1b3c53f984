// Package text reads what people save as text, and shows it safely in messages.
package text

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"
)

// Decode returns a file's text in UTF-8 with line feeds. It is not ok for
// anything but UTF-8, UTF-16 and Latin-1. A byte-order mark stays, as U+FEFF.
func Decode(data []byte) (text string, ok bool) {
	if order, wide := byteOrder(data); wide {
		var err error
		if data, err = utf.UTF16(order, utf.IgnoreBOM).NewDecoder().Bytes(data); err != nil {
			return "", false
		}
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return "", false
	}
	text = repaired(data)
	for _, end := range []string{"\r\n", "\r", "\u2028", "\u2029"} {
		text = strings.ReplaceAll(text, end, "\n")
	}
	return text, true
}

// repaired takes each byte that is no UTF-8 as Latin-1, plus curly quotes and dashes.
func repaired(data []byte) string {
	if utf8.Valid(data) {
		return string(data)
	}
	var text strings.Builder
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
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
