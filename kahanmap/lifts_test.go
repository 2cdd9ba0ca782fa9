package kahanmap_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/kahanmap/internal/syntax"
)

func lifts(t *testing.T, text string, given ...string) *kahanmap.LiftList {
	t.Helper()
	list, err := kahanmap.Lifts(text, kahanmap.Options{New: given})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return list
}

func valuesOf(lift kahanmap.Lifting) (values []string) {
	for _, v := range lift.System.Describe().New {
		values = append(values, v.Value)
	}
	return values
}

// The sizes were found by trying all sets of monomials of low degree.
func TestLeastSizes(t *testing.T) {
	for text, size := range map[string]int{
		"x' = x^2":                        0,
		"x' = x^5":                        1,
		"x' = x^4 + x^3":                  2,
		"x' = y; y' = -a*x - x^3":         1,
		"x' = y; y' = m*(1 - x^2)*y - x":  1,
		"x' = y^3; y' = x^3":              3,
		"x' = x^2*y + x; y' = -x*y^2 + y": 1, // terms cancel in the derivative of x*y
		"x' = u; y' = v; u' = -x^3 - 3*x*y^2; v' = -y^3 - 3*x^2*y": 2,
	} {
		list := lifts(t, text)
		for _, lift := range list.Lifts {
			if len(valuesOf(lift)) != size || !list.Least || !list.All {
				t.Errorf("%s: got %q in %+v, want %d", text, valuesOf(lift), list, size)
			}
		}
	}
}

func TestASearchThatEndsEarlySaysSo(t *testing.T) {
	system := parse(t, "x' = y^7 + x^3*z; y' = z^6 + x*y; z' = x^8 + y^3*z^2", kahanmap.Options{Method: kahanmap.Lift})
	if notes := system.Describe().Notes; !mentions(notes, "not shown to be least: the search ended at its budget") {
		t.Errorf("the notes are %q", notes)
	}
}

// A power is that of x and that of y.
type power [2]int

func (p power) String() string { return fmt.Sprintf("x^%d*y^%d", p[0], p[1]) }

// isLift tries a set of monomials on a field whose terms cannot cancel.
func isLift(field [2][]power, set []power) bool {
	all := append([]power{{0, 0}, {1, 0}, {0, 1}}, set...)
	for _, v := range all {
		for i, rate := range field {
			for _, term := range rate {
				needed := power{v[0] + term[0], v[1] + term[1]}
				needed[i]--
				hasCofactor := func(a power) bool { return slices.Contains(all, power{needed[0] - a[0], needed[1] - a[1]}) }
				if v[i] > 0 && !slices.ContainsFunc(all, hasCofactor) {
					return false
				}
			}
		}
	}
	return true
}

func countLifts(field [2][]power, chosen, candidates []power, more int) (count int) {
	if more == 0 && isLift(field, chosen) {
		return 1
	}
	for i := 0; more > 0 && i < len(candidates); i++ {
		count += countLifts(field, append(slices.Clone(chosen), candidates[i]), candidates[i+1:], more-1)
	}
	return count
}

func TestSearchAgreesWithTryingAllSets(t *testing.T) {
	const highest, mostTried = 7, 3
	var candidates []power
	for degree := 2; degree <= highest; degree++ {
		for i := range degree + 1 {
			candidates = append(candidates, power{i, degree - i})
		}
	}
	for seed := range uint64(60) {
		rng := rand.New(rand.NewPCG(seed, 1))
		var field [2][]power
		var text string
		for i, name := range []string{"x", "y"} {
			text += "\n" + name + "' = 0"
			for j := range 1 + rng.IntN(2) {
				term := power{rng.IntN(4), rng.IntN(3)}
				field[i] = append(field[i], term)
				text += fmt.Sprintf(" + a%d%d*%s", i, j, term)
			}
		}
		list := lifts(t, text)
		size := len(valuesOf(list.Lifts[0]))
		for tried := range min(size, mostTried) + 1 {
			want := 0
			if tried == size {
				want = len(list.Lifts)
			}
			if got := countLifts(field, nil, candidates, tried); got != want || !list.Least {
				t.Errorf("seed %d:%s\nhas %d lifts of size %d, but the search gives %d", seed, text, got, tried, want)
			}
		}
	}
}

// numeric evaluates a formula in floating point, and draws a value for any name that has none.
func numeric(t *testing.T, text string, values map[string]complex128, rng *rand.Rand) complex128 {
	source, err := syntax.NewSource("", text)
	if err != nil {
		t.Fatal(err)
	}
	list, err := syntax.ParseList(source, nil)
	if err != nil {
		t.Fatal(err)
	}
	var value func(e *syntax.Expr) complex128
	value = func(e *syntax.Expr) (result complex128) {
		switch e.Kind {
		case syntax.Number:
			number, _ := e.Value.Float64()
			return complex(number, 0)
		case syntax.Call:
			return map[string]func(complex128) complex128{"exp": cmplx.Exp, "sin": cmplx.Sin, "cos": cmplx.Cos}[e.Name](value(e.Args[0]))
		case syntax.Power:
			return cmplx.Pow(value(e.Args[0]), value(e.Args[1]))
		case syntax.Sum:
			for _, arg := range e.Args {
				result += map[bool]complex128{false: 1, true: -1}[arg.Inverse] * value(arg)
			}
			return result
		case syntax.Product:
			result = 1
			for _, arg := range e.Args {
				result *= cmplx.Pow(value(arg), map[bool]complex128{false: 1, true: -1}[arg.Inverse])
			}
			return result
		}
		if _, ok := values[e.Name]; !ok {
			values[e.Name] = cmplx.Rect(0.8+0.4*rng.Float64(), 2*math.Pi*rng.Float64())
		}
		return values[e.Name]
	}
	return value(list[0])
}

