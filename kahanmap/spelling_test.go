package kahanmap_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/algent/algent/kahanmap"
)

func parse(t *testing.T, text string, options kahanmap.Options) *kahanmap.System {
	t.Helper()
	system, err := kahanmap.Parse(text, options)
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return system
}

// expanded is the map multiplied out, which shows any difference of reading.
func expanded(t *testing.T, text string, options kahanmap.Options) string {
	t.Helper()
	system := parse(t, text, options)
	if d := system.Describe(); d.Lattice != nil {
		return fmt.Sprint(d.Formulas, d.Variables, d.Functions, d.Lattice)
	}
	printed, err := system.FormatMap(kahanmap.Notation{})
	if err != nil {
		t.Fatal(err)
	}
	return printed
}

// spellings gives, for a system in the plainest spelling, others that mean the same.
var spellings = map[string][]string{
	"x' = y; y' = 6*x^2 + t": {
		"dx/dt = y; dy/dt = 6x^2 + t",
		"d x / d t = y; d/dt y = 6 x^2 + t",
		"dx(t)/dt = y(t); d(y)/dt = 6*x(t)^2 + t",
		"x'(t) = y(t); y'(t) = 6*x(t)^2 + t",
		"diff(x(t), t) = y(t), diff(y(t), t) = 6*x(t)^2 + t;",
		"sys := {diff(x(t),t) = y(t), diff(y(t),t) = 6*x(t)^2+t}:",
		"ode1 := D(x)(t) = y(t);\node2 := D(y)(t) = 6*x(t)^2 + t;",
		"{x'[t] == y[t], y'[t] == 6 x[t]^2 + t}",
		"eqs = {D[x[t], t] == y[t],\n  D[y[t], t] == 6 x[t]^2 + t}; (* Painlevé *)",
		"[Eq(x(t).diff(t), y(t)), Eq(Derivative(y(t), t), 6*x(t)**2 + t)]",
		"x'[t] == y[t] && y'[t] == 6 x[t]^2 + t",
		"ẋ = y, ẏ = 6x² + t.",
		"x\u0307 = y; y\u0307 = 6·x·x + t",
		"˙x = y; y˙ = 6×x^2 + t",
		"x’ = y; y′ = 6x**2 + t",
		"x´ = y\ny‘ = t − (−6) x^{2}",
		"𝑥′\u00a0=\u00a0𝑦\u200b;\u2009𝑦′ = 6𝑥² + 𝑡",
		`\dot{x} &= y \\ \dot y &= \frac{12}{2} \cdot x^2 + t`,
		`\frac{dx}{dt} = y, \frac{d}{dt} y = 6 \left( x \right)^2 + t`,
		"x' = y\ny' = 6*x^2 +\n   t",
		"x' =\n y\ny' = 6*x^2  # the square\n   + t",
		"x' = y\ny' = (6*x^2\n+ t)",
		"x' = diff(H, y); y' = -diff(H, x); H := y^2/2 - V; V := 2x^3 + x t",
		"H(x, y) = y^2/2 - 2x^3 - x*t; x' = diff(H(x, y), y); y' = -diff(H, x)",
		"f(u) := 6u^2; x' = y; y' = f(x) + t",
		"x' = y; y' = 6000e-3 x^2 + 0.5t + ½t",
		"y - x' = 0; 2y' - 12x^2 = 2t",
		"Painlevé's first equation (1900)\nx' = y\ny' = 6*x^2 + t",
		"\ufeffx' = y\r\ny' = 6*x^2 + t\r\n",
		"x' = y\ry' = 6*x^2 + t",
		"x' = (y^2 + x*y)/(x + y); y' = 6*x^2 + t + x^3 - x*x*x",
	},
	"x'' = 6*x^2 - x'": {
		"ẍ = 6x² − ẋ", "x″ = 6x^2 - x′", "x” = 6x^2 - x’", `x" = 6x^2 - x'`, "x’’ + x’ = 6x^2",
		"d^2x/dt^2 = 6x^2 - dx/dt", "d²x/dt² + dx/dt = 6x²", `\frac{d^2 x}{dt^2} = 6x^2 - \dot x`, `\ddot{x} = 6x^2 - \dot{x}`,
		"diff(x(t), t, t) = 6*x(t)^2 - diff(x(t), t)", "diff(x(t), t$2) = 6*x(t)^2 - x'(t)", "diff(diff(x(t), t), t) = 6*x(t)^2 - x'",
		"x''[t] == 6 x[t]^2 - x'[t]", "D[x[t], {t, 2}] == 6 x[t]^2 - x'[t]", "Eq(Derivative(x(t), (t, 2)), 6*x(t)**2 - x(t).diff(t))",
	},
	"x[n+1] + x[n-1] = x[n] + a/x[n]^2": {
		"x_{n+1} + x_{n-1} = x_n + a/x_n^2", "x_{n+1} + x_{n−1} = x_{n} + a x_{n}^{-2}", "x_(n+1) + x_(n-1) = x_n + a x_n⁻²",
		"x(n+1) + x(n-1) = x(n) + a/x(n)^2", "x(1+n) = x(n) + a*x(n)^-2 - x(n - 1)", "xₙ₊₁ + xₙ₋₁ = xₙ + a/xₙ²",
		"x[n]^2 (x[n+1] + x[n-1] - x[n]) == a", "u[n] = a/x[n]^2; x[n+1] = x[n] - x[n-1] + u[n]",
		"a/(x[n+1] + x[n-1] - x[n]) = x[n]^2", "x[n+1]/(x[n+1] - 1) + (x[n] + a/x[n]^2 - x[n-1])/(1 - x[n+1]) = 0",
	},
	"x' = x*(1 - y); y' = (a + b)*(x - 1)*y + 2*x*y": {
		"x' = x(1 - y); y' = (a + b)(x - 1)y + 2 x y", "x' = x (1 – y), y' = y(a + b)(x - 1) + 2x y,", "x' = x - x y; y' = a(x y - y) + b(x y - y) + 2(x)(y)",
	},
	"x1' = α*x2; x2' = θ0*x1^2 + β_1":         {"x₁' = α x₂; x₂' = θ₀x₁² + β_{1}"},
	"x[n+1] = (a*n + b)*x[n] + (a*n + a + b)": {"z[n] = a n + b; x[n+1] = z[n] x[n] + z[n+1]", "x(n+1) = z(n)*x(n) + z(n+1); z(n) := a*n + b"},
	"x[n+1] = a[n]*x[n] + a[n+1]":             {"x_{n+1} = a_n x_n + a_{n+1}", "x(n+1) = a(n) x(n) + a(n+1)"},
	"x[n+1] = y[n]; y[n+1] = y[n]^2 + x[n]":   {"x[n+1] = y[n]; y[n+1] = x[n+1]^2 + x[n]", "x[n+1] + y[n+1] = y[n]^2 + y[n] + x[n]; x[n+1] - y[n+1] = y[n] - y[n]^2 - x[n]"},
	"x[n+1] = sqrt(2)*sqrt(3)*x[n] + 2*I":     {"x[n+1] = √6 x[n] + sqrt(-4)", "x[n+1] = Sqrt[24]/2*x[n] + 2I", "x[n+1] = 6^(1/2) x[n] + root(z^2 + 4, z)"},
	"theta' = theta^2":                        {`\dot{\theta} = \theta^2`},
	"x[n+1] = 0 - (x[n]^2)":                   {"x[n+1] = -x[n]^2"},
	"x[n+1] = 512*x[n]":                       {"x[n+1] = 2^3^2*x[n]", "x[n+1] = 2**3**2 x[n]"},
	"x[n+1] = 1/x[n]":                         {"x[n+1] = x[n]^-1"},
	"x[n+1] = (8*x[n])/3":                     {"x[n+1] = 8/3*x[n]", "x[n+1] = Rational(8,3)*x[n]"},
	"x[n+1] = x[n]/1000 + 10":                 {"x[n+1] = 1e-3 x[n] + 010", "x[n+1] = .001*x[n] + 1E1", "x[n+1] = 1.0e−3x[n] + 10."},
}

