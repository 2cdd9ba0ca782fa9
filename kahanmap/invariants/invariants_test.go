package invariants_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/kahanmap/invariants"
)

const (
	lyness = "x[n+1] x[n-1] = a + x[n]"
	order4 = "x'''' = 12 x x'' + 12 x'^2"
	top    = "x' = a y z; y' = b z x; z' = c x y"
)

func parse(t *testing.T, text string) *kahanmap.System {
	t.Helper()
	system, err := kahanmap.Parse(text, kahanmap.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return system
}

func find(t *testing.T, text string, options invariants.Options) *invariants.Result {
	t.Helper()
	result, err := invariants.Find(t.Context(), parse(t, text), options)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return result
}

func TestFormulas(t *testing.T) {
	for _, c := range []struct {
		system, integrals, density, second, signed string
		zeroEntropy                                bool
	}{
		{system: lyness, integrals: "(1 + x[n-1])*(1 + x[n])*(a + x[n-1] + x[n])/(x[n-1]*x[n])", density: "1/(x[n-1]*x[n])", zeroEntropy: true},
		{system: order4, integrals: "x''' - 12*x*x' + 3*h^2*x'*x''", density: "1 - 3*h^2*x + 3*h^4*x''/4"},
		{system: "x' = x(1 - y); y' = y(x - 1)", density: "1/(x*y)"},
		{system: "x[n+1] = 1 - a x[n]^2 + b x[n-1]"},
		{system: "x' = x^2 - y^2; y' = -2x y", integrals: "y*(3*x^2 - y^2)/(1 - h^2*(x^2 + y^2))", density: "1/(1 - h^2*(x^2 + y^2))", zeroEntropy: true},
		// The cofactor q^6 is no product of factors of the Jacobian determinant.
		{system: "x[n+1] = q^2 x[n]; y[n+1] = q^3 y[n]", integrals: "x[n]^3/y[n]^2", density: "1/(x[n]*y[n])", zeroEntropy: true},
		{system: "x[n+1] = 1/x[n]", integrals: "(1 + x[n]^2)/x[n]", density: "1/(1 - x[n]^2)", second: "(1 - x[n])/(1 + x[n])", signed: "1/x[n]", zeroEntropy: true},
		// These have N - 1 integrals, but are not birational.
		{system: "x[n+1] = x[n]^2; y[n+1] = x[n] y[n]", integrals: "y[n]/x[n]"},
		{system: "x[n+1] = x[n]^2"},
		{system: "x[n+1] = x[n]^2; y[n+1] = y[n]^3"},
		{
			system:  "V = (y[n] - x[n]) (1 + x[n])/(2 + x[n]); x[n+1] = V; y[n+1] = (V^2 - x[n]) (2 + V)/(1 + V) + V",
			density: "(1 + x[n])/(2 + x[n])",
		},
		{system: "x[n+1] = x[n] + a[n+1] - a[n]", integrals: "x[n] - a[n]", density: "1"},
		{system: "x[n+1] = x[n] + q^n", integrals: "(1 - q)*x[n] + q^n", density: "1"},
		{system: "start: 1; x[n+1] = x[n] (n + 1)/n", integrals: "x[n]/n", density: "1/x[n]"},
		{system: "x' = t y; y' = -t x", integrals: "(x^2 + y^2)/(1 + h^2*t^2/4)", density: "1/(1 + h^2*t^2/4)"},
		{system: "x' = a(t) y; y' = -a(t) x", integrals: "x^2 + y^2", density: "1"},
		{system: "x[n+1] = sqrt(a) x[n] - x[n-1]", integrals: "x[n-1]^2 - sqrt(a)*x[n-1]*x[n] + x[n]^2", density: "1", zeroEntropy: true},
		{
			system:    "x[n+1] = root(z^3 - z - 1, z) x[n] - x[n-1]",
			integrals: "x[n-1]^2 - root(Z^3 - Z - 1, Z)*x[n-1]*x[n] + x[n]^2", density: "1", zeroEntropy: true,
		},
	} {
		r := find(t, c.system, invariants.Options{Degree: 5})
		got := []string{strings.Join(r.Integrals, "; "), strings.Join(r.Densities, ""), strings.Join(r.SecondIterate, ""), strings.Join(r.SignedDensities, "")}
		want := []string{c.integrals, c.density, c.second, c.signed}
		if !slices.Equal(got, want) || (r.ZeroEntropy != "") != c.zeroEntropy || r.Shown != len(r.Integrals) || r.Set != nil || r.Notes != nil {
			t.Errorf("%s:\n got %q\nwant %q\n%+v", c.system, got, want, r)
		}
	}
}

func TestPeriodicMapHasAsManyIntegralsAsVariables(t *testing.T) {
	r := find(t, lyness+"; a = 1", invariants.Options{})
	if len(r.Integrals) != 2 || r.Period != 5 || !r.Complete {
		t.Errorf("got %+v", r)
	}
}

// The integral of a QRT map is the ratio of its two biquadratics, which have no minus
// sign here, although a combination of them has a lower degree.
func TestQRTKeepsItsBiquadratics(t *testing.T) {
	const qrt = `u = x[n]; A0 = a u^2 + b; A1 = u; A2 = b u^2; B0 = c u^2 + d; B2 = d u^2 + 1
		x[n+1] = (A1 B2 - x[n-1] (A2 B0 - A0 B2))/(A2 B0 - A0 B2 + x[n-1] A1 B0)`
	r := find(t, qrt, invariants.Options{})
	if len(r.Integrals) != 1 || strings.Contains(r.Integrals[0], " - ") || strings.Contains(r.Densities[0], " - ") {
		t.Errorf("got %q and %q", r.Integrals, r.Densities)
	}
}

func TestTimedIntegral(t *testing.T) {
	const forced = "x' = y; y' = z; z' = 12x y + A"
	if r := find(t, forced, invariants.Options{Degree: 3}); r.Count != 0 {
		t.Errorf("without time: %+v", r)
	}
	r := find(t, forced, invariants.Options{Degree: 3, Timed: true})
	if !slices.Equal(r.Integrals, []string{"z - A*t - 6*x^2 + 3*h^2*y^2/2"}) || r.ZeroEntropy != "" {
		t.Errorf("with time: %+v", r)
	}
}

func TestDarbouxPolynomialsOutsideAnyInvariant(t *testing.T) {
	r := find(t, "x' = x(1 - y - x); y' = y(2 - 3x - 5y)", invariants.Options{Degree: 3})
	var polynomials []string
	for _, d := range r.Darboux {
		if d.Cofactor != "" {
			polynomials = append(polynomials, d.Polynomial)
		}
	}
	slices.Sort(polynomials)
	if r.HasDensity || !slices.Equal(polynomials, []string{"x", "y"}) {
		t.Errorf("got %+v", r)
	}
}

func TestManyParametersAreFixed(t *testing.T) {
	const suslov = `H = a x^2 + b x y + c x z + d y^2 + e y z + f z^2; L = p x + q y + r z
		x' = L (u diff(H, y) + v diff(H, z)); y' = L (w diff(H, z) - u diff(H, x)); z' = -L (v diff(H, x) + w diff(H, y))`
	r := find(t, suslov, invariants.Options{})
	if len(r.Set) != 12 || len(r.Integrals) != 2 || len(r.Densities) != 1 || !strings.Contains(r.Densities[0], "h^2") {
		t.Fatalf("got %+v", r)
	}
	fixed, err := parse(t, suslov).With(r.Set...)
	if err != nil {
		t.Fatal(err)
	}
	if check, err := fixed.CheckIntegral(r.Integrals[1]); err != nil || !check.Holds {
		t.Errorf("%s: %+v, %v", r.Integrals[1], check, err)
	}
}

func TestModifiedEnergyIsRecognized(t *testing.T) {
	r := find(t, "x'' = 6x^2 - a", invariants.Options{})
	if got := r.Hamiltonians[r.Integrals[0]]; got != "2*a*x + x'^2 - 4*x^3" {
		t.Errorf("H = %q for %s", got, r.Integrals[0])
	}
}

func TestExplains(t *testing.T) {
	const (
		q      = "(4 - h^2 b c x^2)"
		first  = "(b x^2 - a y^2)/" + q
		second = "(c y^2 - b z^2)/" + q
		ishii  = "x' = y; y' = z; z' = 12x y"
		cubic  = "x z - y^2/2 - 4x^3 + h^2 (x y^2 + z^2/24)"
	)
	integral, density := (*invariants.Survey).ExplainsIntegral, (*invariants.Survey).ExplainsDensity
	for _, c := range []struct {
		system, formula string
		explains        func(*invariants.Survey, *kahanmap.Formula) (bool, error)
		want            bool
	}{
		{system: top, explains: integral, formula: "(" + first + ")^3 + 1/(" + second + ")", want: true},
		{system: top, explains: integral, formula: "b x^2 - a y^2"},
		{system: top, explains: density, formula: "1/((b x^2 - a y^2) (c y^2 - b z^2))", want: true},
		{system: top, explains: density, formula: "1/" + q},
		{system: order4, explains: density, formula: "4 - 12h^2 x + 3h^4 x''", want: true},
		{system: order4, explains: density, formula: "1 - 3h^2 x + h^4 x''"},
		// These are invariant, but of a higher degree than the search.
		{system: ishii, explains: integral, formula: cubic},
		{system: ishii, explains: density, formula: cubic},
	} {
		system := parse(t, c.system)
		survey, err := invariants.Search(t.Context(), system, invariants.Options{Degree: 2})
		if err != nil {
			t.Fatal(err)
		}
		formula, err := system.ParseFormula(c.formula)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := c.explains(survey, formula); got != c.want || err != nil {
			t.Errorf("%s for %s: %v, %v", c.formula, c.system, got, err)
		}
	}
}

func TestFormulasDoNotDependOnTheSeed(t *testing.T) {
	const volterra = "a' = a(b - d); b' = b(c - a); c' = c(d - b); d' = d(a - c)"
	for seed := range uint64(3) {
		r := find(t, volterra, invariants.Options{Seed: seed})
		slices.Sort(r.Integrals)
		if want := []string{"a + b + c + d", "a*c/(1 - h^2*(b - d)^2/4)", "b*d/(1 - h^2*(a - c)^2/4)"}; !slices.Equal(r.Integrals, want) {
			t.Errorf("seed %d gives %q", seed, r.Integrals)
		}
	}
}

func TestRefusals(t *testing.T) {
	system := parse(t, top)
	if _, err := invariants.Find(t.Context(), system, invariants.Options{Degree: 200}); !errors.Is(err, invariants.ErrMemory) {
		t.Errorf("a huge degree gives %v", err)
	}
	if _, err := invariants.Find(t.Context(), system, invariants.Options{Degree: -1}); err == nil {
		t.Error("a negative degree is accepted")
	}
	ctx, cancel := context.WithCancel(t.Context())
	options := invariants.Options{Progress: func(string, int, int) { cancel() }}
	if _, err := invariants.Find(ctx, system, options); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling gives %v", err)
	}
	cancel()
}
