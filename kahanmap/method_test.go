package kahanmap_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/algent/algent/kahanmap"
)

// drawTerms returns monomials as lists of so many factors, some of which are 1. The first has no 1 and no t.
func drawTerms(rng *rand.Rand, names []string, degree int) (terms [][]string) {
	for i := range 1 + rng.IntN(3) {
		choices := names
		if i > 0 {
			choices = append(slices.Clone(names), "1", "t")
		}
		factors := make([]string, degree)
		for j := range factors {
			factors[j] = choices[rng.IntN(len(choices))]
		}
		terms = append(terms, factors)
	}
	return terms
}

func permutations(factors []string) (all [][]string) {
	if len(factors) == 0 {
		return [][]string{nil}
	}
	for i, first := range factors {
		for _, rest := range permutations(slices.Delete(slices.Clone(factors), i, i+1)) {
			all = append(all, append([]string{first}, rest...))
		}
	}
	return all
}

// atPoint writes a factor at the point j of 0 to k.
func atPoint(factor string, j, k int, mode kahanmap.TimeMode) string {
	switch {
	case factor == "1":
		return factor
	case factor == "t" && mode == kahanmap.Frozen:
		return fmt.Sprintf("(t + %d*h/2)", k)
	case factor == "t":
		return fmt.Sprintf("(t + %d*h)", j)
	case j == k:
		return fmt.Sprintf("next(%s[n+%d])", factor, k-1)
	}
	return fmt.Sprintf("%s[n+%d]", factor, j)
}

// The twin takes the mean over all orders of the factors.
func TestMultistepMethodsAgreeWithTheirDefinitions(t *testing.T) {
	for seed := range uint64(30) {
		rng := rand.New(rand.NewPCG(seed, 0))
		names := []string{"x", "y"}[:1+rng.IntN(2)]
		k := 2 + rng.IntN(2)
		options := kahanmap.Options{Method: kahanmap.Polarize, Time: []kahanmap.TimeMode{kahanmap.Autonomize, kahanmap.Frozen}[rng.IntN(2)]}
		primes, scale, weights := "'", fmt.Sprintf("%d*h", k), map[int][]int{2: {-1, 0, 1}, 3: {-1, 0, 0, 1}}
		if seed%2 == 0 {
			options.Method = kahanmap.Direct
			primes, scale, weights = strings.Repeat("'", k), fmt.Sprintf("h^%d", k), map[int][]int{2: {1, -2, 1}, 3: {-1, 3, -3, 1}}
		}
		var text string
		var identities []string
		for _, name := range names {
			rate, identity := "0", "0"
			for j, weight := range weights[k] {
				identity += fmt.Sprintf(" + (%d)*%s", weight, atPoint(name, j, k, options.Time))
			}
			for i, factors := range drawTerms(rng, names, k+1) {
				coefficient := fmt.Sprintf("c%s_%d", strings.ToUpper(name), i)
				rate += " + " + coefficient + "*" + strings.Join(factors, "*")
				orders := permutations(factors)
				for _, order := range orders {
					identity += fmt.Sprintf(" - %s*%s/%d", scale, coefficient, len(orders))
					for j, factor := range order {
						identity += "*" + atPoint(factor, j, k, options.Time)
					}
				}
			}
			text += name + primes + " = " + rate + "\n"
			identities = append(identities, identity)
		}
		system := parse(t, text, options)
		for _, identity := range identities {
			if check, err := system.CheckZero(identity); err != nil || !check.Holds {
				t.Errorf("seed %d: %s\n%+v: %v, %v", seed, text, options, check, err)
			}
		}
		// What map prints, solved or not, is the same recurrence.
		for _, implicit := range []bool{false, true} {
			printed, err := system.FormatMap(kahanmap.Notation{Implicit: implicit})
			if err != nil {
				t.Fatal(err)
			}
			if check, err := parse(t, printed, kahanmap.Options{}).CheckZero(identities[0]); err != nil || !check.Holds {
				t.Errorf("seed %d: %s: %v, %v", seed, printed, check, err)
			}
		}
	}
}

func TestEveryMethodIsKahansOnAQuadraticField(t *testing.T) {
	for _, text := range []string{"x' = a*y*z; y' = b*z*x; z' = c*x*y", "x' = y; y' = 6x^2 + t^2", "x' = t*x^2 + a(t)", "x' = 2x + 1"} {
		want := expanded(t, text, kahanmap.Options{})
		for _, method := range kahanmap.Methods() {
			if got := expanded(t, text, kahanmap.Options{Method: method}); got != want {
				t.Errorf("%s by %s: got\n%s\nwant\n%s", text, method, got, want)
			}
		}
	}
}

