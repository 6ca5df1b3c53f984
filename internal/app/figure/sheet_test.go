package figure

import (
	"bytes"
	"image"
	"image/png"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/plot/vg"

	"github.com/anisodot/anisodot/observable"
)

// cone is the distance from (2, 1), on cells that are not square.
func cone(shape func(distance float64) float64) (tile mapTile) {
	for i := range 101 {
		tile.grid.X, tile.grid.Y = append(tile.grid.X, float64(i-50)/10), append(tile.grid.Y, float64(i-50)/20)
	}
	for _, y := range tile.grid.Y {
		row := make([]float64, len(tile.grid.X))
		for i, x := range tile.grid.X {
			row[i] = shape(math.Hypot(x-2, y-1))
		}
		tile.values = append(tile.values, row)
	}
	return tile
}

// discs has maps of a disc in the upper right of a wide window.
func discs(count int, width vg.Length) *Sheet {
	tile := cone(func(r float64) float64 { return min(max(10*(1-r), 0), 1) })
	tile.caption = "*γ* = 0.85, *S* = 1/2"
	return &Sheet{
		tileWidth: tileWidth, pageWidth: width, unit: "nm", low: observable.Point{X: -4, Y: -2}, high: observable.Point{X: 4, Y: 2},
		rows: [][]mapGroup{{{name: "charge density", tiles: slices.Repeat([]mapTile{tile}, count), signed: true}}},
	}
}

func recordedSheet(s *Sheet) *record {
	r := new(record)
	s.draw(r, s.layout())
	return r
}

func TestADiscStaysRoundAndInItsPlace(t *testing.T) {
	s := discs(1, 0)
	var file bytes.Buffer
	if err := s.WritePNG(&file); err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	const dots, unit = sketchDPI / 72.0, tileWidth / 8.0
	frame := recordedSheet(s).maps[0]
	var disc image.Rectangle
	for x := range int(frame.Max.X * dots) {
		for y := range picture.Bounds().Dy() {
			if red, _, blue, _ := picture.At(x, y).RGBA(); red > 2*blue {
				disc = disc.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	for name, c := range map[string][2]float64{
		"width": {float64(disc.Dx()), 1.85 * unit}, "height": {float64(disc.Dy()), 1.85 * unit},
		"x": {float64(disc.Min.X+disc.Max.X) / 2, float64(frame.Min.X) + 6*unit},
		"y": {float64(disc.Min.Y+disc.Max.Y) / 2, float64(s.layout().page.Y-frame.Max.Y) + unit},
	} {
		if math.Abs(c[0]/dots-c[1]) > 1 {
			t.Errorf("the disc's %s is %.1f points, not %.1f", name, c[0]/dots, c[1])
		}
	}
}

func TestMapsFitTheirPage(t *testing.T) {
	for _, width := range []vg.Length{oneColumn, pageWidth} {
		for count := 1; count <= 5; count++ {
			s := discs(count, width)
			r := recordedSheet(s)
			checkLettering(t, r, s.layout().page)
			for _, frame := range r.maps {
				if size := frame.Size(); size.X < leastTile || frame.Max.X > width || math.Abs(float64(size.X-2*size.Y)) > 1e-9 {
					t.Errorf("one of %d maps on %.0f points has the frame %v", count, width, frame)
				}
			}
		}
	}
}

func TestEqualMapsGiveEqualFiles(t *testing.T) {
	s := discs(5, oneColumn)
	for i := range s.rows[0][0].tiles {
		s.rows[0][0].tiles[i] = cone(func(r float64) float64 { return math.Cos(float64(i) * r) })
	}
	var files [3]bytes.Buffer
	for i := range files {
		if err := s.Write(&files[i], "pdf"); err != nil || !bytes.Equal(files[i].Bytes(), files[0].Bytes()) {
			t.Fatalf("the files differ (%v)", err)
		}
	}
}

func TestAContourIsOneClosedLine(t *testing.T) {
	tile := cone(func(r float64) float64 { return r })
	lines := contours(tile.grid, tile.values, 1.23)
	if len(lines) != 1 || lines[0][0] != lines[0][len(lines[0])-1] {
		t.Fatalf("got %d lines", len(lines))
	}
	length := 0.0
	for i, p := range lines[0][1:] {
		if length += math.Hypot(p.X-lines[0][i].X, p.Y-lines[0][i].Y); math.Abs(math.Hypot(p.X-2, p.Y-1)-1.23) > 2e-3 {
			t.Errorf("%v is not on the circle", p)
		}
	}
	if math.Abs(length-2*math.Pi*1.23) > 0.02 {
		t.Errorf("its length is %g", length)
	}
}
