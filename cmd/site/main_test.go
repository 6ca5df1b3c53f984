package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The browser tests of package cli build the site, and use it.
func TestRefusalsTouchNothing(t *testing.T) {
	dir := t.TempDir()
	home := filepath.Join(dir, "index.html")
	if err := os.WriteFile(home, []byte("my page"), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		arguments []string
		want      string
	}{{nil, "Usage"}, {[]string{"a", "b"}, "Usage"}, {[]string{"--out"}, "Usage"}, {[]string{dir}, "no explorer"}, {[]string{home}, "cannot make the folder"}} {
		var said strings.Builder
		if status := run(t.Context(), c.arguments, &said, &said); status != 2 || !strings.Contains(said.String(), c.want) {
			t.Errorf("%q: status %d, %s", c.arguments, status, &said)
		}
	}
	if text, err := os.ReadFile(home); err != nil || string(text) != "my page" {
		t.Errorf("the page is now %q: %v", text, err)
	}
}

func TestWithoutGoItSaysWhatItNeeds(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	var said strings.Builder
	if status := run(t.Context(), []string{t.TempDir()}, &said, &said); status != 1 || !strings.Contains(said.String(), "Go on the PATH") {
		t.Errorf("status %d, %s", status, &said)
	}
}
