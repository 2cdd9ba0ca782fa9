package entropy_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/polyring"
)

func TestDegreesInMatchTheLiterature(t *testing.T) {
	all := references(t)
	for _, c := range []struct {
		name    string
		initial []string
		want    string
	}{
		{name: "hietarinta-viallet", want: "[[0 1 3 8 23 61] [1 3 8 23 61 160]]"},
		{name: "dp2", want: "[[0 1 2 5 8 13 18 25 32] [1 2 5 8 13 18 25 32 41]]"},
		{name: "lyness", initial: []string{"x_{n-1}=x_n"}, want: "[[1 1 1 2 2 3 4 5 7 8] [1 1 2 2 3 4 5 7 8 10]]"},
	} {
		steps := len(strings.Fields(c.want))/2 - 1
		got := analyze(t, all[c.name].parse(t), entropy.Options{Steps: &steps, In: "x(n)", Initial: c.initial})
		if got.DegreesIn.Free != "x[n]" || fmt.Sprint(got.DegreesIn.Degrees) != c.want {
			t.Errorf("%s: %+v", c.name, got.DegreesIn)
		}
	}
}

func TestDegreesInAreCountedBeyondIteration(t *testing.T) {
	system := references(t)["hietarinta-viallet"].parse(t)
	counted := analyze(t, system, entropy.Options{In: "x[n]"})
	iterated := analyze(t, system, entropy.Options{In: "x[n]", Steps: new(12), Engine: entropy.Iterate})
	for i, column := range counted.DegreesIn.Degrees {
		checkPrefix(t, column, iterated.DegreesIn.Degrees[i])
		if len(column) != len(counted.Degrees) || len(iterated.DegreesIn.Degrees[i]) != 13 {
			t.Errorf("%d terms in column %d, with notes %q", len(column), i, counted.Notes)
		}
	}
}

// textbookDegreesIn moves the polynomials of a curve, and cancels each fraction.
func textbookDegreesIn(t *testing.T, system *kahanmap.System, steps int, curveAt func(*ratmap.Instance) ratmap.Curve) [][]int {
	m := ratmap.Of(system)
	in, err := m.NewSource(7, "textbook").Draw()
	if err != nil {
		t.Fatal(err)
	}
	exact, err := m.Exact()
	if err != nil {
		t.Fatal(err)
	}
	schedule := in.Schedule(exact)
	curve := curveAt(in)
	columns := make([][]int, m.Dimension())
	for step := 0; step <= steps && len(curve[0]) > 0; step++ {
		for i, x := range curve[1:] {
			common := in.Point.Ring.GCD(x, curve[0])
			columns[i] = append(columns[i], max(x.Degree(), curve[0].Degree())-common.Degree())
		}
		curve, err = schedule.Move(curve, step)
		if err != nil {
			t.Fatal(err)
		}
	}
	return columns
}

func TestDegreesInAgreeWithTheTextbook(t *testing.T) {
	const steps = 6
	rng := rand.New(rand.NewPCG(5, 6))
	for range 25 {
		text := randomPlanarMap(rng, "n")
		system, err := kahanmap.Parse(text, kahanmap.Options{})
		if err != nil {
			continue
		}
		names := system.Describe().Variables
		for _, first := range []string{"", "0", "1/@", "@^2"} {
			options := entropy.Options{Steps: new(steps), In: names[1]}
			if first != "" {
				options.Initial = []string{names[0] + " = " + strings.ReplaceAll(first, "@", names[1])}
			}
			want := textbookDegreesIn(t, system, steps, func(in *ratmap.Instance) ratmap.Curve {
				power := func(k int) polyring.Poly { return append(make(polyring.Poly, k), in.Point.Ring.One()) }
				return map[string]ratmap.Curve{
					"":    {power(0), in.Random(1), power(1)},
					"0":   {power(0), nil, power(1)},
					"1/@": {power(1), power(0), power(2)},
					"@^2": {power(0), power(2), power(1)},
				}[first]
			})
			got := analyze(t, system, options)
			if fmt.Sprint(got.DegreesIn.Degrees) != fmt.Sprint(want) {
				t.Errorf("%s with %v: got %v, want %v", text, options.Initial, got.DegreesIn.Degrees, want)
			}
			endsEarly := slices.ContainsFunc(got.Notes, func(note string) bool { return strings.Contains(note, "end at step") })
			if endsEarly != (len(want[0]) <= steps) {
				t.Errorf("%s with %v: notes %q", text, options.Initial, got.Notes)
			}
		}
	}
}

func TestBadInitialValuesAreRefused(t *testing.T) {
	system := parse(t, "x'' = y; y' = sqrt(2) x^2", kahanmap.Options{})
	for want, options := range map[string]entropy.Options{
		`"z" is not one of the variables x, x', y`: {In: "z"},
		`"y'" is not one of the variables`:         {In: "x", Initial: []string{"y' = 1"}},
		"need a free variable":                     {Initial: []string{"y = 1"}},
		"not of the form NAME=EXPR":                {In: "x", Initial: []string{"y"}},
		"x' is the free one":                       {In: "dx/dt", Initial: []string{"x' = 1"}},
		"y has one already":                        {In: "x", Initial: []string{"y = 1", "y = 2"}},
		"depend on is the free one, x":             {In: "x", Initial: []string{"y = x'"}},
		"division by zero":                         {In: "x", Initial: []string{"y = 1/(x - x)"}},
		"ambiguous":                                {In: "x", Initial: []string{"y = root(z^4 - 2, z)"}},
	} {
		if got, err := entropy.Analyze(t.Context(), system, options); got != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %s", options.Initial, err, want)
		}
	}
}

func TestDegreesInWithNoMemoryKeepStepZero(t *testing.T) {
	got, err := entropy.Analyze(t.Context(), references(t)["henon"].parse(t), entropy.Options{In: "x[n]", Memory: 1})
	if !errors.Is(err, entropy.ErrLimit) || fmt.Sprint(got.DegreesIn.Degrees) != "[[0] [1]]" {
		t.Errorf("%+v, %v", got, err)
	}
}
