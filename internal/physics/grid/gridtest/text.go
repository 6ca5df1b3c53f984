package gridtest

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
)

func join(separator string, numbers ...float64) string {
	cells := make([]string, len(numbers))
	for i, v := range numbers {
		cells[i] = strconv.FormatFloat(v, 'G', -1, 64)
	}
	return strings.Join(cells, separator) + "\n"
}

func (s sample) table() []byte {
	data, values := []byte("0,"+join(",", s.x...)), s.values()
	for j, y := range s.y {
		data = fmt.Appendf(data, "%v,%s", y, join(",", values[j*len(s.x):][:len(s.x)]...))
	}
	return data
}

func (s sample) rows(header, separator string, nodes [][2]float64) []byte {
	data := []byte(header)
	for _, n := range nodes {
		data = append(data, join(separator, n[0], n[1], s.f(n[0], n[1]))...)
	}
	return data
}

// scattered moves each node by up to a third of a step, but not off its edge.
func (s sample) scattered() (nodes [][2]float64) {
	random := rand.New(rand.NewPCG(1, 1))
	move := func(axis []float64, i int) float64 {
		if i == 0 || i == len(axis)-1 {
			return axis[i]
		}
		return axis[i] + (2*random.Float64()-1)/3*min(axis[i]-axis[i-1], axis[i+1]-axis[i])
	}
	for j := range s.y {
		for i := range s.x {
			nodes = append(nodes, [2]float64{move(s.x, i), move(s.y, j)})
		}
	}
	random.Shuffle(len(nodes), func(a, b int) { nodes[a], nodes[b] = nodes[b], nodes[a] })
	return nodes
}

func (s sample) comsolHeader(layout string) (header string) {
	for _, entry := range [][2]string{
		{"Model", "dot.mph"}, {"Dimension", "2"}, {"Nodes", strconv.Itoa(len(s.x) * len(s.y))},
		{"Expressions", "1"}, {"Length unit", "nm"},
	} {
		header += fmt.Sprintf(layout, entry[0], entry[1])
	}
	return header
}

const padded = "%% %s:       %s\n"

func (s sample) comsolSheet(nodes [][2]float64) []byte {
	return s.rows(s.comsolHeader(padded)+"% x          y          U (eV) @ gate=1, bias=0\n", "    ", nodes)
}

func (s sample) comsolCSV() []byte {
	return s.rows(s.comsolHeader("%% %s,%s\n")+"% Date,\"Jan 1 2000, 12:00\"\n% x,y,U (eV) @ gate=1, bias=0\n", ",", s.nodes())
}

func (s sample) comsolGrid() []byte {
	data := []byte(s.comsolHeader(padded) + "% Grid\n" + join("  ", s.x...) + join("  ", s.y...) + "% Data\n% U (eV)\n")
	for values := s.values(); len(values) > 0; values = values[len(s.x):] {
		data = append(data, join("  ", values[:len(s.x)]...)...)
	}
	return data
}
