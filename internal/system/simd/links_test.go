package simd

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestGatherAndScatterMatchNaiveLoops(t *testing.T) {
	shapes := [][2]int{{1, 0}, {0, 1}, {1, 1}, {1, 2}, {1, 3}, {2, 3}, {3, 6}, {5, 9}, {0, 5}, {6, 0}, {14, 28}, {33, 70}}
	for n := 1; n <= 17; n++ {
		shapes = append(shapes, [2]int{n, 18 - n})
	}
	eachCPU(t, func(t *testing.T, k CPU, random *rand.Rand) {
		for _, shape := range shapes {
			height := shape[0] + shape[1]
			for _, largest := range []int{0, height, height + 2} {
				checkLinks(t, k, random, shape[0], shape[1], largest)
			}
		}
	})
}

// checkLinks uses matrices of every size up to largest, each at both ends of x
// and somewhere between, so that links overlap in all ways.
func checkLinks(t *testing.T, k CPU, random *rand.Rand, singlets, triplets, largest int) {
	t.Helper()
	length := largest + 9
	matrices := make([][]float64, largest+1)
	var links []Link
	for size := range matrices {
		matrices[size] = integers(random, size*(singlets+triplets))
		for _, offset := range []int{0, length - size, random.IntN(length - size)} {
			links = append(links, Link{uint32(offset), uint32(size)})
		}
	}
	count := 1 + random.IntN(7)
	for len(links)%count != 0 {
		links = append(links, links[random.IntN(len(links))])
	}
	random.Shuffle(len(links), func(i, j int) { links[i], links[j] = links[j], links[i] })
	newPanel := func(slot int) Panel {
		if slot == 0 {
			return Panel{}
		}
		width := count*slot + random.IntN(3)
		return Panel{guarded(t, random, (len(links)/count-1)*width+count*slot), width}
	}
	singlet, triplet := newPanel(singlets), newPanel(triplets)
	x, y := guarded(t, random, length), guarded(t, random, length)

	wantSinglet, wantTriplet, wantY := slices.Clone(singlet.Data), slices.Clone(triplet.Data), slices.Clone(y)
	for n, link := range links {
		size := int(link.Coupling)
		for i := range singlets + triplets {
			panel, at := wantSinglet, n/count*singlet.Width+n%count*singlets+i
			if i >= singlets {
				panel, at = wantTriplet, n/count*triplet.Width+n%count*triplets+i-singlets
			}
			input := panel[at]
			panel[at] = 0
			for j, element := range matrices[size][i*size:][:size] {
				panel[at] += element * x[int(link.Offset)+j]
				wantY[int(link.Offset)+j] += element * input
			}
		}
	}
	c := NewCouplings(singlets, triplets, matrices)
	k.Scatter(y, c, links, count, singlet, triplet)
	k.Gather(singlet, triplet, c, links, count, x)
	what := fmt.Sprintf(" of shape (%d,%d) up to size %d", singlets, triplets, largest)
	mustEqual(t, "Scatter"+what, y, wantY)
	mustEqual(t, "singlets"+what, singlet.Data, wantSinglet)
	mustEqual(t, "triplets"+what, triplet.Data, wantTriplet)
}

func TestLinksMustStayInside(t *testing.T) {
	eachCPU(t, func(t *testing.T, k CPU, random *rand.Rand) {
		for _, triplets := range []int{3, 7} {
			c := NewCouplings(2, triplets, [][]float64{integers(random, 4*(2+triplets))})
			x, panel := make([]float64, 6, 20), Panel{make([]float64, 16), 16}
			calls := map[string]func(){"a partial column": func() { NewCouplings(2, triplets, [][]float64{{1}}) }}
			for what, links := range map[string][]Link{
				"a link past the end": {{0, 0}, {3, 0}},
				"a wrapping offset":   {{0, 0}, {1<<32 - 1, 0}},
				"an unknown coupling": {{0, 0}, {0, 1}},
				"a partial row":       make([]Link, 1),
				"too many rows":       make([]Link, 4),
			} {
				calls["gathering "+what] = func() { k.Gather(panel, panel, c, links, 2, x) }
				calls["scattering "+what] = func() { k.Scatter(x, c, links, 2, panel, panel) }
			}
			mustPanic(t, calls)
		}
	})
}
