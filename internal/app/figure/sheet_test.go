package figure

import (
	"bytes"
	"image"
	"image/png"
	"math"
	"testing"

	"github.com/anisodot/anisodot/observable"
)

// The grid's cells are not square, and the map is a disc in the upper right of a wide window.
func TestADiscStaysRoundAndInItsPlace(t *testing.T) {
	tile := mapTile{}
	for i := range 101 {
		tile.grid.X, tile.grid.Y = append(tile.grid.X, float64(i-50)/10), append(tile.grid.Y, float64(i-50)/20)
	}
	for _, y := range tile.grid.Y {
		row := make([]float64, len(tile.grid.X))
		for i, x := range tile.grid.X {
			row[i] = min(max(10*(1-math.Hypot(x-2, y-1)), 0), 1)
		}
		tile.values = append(tile.values, row)
	}
	s := &Sheet{width: tileWidth, low: observable.Point{X: -4, Y: -2}, high: observable.Point{X: 4, Y: 2}, rows: [][]mapGroup{{{tiles: []mapTile{tile}, signed: true}}}}
	var file bytes.Buffer
	if err := s.WritePNG(&file); err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	const dots = sheetDPI / 72.0
	var disc image.Rectangle
	for x := range int(math.Floor((pageMargin + axisRoom + tileWidth) * dots)) {
		for y := range picture.Bounds().Dy() {
			if red, _, blue, _ := picture.At(x, y).RGBA(); red > 2*blue {
				disc = disc.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	const unit = tileWidth / 8.0
	for name, c := range map[string][2]float64{
		"width": {float64(disc.Dx()), 1.85 * unit}, "height": {float64(disc.Dy()), 1.85 * unit},
		"x": {float64(disc.Min.X+disc.Max.X) / 2, pageMargin + axisRoom + 6*unit},
		"y": {float64(disc.Min.Y+disc.Max.Y) / 2, pageMargin + titleGap + captionRoom + unit},
	} {
		if math.Abs(c[0]/dots-c[1]) > 1 {
			t.Errorf("the disc's %s is %.1f points, not %.1f", name, c[0]/dots, c[1])
		}
	}
}
