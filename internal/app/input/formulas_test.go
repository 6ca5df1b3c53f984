package input

import (
	"fmt"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/dot"
)

const onGrid = `dot = { electrons = 1, lambda = 1, potential = "a * g", zeeman_x = "b * x" }
basis.shells = 2
parameters.b = 0.5
grids.g.file = "g.txt"
sweep = { a = [1, 2], lambda = [0, 1] }
`

func readOnGrid(t *testing.T, text string) (job *Job, reads int) {
	t.Helper()
	job, err := ReadWith(strings.NewReader(text), func(GridFile) (*dot.Grid, error) {
		reads++
		axis, rim, inner := []float64{-3, -1, 1, 3}, []float64{18, 10, 10, 18}, []float64{10, 2, 2, 10}
		return dot.NewGrid(axis, axis, [][]float64{rim, inner, inner, rim}, "1", "1")
	})
	if err != nil {
		t.Fatal(err)
	}
	return job, reads
}

func TestReadOpensNoFile(t *testing.T) {
	checkRefusal(t, strings.Replace(onGrid, "g.txt", "template.toml", 1), "no files are read")
}

func TestPointsShareGridsAndFormulas(t *testing.T) {
	job, reads := readOnGrid(t, onGrid)
	p := job.Problems
	if reads != 1 || p[0].Dot.Potential != p[1].Dot.Potential || p[1].Dot.Potential == p[2].Dot.Potential || p[0].Dot.ZeemanAt != p[3].Dot.ZeemanAt {
		t.Errorf("%d reads gave %+v", reads, p)
	}
	moved, parameters, err := job.At(0, "a", 1.5)
	if err != nil || !job.Axes[0].Continuous() || parameters["a"] != 1.5 || !strings.Contains(moved.Dot.Potential.String(), "a:1.5") || !moved.States.MixedSpin {
		t.Errorf("got %+v, %v", moved, err)
	}
}

func TestFormulasAndParametersDiffer(t *testing.T) {
	job, _ := readOnGrid(t, onGrid)
	for _, c := range [][3]string{
		{"a = [1, 2]", "a = [3]", ""},
		{"g.txt", "other.npz", ""},
		{"b = 0.5", "b = 0.5\nparameters.a = 7", ""},
		{"b = 0.5", "b = 0.6", "differs in parameters.b"},
		{"b * x", "b * y", "differs in dot.zeeman_x"},
		{"lambda = 1,", "lambda = 1, valley_phase = 0,", "differs in the number of valleys"},
	} {
		if got := job.Differs(strings.Replace(onGrid, c[0], c[1], 1)); got != c[2] {
			t.Errorf("%s: got %q", c[1], got)
		}
	}
}

func TestLongStringsHideNoCode(t *testing.T) {
	const dots = "0.1*x + 0.1*x + 0.1*x + 0.1*x + 0.1*x + 0.1*x + 0.1*x + 0.1*x + 0.1*x + trap"
	for _, quotes := range []string{`"""`, "'''"} {
		text := "[dot]\nelectrons = 1\nlambda = 1\npotential = " + quotes + "\n" + dots + quotes + "\n[basis]\nshells = 1\n"
		mustRead(t, text)
		checkRefusal(t, text+"scale = 0,8", "line 8")
	}
}

func TestLimitsOfFormulas(t *testing.T) {
	const head = "dot.electrons = 1\ndot.lambda = 1\n"
	many := head
	for i := range maxNames + 1 {
		many += fmt.Sprintf("parameters.a%d = 1\n", i)
	}
	checkRefusal(t, many, "more than 256")
	checkRefusal(t, head+"dot.potential = 'a"+strings.Repeat(" ", 19000)+"* trap'\nsweep.a = { from = 1, to = 2, points = 1000 }", "exceed the limit")
}
