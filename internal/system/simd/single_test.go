package simd

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// digits have sums and products that are exact in single precision.
func digits(random *rand.Rand, n int) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = float64(random.IntN(19) - 9)
	}
	return values
}

// packed holds numbers as a Single CPU sees them.
func packed(values []float64) []float64 {
	memory := make([]float64, (len(values)+1)/2)
	CPU{}.Narrow(Singles(memory), values)
	return memory
}

func unpacked(memory []float64, length int) []float64 {
	values := make([]float64, length)
	CPU{}.Drain(values, Singles(slices.Clone(memory)))
	return values
}

func eachSingle(t *testing.T, check func(t *testing.T, single CPU, random *rand.Rand)) {
	eachCPU(t, func(t *testing.T, k CPU, random *rand.Rand) {
		if single, exists := k.Single(); exists {
			check(t, single, random)
		}
	})
}

func TestRoutesMatchThePortableLinks(t *testing.T) {
	shapes := append(fixedShapes(), [3]int{14, 28, 42}, [3]int{42, 100, 132}, [3]int{0, 5, 7}, [3]int{97, 0, 49})
	for n := 1; n <= 17; n++ {
		shapes = append(shapes, [3]int{n, 18 - n, n + 3}, [3]int{5 * n, 1, 3 * n})
	}
	eachSingle(t, func(t *testing.T, _ CPU, random *rand.Rand) {
		var router Router
		for _, shape := range shapes {
			for _, blocked := range []int{0, 1} {
				height, count, rows := shape[0]+shape[1], 1+random.IntN(30), 1+random.IntN(3000/(shape[0]+shape[1]))
				sizes, matrices := []int{shape[2], shape[2], 1, 6, 6, 0}[:5+blocked], [][]float64{}
				for _, size := range sizes {
					matrices = append(matrices, digits(random, size*height))
				}
				c, links, length := NewCouplings(shape[0], shape[1], matrices), make([]Link, rows*count), shape[2]+200
				for i := range links {
					links[i] = Link{uint32(random.IntN(190)), uint32(random.IntN(len(sizes)))}
				}
				if !c.Narrow() {
					t.Fatalf("%v has no routes", shape)
				}
				route := router.Plan(c, links, count)
				router.Fill(&route, links, count, make([]float64, route.Len()+RouteSlack))

				var exact [2]Panel
				var rough [2][]float64
				for i, width := range route.Widths() {
					exact[i] = Panel{digits(random, rows*2*width), 2 * width}
					rough[i] = packed(exact[i].Data)
				}
				what, x, y := fmt.Sprint(" of ", shape), digits(random, length+octet), digits(random, length+octet)
				sum := packed(y)
				route.Scatter(sum, rough)
				CPU{}.Scatter(y, c, links, count, exact[0], exact[1])
				mustEqual(t, "Scatter"+what, unpacked(sum, len(y)), y)
				if route.blocked {
					clear(exact[0].Data)
					clear(exact[1].Data)
				}
				route.Gather(rough, packed(x))
				CPU{}.Gather(exact[0], exact[1], c, links, count, x)
				for i := range exact {
					mustEqual(t, "Gather"+what, unpacked(rough[i], len(exact[i].Data)), exact[i].Data)
				}
				mustPanic(t, map[string]func(){
					"a short vector": func() { route.Gather(rough, sum[:route.Reach()/2-1]) },
					"no panels":      func() { route.Scatter(sum, [2][]float64{}) },
					"no room":        func() { router.Fill(&route, links, count, make([]float64, route.Len())) },
				})
			}
		}
	})
}

func TestSingleProductsMatchThePortableOnes(t *testing.T) {
	eachSingle(t, func(t *testing.T, single CPU, random *rand.Rand) {
		for range 200 {
			rows, cols, width := 1+random.IntN(20), 1+random.IntN(20), Lanes*(1+random.IntN(7))
			m, index := PackDense(rows, cols, digits(random, rows*cols), cols), make([]int32, cols)
			for i := range index {
				index[i] = random.Int32N(9)
			}
			src, want := digits(random, 9*2*width), digits(random, roundUp(rows, TileRows)*2*width)
			got := packed(want)
			m.Narrow()
			single.MulSteps(got, []Step{NewStep(0, m, index)}, packed(src), width, true)
			CPU{}.MulSteps(want, []Step{NewStep(0, m, index)}, src, 2*width, true)
			single.Mix(got[:width], 2, got[:width], -3, packed(src)[:width])
			CPU{}.Mix(want[:2*width], 2, want[:2*width], -3, src[:2*width])
			mustEqual(t, "MulSteps and Mix", unpacked(got, rows*2*width), want[:rows*2*width])
		}
	})
}

func TestElementwiseLoops(t *testing.T) {
	eachCPU(t, func(t *testing.T, k CPU, random *rand.Rand) {
		for n := range 14 {
			x, y, singles := guarded(t, random, n), guarded(t, random, n), make([]float32, n)
			quotients, products, sums := make([]float64, n), make([]float64, n), slices.Clone(y)
			if n > 0 {
				x[0] = -negligible / 2
			}
			k.Divide(quotients, x, y, 0.5)
			k.Multiply(products, x, y)
			k.Narrow(singles, x)
			k.Drain(sums, singles)
			for i := range n {
				if quotients[i] != x[i]/(y[i]+0.5) || products[i] != x[i]*y[i] || sums[i] != math.Round(x[i])+y[i] || singles[i] != 0 {
					t.Fatalf("element %d of %d: %g, %g and %g from %g and %g", i, n, quotients[i], products[i], sums[i], x[i], y[i])
				}
			}
		}
	})
}