func TestMethodInTheText(t *testing.T) {
	for _, c := range []struct {
		text           string
		option, method kahanmap.Method
	}{
		{"method: direct\nx'' = x^3", "", kahanmap.Direct},
		{"x'' = x^3; method: direct # a remark", kahanmap.Polarize, kahanmap.Polarize},
		{"method: lift\n\\ddot x = \\sin x", "", kahanmap.Lift},
		{"method = 2; x' = method*x", "", kahanmap.Kahan},
		{"method := 2; x' = method*x", "", kahanmap.Kahan},
		{"x[n+1] = x[n]^3", kahanmap.Kahan, ""},
	} {
		if got := parse(t, c.text, kahanmap.Options{Method: c.option}).Describe().Method; got != c.method {
			t.Errorf("%q: got the method %q, want %q", c.text, got, c.method)
		}
	}
}

func TestMembersAreDiscretizedAlike(t *testing.T) {
	const text = "x' = a*x^3 + x^2 + b"
	for _, method := range []kahanmap.Method{kahanmap.Polarize, kahanmap.Lift} {
		family := parse(t, text, kahanmap.Options{Method: method})
		member, err := family.With("a = 0")
		if err != nil || !slices.Equal(member.Describe().Variables, family.Describe().Variables) {
			t.Errorf("%s: the member has another form: %v", method, err)
		}
		alone := parse(t, text, kahanmap.Options{Method: method, Set: []string{"a = 0"}})
		freed, err := alone.With("a = generic")
		if err != nil || len(alone.Describe().Variables) != 1 || len(freed.Describe().Variables) == 1 {
			t.Errorf("%s: the form does not follow the field: %v", method, err)
		}
		if !family.MayReshape("a") || family.MayReshape("h") {
			t.Errorf("%s: a decides the form, and h does not", method)
		}
	}
}

