package present

import (
	"html/template"
	"image/color"
	"math"
	"regexp"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/results"
)

// namespaces are needless inside HTML, and look like links to the network.
var namespaces = regexp.MustCompile(`\s+xmlns[:\w]*="[^"]*"`)

// degreePlot draws d_n on a logarithmic scale, where exponential growth is a
// straight line and polynomial growth flattens. It holds no text of the user's.
func degreePlot(r results.Record) (template.HTML, error) {
	points := make(plotter.XYs, len(r.Degrees))
	for n, d := range r.Degrees {
		points[n] = plotter.XY{X: float64(n), Y: entropy.Log2Degree(d) * math.Log10(2)}
	}
	line, err := plotter.NewLine(points)
	if err != nil {
		return "", err
	}
	line.Width = vg.Points(2)
	line.Color = map[entropy.Verdict]color.RGBA{
		entropy.Polynomial: {0x0b, 0x6e, 0x4f, 0xff}, entropy.Exponential: {0xb4, 0x45, 0x1a, 0xff}, entropy.Inconclusive: {0x66, 0x66, 0x66, 0xff},
	}[r.Verdict]
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = nil, color.Gray{0xdd}
	p := plot.New()
	p.Add(grid, line)
	p.X.Label.Text, p.Y.Label.Text = "step n", "degree"
	p.X.Max, p.Y.Min, p.Y.Max = max(p.X.Max, 1), 0, max(1, math.Ceil(p.Y.Max))
	p.X.Tick.Marker = integerTicks(strconv.Itoa)
	p.Y.Tick.Marker = integerTicks(func(k int) string {
		if k <= 4 {
			return "1" + strings.Repeat("0", k)
		}
		return "1e" + strconv.Itoa(k)
	})
	canvas := vgsvg.New(320, 200)
	p.Draw(draw.Crop(draw.New(canvas), 4, -4, 4, -8))
	var svg strings.Builder
	if _, err := canvas.WriteTo(&svg); err != nil {
		return "", err
	}
	_, element, _ := strings.Cut(namespaces.ReplaceAllString(svg.String(), ""), "<svg")
	return template.HTML(`<svg role="img" aria-label="the degree against the step"` + element), nil
}

func integerTicks(label func(int) string) plot.TickerFunc {
	return func(_, most float64) (ticks []plot.Tick) {
		step := 1
		for i := 0; float64(7*step) < most; i++ {
			step = []int{2, 5, 10}[i%3] * int(math.Pow10(i/3))
		}
		for k := 0; float64(k) <= most; k += step {
			ticks = append(ticks, plot.Tick{Value: float64(k), Label: label(k)})
		}
		return ticks
	}
}
