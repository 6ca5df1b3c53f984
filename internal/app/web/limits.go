package web

import "time"

// Limits of a request and of the server. docs/explorer.md states them.
const (
	addressBytes    = 1024
	headerBytes     = 16 << 10
	mostConnections = 512
	readTime        = 10 * time.Second
	idleTime        = 30 * time.Second
	requestTime     = 3 * time.Minute

	mostSlots   = 4  // of a queue: solves at once
	mostWaiting = 64 // in a queue
	waitTime    = 10 * time.Second
	solveTime   = 30 * time.Second
	quickMemory = 32 << 20 // of one solve
	slowMemory  = 192 << 20
	cacheBytes  = 256 << 20

	mostQuickElectrons = 3
	tolerance          = 1e-4 // moves an energy by about its square
	mapPoints          = 81
	configurations     = 3
	farthestPin        = 50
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
	Gamma  span `json:"gamma"`
	Lambda span `json:"lambda"`
	OmegaC span `json:"omega_c"`
	Levels int  `json:"levels"`

	accuracy float64
	cuts     [3]int // the least excitations of each stage
}

// stage is how much effort a dot gets.
type stage int

const (
	first  stage = iota // the cursor's first answer, whose cut never grows
	curves              // one cut for most of the points keeps the curves smooth
	fine                // the cursor's last answer
)

// ranges holds the reach of one electron, of two, and so on.
func ranges() []reach {
	return []reach{
		{span{0.4, 1, 31}, span{0, 10, 21}, span{0, 4, 41}, 10, 0.01, [3]int{12, 12, 12}},
		{span{0.4, 1, 31}, span{0, 10, 41}, span{0, 4, 41}, 10, 0.05, [3]int{8, 12, 16}},
		{span{0.5, 1, 26}, span{0, 10, 41}, span{0, 2, 21}, 8, 0.2, [3]int{8, 12, 16}},
		{span{0.5, 1, 26}, span{0, 4, 21}, span{0, 1.5, 16}, 6, 0.2, [3]int{8, 12, 14}},
		{span{0.6, 1, 21}, span{0, 3, 16}, span{0, 1, 11}, 6, 0.5, [3]int{8, 10, 12}},
		{span{0.7, 1, 16}, span{0, 2, 11}, span{0, 1, 11}, 6, 0.5, [3]int{8, 10, 12}},
	}
}

// spans returns the ranges in the order of axes.
func (r reach) spans() [3]span { return [3]span{r.Gamma, r.Lambda, r.OmegaC} }

// axes names the controls as the input does.
func axes() [3]string { return [3]string{"gamma", "lambda", "omega_c"} }
