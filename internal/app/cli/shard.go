package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
)

// shard is every count-th point. Indices count from 1, and 0 stands for the last,
// so that schedulers that count from 0 and from 1 both cover every point.
type shard struct{ index, count int }

func addShard(command *cobra.Command) *shard {
	s := &shard{1, 1}
	addFlag(command, s, "shard", "solve only every n-th point, starting at the i-th")
	return s
}

func (s *shard) String() string { return fmt.Sprintf("%d/%d", s.index, s.count) }
func (s *shard) Type() string   { return "i/n" }

func (s *shard) Set(text string) error {
	first, second, _ := strings.Cut(text, "/")
	index, badIndex := strconv.Atoi(first)
	count, badCount := strconv.Atoi(second)
	if badIndex != nil || badCount != nil || count < 1 || index < 0 || index > count {
		return errors.New("write i/n, such as 2/8, with i from 1 to n or from 0 to n − 1")
	}
	s.index, s.count = cmp.Or(index, count), count
	return nil
}

// of deals the points out in turn, which evens out a cost that grows along the sweep.
func (s shard) of(points []int) (own []int) {
	for i, point := range points {
		if i%s.count == s.index-1 {
			own = append(own, point)
		}
	}
	return own
}
