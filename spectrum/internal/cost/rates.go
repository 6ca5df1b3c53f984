package cost

// rates gives the seconds of one core for each unit of a Tally. They were fitted on an
// AMD EPYC (Zen 3) with AVX2. This measures them anew, and prints them in this form:
//
//	go test -run NONE -bench Rates -benchtime 1x ./spectrum
func rates() Tally {
	return Tally{
		Sectors:       9.0e-05,
		Tables:        1.1e-08,
		Pairs:         5.8e-07,
		ProbeProducts: 2.8e-10,
		ProbeVectors:  4.8e-07,
		LevelProducts: 1.0e-14,
		LevelVectors:  2.1e-06,
		Stored:        5.7e-09,
		Cubes:         2.9e-09,
		Effective:     7.5e-11,
		Projection:    1.1e-06,
		Removals:      1.0e-14,
		Remainders:    5.1e-10,
		Repulsion:     2.5e-10,
		Maps:          5.1e-08,
	}
}

// These were set by hand, from timed sweeps and from one thread against two.
const (
	// WarmStart is the share of its work that a point has left when its neighbour has been solved.
	WarmStart = 0.6
	// threadPower gives the speed-up of n busy threads as n^threadPower.
	threadPower = 0.85
)
