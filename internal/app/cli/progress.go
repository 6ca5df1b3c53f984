package cli

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"github.com/anisodot/anisodot/internal/app/report"
	"github.com/anisodot/anisodot/internal/system/progress"
	"github.com/anisodot/anisodot/internal/system/screen"
)

const (
	progressTick = 200 * time.Millisecond
	barDelay     = time.Second // a shorter job shows nothing
	barWidth     = 24          // at the most
	// Plain lines start after firstLine, and their spacing doubles up to lastSpacing.
	firstLine   = 3 * time.Second
	lastSpacing = 5 * time.Minute
)

// meter shows how far a phase of a run is: as a bar on a terminal, as lines elsewhere.
// It draws by the clock, so it keeps moving while the solver is silent.
type meter struct {
	w     io.Writer
	phase string // empty for the points
	quit  chan struct{}
	done  chan struct{}

	mutex sync.Mutex // over what follows
	state progress.State
	shown time.Duration // when it last showed a line
	drawn int           // the width of the bar on the screen
}

func startMeter(w io.Writer, phase string) *meter {
	m := &meter{w: w, phase: phase, quit: make(chan struct{}), done: make(chan struct{})}
	start, ticker := time.Now(), time.NewTicker(progressTick)
	go func() {
		defer close(m.done)
		defer ticker.Stop()
		for {
			select {
			case <-ticker.C:
				m.show(time.Since(start))
			case <-m.quit:
				return
			}
		}
	}()
	return m
}

func (m *meter) watch(state progress.State) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.state = state
}

// set is for a phase that knows only its fraction.
func (m *meter) set(fraction float64) { m.watch(progress.State{Done: fraction, Left: 1 - fraction}) }

// stop ends the display and wipes the bar.
func (m *meter) stop() {
	close(m.quit)
	<-m.done
	m.aside(func() {})
}

// aside wipes the bar, so that a message has the line to itself. A nil meter has none.
func (m *meter) aside(write func()) {
	if m != nil {
		m.mutex.Lock()
		defer m.mutex.Unlock()
		if m.drawn > 0 {
			m.overwrite("")
		}
	}
	write()
}

func (m *meter) show(elapsed time.Duration) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	label, text := "", progressText(m.state, elapsed)
	if m.phase != "" {
		label = m.phase + ": "
	}
	_, structured := m.w.(jsonLog)
	switch columns := screen.Columns(m.w); {
	case elapsed < barDelay:
	case structured:
		event := newLog(m.w).Log().Str("level", "progress").Str("phase", cmp.Or(m.phase, "points")).Str("stage", m.state.Stage).
			Float64("fraction", m.state.Fraction()).Float64("seconds", elapsed.Seconds())
		if left, known := secondsLeft(m.state, elapsed); known {
			event = event.Float64("seconds_left", left)
		}
		event.Msg(label + text)
	case columns > 0:
		line, _ := screen.Cut(label+bar(m.state, columns-len(label))+text, columns-1) // the last column would wrap
		m.overwrite(line)
	case elapsed-m.shown >= min(max(m.shown, firstLine), lastSpacing):
		m.shown = elapsed
		newLog(m.w).Info().Msg(label + text)
	}
}

// bar leaves room for the text that follows it.
func bar(s progress.State, columns int) string {
	const text, least = 70, 8
	width := min(max(columns-text, least), barWidth)
	if s.Stage == "" && s.Points <= 1 {
		width = min(max(columns-text/2-least, least), barWidth)
	}
	filled := int(s.Fraction() * float64(width))
	return "[" + strings.Repeat("#", filled) + strings.Repeat("-", width-filled) + "] "
}

// overwrite replaces the current line, using no escape codes, which old consoles lack.
func (m *meter) overwrite(line string) {
	_, _ = fmt.Fprintf(m.w, "%-*s\r", m.drawn, line) // a lost bar is no reason to fail a run
	m.drawn = screen.Width(line)
}

// secondsLeft takes the speed so far for that of the rest.
func secondsLeft(s progress.State, elapsed time.Duration) (float64, bool) {
	return elapsed.Seconds() * s.Left / s.Done, s.Done > 0
}

func progressText(s progress.State, elapsed time.Duration) string {
	percent := fmt.Sprint(int(100 * s.Fraction()))
	if f := s.Fraction(); f > 0 && f < 0.01 {
		percent = fmt.Sprintf("%.2f", 100*f)
	}
	text := fmt.Sprintf("%s%% after %v", percent, elapsed.Round(time.Second))
	if left, known := secondsLeft(s, elapsed); known {
		text += ", about " + report.DurationText(max(left, 1)) + " left"
	}
	const lasting = 0.5 // the work of a step whose name stays long enough to be read
	switch {
	case s.Stage != "" && (s.Points == 1 || s.Work > lasting):
		text += fmt.Sprintf(" (%s: %d%%)", s.Stage, int(100*s.Part))
	case s.Points > 1:
		text += fmt.Sprintf(" (%d of %d points)", s.Finished, s.Points)
	}
	return text
}
