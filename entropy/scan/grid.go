package scan

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"sort"

	"github.com/algent/algent/internal/expr"
)

// Limits on a scan.
const (
	MaxSamples = 1_000_000_000
	MaxHeight  = 1000
	maxAxes    = 100
)

// Grid numbers the samples of a scan. The last parameter varies fastest.
type Grid struct {
	axes   []axis
	size   int64
	random bool
	seed   uint64
}

// An axis is the values of one parameter, which are numbered by their places.
type axis struct {
	name     string
	segments []segment
	size     int64
}

// A segment is a formula, a list of fractions, or else consecutive integers.
type segment struct {
	first, size int64 // its places on the axis
	from        int64
	fractions   []fraction
	formula     string
}

type fraction struct{ num, den int32 }

// value is the fraction num/den, or else a formula.
type value struct {
	num, den int64
	formula  string
}

func (v value) String() string {
	if v.formula != "" {
		return v.formula
	}
	return big.NewRat(v.num, v.den).RatString()
}

// NewGrid reads a NAME=VALUES for each parameter. If random is positive, the
// samples are that many seeded draws from the grid instead of all of it.
func NewGrid(vary []string, random int64, seed uint64) (*Grid, error) {
	if len(vary) == 0 || len(vary) > maxAxes {
		return nil, fmt.Errorf("a scan varies from 1 to %d parameters; give each as NAME=VALUES", maxAxes)
	}
	if random < 0 {
		return nil, fmt.Errorf("the number of random samples must be positive, not %d", random)
	}
	g := &Grid{size: 1, random: random > 0, seed: seed}
	for _, text := range vary {
		a, err := parseAxis(text)
		if err != nil {
			return nil, fmt.Errorf("cannot vary %q: %w", text, err)
		}
		if slices.Contains(g.Names(), a.name) {
			return nil, fmt.Errorf("%s is varied twice", a.name)
		}
		g.axes = append(g.axes, a)
		g.size = min(g.size*min(a.size, MaxSamples+1), MaxSamples+1)
	}
	if g.random {
		g.size = random
	}
	if g.size > MaxSamples {
		return nil, fmt.Errorf("the scan is too large: the limit is %d samples", MaxSamples)
	}
	return g, nil
}

func (a *axis) at(place int64) value {
	after := sort.Search(len(a.segments), func(i int) bool { return a.segments[i].first > place })
	s := &a.segments[after-1]
	if s.fractions != nil {
		f := s.fractions[place-s.first]
		return value{num: int64(f.num), den: int64(f.den)}
	}
	return value{num: s.from + place - s.first, den: 1, formula: s.formula}
}

func (a *axis) setting(v value) string { return a.name + " = " + v.String() }

// Size is the number of samples.
func (g *Grid) Size() int64 { return g.size }

// Names returns the varied parameters.
func (g *Grid) Names() []string {
	names := make([]string, len(g.axes))
	for i, a := range g.axes {
		names[i] = a.name
	}
	return names
}

// AxisSize is the number of values of one parameter.
func (g *Grid) AxisSize(axis int) int64 { return g.axes[axis].size }

// Value returns one of the values of a parameter.
func (g *Grid) Value(axis int, place int64) string { return g.axes[axis].at(place).String() }

// Number is Value in floating point. It returns false unless that is a fraction or a decimal.
func (g *Grid) Number(axis int, place int64) (float64, bool) {
	v := g.axes[axis].at(place)
	if v.formula == "" {
		return float64(v.num) / float64(v.den), true
	}
	number := typedNumber(v.formula)
	return number, !math.IsNaN(number) && !math.IsInf(number, 0)
}

// Places appends to dst, for each parameter, which of its values a sample has.
func (g *Grid) Places(dst []int64, sample int64) []int64 {
	first := len(dst)
	rest := sample
	for i := len(g.axes) - 1; i >= 0; i-- {
		size := g.axes[i].size
		if g.random {
			rest = int64(expr.Hash(g.seed+uint64(i)<<32, "sample", sample) >> 1)
		}
		dst = append(dst, rest%size)
		rest /= size
	}
	slices.Reverse(dst[first:])
	return dst
}

// Sample returns the values of a sample by name.
func (g *Grid) Sample(sample int64) map[string]string {
	values := map[string]string{}
	for i, place := range g.Places(nil, sample) {
		values[g.axes[i].name] = g.Value(i, place)
	}
	return values
}