// checkLift compares each printed equation with the derivative of its variable along the field,
// at a random point and with random free constants.
func checkLift(t *testing.T, rates map[string]string, lift kahanmap.Lifting, rng *rand.Rand) {
	const step, tolerance = 1e-6, 1e-5
	at := map[string]complex128{}
	velocity := map[string]complex128{"t": 1}
	for _, name := range []string{"x", "y"} {
		velocity[name] = numeric(t, rates[name], at, rng)
	}
	numeric(t, "x*y*t", at, rng)
	values := map[string]string{"x": "x", "y": "y"}
	for _, v := range lift.System.Describe().New {
		values[v.Name] = v.Value
		at[v.Name] = numeric(t, v.Value, at, rng)
	}
	flow := func(time complex128) {
		for name, rate := range velocity {
			at[name] += time * rate
		}
	}
	for _, equation := range lift.Equations {
		name, rate, _ := strings.Cut(equation, "' = ")
		flow(step)
		after := numeric(t, values[name], at, rng)
		flow(-2 * step)
		want := (after - numeric(t, values[name], at, rng)) / (2 * step)
		flow(step)
		if got := numeric(t, rate, at, rng); !(cmplx.Abs(got-want) <= tolerance*(1+cmplx.Abs(want))) {
			t.Errorf("%v, lifted by %q: %s gives %v, want %v", rates, valuesOf(lift), equation, got, want)
		}
	}
	// The equations are quadratic, and their Kahan map is that of the lift, here with a constant of 2.
	var set, zeros []string
	for i, name := range lift.Free {
		zeros = append(zeros, name+" = 0")
		if i == 0 || i == len(lift.Free)/2 {
			set = append(set, name+" = 2")
		}
	}
	member, err := lift.System.With(set...)
	if err != nil {
		t.Fatal(err)
	}
	implicit := kahanmap.Notation{Implicit: true}
	got, _ := member.FormatMap(implicit)
	printed := parse(t, strings.Join(slices.Concat(lift.Equations, lift.Context), "\n"), kahanmap.Options{Set: slices.Concat(zeros, set)})
	want, _ := printed.FormatMap(implicit)
	gotLines, wantLines := strings.Split(got, "\n"), strings.Split(want, "\n")
	if len(gotLines) < 3 || !slices.Equal(gotLines[1:], wantLines[1:]) {
		t.Errorf("%v: the map is\n%s\nbut that of the printed lift is\n%s", rates, got, want)
	}
}

func TestEveryLiftIsTheField(t *testing.T) {
	polynomial := []string{"x", "y", "x^2", "y^2", "x*y", "a", "t", "3"}
	others := []string{"1/x", "1/(y + b)", "1/(x^2 + 4)", "1/(x*(x - y))", "1/(x + 3*t)", "exp(x)", "exp(-2*x)", "exp(x - y)", "exp(x/2)",
		"sin(x)", "cos(2*x)", "sin(-x)", "cos(b*t + y + 1)", "1/(3 + cos(x))", "1/exp(y)"}
	for seed := range uint64(36) {
		rng := rand.New(rand.NewPCG(seed, 2))
		pick := func(list []string) string { return list[rng.IntN(len(list))] }
		rates := map[string]string{"x": pick(polynomial) + " - 2*" + pick(polynomial), "y": pick(polynomial) + "*" + pick(polynomial)}
		if seed%3 > 0 {
			rates["y"] = pick(polynomial) + "*(" + pick(others) + ") + " + pick(others)
		}
		list := lifts(t, "x' = "+rates["x"]+"; y' = "+rates["y"])
		for _, lift := range list.Lifts[:min(len(list.Lifts), 3)] {
			checkLift(t, rates, lift, rng)
		}
	}
}

func TestGivenVariables(t *testing.T) {
	rng := rand.New(rand.NewPCG(0, 3))
	for _, c := range []struct {
		x, y      string
		given     []string
		variables string
	}{
		{"y", "-(x + a)^3", []string{"w = (x + a)^2"}, "x y w"},
		{"y", "-sin(x)", []string{"s = sin(x); c = cos(x)"}, "y s c"},
		{"y", "(x + t)^3", []string{"w = (x + t)^2"}, "x y w"},
		{"x^4 + x^3", "x", []string{"w = x^2", "v = x*w"}, "x y w v"},
		{"y", "y^2/x + x", []string{"u = y/x"}, "x y u"},
		{"x*y", "exp(y)", []string{"u = exp(y)"}, "x y u"},
	} {
		lift := lifts(t, "x' = "+c.x+"; y' = "+c.y, c.given...).Lifts[0]
		if got := strings.Join(lift.System.Describe().Variables, " "); got != c.variables {
			t.Errorf("%q: the variables are %s, want %s", c.given, got, c.variables)
		}
		checkLift(t, map[string]string{"x": c.x, "y": c.y}, lift, rng)
	}
}

func TestPrintedVariablesCanBeGiven(t *testing.T) {
	const text = "x'' = -1/x^2"
	for _, found := range lifts(t, text).Lifts {
		var given []string
		for _, v := range found.System.Describe().New {
			given = append(given, v.String())
		}
		if again := lifts(t, text, given...).Lifts[0]; !slices.Equal(again.System.Describe().New, found.System.Describe().New) {
			t.Errorf("%q gives %q", given, valuesOf(again))
		} else if !slices.Equal(again.Equations, found.Equations) {
			t.Errorf("%q gives\n%q, not\n%q", given, again.Equations, found.Equations)
		}
	}
}
