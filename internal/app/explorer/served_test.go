//go:build browser

package explorer

import (
	"testing"
	"time"
)

// A server's cuts are larger than a browser's, and too slow for the plain tests.
func TestServedLessonsTellTheTruth(t *testing.T) {
	e := ForServer()
	e.slow.solveTime = time.Hour // a slow machine is no failure
	holdLessons(t, e)
}

func TestLessonsTellTheTruthInABrowsersCuts(t *testing.T) { holdLessons(t, inBrowser()) }