func TestMethodRefusals(t *testing.T) {
	by := func(method kahanmap.Method, set ...string) kahanmap.Options {
		return kahanmap.Options{Method: method, Set: set}
	}
	given := func(list ...string) kahanmap.Options { return kahanmap.Options{New: list} }
	for _, c := range []struct {
		text    string
		options kahanmap.Options
		message string
	}{
		{"w'' = 2w^3 + t w + a", by(""), "choose --method polarize, --method direct or --method lift"},
		{"x'' = x^4", by(kahanmap.Direct), "allows degree 3 in an equation of order 2, but this one has the term x^4"},
		{"x'' = x^2", by("euler"), `must be kahan, polarize, direct or lift, not "euler"`},
		{"method: euler\nx' = x", by(""), "line 1, column 9: the method must be"},
		{"x'' = x^3 - x'", by(kahanmap.Direct), "allows no derivative but the highest, and this equation has x'"},
		{"x'' = y; y' = x", by(kahanmap.Direct), "one order, but this has order 1 and the first has order 2; choose --method kahan,"},
		{"x' = 1/x", by(kahanmap.Polarize), "divides by a variable; use --method lift"},
		{"x' = x^70", by(kahanmap.Polarize), "dimension 69: the limit is 64"},
		{"x' = x^3 + cos(t)", by(kahanmap.Polarize), "column 12: the function cos is not rational"},
		{"x' = t*x^3; time: autonomize", by(kahanmap.Polarize), "of degree 3 in t and the variables together"},
		{"x[n+1] = x[n]^3", by(kahanmap.Lift), "this is a recurrence already"},
		{"x' = log(x)", by(kahanmap.Lift), "only exp, sin and cos are allowed"},
		{"x' = exp(x^2)", by(kahanmap.Lift), "only if its argument is linear in the variables and t, with constant coefficients; no method applies"},
		{"x' = sin(t*x)", by(kahanmap.Lift), "only if its argument is linear"},
		{"x' = sin(sin(x))", by(kahanmap.Lift), "only if its argument is linear"},
		{"x' = x*sin(a)", by(kahanmap.Lift), "write a parameter in the place of its value"},
		{"V(u) = sin(u); x' = x*V(1)", by(kahanmap.Lift), "sin of a constant is not rational"},
		{"x' = sin(x')", by(kahanmap.Lift), "cannot solve for what is inside sin(...)"},
		{"x' = 1/(x + a(t))", by(kahanmap.Lift), "have no known derivative"},
		{"x' = 1/(sin(x)^2 + cos(x)^2 - 1)", by(kahanmap.Lift), "division by zero"},
		{"x' = x^600", by(kahanmap.Lift), "too high to lift"},
		{`\dot x = \sin x/2`, by(kahanmap.Lift), "cannot tell where the argument of sin ends"},
		{`\dot x = \sin\pi(x + 1)`, by(kahanmap.Lift), "cannot tell where the argument of sin ends"},
		{`\dot x = \sin^{-1} x`, by(kahanmap.Lift), "cannot read this power of sin"},
		{`\dot x = \sin^2{}`, by(kahanmap.Lift), "lacks an argument"},
		{"x' = x^3", by(kahanmap.Lift, "k3 = 1"), "the free constants of its lift end at k2"},
		{"x' = x^3", by(kahanmap.Lift, "k1 = k2"), "k2 is a free constant of the lift; set it too"},
		{"x' = x^3", by(kahanmap.Lift, "k1 = x"), "cannot depend on the variables"},
		{"x' = x^3", by(kahanmap.Polarize, "k1 = 1"), "the system has no parameter k1"},
		{"x' = x^4", given("w = x^2"), "the derivative of w has the term x^5"},
		{"x' = a*x^3", given("a = x^2"), "the name a is taken"},
		{"x' = x^3", given("w = x^2", "w = x^3"), "the name w is taken"},
		{"x'' = x^3", given("x_p = x^2"), "the name x_p is that of x'"},
		{"x' = x^3", given("w = y^2"), "the system has no y"},
		{"x' = x^3", given("w = x'"), "x' is not one of the variables x"},
		{"x' = x^3", given("w = 2"), "must depend on the old ones"},
		{"x' = x^3", given(""), "is not of the form NAME=EXPR"},
		{"x' = x^3", kahanmap.Options{Method: kahanmap.Direct, New: []string{"w = x^2"}}, "for the method lift, not for direct"},
	} {
		if got := refusal(t, c.text, c.options); !strings.Contains(got, c.message) {
			t.Errorf("%q: got %s, want %s", c.text, got, c.message)
		}
	}
}

func TestFunctionsInLaTeX(t *testing.T) {
	options := kahanmap.Options{Method: kahanmap.Lift}
	for latex, plain := range map[string]string{
		`\ddot\theta = -\frac{g}{l}\sin\theta + \sin 2\theta.`: "theta'' = -g/l*sin(theta) + sin(2*theta)",
		`\dot x = \sin x \cos\omega t`:                         "x' = sin(x)*cos(omega*t)",
		`\ddot x_1 = \sin x_1\,\dot x_1 + \sin x_1 (1 + a)`:    "x_1'' = sin(x_1)*x_1' + sin(x_1)*(1 + a)",
		`\dot x = \sin^2\frac{x}{2}`:                           "x' = sin(x/2)^2",
		`\dot x = a\sin^{2}\left(x\right)`:                     "x' = a*sin(x)^2",
		`\ddot x = \mathrm{e}^{-2x} - \exp\left(-x\right)`:     "x'' = exp(-2*x) - exp(-x)",
	} {
		if got, want := expanded(t, latex, options), expanded(t, plain, options); got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", latex, got, want)
		}
	}
}

// Multiplying this field out takes more than half of the limit on such work.
func TestALargeQuadraticFieldIsRead(t *testing.T) {
	const dimension = 35
	sum := repeat(dimension, func(i int) string { return fmt.Sprintf("x%d + ", i) })
	text := repeat(dimension, func(i int) string { return fmt.Sprintf("x%d' = (%s%d)^2\n", i, sum, i) })
	if got := len(parse(t, text, kahanmap.Options{}).Describe().Variables); got != dimension {
		t.Errorf("the dimension is %d", got)
	}
}

func TestALiftWithoutFreeConstantsHasNoK(t *testing.T) {
	_, err := parse(t, "x' = x^5", kahanmap.Options{Method: kahanmap.Lift}).ParameterName("k")
	if err == nil || !strings.Contains(err.Error(), "the system has no parameter k") {
		t.Errorf("got %v", err)
	}
}