func TestSpellings(t *testing.T) {
	for plain, others := range spellings {
		want := expanded(t, plain, kahanmap.Options{})
		for _, other := range others {
			t.Run(other, func(t *testing.T) {
				if got := expanded(t, other, kahanmap.Options{}); got != want {
					t.Errorf("read as\n%s\nwant\n%s", got, want)
				}
				warnings := parse(t, other, kahanmap.Options{}).Describe().Warnings
				if len(warnings) > 0 && !strings.Contains(warnings[0], "as a title") {
					t.Errorf("warns %q", warnings)
				}
			})
		}
	}
}

func TestEncodings(t *testing.T) {
	const text = "# Painlevé\r\nx’ = µ·y\r\ny’ = 6x² – t\r\n"
	want := expanded(t, "x' = μ*y; y' = 6*x^2 - t", kahanmap.Options{})
	for _, e := range []encoding.Encoding{
		unicode.UTF8BOM, charmap.Windows1252, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		raw, err := e.NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		if got := expanded(t, raw, kahanmap.Options{}); got != want {
			t.Errorf("%v is read as %s", e, got)
		}
	}
}

func TestSettingsAreSpelledFreely(t *testing.T) {
	const text = "c = 5; x' = c*x^2 + θ0"
	want := expanded(t, "x' = -2*x^2/h^2 + 1/1000", kahanmap.Options{})
	for _, set := range [][]string{{"c=-2/h^2", "θ0=0.001"}, {"c = 7", "c := −2h⁻²", "θ₀ = 1e-3"}, {"c=-2/h**2, θ0=1/1000"}} {
		if got := expanded(t, text, kahanmap.Options{Set: set}); got != want {
			t.Errorf("%q is read as %s", set, got)
		}
	}
	if got := parse(t, text, kahanmap.Options{Set: []string{"c=generic"}}).Describe().Parameters["c"]; got != kahanmap.Generic {
		t.Errorf("a freed parameter is %q", got)
	}
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		"x' = X^2":                       "line 1, column 6: X is read as a parameter; did you mean the variable x?",
		"x' = ax + x^2":                  "line 1, column 6: ax is read as a parameter; did you mean a*x?",
		"x' = y; y' = σx":                "line 1, column 14: σx is read as a parameter; did you mean σ*x?",
		"x' = y; y' = axy":               "line 1, column 14: axy is read as a parameter; did you mean a*x*y?",
		"x' = y; y' = 6x2":               "line 1, column 15: x2 is read as a parameter; did you mean x^2?",
		"x1' = x_1^2":                    "line 1, column 7: x_1 is read as a parameter; did you mean the variable x1?",
		"x[n+1] = ax[n] + x[n]^2":        "line 1, column 10: ax is read as an arbitrary function; did you mean a*x?",
		"x[n+1] = x[n] + xn":             "line 1, column 17: xn is read as a parameter; did you mean x[n]?",
		"x' = sinx":                      "line 1, column 6: sinx is read as a parameter; did you mean sin(x)?",
		"x' = sqrt2 x":                   "line 1, column 6: sqrt2 is read as a parameter; did you mean sqrt(2)?",
		"x' = i x":                       "line 1, column 6: i is read as a parameter; did you mean I, the square root of -1?",
		"x' = y; ydot = x":               "line 1, column 9: ydot is read as a definition, and y as a parameter; did you mean y'?",
		"x' = n x":                       "line 1, column 6: n is read as the number of the step, not as a parameter",
		"x' = foo(x + 1)":                "line 1, column 6: foo(x + 1) is read as the product foo*(x + 1), not as a function",
		"The Riccati equation\nx' = x^2": "line 1, column 1: skipped this line as a title: The Riccati equation",
	} {
		if got := parse(t, text, kahanmap.Options{}).Describe().Warnings; !slices.Equal(got, []string{want}) {
			t.Errorf("%q warns %q, want %q", text, got, want)
		}
	}
}

