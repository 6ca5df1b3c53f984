package simd

// vectorsPerPass is how many vectors share one pass over x or dst.
const vectorsPerPass = 4

// Dots adds to out[j] the product Σ vectors[j][i]·x[i] over lo ≤ i < hi.
func (k CPU) Dots(out []float64, vectors [][]float64, x []float64, lo, hi int) {
	checkRange(vectors, len(out), lo, hi)
	x = x[:len(x):len(x)][lo:hi]
	bulk := k.bulk(len(x))
	for j := 0; j < len(vectors); j += vectorsPerPass {
		group := vectors[j:min(j+vectorsPerPass, len(vectors))]
		if bulk > 0 {
			k.dots(out[j:], group, x[:bulk], lo)
		}
		dotsPortable(out[j:], group, x[bulk:], lo+bulk)
	}
}

// AddCombination adds Σ_j coefficients[j]·vectors[j][i] to dst[i−lo] for
// lo ≤ i < hi. dst must not overlap the vectors.
func (k CPU) AddCombination(dst []float64, vectors [][]float64, coefficients []float64, lo, hi int) {
	checkRange(vectors, len(coefficients), lo, hi)
	dst = dst[:len(dst):len(dst)][:hi-lo]
	bulk := k.bulk(len(dst))
	for j := 0; j < len(vectors); j += vectorsPerPass {
		group := vectors[j:min(j+vectorsPerPass, len(vectors))]
		if bulk > 0 {
			k.combine(dst[:bulk], group, coefficients[j:], lo)
		}
		combinePortable(dst[bulk:], group, coefficients[j:], lo+bulk)
	}
}

// bulk is the part of a length that the assembly takes, in whole iterations.
func (k CPU) bulk(length int) int {
	const iteration = 2 * Lanes
	if k.set == portable {
		return 0
	}
	return length - length%iteration
}

func checkRange(vectors [][]float64, scalars, lo, hi int) {
	if lo < 0 || hi < lo || scalars < len(vectors) {
		panic("simd: shapes of the subspace do not match")
	}
	for _, v := range vectors {
		if len(v) < hi {
			panic("simd: range ends beyond a vector")
		}
	}
}

// dotsPortable pairs x[i] with group[j][lo+i].
func dotsPortable(out []float64, group [][]float64, x []float64, lo int) {
	n := len(x)
	if len(group) < vectorsPerPass {
		for j, v := range group {
			out[j] += dot(v[lo:], x)
		}
		return
	}
	a, b, c, d := group[0][lo:][:n], group[1][lo:][:n], group[2][lo:][:n], group[3][lo:][:n]
	var sumA, sumB, sumC, sumD float64
	for i, value := range x {
		sumA += a[i] * value
		sumB += b[i] * value
		sumC += c[i] * value
		sumD += d[i] * value
	}
	out[0] += sumA
	out[1] += sumB
	out[2] += sumC
	out[3] += sumD
}

// combinePortable pairs dst[i] with group[j][lo+i].
func combinePortable(dst []float64, group [][]float64, coefficients []float64, lo int) {
	n := len(dst)
	if len(group) < vectorsPerPass {
		for j, v := range group {
			addScaled(dst, coefficients[j], v[lo:])
		}
		return
	}
	a, b, c, d := group[0][lo:][:n], group[1][lo:][:n], group[2][lo:][:n], group[3][lo:][:n]
	ca, cb, cc, cd := coefficients[0], coefficients[1], coefficients[2], coefficients[3]
	for i := range dst {
		dst[i] += ca*a[i] + cb*b[i] + cc*c[i] + cd*d[i]
	}
}

// dot reads len(x) elements of v.
func dot(v, x []float64) (sum float64) {
	v = v[:len(x)]
	for i, value := range x {
		sum += v[i] * value
	}
	return sum
}

// addScaled reads len(dst) elements of v.
func addScaled(dst []float64, factor float64, v []float64) {
	for i, value := range v[:len(dst)] {
		dst[i] += factor * value
	}
}
