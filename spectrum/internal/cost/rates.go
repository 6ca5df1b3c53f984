package cost

// rates gives the seconds of one core for each unit of a Tally. They were fitted on an
// AMD EPYC (Zen 3) with AVX2. This measures them anew, and prints them in this form:
//
//	go test -run NONE -bench Rates -benchtime 1x ./spectrum
func rates() Tally {
	return Tally{
		Sectors:       1.6e-3,
		Tables:        5.1e-8,
		Pairs:         1e-7,
		ProbeProducts: 3.6e-9,
		ProbeVectors:  2.2e-6,
		LevelProducts: 1e-10,
		LevelVectors:  9.0e-6,
		Stored:        9.5e-9,
		Cubes:         1.1e-8,
		Effective:     1e-10,
		Projection:    1e-6,
		Removals:      2e-8,
		Remainders:    1.4e-9,
		Repulsion:     6.9e-10,
		Maps:          8.2e-8,
	}
}

// These were set by hand, from timed sweeps and from one thread against two.
const (
	// WarmStart is the share of its work that a point has left when its neighbour has been solved.
	WarmStart = 0.6
	// threadPower gives the speed-up of n busy threads as n^threadPower.
	threadPower = 0.85
)
