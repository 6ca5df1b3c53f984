package text

import (
	"strings"
	"testing"
)

func TestDecode(t *testing.T) {
	for data, want := range map[string]string{
		"µm\r\n1\r2\u20283":        "µm\n1\n2\n3",
		"\xb5m":                    "µm",
		"\xff\xfe\xb5\x00m\x00":    "\ufeffµm",
		"\x00\xb5\x00m\x00\r\x00x": "µm\nx",
	} {
		if got, ok := Decode([]byte(data)); !ok || got != want {
			t.Errorf("%q gave %q, want %q", data, got, want)
		}
	}
	if _, ok := Decode([]byte("ab\x00\x00cd")); ok {
		t.Error("binary data passed as text")
	}
}

func TestQuote(t *testing.T) {
	if got := Quote("a\x1b[2J\n\xff"); got != `"a\x1b[2J\n\xff"` {
		t.Error(got)
	}
	if got := Quote(strings.Repeat("µ", 99)); got != `"`+strings.Repeat("µ", 48)+`…"` {
		t.Error(got)
	}
}
