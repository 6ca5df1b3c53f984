// The figures that are drawn from the files of the maps.

package study

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"sync"

	"github.com/anisodot/anisodot/internal/app/figure"
	"github.com/anisodot/anisodot/internal/app/folder"
	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/app/mapfile"
	"github.com/anisodot/anisodot/internal/app/report"
	"github.com/anisodot/anisodot/internal/system/durable"
	"github.com/anisodot/anisodot/observable"
	"github.com/anisodot/anisodot/spectrum"
)

const (
	overviewPoints    = 5 // at most, side by side
	densitiesOverview = mapsFolder + "/overview"
	potentialOverview = mapsFolder + "/overview_potential"
)

// spread picks at most some evenly spaced indices below count, with both ends.
func spread(count, most int) []int {
	indices := make([]int, min(count, most))
	for i := 1; i < len(indices); i++ {
		indices[i] = i * (count - 1) / (len(indices) - 1)
	}
	return indices
}

// formats returns a figure's files.
func formats(stem string, write func(w io.Writer, format string) error) (files []folder.File) {
	for _, format := range []string{"svg", "png", "pdf"} {
		files = append(files, folder.File{Name: stem + "." + format, Write: func(w io.Writer) error { return write(w, format) }})
	}
	return files
}

// overviews show one level of some points along a sweep, as far as they have their maps. One of them may become the main figure.
func (s *Study) overviews(ctx context.Context) []folder.File {
	d, level := s.Document, figure.MappedLevel(s.Plot)
	shown := slices.DeleteFunc(spread(len(d.Points), overviewPoints), func(i int) bool { return s.maps[i][s.mapName(d.Points[i], level)+".npz"] == "" || !s.hasMaps(i) })
	if len(shown) == 0 || !s.Job.Problems[0].Observe.Maps {
		if s.Plot.OfMaps() {
			s.Warn("there are no maps to draw; they need a run with maps = true under [observe]")
		}
		return nil
	}
	read := sync.OnceValues(func() ([]figure.Mapped, error) { return s.readMaps(context.WithoutCancel(ctx), shown, level) })
	filesOf := func(stem string, lay func(*report.Document, input.Plot, []figure.Mapped) *figure.Sheet) []folder.File {
		return formats(stem, func(w io.Writer, format string) error {
			mapped, err := read()
			if err != nil {
				return err
			}
			return lay(d, s.Plot, mapped).Write(w, format)
		})
	}
	files, main := filesOf(densitiesOverview, figure.Overview), densitiesOverview
	if d.Potential {
		if files = append(files, filesOf(potentialOverview, figure.PotentialOverview)...); s.Plot.Figure != input.Densities {
			main = potentialOverview
		}
	}
	// One level at a few points makes no spectrum worth the name.
	p := s.Plot
	asksForCurves := p.Figure != "" || p.Energies != "" || p.Levels != nil || p.Data != "" || p.X.Range != nil || p.Y.Range != nil
	if p.OfMaps() || !asksForCurves && d.States.Levels == 1 && len(d.Points) <= overviewPoints && !slices.Contains(d.Swept, "electrons") {
		s.MainFigure = main
	}
	return files
}

// readMaps keeps only what the overviews draw.
func (s *Study) readMaps(ctx context.Context, points []int, level int) ([]figure.Mapped, error) {
	var mapped []figure.Mapped
	for _, i := range points {
		at := figure.Mapped{Point: s.Document.Points[i]}
		err := durable.Retry(func() (err error) {
			at.Maps, err = mapfile.Read(filepath.Join(s.Folder.Dir, s.mapName(at.Point, level)+".npz"))
			return err
		})
		if err != nil {
			return nil, err
		}
		if at.Maps.Spin = nil; at.Maps.Conditional != nil {
			at.Maps.Conditional = &observable.Conditional{Pin: at.Maps.Conditional.Pin, Total: at.Maps.Conditional.Total}
		}
		release(at.Maps.Grid)
		if s.Document.Potential {
			if at.Land, err = spectrum.Survey(ctx, s.Job.Problems[i].Dot); at.Land == nil {
				return nil, err
			}
		}
		mapped = append(mapped, at)
	}
	return mapped, nil
}
