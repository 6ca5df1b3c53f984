package orbital

// Census counts the configurations of a Set without listing them. Counts are
// floats, exact up to 2⁵³, so that an impossible set cannot overflow them.
type Census struct {
	set   *Set
	whole [][MaxLabels]float64 // by doubly occupied orbitals
	// Spectators counts what Set.Spectators lists.
	Spectators map[Class]float64
}

// tally counts fillings of the orbitals passed so far, by
// [electrons][doubly occupied orbitals][cost][label].
type tally [][][][MaxLabels]float64

// count passes once over the orbitals, from the last to the first.
func (b *Set) count() *Census {
	ways := make(tally, b.Electrons+1)
	for n := range ways {
		ways[n] = make([][][MaxLabels]float64, n/2+1)
		for d := range ways[n] {
			ways[n][d] = make([][MaxLabels]float64, b.Budget+1)
		}
	}
	ways[0][0][0][0] = 1
	c := &Census{set: b, Spectators: map[Class]float64{}}
	for q := len(b.Orbitals) - 1; q >= 0; q-- {
		for _, core := range b.cores(q) {
			c.addSpectators(core, ways)
		}
		for n := b.Electrons; n > 0; n-- {
			// The later orbitals cost no less than this one.
			if n*b.Costs[q] <= b.Budget {
				ways.occupy(n, b.Costs[q], b.Labels[q])
			}
		}
	}
	c.whole = make([][MaxLabels]float64, b.Electrons/2+1)
	for d, byCost := range ways[b.Electrons] {
		for _, counts := range byCost {
			for label, count := range counts {
				c.whole[d][label] += count
			}
		}
	}
	return c
}

// occupy adds the fillings with n electrons that use a new orbital once or twice.
func (t tally) occupy(n, cost, label int) {
	for d, row := range t[n] {
		for total := n * cost; total < len(row); total++ {
			for l := range MaxLabels {
				if 2*d < n {
					row[total][l] += t[n-1][d][total-cost][l^label]
				}
				if d > 0 {
					row[total][l] += t[n-2][d-1][total-2*cost][l]
				}
			}
		}
	}
}

func (c *Census) addSpectators(core core, ways tally) {
	n := c.set.Electrons - 2
	for d, byCost := range ways[n-len(core.orbitals)] {
		for cost := 0; cost <= core.left; cost++ {
			for label, count := range byCost[cost] {
				if count > 0 {
					c.Spectators[Class{core.cost + cost, core.label ^ label, n - 2*(core.doubles+d)}] += count
				}
			}
		}
	}
}

// Sum adds up over the configurations of a sector's label what each gives for its open orbitals.
func (c *Census) Sum(s Sector, each func(open, twoS int) int) float64 {
	total := 0.0
	for d, counts := range c.whole {
		total += counts[s.Label] * float64(each(c.set.Electrons-2*d, s.TwoS))
	}
	return total
}

// MaxOpen is the most singly occupied orbitals of any configuration.
func (c *Census) MaxOpen() int {
	for d, counts := range c.whole {
		if counts != [MaxLabels]float64{} {
			return c.set.Electrons - 2*d
		}
	}
	return 0
}
