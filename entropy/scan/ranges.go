package scan

import (
	"fmt"
	"iter"
	"slices"
	"sort"
	"strconv"
	"strings"
)

// span is the samples from one up to, but without, another.
type span struct{ from, to int64 }

// spans is a set of samples, as ascending spans that do not touch.
type spans []span

func (s spans) firstReaching(sample int64) int {
	return sort.Search(len(s), func(i int) bool { return s[i].to >= sample })
}

func (s spans) with(added span) spans {
	i := s.firstReaching(added.from)
	j := i
	for ; j < len(s) && s[j].from <= added.to; j++ {
		added = span{from: min(added.from, s[j].from), to: max(added.to, s[j].to)}
	}
	return slices.Replace(s, i, j, added)
}

// gaps returns the parts of within that the set lacks.
func (s spans) gaps(within span) (gaps spans) {
	for _, have := range s[s.firstReaching(within.from):] {
		if have.from >= within.to {
			break
		}
		if have.from > within.from {
			gaps = append(gaps, span{from: within.from, to: have.from})
		}
		within.from = have.to
	}
	if within.from < within.to {
		gaps = append(gaps, within)
	}
	return gaps
}

// MaxShards is the most parts that a scan is split into.
const MaxShards = 100_000

// Shard is one of Count parts of a scan, numbered from 0.
type Shard struct {
	Index int `json:"index"`
	Count int `json:"count"`
}

// Whole is the shard that is the whole scan.
func Whole() Shard { return Shard{Index: 0, Count: 1} }

// ParseShard reads I/N.
func ParseShard(text string) (Shard, error) {
	index, count, _ := strings.Cut(text, "/")
	i, errIndex := strconv.Atoi(index)
	n, errCount := strconv.Atoi(count)
	s := Shard{Index: i, Count: n}
	if errIndex == nil && errCount == nil && s.Valid() {
		return s, nil
	}
	return Shard{}, fmt.Errorf("a shard is I/N with I from 0 to N-1 and N at most %d, not %q", MaxShards, text)
}

// Valid reports whether the shard exists.
func (s Shard) Valid() bool { return 0 <= s.Index && s.Index < s.Count && s.Count <= MaxShards }

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

// blocks yields the shard's samples. Blocks are dealt out in turn, so that a
// costly region of the grid is shared. Stored scans rely on this layout.
func (s Shard) blocks(size int64) iter.Seq[span] {
	const blocksPerShard, longestBlock = 128, 8192
	length := min(max(size/(blocksPerShard*int64(s.Count)), 1), longestBlock)
	return func(yield func(span) bool) {
		for from := int64(s.Index) * length; from < size; from += int64(s.Count) * length {
			if !yield(span{from: from, to: min(from+length, size)}) {
				return
			}
		}
	}
}
