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

// Sizes in pixels.
const (
	mapWidth    = 720.0
	mapHeight   = 480.0
	largestCell = 90.0
	loneCell    = 60.0 // the height of a map of one parameter
)

const (
	maxCells = 120 // along a side
	maxTicks = 12
	maxKeys  = 16 // of entropies in the legend
)

type entropyMap struct {
	X, Y          mapAxis
	Width, Height float64
	Cells         []mapCell
	Legend        []mapKey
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

type mapKey struct{ Fill, Title string }

type mapCell struct {
	mapKey
	X, Y, Width, Height float64
}

func newMapAxis(grid *scan.Grid, index int, length float64) mapAxis {
	if index < 0 {
		return mapAxis{index: index, size: 1, cells: 1, step: loneCell}
	}
	a := mapAxis{Name: grid.Names()[index], index: index, size: grid.AxisSize(index)}
	a.cells = min(a.size, maxCells)
	a.step = min(length/float64(a.cells), largestCell)
	stride := (a.cells + maxTicks - 1) / maxTicks
	for cell := int64(0); cell < a.cells; cell += stride {
		firstPlace := (cell*a.size + a.cells - 1) / a.cells
		a.Ticks = append(a.Ticks, mapTick{At: (float64(cell) + 0.5) * a.step, Label: grid.Value(index, firstPlace)})
	}
	return a
}

func (a mapAxis) cell(places []int64) int64 {
	if a.index < 0 {
		return 0
	}
	return places[a.index] * a.cells / a.size
}

// rank orders outcomes by how much they deserve a look, from the slowest growth.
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

// polynomialFills are by the order of growth. They show on a light page and on a dark one.
var polynomialFills = []string{"#27408b", "#1565b8", "#2a9ad4", "#7cc9ef"}

// fill goes from strong orange at low entropy to pale at the highest.
func fill(o *scan.Outcome, highest float64) string {
	switch {
	case o.GrowthOrder != nil:
		return polynomialFills[min(max(0, *o.GrowthOrder), len(polynomialFills)-1)]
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
	m := entropyMap{X: newMapAxis(grid, axes[0], mapWidth), Y: newMapAxis(grid, axes[1], mapHeight)}
	m.Width = float64(m.X.cells) * m.X.step
	m.Height = float64(m.Y.cells) * m.Y.step
	for i := range m.Y.Ticks {
		m.Y.Ticks[i].At = m.Height - m.Y.Ticks[i].At
	}
	cells, highest := m.choose(tally)
	for i, cell := range cells {
		if cell.outcome != nil {
			m.add(int64(i), describeSample(grid, cell.sample), cell.outcome, highest)
		}
	}
	slices.SortFunc(m.Legend, func(a, b mapKey) int { return cmp.Compare(b.Title, a.Title) })
	return m
}

type shownSample struct {
	sample  int64
	outcome *scan.Outcome
}

// choose returns the sample that each cell shows, row by row, and the highest entropy of all.
func (m *entropyMap) choose(tally *scan.Tally) (cells []shownSample, highest float64) {
	cells = make([]shownSample, m.X.cells*m.Y.cells)
	ranks := map[*scan.Outcome]float64{}
	var places []int64
	for sample, outcome := range tally.All() {
		if _, ok := ranks[outcome]; !ok {
			ranks[outcome] = rank(outcome)
		}
		if outcome.Verdict == entropy.Exponential {
			highest = max(highest, ranks[outcome])
		}
		places = tally.Grid().Places(places[:0], sample)
		cell := &cells[m.Y.cell(places)*m.X.cells+m.X.cell(places)]
		m.Merged = m.Merged || cell.outcome != nil
		if cell.outcome == nil || ranks[outcome] < ranks[cell.outcome] {
			*cell = shownSample{sample: sample, outcome: outcome}
		}
	}
	return cells, highest
}

func (m *entropyMap) add(cell int64, sample string, o *scan.Outcome, highest float64) {
	title := withGrowth(o.Verdict, growthOf(o.GrowthOrder, o.Entropy))
	key := mapKey{Fill: fill(o, highest), Title: title}
	if !slices.Contains(m.Legend, key) && (len(m.Legend) < maxKeys || o.Verdict != entropy.Exponential) {
		m.Legend = append(m.Legend, key)
	}
	m.Cells = append(m.Cells, mapCell{
		mapKey: mapKey{Fill: key.Fill, Title: sample + ": " + title},
		X:      float64(cell%m.X.cells) * m.X.step,
		Y:      m.Height - float64(cell/m.X.cells+1)*m.Y.step,
		Width:  m.X.step,
		Height: m.Y.step,
	})
}

func describeSample(grid *scan.Grid, sample int64) string {
	values := grid.Sample(sample)
	var parts []string
	for _, name := range grid.Names() {
		parts = append(parts, name+" = "+values[name])
	}
	return strings.Join(parts, ", ")
}
