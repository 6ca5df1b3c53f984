package tables

import (
	"sync"

	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/spectator"
)

// bySector keeps one table of links for each sector. It is safe for concurrent use.
type bySector struct{ tables sync.Map }

func (s *bySector) has(sector orbital.Sector) bool {
	_, found := s.tables.Load(sector)
	return found
}

// table builds that of a sector, unless it is at hand.
func (s *bySector) table(sector orbital.Sector, build func() (*spectator.Table, error)) (*spectator.Table, error) {
	kept, _ := s.tables.Load(sector)
	if table, found := kept.(*spectator.Table); found {
		return table, nil
	}
	table, err := build()
	if err != nil {
		return nil, err
	}
	s.tables.Store(sector, table)
	return table, nil
}
