package cli

import (
	"strings"
	"testing"
)

func TestOnlyTheToolchainsOwnFilesAreTemporary(t *testing.T) {
	for path, want := range map[string]bool{
		"/tmp/go-build123/b001/exe/anisodot":                        true,
		"/scratch/cache/3f/" + strings.Repeat("3f", 32) + "-d/main": true,
		"/home/u/go-builds/anisodot":                                false,
		"/home/u/go-build/bin/anisodot":                             false,
	} {
		if isOfGoRun(path) != want {
			t.Error(path)
		}
	}
}
