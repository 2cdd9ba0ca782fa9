package present

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/scan"
)

// The map shows the two parameters with the most values. Where several samples
// share a cell it shows the one of lowest entropy, since that is what is sought.

const (
	mapWidth = 720.0
	maxCells = 120 // along a side
	maxTicks = 12
)

type entropyMap struct {
	X, Y          mapAxis
	Width, Height float64
	Cells         []mapCell
	Legend        []mapCell
	Merged        bool // some cells hold several samples
}

type mapAxis struct {
	Name        string
	Ticks       []mapTick
	index       int // in the grid; -1 for none
	size, cells int64
	step        float64
}

type mapTick struct {
	At    float64
	Label string
}

type mapCell struct {
	X, Y, Width, Height float64
	Fill, Title         string
}

func newMapAxis(grid *scan.Grid, index int, length float64) mapAxis {
	a := mapAxis{index: index, size: 1, cells: 1, step: 60}
	if index < 0 {
		return a
	}
	a.Name, a.size = grid.Names()[index], grid.AxisSize(index)
	a.cells = min(a.size, maxCells)
	a.step = math.Min(length/float64(a.cells), 90)
	for cell := int64(0); cell < a.cells; cell += (a.cells + maxTicks - 1) / maxTicks {
		a.Ticks = append(a.Ticks, mapTick{(float64(cell) + 0.5) * a.step, grid.Value(index, (cell*a.size+a.cells-1)/a.cells)})
	}
	return a
}

func (a mapAxis) cell(places []int64) int64 {
	if a.index < 0 {
		return 0
	}
	return places[a.index] * a.cells / a.size
}

// rank orders outcomes by how much they deserve a look.
func rank(o *scan.Outcome) float64 {
	switch {
	case o.GrowthOrder != nil:
		return -1 / float64(1+max(0, *o.GrowthOrder))
	case o.Verdict == entropy.Exponential:
		value, _ := strconv.ParseFloat(orEmpty(o.Entropy), 64) // 0 if the file lacks it
		return value
	case o.Verdict == entropy.Inconclusive:
		return 0
	}
	return math.Inf(1)
}

func fill(o *scan.Outcome, highest float64) string {
	switch {
	case o.GrowthOrder != nil:
		return []string{"#06283d", "#0b4f8a", "#2a8fd4", "#7cc4ef"}[min(max(0, *o.GrowthOrder), 3)]
	case o.Verdict == entropy.Exponential:
		share := math.Pow(min(1, rank(o)/max(highest, 1e-9)), 3)
		return fmt.Sprintf("#%02x%02x%02x", int(200+52*share), int(80+150*share), int(10+190*share))
	case o.Verdict == entropy.Inconclusive:
		return "#9b59b6"
	}
	return "#888888"
}

func newEntropyMap(tally *scan.Tally) entropyMap {
	grid := tally.Grid()
	var axes []int
	for i := range grid.Names() {
		axes = append(axes, i)
	}
	slices.SortStableFunc(axes, func(a, b int) int { return cmp.Compare(grid.AxisSize(b), grid.AxisSize(a)) })
	axes = append(axes, -1)
	m := entropyMap{X: newMapAxis(grid, axes[0], mapWidth), Y: newMapAxis(grid, axes[1], mapWidth*2/3)}
	m.Width, m.Height = float64(m.X.cells)*m.X.step, float64(m.Y.cells)*m.Y.step
	for i := range m.Y.Ticks {
		m.Y.Ticks[i].At = m.Height - m.Y.Ticks[i].At
	}
	type shown struct {
		sample  int64
		outcome *scan.Outcome
	}
	cells, ranks, highest := make([]shown, m.X.cells*m.Y.cells), map[*scan.Outcome]float64{}, 0.0
	var places []int64
	for sample, outcome := range tally.All() {
		if _, ok := ranks[outcome]; !ok {
			if ranks[outcome] = rank(outcome); outcome.Verdict == entropy.Exponential {
				highest = max(highest, ranks[outcome])
			}
		}
		places = grid.Places(places[:0], sample)
		cell := &cells[m.Y.cell(places)*m.X.cells+m.X.cell(places)]
		if m.Merged = m.Merged || cell.outcome != nil; cell.outcome == nil || ranks[outcome] < ranks[cell.outcome] {
			*cell = shown{sample, outcome}
		}
	}
	for i, cell := range cells {
		if cell.outcome != nil {
			m.add(int64(i), describeSample(grid, cell.sample), cell.outcome, highest)
		}
	}
	slices.SortFunc(m.Legend, func(a, b mapCell) int { return cmp.Compare(b.Title, a.Title) })
	return m
}

func (m *entropyMap) add(cell int64, sample string, o *scan.Outcome, highest float64) {
	const mostKeys = 16
	key := mapCell{Fill: fill(o, highest), Title: strings.TrimSuffix(string(o.Verdict)+", "+growthOf(o.GrowthOrder, o.Entropy), ", ")}
	if !slices.Contains(m.Legend, key) && (len(m.Legend) < mostKeys || o.Verdict != entropy.Exponential) {
		m.Legend = append(m.Legend, key)
	}
	x, y := float64(cell%m.X.cells)*m.X.step, m.Height-float64(cell/m.X.cells+1)*m.Y.step
	m.Cells = append(m.Cells, mapCell{x, y, m.X.step, m.Y.step, key.Fill, sample + ": " + key.Title})
}

func describeSample(grid *scan.Grid, sample int64) string {
	values := grid.Sample(sample)
	var parts []string
	for _, name := range grid.Names() {
		parts = append(parts, name+" = "+values[name])
	}
	return strings.Join(parts, ", ")
}
