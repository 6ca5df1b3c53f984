package cli

import (
	"fmt"
	"io"
	"math"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/term"
)

const (
	progressTick = 200 * time.Millisecond
	barDelay     = time.Second // a shorter job shows nothing
	barWidth     = 24
	// Plain lines start after firstLine, and their spacing doubles up to lastSpacing.
	firstLine   = 3 * time.Second
	lastSpacing = 5 * time.Minute
)

// progress shows how far a run is: as a bar on a terminal, as lines elsewhere.
// It draws by the clock, so it keeps moving while the solver is silent.
type progress struct {
	w        io.Writer
	label    string
	terminal bool
	fraction atomic.Uint64 // the bits of a float64
	shown    time.Duration // when it last showed anything
	drawn    int           // the length of the bar on the screen
	quit     chan struct{}
	done     chan struct{}
}

func startProgress(w io.Writer, label string) *progress {
	file, isFile := w.(*os.File)
	p := &progress{w: w, label: label, terminal: isFile && term.IsTerminal(int(file.Fd())), quit: make(chan struct{}), done: make(chan struct{})}
	start, ticker := time.Now(), time.NewTicker(progressTick)
	go func() {
		defer close(p.done)
		defer ticker.Stop()
		for {
			select {
			case <-ticker.C:
				p.show(time.Since(start))
			case <-p.quit:
				return
			}
		}
	}()
	return p
}

func (p *progress) set(fraction float64) { p.fraction.Store(math.Float64bits(fraction)) }

// stop ends the display and wipes the bar.
func (p *progress) stop() {
	close(p.quit)
	<-p.done
	if p.drawn > 0 {
		p.overwrite("")
	}
}

func (p *progress) show(elapsed time.Duration) {
	fraction := math.Float64frombits(p.fraction.Load())
	if !(fraction > 0) {
		fraction = 0
	}
	fraction = min(fraction, 1)
	switch {
	case p.terminal && elapsed >= barDelay:
		filled := int(fraction * barWidth)
		p.overwrite(p.label + "[" + strings.Repeat("#", filled) + strings.Repeat("-", barWidth-filled) + "] " + progressText(fraction, elapsed))
	case !p.terminal && elapsed-p.shown >= min(max(p.shown, firstLine), lastSpacing):
		p.shown = elapsed
		newLog(p.w).Info().Msg(p.label + progressText(fraction, elapsed))
	}
}

// overwrite replaces the current line, using no escape codes, which old consoles lack.
func (p *progress) overwrite(line string) {
	_, _ = fmt.Fprintf(p.w, "%-*s\r", p.drawn, line) // a lost bar is no reason to fail a run
	p.drawn = len(line)
}

func progressText(fraction float64, elapsed time.Duration) string {
	text := fmt.Sprintf("%d%% after %v", int(100*fraction), elapsed.Round(time.Second))
	if fraction < 1e-3 { // too little to extrapolate from
		return text
	}
	left := time.Duration(float64(elapsed) * (1 - fraction) / fraction)
	return fmt.Sprintf("%s, about %v left", text, max(left.Round(time.Second), time.Second))
}
