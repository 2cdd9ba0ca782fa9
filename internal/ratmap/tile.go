package ratmap

import (
	"slices"
	"sync"

	"github.com/algent/algent/polyring"
)

// blank is the step of a tile that holds nothing yet.
const blank = -1

// A tile is the image of some consecutive points of the line, after some step.
type tile struct {
	step        int
	coordinates [][]polyring.Elem
}

// tileStore keeps tiles from one step to the next. Workers may share it.
type tileStore struct {
	width, size int // coordinates, and points
	mu          sync.Mutex
	tiles       []*tile
	spare       int64 // bytes that it may still take
}

const (
	// Storage doubles up to this many words, and then grows by this divisor of itself.
	doublingWords, growthDivisor = 1 << 21, 4
	// bookkeepingBytes covers, for each coordinate of a tile, what points to it.
	bookkeepingBytes = 64
)

// get returns a tile. If it is new, and is not to be kept or has no room, it returns nil.
func (s *tileStore) get(index int, keep bool) *tile {
	s.mu.Lock()
	defer s.mu.Unlock()
	for index >= len(s.tiles) {
		count := s.growth(len(s.tiles))
		if !keep || s.cost(count) > s.spare {
			return nil
		}
		s.spare -= s.cost(count)
		added := s.newTiles(count)
		for i := range added {
			s.tiles = append(s.tiles, &added[i])
		}
	}
	return s.tiles[index]
}

// growth is how many tiles are added to so many.
func (s *tileStore) growth(tiles int) int {
	words := s.width * vectorStride(s.size)
	least := max(1, min(tiles, doublingWords/words), tiles/growthDivisor)
	return polyring.VectorRoom(least*words) / words
}

// newTiles makes blank tiles in one piece of memory.
func (s *tileStore) newTiles(count int) []tile {
	vectors := newVectors(count*s.width, s.size)
	tiles := make([]tile, 0, count)
	for coordinates := range slices.Chunk(vectors, s.width) {
		tiles = append(tiles, tile{step: blank, coordinates: coordinates})
	}
	return tiles
}

func (s *tileStore) reset() {
	for _, t := range s.tiles {
		t.step = blank
	}
}

// cost is the bytes of newTiles.
func (s *tileStore) cost(count int) int64 {
	vectors := count * s.width
	return polyring.VectorMemory(vectors*vectorStride(s.size)) + int64(vectors)*bookkeepingBytes
}

// memory is the bytes that the store takes for so many points.
func (s *tileStore) memory(points int) (bytes int64) {
	for tiles := 0; tiles*s.size < points; tiles += s.growth(tiles) {
		bytes += s.cost(s.growth(tiles))
	}
	return bytes
}

// vectorStride rounds a length up to whole cache lines.
func vectorStride(length int) int {
	const lineWords = 16
	return (length + lineWords - 1) / lineWords * lineWords
}

// newVectors returns vectors that each begin a cache line.
func newVectors(count, length int) [][]polyring.Elem {
	stride := vectorStride(length)
	storage := polyring.NewVector(count * stride)
	vectors := make([][]polyring.Elem, count)
	for i := range vectors {
		vectors[i] = storage[i*stride:][:length:length]
	}
	return vectors
}
