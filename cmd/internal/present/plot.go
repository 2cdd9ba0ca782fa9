package present

import (
	"fmt"
	"math"
	"strings"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/results"
)

// The size of a plot inside its axes. The template adds the margins.
const (
	plotWidth  = 300
	plotHeight = 170
)

// plot shows d_n on a logarithmic scale, where exponential growth is a straight
// line and polynomial growth flattens.
type plot struct {
	Verdict       entropy.Verdict
	Width, Height int
	Line          string // its points, as SVG lists them
	Dots          []point
	Steps, Powers []tick // along the axes; a power is of ten
}

type point struct{ X, Y float64 }

type tick struct {
	At    float64
	Value int
}

func newPlot(r results.Record) plot {
	const mostDots = 41 // more would run together
	logarithms := make([]float64, len(r.Degrees))
	highest := 1.0
	for n, d := range r.Degrees {
		logarithms[n] = entropy.Log2Degree(d) * math.Log10(2)
		highest = max(highest, math.Ceil(logarithms[n]))
	}
	lastStep := float64(max(1, len(r.Degrees)-1))
	x := func(step float64) float64 { return tenths(step / lastStep * plotWidth) }
	y := func(power float64) float64 { return tenths((1 - power/highest) * plotHeight) }

	p := plot{Verdict: r.Verdict, Width: plotWidth, Height: plotHeight, Steps: ticks(lastStep, x), Powers: ticks(highest, y)}
	var line []string
	for n, logarithm := range logarithms {
		dot := point{X: x(float64(n)), Y: y(logarithm)}
		line = append(line, fmt.Sprintf("%g,%g", dot.X, dot.Y))
		if len(logarithms) <= mostDots {
			p.Dots = append(p.Dots, dot)
		}
	}
	p.Line = strings.Join(line, " ")
	return p
}

func tenths(x float64) float64 { return math.Round(10*x) / 10 }

// ticks marks an axis from 0 to most, in steps of 1, 2 or 5 times a power of ten.
func ticks(most float64, place func(float64) float64) []tick {
	const mostIntervals = 7
	step := 1
	for i := 0; float64(mostIntervals*step) < most; i++ {
		step = []int{2, 5, 10}[i%3] * int(math.Pow10(i/3))
	}
	var marks []tick
	for value := 0; float64(value) <= most; value += step {
		marks = append(marks, tick{At: place(float64(value)), Value: value})
	}
	return marks
}
