package figure

import (
	"bytes"
	"image/color"
	"image/png"
	"math"
	"slices"
	"testing"

	"github.com/anisodot/anisodot/internal/app/report"
)

// planeOf repeats the crossing along gamma for some values of another key.
func planeOf(key string, values ...float64) *report.Document {
	d := crossing("gamma")
	d.Swept = append(d.Swept, key)
	for _, value := range values {
		for _, point := range crossing("gamma", 1, 2, 3, 4, 5, 6, 7, 8, 9, 10).Points {
			point.Parameters[key] = value
			d.Points = append(d.Points, point)
		}
	}
	return d
}

func TestWhichFiguresASweepGets(t *testing.T) {
	for _, c := range []struct {
		d    *report.Document
		want []string
	}{
		{crossing("gamma", 1, 2), []string{"spectrum"}},
		{planeOf("lambda", 2), []string{"spectrum"}},
		{planeOf("lambda", 2, 0.5), []string{"spectrum", "spectrum_lambda=0.5", "phases", "gap"}},
		{planeOf("lambda", 1, 2, 3, 4, 5, 6, 7, 8, 9), []string{"spectrum", "phases", "gap"}},
		{planeOf("electrons", 1, 2), []string{"spectrum", "additions", "phases", "gap"}},
	} {
		figures, err := All(c.d, Total)
		var got []string
		for _, f := range figures {
			got = append(got, f.Name)
		}
		if err != nil || !slices.Equal(got, c.want) {
			t.Errorf("got %v, %v; want %v", got, err, c.want)
		}
	}
}

// The singlet is lowest in two of ten columns, and one cell of the triplet's is empty.
func TestPhasesFillTheirShare(t *testing.T) {
	d := planeOf("lambda", 1, 10)
	d.Logarithmic, d.Points[19].Levels = []string{"lambda"}, nil
	f, err := Phases(d)
	var file bytes.Buffer
	if err != nil || f.Write(&file, "png") != nil {
		t.Fatal(err)
	}
	picture, _ := png.Decode(&file)
	areas := map[color.Color]float64{}
	for y := 0; y < picture.Bounds().Dy(); y += 3 {
		for x := 0; x < picture.Bounds().Dx()*3/4+60; x += 3 {
			areas[color.RGBAModel.Convert(picture.At(x, y))]++
		}
	}
	cell := areas[color.RGBA{shade, shade, shade, 255}]
	singlet, triplet := areas[phaseShade(hue(0), 0)]/cell, areas[phaseShade(hue(1), 0)]/cell
	if !(math.Abs(singlet-4) < 0.3 && math.Abs(triplet-15) < 1) {
		t.Errorf("the phases fill %.2f and %.2f cells", singlet, triplet)
	}
}

func TestLogarithmicTicksAndCells(t *testing.T) {
	var labels []string
	for _, tick := range (decadeTicks{}).Ticks(0.08, 12) {
		if tick.Label != "" {
			labels = append(labels, tick.Label)
		}
	}
	if want := []string{"0.1", "0.2", "0.5", "1", "2", "5", "10"}; !slices.Equal(labels, want) {
		t.Errorf("got %v", labels)
	}
	if got := cellEdges([]float64{1, 4, 16}, true); !slices.Equal(got, []float64{0.5, 2, 8, 32}) {
		t.Errorf("got %v", got)
	}
}
