package scan

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
)

// This file reads NAME=VALUES.

// defaultValues are those of a parameter that is given none.
const defaultValues = "height:10"

const (
	maxListed = 100_000 // values written out on one axis
	// maxBeforeFractions bounds the memory of an axis that repeats height:H.
	maxBeforeFractions = 4 * MaxHeight * MaxHeight
	// longestFraction is the most characters of a p/q that surely fits a fraction.
	longestFraction = 9
)

// The patterns are compiled on first use, so that other commands start sooner.
var (
	fractionPattern = lazyPattern(`^([-+]?\d{1,15})(?:/(0*[1-9]\d{0,14}))?$`)
	rangePattern    = lazyPattern(`^([-+]?\d{1,15}) ?\.\.\.? ?([-+]?\d{1,15})$`)
	heightPattern   = lazyPattern(`^height ?: ?(\d{1,9})$`)
	// A number that begins with a needless zero is the tail of a decimal.
	decimalTailPattern = lazyPattern(`\d,0\d`)

	plainSigns = strings.NewReplacer("−", "-", "–", "-", "…", "..", ":=", "=", "\uFEFF", "")
)

func lazyPattern(text string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}

func splitAxis(text string) (name, values string) {
	name, values, found := strings.Cut(plainSigns.Replace(text), "=")
	if !found {
		values = defaultValues
	}
	return strings.TrimSpace(name), strings.Join(strings.FieldsFunc(values, unicode.IsSpace), " ")
}

func parseAxis(text string) (axis, error) {
	const advice = "a comma separates values, so write a decimal with a point"
	name, values := splitAxis(text)
	if strings.HasPrefix(values, "{") && strings.HasSuffix(values, "}") {
		values = values[1 : len(values)-1]
	}
	tail := decimalTailPattern().FindString(values)
	if tail != "" {
		return axis{}, fmt.Errorf("%s is ambiguous: %s", tail, advice)
	}
	a := axis{name: name}
	seen := map[string]bool{}
	for _, item := range splitList(strings.TrimRight(values, ",; ")) {
		s, err := parseSegment(item)
		if err != nil {
			return axis{}, err
		}
		if seen[item] {
			return axis{}, fmt.Errorf("%s is listed twice; %s", item, advice)
		}
		seen[item] = true
		if len(seen) > maxListed || a.size > MaxSamples || s.fractions != nil && a.size > maxBeforeFractions {
			return axis{}, errors.New("there are too many values")
		}
		s.first = a.size
		a.segments = append(a.segments, s)
		a.size += s.size
	}
	return a, nil
}

// splitList cuts at the commas outside brackets.
func splitList(text string) (items []string) {
	depth := 0
	start := 0
	for i, r := range text + "," {
		switch {
		case strings.ContainsRune("([{", r):
			depth++
		case strings.ContainsRune(")]}", r):
			depth--
		case r == ',' && (depth <= 0 || i == len(text)):
			items = append(items, strings.TrimSpace(text[start:i]))
			start = i + 1
		}
	}
	return items
}

func parseSegment(item string) (segment, error) {
	ends := rangePattern().FindStringSubmatch(item)
	height := heightPattern().FindStringSubmatch(item)
	parts := fractionPattern().FindStringSubmatch(item)
	switch {
	case ends != nil:
		return rangeSegment(item, number(ends[1]), number(ends[2]))
	case height != nil:
		return heightSegment(number(height[1]))
	case item == "":
		return segment{}, errors.New("a value is missing")
	case strings.Contains(item, ".."):
		return segment{}, fmt.Errorf("%s is not a range of integers such as -3..3", item)
	case strings.ContainsAny(item, ";=#\n"):
		return segment{}, fmt.Errorf("%s is not one value; separate values by commas", item)
	case parts != nil && parts[2] == "":
		return segment{from: number(parts[1]), size: 1}, nil
	case parts != nil && len(item) <= longestFraction:
		only := fraction{num: int32(number(parts[1])), den: int32(number(parts[2]))}
		return segment{fractions: []fraction{only}, size: 1}, nil
	}
	return segment{formula: item, size: 1}, nil
}

func number(digits string) int64 {
	n, _ := strconv.ParseInt(digits, 10, 64) // the patterns admit nothing else
	return n
}

// typedNumber reads a decimal, or a quotient of two. Anything else is NaN.
func typedNumber(text string) float64 {
	decimal := func(text string) float64 {
		number, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		if err != nil || strings.Trim(text, " 0123456789.+-eE") != "" { // ParseFloat takes names such as inf
			return math.NaN()
		}
		return number
	}
	if above, below, isQuotient := strings.Cut(text, "/"); isQuotient {
		return decimal(above) / decimal(below)
	}
	return decimal(text)
}

func rangeSegment(item string, from, to int64) (segment, error) {
	if from > to {
		return segment{}, fmt.Errorf("the range %s is empty; write %d..%d", item, to, from)
	}
	return segment{from: from, size: to - from + 1}, nil
}

func heightSegment(height int64) (segment, error) {
	if height < 1 || height > MaxHeight {
		return segment{}, fmt.Errorf("the height must be from 1 to %d", MaxHeight)
	}
	fractions := ofHeight(int32(height))
	return segment{fractions: fractions, size: int64(len(fractions))}, nil
}

// ofHeight lists the p/q with |p|, q ≤ height in ascending order. Those in (0, 1]
// are the Farey sequence, in which two neighbours give the next; the others are
// their reciprocals and negatives.
func ofHeight(height int32) []fraction {
	zero, one := fraction{num: 0, den: 1}, fraction{num: 1, den: 1}
	var positive []fraction
	for last, next := zero, (fraction{num: 1, den: height}); last != one; {
		positive = append(positive, next)
		k := (height + last.den) / next.den
		last, next = next, fraction{num: k*next.num - last.num, den: k*next.den - last.den}
	}
	for _, f := range slices.Backward(positive[:len(positive)-1]) {
		positive = append(positive, fraction{num: f.den, den: f.num})
	}
	all := make([]fraction, 0, 2*len(positive)+1)
	for _, f := range slices.Backward(positive) {
		all = append(all, fraction{num: -f.num, den: f.den})
	}
	all = append(all, zero)
	return append(all, positive...)
}
