package explorer

import "time"

// Limits of a server and of a browser's worker. docs/explorer.md states them.
const (
	mostSlots   = 4  // of a queue: solves at once
	mostWaiting = 64 // in a queue
	waitTime    = 10 * time.Second
	solveTime   = 30 * time.Second
	quickMemory = 32 << 20 // of one solve
	slowMemory  = 192 << 20
	cacheBytes  = 256 << 20

	browserTime       = 10 * time.Minute
	browserMemory     = 128 << 20
	browserCacheBytes = 48 << 20

	// BrowserHeap is what a worker's collector should keep the heap within.
	BrowserHeap = 96 << 20

	mostQuickElectrons = 3
	tolerance          = 1e-4 // moves an energy by about its square
	mapPoints          = 81
	configurations     = 3
	farthestPin        = 50
	barrierWidth       = 0.7
)

// span is the range of a control, and the number of points of a curve across it.
type span struct {
	From   float64 `json:"from"`
	To     float64 `json:"to"`
	Points int     `json:"points"`
}

// reach is what the explorer offers for one number of electrons. The ranges end
// where the smallest cut that can hold the levels takes too long for a class.
type reach struct {
	Gamma   span `json:"gamma"`
	Lambda  span `json:"lambda"`
	OmegaC  span `json:"omega_c"`
	Barrier span `json:"barrier_height"`
	Tilt    span `json:"tilt"`

	BarrierWidth float64 `json:"barrier_width"`
	Levels       int     `json:"levels"`
	Sloshes      bool    `json:"sloshes"`

	accuracy     float64
	cuts, double effort // of a plain dot, and of one with a barrier or a tilt
	sloshCut     int
}

// effort has the least excitations of each stage, and the most of any.
type effort [4]int

// stage is how much effort a dot gets.
type stage int

const (
	first   stage = iota // the cursor's first answer, whose cut never grows
	curves               // one cut for most of the points keeps the curves smooth
	fine                 // the cursor's last answer
	highest              // no stage, but the cut at which the last two give up
)

// serverRanges holds the reach of one electron, of two, and so on.
func serverRanges() []reach {
	ranges := []reach{
		{
			Gamma: span{0.4, 1, 31}, Lambda: span{0, 10, 21}, OmegaC: span{0, 4, 41}, Barrier: span{0, 3, 31}, Tilt: span{0, 0.5, 26},
			Levels: 10, accuracy: 0.01, cuts: effort{12, 12, 12, 40}, double: effort{12, 16, 20, 28}, sloshCut: 24,
		}, {
			Gamma: span{0.4, 1, 31}, Lambda: span{0, 10, 41}, OmegaC: span{0, 4, 41}, Barrier: span{0, 3, 16}, Tilt: span{0, 0.5, 21},
			Levels: 10, accuracy: 0.05, cuts: effort{8, 12, 16, 26}, double: effort{10, 16, 20, 20}, sloshCut: 18,
		}, {
			Gamma: span{0.5, 1, 26}, Lambda: span{0, 10, 41}, OmegaC: span{0, 2, 21}, Barrier: span{0, 2, 11}, Tilt: span{0, 0.5, 11},
			Levels: 8, accuracy: 0.2, cuts: effort{8, 12, 16, 24}, double: effort{8, 12, 14, 16}, sloshCut: 14,
		},
		{Gamma: span{0.5, 1, 26}, Lambda: span{0, 4, 21}, OmegaC: span{0, 1.5, 16}, Levels: 6, accuracy: 0.2, cuts: effort{8, 12, 14, 18}},
		{Gamma: span{0.6, 1, 21}, Lambda: span{0, 3, 16}, OmegaC: span{0, 1, 11}, Levels: 6, accuracy: 0.5, cuts: effort{8, 10, 12, 14}},
		{Gamma: span{0.7, 1, 16}, Lambda: span{0, 2, 11}, OmegaC: span{0, 1, 11}, Levels: 6, accuracy: 0.5, cuts: effort{8, 10, 12, 12}},
	}
	for i := range ranges {
		ranges[i].BarrierWidth, ranges[i].Sloshes = barrierWidth, ranges[i].sloshCut > 0
	}
	return ranges
}

// browserRanges are the server's with smaller cuts and coarser curves, so that a link leads to the same dot in both.
func browserRanges() []reach {
	ranges := serverRanges()
	for i, smaller := range []reach{
		{cuts: effort{12, 12, 12, 40}, double: effort{12, 14, 18, 24}, sloshCut: 24},
		{cuts: effort{8, 10, 14, 24}, double: effort{8, 14, 18, 18}, sloshCut: 16},
		{cuts: effort{6, 8, 12, 16}, double: effort{6, 8, 12, 12}, sloshCut: 12},
		{cuts: effort{6, 8, 10, 14}},
		{cuts: effort{6, 8, 10, 10}},
		{cuts: effort{6, 6, 8, 10}},
	} {
		r := &ranges[i]
		r.cuts, r.double, r.sloshCut = smaller.cuts, smaller.double, smaller.sloshCut
		for _, s := range []*span{&r.Gamma, &r.Lambda, &r.OmegaC, &r.Barrier} {
			if s.Points > 30 {
				s.Points = (s.Points + 1) / 2
			}
		}
		if electrons := i + 1; electrons > 2 { // a long dot needs the largest cuts
			r.Gamma.Points = 11
		}
	}
	return ranges
}

// The controls, in the order of axes and spans.
const (
	gammaAxis = iota
	lambdaAxis
	fieldAxis
	barrierAxis
	tiltAxis
	axisCount
)

func (r reach) spans() [axisCount]span {
	return [...]span{r.Gamma, r.Lambda, r.OmegaC, r.Barrier, r.Tilt}
}

// axes names the controls as the input does.
func axes() [axisCount]string {
	return [...]string{"gamma", "lambda", "omega_c", "barrier_height", "tilt"}
}
