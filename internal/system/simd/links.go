package simd

// The portable Gather and Scatter. The shapes (1,1), (1,2) and (2,3), which
// carry nearly all the work for up to six electrons, are unrolled.

func gatherPortable(singlet, triplet Panel, c *Couplings, links []Link, count int, x []float64) {
	for r := range len(links) / count {
		s, t := singlet.row(r, count*c.singlets), triplet.row(r, count*c.triplets)
		row := links[r*count:][:count]
		switch [2]int{c.singlets, c.triplets} {
		case [2]int{1, 1}:
			c.gather11(s, t, row, x)
		case [2]int{1, 2}:
			c.gather12(s, t, row, x)
		case [2]int{2, 3}:
			c.gather23(s, t, row, x)
		default:
			c.gatherAny(s, t, row, x)
		}
	}
}

func scatterPortable(y []float64, c *Couplings, links []Link, count int, singlet, triplet Panel) {
	for r := range len(links) / count {
		s, t := singlet.row(r, count*c.singlets), triplet.row(r, count*c.triplets)
		row := links[r*count:][:count]
		switch [2]int{c.singlets, c.triplets} {
		case [2]int{1, 1}:
			c.scatter11(y, row, s, t)
		case [2]int{1, 2}:
			c.scatter12(y, row, s, t)
		case [2]int{2, 3}:
			c.scatter23(y, row, s, t)
		default:
			c.scatterAny(y, row, s, t)
		}
	}
}

// follow returns the amplitudes of a link and the start of its matrix in byColumn.
func (c *Couplings) follow(link Link, x []float64) (amplitudes []float64, start int) {
	entry := &c.entries[link.Coupling]
	return x[link.Offset:][:entry.size], int(entry.byColumn)
}

// smallColumn is a column with at most one quad of singlets and one of triplets.
type smallColumn = [2 * quad]float64

func (c *Couplings) smallColumn(start, j int) *smallColumn {
	at := start + j*2*quad
	return (*smallColumn)(c.byColumn[at : at+2*quad])
}

func (c *Couplings) gather11(s, t []float64, links []Link, x []float64) {
	for n, link := range links {
		amplitudes, start := c.follow(link, x)
		var s0, t0 float64
		for j, value := range amplitudes {
			column := c.smallColumn(start, j)
			s0 += column[0] * value
			t0 += column[quad] * value
		}
		s[n], t[n] = s0, t0
	}
}

func (c *Couplings) gather12(s, t []float64, links []Link, x []float64) {
	for n, link := range links {
		amplitudes, start := c.follow(link, x)
		var s0, t0, t1 float64
		for j, value := range amplitudes {
			column := c.smallColumn(start, j)
			s0 += column[0] * value
			t0 += column[quad] * value
			t1 += column[quad+1] * value
		}
		s[n], t[2*n], t[2*n+1] = s0, t0, t1
	}
}

func (c *Couplings) gather23(s, t []float64, links []Link, x []float64) {
	for n, link := range links {
		amplitudes, start := c.follow(link, x)
		var s0, s1, t0, t1, t2 float64
		for j, value := range amplitudes {
			column := c.smallColumn(start, j)
			s0 += column[0] * value
			s1 += column[1] * value
			t0 += column[quad] * value
			t1 += column[quad+1] * value
			t2 += column[quad+2] * value
		}
		s[2*n], s[2*n+1] = s0, s1
		t[3*n], t[3*n+1], t[3*n+2] = t0, t1, t2
	}
}

func (c *Couplings) gatherAny(s, t []float64, links []Link, x []float64) {
	for n, link := range links {
		amplitudes, _ := c.follow(link, x)
		rows, stride := c.byRow[c.entries[link.Coupling].byRow:], roundUp(len(amplitudes), quad)
		for a := range c.singlets {
			s[n*c.singlets+a] = dot(rows[a*stride:], amplitudes)
		}
		for b := range c.triplets {
			t[n*c.triplets+b] = dot(rows[(c.singlets+b)*stride:], amplitudes)
		}
	}
}

func (c *Couplings) scatter11(y []float64, links []Link, s, t []float64) {
	for n, link := range links {
		amplitudes, start := c.follow(link, y)
		s0, t0 := s[n], t[n]
		for j := range amplitudes {
			column := c.smallColumn(start, j)
			amplitudes[j] += column[0]*s0 + column[quad]*t0
		}
	}
}

func (c *Couplings) scatter12(y []float64, links []Link, s, t []float64) {
	for n, link := range links {
		amplitudes, start := c.follow(link, y)
		s0, t0, t1 := s[n], t[2*n], t[2*n+1]
		for j := range amplitudes {
			column := c.smallColumn(start, j)
			amplitudes[j] += column[0]*s0 + column[quad]*t0 + column[quad+1]*t1
		}
	}
}

func (c *Couplings) scatter23(y []float64, links []Link, s, t []float64) {
	for n, link := range links {
		amplitudes, start := c.follow(link, y)
		s0, s1, t0, t1, t2 := s[2*n], s[2*n+1], t[3*n], t[3*n+1], t[3*n+2]
		for j := range amplitudes {
			column := c.smallColumn(start, j)
			amplitudes[j] += column[0]*s0 + column[1]*s1 + column[quad]*t0 + column[quad+1]*t1 + column[quad+2]*t2
		}
	}
}

func (c *Couplings) scatterAny(y []float64, links []Link, s, t []float64) {
	stride, firstTriplet := c.columnStride(), roundUp(c.singlets, quad)
	for n, link := range links {
		amplitudes, start := c.follow(link, y)
		singlets, triplets := s[n*c.singlets:][:c.singlets], t[n*c.triplets:][:c.triplets]
		for j := range amplitudes {
			column := c.byColumn[start+j*stride:]
			amplitudes[j] += dot(column, singlets) + dot(column[firstTriplet:], triplets)
		}
	}
}
