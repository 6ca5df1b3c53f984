package cli

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestProgressLinesThinOut(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var log strings.Builder
		meter := startProgress(&log, "")
		time.Sleep(4 * time.Second)
		meter.set(0.25)
		time.Sleep(16 * time.Second)
		meter.stop()
		if want := "0% after 3s\n25% after 6s, about 18s left\n25% after 12s, about 36s left\n"; log.String() != want {
			t.Errorf("got %q", log.String())
		}
	})
}

func TestProgressBar(t *testing.T) {
	var screen strings.Builder
	meter := &progress{w: &screen, terminal: true}
	meter.set(0.5)
	meter.show(900 * time.Millisecond)
	meter.show(10 * time.Second)
	meter.overwrite("")
	bar := "[############------------] 50% after 10s, about 10s left"
	if want := bar + "\r" + strings.Repeat(" ", len(bar)) + "\r"; screen.String() != want {
		t.Errorf("got %q", screen.String())
	}
}