func TestTimeModes(t *testing.T) {
	for _, c := range []struct {
		text         string
		asked, want  kahanmap.TimeMode
		sameDiscrete string
	}{
		{"x' = x^2", kahanmap.Frozen, "", "(x[n+1] - x[n])/h = x[n] x[n+1]"},
		{"x' = t x + t^2", "", kahanmap.Autonomize, "(x[n+1] - x[n])/h = (t x[n+1] + (t + h) x[n])/2 + t (t + h)"},
		{"x' = t x + t^2", kahanmap.Frozen, kahanmap.Frozen, "(x[n+1] - x[n])/h = (t + h/2)(x[n+1] + x[n])/2 + (t + h/2)^2"},
		{"time: frozen\nx' = t", "", kahanmap.Frozen, "x[n+1] = x[n] + h (t + h/2)"},
		{"time = frozen; x' = t", kahanmap.Autonomize, kahanmap.Autonomize, "x[n+1] = x[n] + h (t + h/2)"},
		{"x' = t x^2", "", kahanmap.Frozen, "(x[n+1] - x[n])/h = (t + h/2) x[n] x[n+1]"},
		{"x' = x/t", "", kahanmap.Frozen, "(x[n+1] - x[n])/h = (x[n] + x[n+1])/(2t + h)"},
		{"x' = a(t)", "", kahanmap.Frozen, "x[n+1] = x[n] + h a(t)"},
	} {
		options := kahanmap.Options{Time: c.asked}
		if got := parse(t, c.text, options).Describe().Time; got != c.want {
			t.Errorf("%q has the mode %q, want %q", c.text, got, c.want)
		}
		if got, want := expanded(t, c.text, options), expanded(t, c.sameDiscrete, kahanmap.Options{}); !strings.HasSuffix(got, "\n"+want) {
			t.Errorf("%q gives %s, want %s", c.text, got, want)
		}
	}
}
