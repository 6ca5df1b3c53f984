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
	"github.com/anisodot/anisodot/internal/app/mapfile"
	"github.com/anisodot/anisodot/internal/app/report"
	"github.com/anisodot/anisodot/internal/system/durable"
	"github.com/anisodot/anisodot/observable"
	"github.com/anisodot/anisodot/spectrum"
)

const mapsFolder = "maps"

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
				return figure.LevelLandscape(d, i, figure.Mapped{Point: point, Maps: maps, Land: land}).WritePNG(w)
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
