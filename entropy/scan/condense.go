package scan

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat/combin"
)

// maxFreeAxes is the most axes for which every subset is tried as "any".
const maxFreeAxes = 8

// A box gives each parameter some of its places, or all of them as nil.
type box [][]int64

// condense describes a set of samples by few boxes: first those in which the
// most parameters take any value, then joined along each axis.
func (g *Grid) condense(samples []int64) []string {
	var points [][]int64
	for _, sample := range samples {
		points = append(points, g.Places(nil, sample))
	}
	slices.SortFunc(points, slices.Compare)
	points = slices.CompactFunc(points, slices.Equal)
	var boxes []box
	covered := make([]bool, len(points))
	most := len(g.axes)
	if most > maxFreeAxes {
		most = 0
	}
	for size := most; size >= 0; size-- {
		for _, free := range combin.Combinations(len(g.axes), size) {
			boxes = append(boxes, g.fullBoxes(points, free, covered)...)
		}
	}
	for axis := len(g.axes) - 1; axis >= 0; axis-- {
		boxes = joinAlong(boxes, axis)
	}
	conditions := make([]string, len(boxes))
	for i, b := range boxes {
		conditions[i] = g.describe(b)
	}
	return conditions
}

// key is equal for boxes that agree on all axes but one, which may be -1.
func (b box) key(without int) string {
	var key []byte
	for axis, places := range b {
		if axis != without || places == nil {
			key = binary.AppendUvarint(key, uint64(len(places)))
			for _, place := range places {
				key = binary.AppendUvarint(key, uint64(place))
			}
		}
	}
	return string(key)
}

// fullBoxes returns the boxes with the given free axes that lie in the set and
// cover a new point.
func (g *Grid) fullBoxes(points [][]int64, free []int, covered []bool) (boxes []box) {
	volume := int64(1)
	for _, axis := range free {
		size := g.axes[axis].size
		if size == 1 || size > int64(len(points))/volume {
			return nil
		}
		volume *= size
	}
	members := map[string][]int{}
	for i, point := range points {
		b := make(box, len(point))
		for axis := range b {
			if !slices.Contains(free, axis) {
				b[axis] = point[axis : axis+1 : axis+1]
			}
		}
		key := b.key(-1)
		inside := append(members[key], i)
		members[key] = inside
		if int64(len(inside)) == volume && slices.ContainsFunc(inside, func(k int) bool { return !covered[k] }) {
			for _, k := range inside {
				covered[k] = true
			}
			boxes = append(boxes, b)
		}
	}
	return boxes
}

// joinAlong unites the boxes that differ only on one axis.
func joinAlong(boxes []box, axis int) (joined []box) {
	first := map[string]box{}
	for _, b := range boxes {
		key := b.key(axis)
		old := first[key]
		if old != nil && b[axis] != nil {
			old[axis] = append(old[axis], b[axis]...)
			continue
		}
		first[key] = b
		joined = append(joined, b)
	}
	return joined
}

func (g *Grid) describe(b box) string {
	var parts []string
	for axis, places := range b {
		name := g.axes[axis].name
		size := g.axes[axis].size
		switch {
		case len(places) == 1:
			parts = append(parts, name+" = "+g.Value(axis, places[0]))
		case places == nil || int64(len(places)) == size:
			parts = append(parts, "any "+name)
		case int64(len(places)) > size*3/4:
			parts = append(parts, "any "+name+" but "+g.set(axis, complement(places, size)))
		default:
			parts = append(parts, name+" in "+g.set(axis, places))
		}
	}
	return strings.Join(parts, ", ")
}

func complement(places []int64, size int64) (others []int64) {
	slices.Sort(places)
	for place := range size {
		if _, ok := slices.BinarySearch(places, place); !ok {
			others = append(others, place)
		}
	}
	return others
}

func (g *Grid) set(axis int, places []int64) string {
	const mostValues = 12
	var values []string
	for _, place := range places[:min(len(places), mostValues)] {
		values = append(values, g.Value(axis, place))
	}
	if len(places) > mostValues {
		values = append(values, fmt.Sprintf("and %d more", len(places)-mostValues))
	}
	return "{" + strings.Join(values, ", ") + "}"
}
