package scan

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"sort"
	"strconv"
	"strings"
	"unicode"

	"github.com/algent/algent/internal/expr"
)

// Limits on a scan.
const (
	MaxSamples = 1_000_000_000
	MaxHeight  = 1000
	maxAxes    = 100
	maxListed  = 100_000 // values written out on one axis
)

// defaultValues are those of a parameter that is given none.
const defaultValues = "height:10"

// Grid numbers the samples of a scan. The last parameter varies fastest.
type Grid struct {
	axes   []axis
	size   int64
	random bool
	seed   uint64
}

type axis struct {
	name     string
	segments []segment
	size     int64
}

// A segment is a formula, a list of fractions, or else consecutive integers.
type segment struct {
	first, size int64 // its places on the axis
	from        int64
	fractions   [][2]int32
	formula     string
}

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
		g.axes, g.size = append(g.axes, a), min(g.size*min(a.size, MaxSamples+1), MaxSamples+1)
	}
	if g.random {
		g.size = random
	}
	if g.size > MaxSamples {
		return nil, fmt.Errorf("the scan is too large: the limit is %d samples", MaxSamples)
	}
	return g, nil
}

var (
	fractionPattern = regexp.MustCompile(`^([-+]?\d{1,15})(?:/(0*[1-9]\d{0,14}))?$`)
	rangePattern    = regexp.MustCompile(`^([-+]?\d{1,15}) ?\.\.\.? ?([-+]?\d{1,15})$`)
	heightPattern   = regexp.MustCompile(`^height ?: ?(\d{1,9})$`)
	// A number that begins with a needless zero is the tail of a decimal.
	decimalTailPattern = regexp.MustCompile(`\d,0\d`)
	plainSigns         = strings.NewReplacer("−", "-", "–", "-", "…", "..", ":=", "=", "\uFEFF", "")
)

func splitAxis(text string) (name, values string) {
	name, values, found := strings.Cut(plainSigns.Replace(text), "=")
	if !found {
		values = defaultValues
	}
	return strings.TrimSpace(name), strings.Join(strings.FieldsFunc(values, unicode.IsSpace), " ")
}

func parseAxis(text string) (axis, error) {
	name, values := splitAxis(text)
	if inner, ok := strings.CutPrefix(values, "{"); ok && strings.HasSuffix(inner, "}") {
		values = inner[:len(inner)-1]
	}
	if tail := decimalTailPattern.FindString(values); tail != "" {
		return axis{}, fmt.Errorf("%s is ambiguous: a comma separates values, so write a decimal with a point", tail)
	}
	a, seen := axis{name: name}, map[string]bool{}
	for _, item := range splitList(strings.TrimRight(values, ",; ")) {
		s, err := parseSegment(item)
		if err != nil {
			return axis{}, err
		}
		if seen[item] {
			return axis{}, fmt.Errorf("%s is listed twice; a comma separates values, so write a decimal with a point", item)
		}
		if s.first, seen[item] = a.size, true; len(seen) > maxListed || a.size > MaxSamples || s.fractions != nil && a.size > 4*MaxHeight*MaxHeight {
			return axis{}, errors.New("there are too many values")
		}
		a.segments, a.size = append(a.segments, s), a.size+s.size
	}
	return a, nil
}

// splitList cuts at the commas outside brackets.
func splitList(text string) (items []string) {
	depth, start := 0, 0
	for i, r := range text + "," {
		switch {
		case strings.ContainsRune("([{", r):
			depth++
		case strings.ContainsRune(")]}", r):
			depth--
		case r == ',' && (depth <= 0 || i == len(text)):
			items, start = append(items, strings.TrimSpace(text[start:i])), i+1
		}
	}
	return items
}

func parseSegment(item string) (segment, error) {
	number := func(digits string) int64 {
		n, _ := strconv.ParseInt(digits, 10, 64) // the patterns admit nothing else
		return n
	}
	if match := rangePattern.FindStringSubmatch(item); match != nil {
		from, to := number(match[1]), number(match[2])
		if from > to {
			return segment{}, fmt.Errorf("the range %s is empty; write %d..%d", item, to, from)
		}
		return segment{from: from, size: to - from + 1}, nil
	}
	if match := heightPattern.FindStringSubmatch(item); match != nil {
		if height := number(match[1]); height >= 1 && height <= MaxHeight {
			fractions := ofHeight(int32(height))
			return segment{fractions: fractions, size: int64(len(fractions))}, nil
		}
		return segment{}, fmt.Errorf("the height must be from 1 to %d", MaxHeight)
	}
	switch match := fractionPattern.FindStringSubmatch(item); {
	case item == "":
		return segment{}, errors.New("a value is missing")
	case strings.Contains(item, ".."):
		return segment{}, fmt.Errorf("%s is not a range of integers such as -3..3", item)
	case strings.ContainsAny(item, ";=#\n"):
		return segment{}, fmt.Errorf("%s is not one value; separate values by commas", item)
	case match != nil && match[2] == "":
		return segment{from: number(match[1]), size: 1}, nil
	case match != nil && len(item) < 10:
		return segment{fractions: [][2]int32{{int32(number(match[1])), int32(number(match[2]))}}, size: 1}, nil
	}
	return segment{formula: item, size: 1}, nil
}

// ofHeight lists the p/q with |p|, q ≤ height in ascending order, from the Farey sequence.
func ofHeight(height int32) [][2]int32 {
	var positive [][2]int32
	for a, b := [2]int32{0, 1}, [2]int32{1, height}; b[0] <= b[1] && a != [2]int32{1, 1}; {
		k := (height + a[1]) / b[1]
		positive, a, b = append(positive, b), b, [2]int32{k*b[0] - a[0], k*b[1] - a[1]}
	}
	for _, f := range slices.Backward(positive[:len(positive)-1]) {
		positive = append(positive, [2]int32{f[1], f[0]})
	}
	all := make([][2]int32, 0, 2*len(positive)+1)
	for _, f := range slices.Backward(positive) {
		all = append(all, [2]int32{-f[0], f[1]})
	}
	return append(append(all, [2]int32{0, 1}), positive...)
}

func (a *axis) at(place int64) value {
	s := &a.segments[sort.Search(len(a.segments), func(i int) bool { return a.segments[i].first > place })-1]
	if s.fractions != nil {
		f := s.fractions[place-s.first]
		return value{num: int64(f[0]), den: int64(f[1])}
	}
	return value{s.from + place - s.first, 1, s.formula}
}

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

// Places appends to dst, for each parameter, which of its values a sample has.
func (g *Grid) Places(dst []int64, sample int64) []int64 {
	first, rest := len(dst), sample
	for i := len(g.axes) - 1; i >= 0; i-- {
		size := g.axes[i].size
		if g.random {
			rest = int64(expr.Hash(g.seed+uint64(i)<<32, "sample", sample) >> 1)
		}
		dst, rest = append(dst, rest%size), rest/size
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
