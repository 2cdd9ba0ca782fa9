package expr

import "fmt"

// NameClock says what printed formulas call time and the index, where that is
// not t and n. The Time and Index leaves then carry these names. Call it on a
// new graph only.
func (g *Graph) NameClock(time, index string) {
	if time != "t" {
		g.Leaf(Time, "", 0).Name = time
	}
	if index != "n" {
		g.Leaf(Index, "", 0).Name = index
	}
}

// TimeName returns what time is called.
func (g *Graph) TimeName() string { return g.clockName(Time, "t") }

// IndexName returns what the index is called.
func (g *Graph) IndexName() string { return g.clockName(Index, "n") }

func (g *Graph) clockName(op Op, usual string) string {
	leaf := g.known[key{op: op}]
	if leaf != nil && leaf.Name != "" {
		return leaf.Name
	}
	return usual
}

// ShiftedBy writes name[index+k].
func ShiftedBy(name, index string, k int) string {
	if k == 0 {
		return name + "[" + index + "]"
	}
	return fmt.Sprintf("%s[%s%+d]", name, index, k)
}
