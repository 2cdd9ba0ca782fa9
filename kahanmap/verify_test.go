package kahanmap_test

import (
	"strings"
	"testing"

	"github.com/algent/algent/kahanmap"
)

func TestChecks(t *testing.T) {
	const (
		order4 = "x'''' = 12 x x'' + 12 x'^2"
		lyness = "x[n+1] x[n-1] = a + x[n]"
	)
	integral, density, zero := (*kahanmap.System).CheckIntegral, (*kahanmap.System).CheckDensity, (*kahanmap.System).CheckZero
	for _, c := range []struct {
		system  string
		check   func(*kahanmap.System, string) (kahanmap.Check, error)
		formula string
		holds   bool
		note    string
	}{
		{order4, density, "1 - 3h^2 x + (3/4) h^4 x''", true, ""},
		{order4, density, "1 - 3h^2 x + (3/3) h^4 x''", false, ""},
		{order4, density, "1/(1 - 3h^2 x + (3/4) h^4 x'')", false, "its reciprocal is invariant"},
		{order4, integral, "x''' - 12 x x' + 3h^2 x'' x'", true, ""},
		{order4, integral, "x''' - 12 x x'", false, ""},
		{order4, integral, "h + k", true, "k is not in the system, and is read as generic; it does not depend on the variables"},
		{lyness, integral, "(x[n] + 1)(x[n-1] + 1)(x[n] + x[n-1] + a)/(x[n] x[n-1])", true, ""},
		{lyness, density, "1/(x[n] x[n-1])", true, ""},
		{lyness, zero, "next(next(next(next(next(x))))) - x", false, ""},
		{lyness + "; a = 1", zero, "next(next(next(next(next(x))))) - x", true, ""},
		{"x[n+1] = 1 - x[n]", density, "1", false, "it is invariant up to sign: the map reverses orientation"},
		{"x[n+1] = 1 - x[n]", (*kahanmap.System).CheckSignedDensity, "1", true, ""},
		{lyness, (*kahanmap.System).CheckSignedDensity, "1/(x[n] x[n-1])", false, ""},
		{"x' = 1", integral, "x - t", true, ""},
		{"x[n+1] = q x[n]", integral, "x q^(-n)", true, ""},
		{"x[n+1] = x[n] + a[n+1] - a[n]", integral, "x - a[n]", true, ""},
		{"x' = y; y' = -x", integral, "(x + I y)(x - I y)", true, ""},
	} {
		got, err := c.check(parse(t, c.system, kahanmap.Options{}), c.formula)
		if err != nil || got.Holds != c.holds || strings.Join(got.Notes, "; ") != c.note {
			t.Errorf("%s for %s: %+v, %v", c.formula, c.system, got, err)
		}
	}
}

func TestCheckRefusals(t *testing.T) {
	system := parse(t, "x[n+1] = y[n]; y[n+1] = x[n]", kahanmap.Options{})
	for formula, want := range map[string]string{
		"x - x":  "the density is zero",
		"x[n+1]": "x[n+1] is not one of the map's variables",
		"xy":     "xy is ambiguous",
		"x, y":   "expected one formula",
		"x +":    "the density, line 1, column 4: expected a number",
	} {
		if _, err := system.CheckDensity(formula); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %s", formula, err, want)
		}
	}
}

func TestFormatMap(t *testing.T) {
	for _, c := range []struct {
		text     string
		notation kahanmap.Notation
		want     string
	}{
		{"x' = x^2", kahanmap.Notation{}, "# Kahan map\nx[n+1] = x[n]/(1 - h*x[n])\n"},
		{"x' = x^2", kahanmap.Notation{Implicit: true}, "# Kahan map, as equations that are linear in the new values\nx[n+1] - x[n] = h*x[n]*x[n+1]\n"},
		{"x'' = k_n", kahanmap.Notation{}, "# Kahan map\nx[n+1] = x[n] + h*x_p[n] + h^2*k_n0/2\nx_p[n+1] = x_p[n] + h*k_n0\n"},
		{"h = 2; start: 1\nx[n+1] = t x[n]", kahanmap.Notation{}, "x[n+1] = t*x[n]\nh = 2\nstart: 1\n"},
		{"x[n+1] = root(z^3 - z - 1, z) x[n]", kahanmap.Notation{}, "r_1 = root(Z^3 - Z - 1, Z)\nx[n+1] = r_1*x[n]\n"},
	} {
		if got, err := parse(t, c.text, kahanmap.Options{}).FormatMap(c.notation); err != nil || got != c.want {
			t.Errorf("%q prints %q, %v; want %q", c.text, got, err, c.want)
		}
	}
}
