package cost

// rates gives the seconds of one core for each unit of a Tally. They were fitted on an
// AMD EPYC (Zen 3) with AVX2. This measures them anew, and prints them in this form:
//
//	go test -run NONE -bench Rates -benchtime 1x ./spectrum
func rates() Tally {
	return Tally{
		Sectors:       1.0e-14,
		Tables:        1.4e-08,
		Pairs:         6.3e-07,
		ProbeProducts: 1.0e-10,
		ProbeVectors:  5.7e-07,
		LevelProducts: 1.0e-14,
		LevelVectors:  2.0e-06,
		Stored:        5.5e-09,
		Cubes:         3.5e-09,
		Effective:     1.1e-10,
		Projection:    7.6e-08,
		Removals:      1.0e-14,
		Remainders:    1.0e-09,
		Repulsion:     2.1e-10,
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
