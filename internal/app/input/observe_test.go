package input

import (
	"strings"
	"testing"
)

func TestObserveImpliesNumbersOfLevels(t *testing.T) {
	for text, want := range map[string][2]int{
		"":                                      {0, 6},
		"observe.levels = 2":                    {2, 6},
		"observe.levels = 9":                    {9, 9},
		"observe.levels = 9\nstates.levels = 3": {9, 3}, // for the library to refuse
		"observe.pin = [1, 0]":                  {1, 6},
		"observe = { levels = 0, maps = true }": {0, 6},
	} {
		p := mustRead(t, "dot = { electrons = 2, lambda = 1 }\n"+text).Problems[0]
		if got := [2]int{p.Observe.Levels, p.States.Levels}; got != want {
			t.Errorf("%q: got %v, want %v", text, got, want)
		}
	}
}

func TestMapsNeedAFolderAndConsentIfMany(t *testing.T) {
	for _, c := range []struct {
		observe      string
		folder, maps bool
		notice       string
	}{
		{"levels = 2", true, true, ""},
		{"levels = 2", false, false, ""},
		{"pin = [1, 0]", false, false, "--out"},
		{"levels = 2, maps = false", true, false, ""},
		{"levels = 3", true, false, "75 pictures"},
		{"levels = 3, maps = true", true, true, ""},
	} {
		job := mustRead(t, "dot.electrons = 2\nsweep.lambda = { from = 0, to = 1, points = 25 }\nobserve = { "+c.observe+" }")
		notice := job.AskForMaps(c.folder)
		if job.Problems[24].Observe.Maps != c.maps || !strings.Contains(notice, c.notice) || (notice == "") != (c.notice == "") {
			t.Errorf("%+v: got %+v and %q", c, job.Problems[24].Observe, notice)
		}
	}
}
