package grid

// axis finds the cell of a coordinate in constant time, unless its nodes are very uneven.
type axis struct {
	nodes   []float64
	density float64 // buckets per unit length
	first   []int32 // the lowest cell that reaches into each bucket
}

func newAxis(nodes []float64) axis {
	buckets := 2 * len(nodes)
	a := axis{nodes: nodes, first: make([]int32, buckets+2)}
	a.density = float64(buckets) / (a.last() - nodes[0])
	cell := 0
	for b := range a.first {
		for cell+2 < len(nodes) && a.bucket(nodes[cell+1]) < b {
			cell++
		}
		a.first[b] = int32(cell)
	}
	return a
}

func (a *axis) last() float64           { return a.nodes[len(a.nodes)-1] }
func (a *axis) middle(cell int) float64 { return (a.nodes[cell] + a.nodes[cell+1]) / 2 }
func (a *axis) bucket(v float64) int    { return int((v - a.nodes[0]) * a.density) }
func (a *axis) clamp(v float64) float64 { return min(max(v, a.nodes[0]), a.last()) }

// cell returns the i with nodes[i] ≤ v < nodes[i+1], or the nearer outermost one.
func (a *axis) cell(v float64) int {
	b := a.bucket(a.clamp(v))
	low, high := int(a.first[b]), int(a.first[b+1])
	for low < high {
		if mid := (low + high + 1) / 2; a.nodes[mid] <= v {
			low = mid
		} else {
			high = mid - 1
		}
	}
	return low
}
