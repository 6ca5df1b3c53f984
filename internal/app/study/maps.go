package study

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"

	"github.com/anisodot/anisodot/internal/app/figure"
	"github.com/anisodot/anisodot/internal/app/folder"
	"github.com/anisodot/anisodot/internal/app/mapfile"
	"github.com/anisodot/anisodot/internal/app/report"
	"github.com/anisodot/anisodot/internal/system/durable"
	"github.com/anisodot/anisodot/observable"
	"github.com/anisodot/anisodot/spectrum"
)

const (
	mapsFolder     = "maps"
	overviewPoints = 5 // at most, side by side
)

// saveMaps writes the maps of a recorded result, if it has any, and returns the
// checksum of each file. Nothing of them is kept: the overview is drawn from the files.
func (s *Study) saveMaps(ctx context.Context, index int, result *spectrum.Result) (map[string]string, error) {
	if result == nil {
		return nil, nil
	}
	ctx = context.WithoutCancel(ctx) // a finished point outlasts Ctrl-C
	d, point, sums := s.Document, s.Document.Points[index], map[string]string{}
	for i, level := range result.Levels {
		if level.Observables == nil || level.Observables.Maps == nil {
			continue
		}
		maps, name := point.ConvertMaps(level.Observables.Maps), s.mapName(point, i)
		files := map[string]func(io.Writer) error{
			".npz": func(w io.Writer) error {
				return mapfile.Write(ctx, w, maps, level.Observables.Degeneracy, d.LengthUnit)
			},
			".png": figure.LevelMaps(d, point, i, maps).WritePNG,
		}
		if i == 0 && d.Potential {
			files["_potential.png"] = func(w io.Writer) error {
				land, err := spectrum.Survey(ctx, s.Job.Problems[index].Dot)
				if land == nil {
					return err
				}
				return figure.LevelLandscape(d, point, i, land, maps).WritePNG(w)
			}
		}
		for extension, write := range files {
			if err := s.Folder.Write(name+extension, write); err != nil {
				return nil, err
			}
			sums[name+extension] = s.checksum(name + extension)
		}
		release(maps.Grid)
		if maps.Conditional == nil {
			s.Warn(noConditional(path.Base(name)))
		}
	}
	return sums, nil
}

// release keeps the garbage of fine maps, which the plan does not count, from piling up.
func release(grid observable.Grid) {
	const fine = 200 // points along an axis
	if len(grid.X) > fine {
		debug.FreeOSMemory()
	}
}

// checksum is empty for a file that cannot be read.
func (s *Study) checksum(name string) string {
	sum := sha256.New()
	err := durable.Retry(func() error {
		file, err := os.Open(filepath.Join(s.Folder.Dir, name))
		if err != nil {
			return err
		}
		defer func() { _ = file.Close() }()
		sum.Reset()
		_, err = io.Copy(sum, file)
		return err
	})
	if err != nil {
		return ""
	}
	return fmt.Sprintf("%x", sum.Sum(nil))
}

// hasMaps says whether the files of a point's maps are as it wrote them, or are not wanted.
func (s *Study) hasMaps(index int) bool {
	if !s.Job.Problems[index].Observe.Maps {
		return true
	}
	for name, sum := range s.maps[index] {
		if !filepath.IsLocal(name) || s.checksum(name) != sum {
			return false
		}
	}
	return len(s.maps[index]) > 0
}

// mapName has no extension. It stays the same when the sweep is extended or reordered.
func (s *Study) mapName(point report.Point, level int) string {
	var parts []string
	for _, name := range slices.Sorted(slices.Values(s.Document.Swept)) {
		parts = append(parts, name+"="+strconv.FormatFloat(point.Parameters[name], 'g', -1, 64))
	}
	return mapsFolder + "/" + strings.Join(append(parts, "level="+strconv.Itoa(level)), "_")
}

// removeMaps removes the files whose names mapName gives.
func (s *Study) removeMaps() {
	dir, ours := filepath.Join(s.Folder.Dir, mapsFolder), regexp.MustCompile(`^(\w+=[-+.e\d]+_)*level=\d+(_potential)?\.(npz|png)$`)
	entries, _ := os.ReadDir(dir) // there may be none
	for _, entry := range entries {
		if ours.MatchString(entry.Name()) {
			if err := os.Remove(filepath.Join(dir, entry.Name())); err != nil {
				s.Warn("a map of the former input is left: " + err.Error())
			}
		}
	}
}

// spread picks at most some evenly spaced indices below count, with both ends.
func spread(count, most int) []int {
	indices := make([]int, min(count, most))
	for i := 1; i < len(indices); i++ {
		indices[i] = i * (count - 1) / (len(indices) - 1)
	}
	return indices
}

// overview shows the lowest level of some points along a sweep, if several have their maps.
func (s *Study) overview() []folder.File {
	d := s.Document
	shown := slices.DeleteFunc(spread(len(d.Points), overviewPoints), func(i int) bool { return len(s.maps[i]) == 0 || !s.hasMaps(i) })
	if len(shown) < 2 || !s.Job.Problems[0].Observe.Maps {
		return nil
	}
	return []folder.File{{Name: mapsFolder + "/overview.png", Write: func(w io.Writer) error {
		var points []report.Point
		var maps []*observable.Maps
		for _, i := range shown {
			var m *observable.Maps
			err := durable.Retry(func() (err error) {
				m, err = mapfile.Read(filepath.Join(s.Folder.Dir, s.mapName(d.Points[i], 0)+".npz"))
				return err
			})
			if err != nil {
				return err
			}
			if m.Spin = nil; m.Conditional != nil { // keep only what is drawn
				m.Conditional = &observable.Conditional{Pin: m.Conditional.Pin, Total: m.Conditional.Total}
			}
			points, maps = append(points, d.Points[i]), append(maps, m)
			release(m.Grid)
		}
		return figure.Overview(d, points, maps).WritePNG(w)
	}}}
}
