package fock

import "github.com/anisodot/anisodot/internal/physics/spin"

// Census counts the configurations of a Basis without listing them. Counts are
// floats, exact up to 2⁵³, so that an impossible basis cannot overflow them.
type Census struct {
	basis *Basis
	whole [][MaxLabels]float64 // by doubly occupied orbitals
	// Spectators counts what Basis.Spectators lists.
	Spectators map[Class]float64
}

// tally counts fillings of the orbitals passed so far, by
// [electrons][doubly occupied orbitals][charge][label].
type tally [][][][MaxLabels]float64

// Census passes once over the orbitals, from the last to the first.
func (b *Basis) Census() *Census {
	ways := make(tally, b.Electrons+1)
	for n := range ways {
		ways[n] = make([][][MaxLabels]float64, n/2+1)
		for d := range ways[n] {
			ways[n][d] = make([][MaxLabels]float64, b.Budget+1)
		}
	}
	ways[0][0][0][0] = 1
	c := &Census{basis: b, Spectators: map[Class]float64{}}
	for q := len(b.Orbitals) - 1; q >= 0; q-- {
		for _, core := range b.cores(q) {
			c.addSpectators(core, ways)
		}
		for n := b.Electrons; n > 0; n-- {
			// The later orbitals cost no less than this one.
			if n*b.charge[q] <= b.Budget {
				ways.occupy(n, b.charge[q], b.label[q])
			}
		}
	}
	c.whole = make([][MaxLabels]float64, b.Electrons/2+1)
	for d, byCharge := range ways[b.Electrons] {
		for _, counts := range byCharge {
			for label, count := range counts {
				c.whole[d][label] += count
			}
		}
	}
	return c
}

// occupy adds the fillings with n electrons that use a new orbital once or twice.
func (t tally) occupy(n, charge, label int) {
	for d, row := range t[n] {
		for total := n * charge; total < len(row); total++ {
			for l := range MaxLabels {
				if 2*d < n {
					row[total][l] += t[n-1][d][total-charge][l^label]
				}
				if d > 0 {
					row[total][l] += t[n-2][d-1][total-2*charge][l]
				}
			}
		}
	}
}

func (c *Census) addSpectators(core core, ways tally) {
	n := c.basis.Electrons - 2
	for d, byCharge := range ways[n-len(core.orbitals)] {
		for charge := 0; charge <= core.room; charge++ {
			for label, count := range byCharge[charge] {
				if count > 0 {
					c.Spectators[Class{core.charge + charge, core.label ^ label, n - 2*(core.doubles+d)}] += count
				}
			}
		}
	}
}

// Dimension is the number of states of a sector.
func (c *Census) Dimension(s Sector) float64 { return c.weigh(s, spin.Count) }

// Determinants is the number of Slater determinants with the sector's label and S_z = S.
func (c *Census) Determinants(s Sector) float64 { return c.weigh(s, spin.Strings) }

func (c *Census) weigh(s Sector, each func(open, twoS int) int) float64 {
	total := 0.0
	for d, counts := range c.whole {
		total += counts[s.Label] * float64(each(c.basis.Electrons-2*d, s.TwoS))
	}
	return total
}

// MaxOpen is the most singly occupied orbitals of any configuration.
func (c *Census) MaxOpen() int {
	for d, counts := range c.whole {
		if counts != [MaxLabels]float64{} {
			return c.basis.Electrons - 2*d
		}
	}
	return 0
}
