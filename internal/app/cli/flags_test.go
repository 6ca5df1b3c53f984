package cli

import "testing"

func TestByteSize(t *testing.T) {
	for text, want := range map[string]byteSize{
		"8GiB": 8 << 30, "8g": 8 << 30, "1.5 MiB": 3 << 19, "2GB": 2e9, "4096": 4096,
		"": 0, "0": 0, "-1GiB": 0, "GiB": 0, "nan": 0, "inf": 0, "1e30": 0, "8iB": 0, "1,5GiB": 0,
	} {
		var got byteSize
		if err := got.Set(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q: got %d, %v", text, got, err)
		}
	}
}
