package kahanmap_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/algent/algent/kahanmap"
)

var refusals = []struct{ text, message string }{
	{"x' = y +* 2", "line 1, column 9: expected a number, a name or a bracket, found *"},
	{"x' = (y + 2", "line 1, column 6: this bracket is never closed"},
	{"x' = y +", "line 1, column 9: expected a number, a name or a bracket, but the line ends"},
	{"x' = y ? 2", "line 1, column 8: unexpected character \"?\""},
	{"x' = y; y' = x^3", "line 1, column 9: Kahan's method needs a quadratic field, but this equation has the cubic term x^3, of degree 3; choose --method polarize or --method lift, each of which has its own verdict"},
	{"x' = 1/x", "line 1, column 1: Kahan's method needs a quadratic polynomial, but this equation divides by a variable; use --method lift"},
	{"x' = sin(x)", "line 1, column 6: the function sin is not rational, so the map would have no degree; use --method lift"},
	{"x[n+1] = sin(x[n])", "line 1, column 10: the function sin is not rational, so the map would have no degree; only + - * / and integer powers are allowed"},
	{"x' = Exp[x]", "line 1, column 6: the function exp is not rational, so the map would have no degree; use --method lift"},
	{"x' = sin x", "line 1, column 6: sin needs brackets, as in sin(...)"},
	{"x' = sqrt(x)", "line 1, column 6: a root of a variable, t or n is not rational; only constants may be under a root"},
	{"x' = 2^x", "line 1, column 8: the exponent x is not a number, so this is not a rational function"},
	{"x[n+1]^2 = x[n]", "line 1, column 1: this equation is not linear in its highest shift x[n+1]: it has degree 2 there, so the next value is not unique"},
	{"x[n+1] + 1/x[n+1] = x[n]", "line 1, column 1: this equation is not linear in its highest shift x[n+1]: it has degree 2 there, so the next value is not unique"},
	{"x[n+1]*y[n+1] = x[n]; x[n+1] + y[n+1] = y[n]", "line 1, column 1: this equation is not linear in its highest shift x[n+1], y[n+1]: it has degree 2 there, so the next value is not unique"},
	{"a = 0; x[n+1] = x[n]/a", "line 1, column 22: division by zero when a = 0"},
	{"a = 1; x' = x/(a - 1)", "line 1, column 15: division by zero when a = 1"},
	{"a = 0; a*x[n+1] = x[n]", "line 1, column 8: cannot solve for the highest shift x[n+1]: division by zero, as it drops out of the equations"},
	{"x[n+1] = 1/(x[n] - x[n])", "line 1, column 12: division by zero"},
	{"h = 0; x' = x", "line 1, column 5: division by zero: the step size h is zero, and the method divides by it"},
	{"h = 2; x' = x", "line 1, column 8: the map is undefined: division by zero everywhere"},
	{"x[n+1] = x[n] + y[n]; y[n+1] = (x[n] + y[n])^2", "line 1, column 1: the map is not dominant: its Jacobian determinant is zero, so it collapses space onto a lower dimension"},
	{"x[n+1] = y[n]; y[n+1] = y[n]^2", "line 1, column 1: the map is not dominant: no next value depends on x[n]"},
	{"x[n+1] = 3", "line 1, column 1: the map is not dominant: the next value of x does not depend on the variables"},
	{"x' = y; y' = z; z' = 12xy", "line 1, column 24: xy is ambiguous: write x*y for the product, or give the parameter another name"},
	{"ẍ = aẋ", "line 1, column 5: cannot read a dot over one letter of several; put * between factors"},
	{"log' = 1", "line 1, column 1: log is the name of a function, so it cannot be a variable"},
	{"x' = xt", "line 1, column 6: xt is ambiguous: write x*t for the product, or give the parameter another name"},
	{"x' = 1/2x", "line 1, column 9: 1/2x is ambiguous: write (1/2)*x or 1/(2*x)"},
	{"x' = a/b (x + 1)", "line 1, column 10: a/b (x + 1) is ambiguous: write (a/b)*(x + 1) or a/(b*(x + 1))"},
	{"x' = x 2", "line 1, column 8: x 2 is ambiguous: write x*2 for a product or x^2 for a power"},
	{"x' = 0,5*x", "line 1, column 7: 0,5 is ambiguous: write 0.5 if the comma is a decimal comma, or put a space after it if it separates 0 from 5"},
	{"x' = (0,5)*x", "line 1, column 8: 0,5 is ambiguous: write 0.5 if the comma is a decimal comma, or put a space after it if it separates 0 from 5"},
	{"x' = 2e-3 + e*x", "line 1, column 6: 2e-3 is ambiguous because e is a name here: write 2*e-3, or 2*10^(-3) for the number"},
	{"x' = f(x)", "line 1, column 6: f(x) is ambiguous: write f*(x) for a product; as a function, only f(t) and f[n] are understood"},
	{"x' = a(t - 1)*x", "line 1, column 6: a(t - 1) is ambiguous: write a*(t - 1) for a product; as a function, only a(t) and a[n] are understood"},
	{"x' = a(t)*x + a", "line 1, column 15: a is ambiguous: the same name is also used as a(t); write * if a product is meant"},
	{"x[n+1] = a(n+1)*x[n]", "line 1, column 10: a(n+1) is ambiguous: write a*(n+1) for a product, or a[n+1] for an arbitrary function"},
	{"x' = x; x' = 2", "line 1, column 9: two equations for the variable x"},
	{"x[n+1] = x[n]; x[n+2] = x[n]", "line 1, column 16: two equations for the variable x"},
	{"a = 1; a = 2; x' = a", "line 1, column 8: a is defined twice; it is already 1"},
	{"x = 1; x' = x", "line 1, column 1: x has an equation, so it cannot also be defined; initial values are not needed"},
	{"x[n+1] = x^2", "line 1, column 10: the variable x needs an index here, as in x[n]"},
	{"a = b + 1; b = 2a; x' = a", "line 1, column 17: circular definition: a -> b -> a"},
	{"x' = y; y[n+1] = x", "line 1, column 9: ODEs and recurrences cannot be mixed: this is a recurrence, but x' is a derivative"},
	{"x' = x[n-1]", "line 1, column 6: ODEs and recurrences cannot be mixed: x[n-1] has an index, but x has an ODE"},
	{"x' = y'", "line 1, column 6: y has no equation, so its derivative is unknown"},
	{"a[n+1]*x[n+1] = a[n]*x[n]", "line 1, column 1: cannot tell whether this is the equation of a or of x; leave only the variable on the left, or mark the other as arbitrary, as in x[n] = generic"},
	{"# nothing", "there are no equations; write an ODE such as x' = x^2 + t, or a recurrence such as x[n+1] = x[n]^2 + c"},
	{"a = 1", "there are no equations; write an ODE such as x' = x^2 + t, or a recurrence such as x[n+1] = x[n]^2 + c"},
	{"h' = h", "line 1, column 1: h is the step size, so it cannot be a variable; rename the variable"},
	{"t = 0; x' = t", "line 1, column 1: t changes at every step; --start fixes its first value"},
	{"x' = y y' = x", "line 1, column 11: a second = in one statement; separate equations by a new line, ; or a comma"},
	{"x' = 2.x.y", "line 1, column 9: unexpected . inside a formula; write * to multiply and / to divide"},
	{"x' y\ny' = x", "line 1, column 5: expected =, but the line ends"},
	{"x' = root(z^2 - 1, z)", "line 1, column 6: the root is ambiguous because its polynomial factors; choose one of z - 1, z + 1"},
	{"x' = sqrt(a^2)*x", "line 1, column 6: this root is ambiguous: its polynomial factors over the other numbers and parameters, so write the root that is meant in terms of them"},
	{"x' = root(z^4 + 1, z) + sqrt(2)", "line 1, column 25: this root is ambiguous: its polynomial factors over the other numbers and parameters, so write the root that is meant in terms of them"},
	{"time: autonomize\nx' = t*x^2", "line 2, column 1: the time mode autonomize needs a field that is quadratic in t and the variables together, and this equation is not; use the mode frozen"},
	{"time: fast\nx' = t", "line 1, column 7: the time mode must be autonomize or frozen"},
	{"x' = x^999999999", "line 1, column 8: this exponent is too large: the limit is 1000"},
	{"x' = 9^9^9^9", "line 1, column 10: this exponent is too large: the limit is 1000"},
	{"x' = 1e999999999", "line 1, column 6: this number is too large: the limit is 9000 digits"},
	{"x[n+100] = x[n]", "line 1, column 1: the order is too high: the limit is dimension 64"},
	{"x' = (x + a + b + c + 1)^1000", "line 1, column 1: the equations are too large when multiplied out"},
	{"d^2x/dt = x", "line 1, column 1: this derivative has order 2 above the line and 1 below"},
}

func refusal(t *testing.T, text string, options kahanmap.Options) string {
	t.Helper()
	_, err := kahanmap.Parse(text, options)
	if err == nil {
		t.Fatalf("%.60q is accepted", text)
	}
	message, _, _ := strings.Cut(err.Error(), "\n")
	return message
}

func TestRefusals(t *testing.T) {
	for _, c := range refusals {
		if got := refusal(t, c.text, kahanmap.Options{}); got != c.message {
			t.Errorf("%q:\n got %s\nwant %s", c.text, got, c.message)
		}
	}
}

func TestCaret(t *testing.T) {
	_, err := kahanmap.Parse("x' = y\r\nẏ\t= θ +* 2\r\n", kahanmap.Options{Name: "a.txt"})
	want := "a.txt, line 2, column 8: expected a number, a name or a bracket, found *\n  ẏ = θ +* 2\n         ^"
	if err == nil || err.Error() != want {
		t.Errorf("got\n%v\nwant\n%s", err, want)
	}
}

func TestSettingRefusals(t *testing.T) {
	for setting, want := range map[string]string{
		"alpah=1":     "the setting, line 1, column 1: the system has no parameter alpah; the nearest it has: alpha, h, b",
		"x=1":         "the setting, line 1, column 1: x is a variable, and only a parameter can be given a value",
		"t=1":         "the setting, line 1, column 1: t changes at every step; --start fixes its first value",
		"b":           "the setting, line 1, column 2: expected =, but the line ends",
		"":            `the setting "" is not of the form NAME=VALUE`,
		"b=0,5":       "the setting, line 1, column 4: 0,5 is ambiguous: write 0.5 if the comma is a decimal comma, or put a space after it if it separates 0 from 5",
		"b=1/2alpha":  "the setting, line 1, column 6: 1/2alpha is ambiguous: write (1/2)*alpha or 1/(2*alpha)",
		"b=2b":        "the setting, line 1, column 4: circular definition: b -> b",
		"b=1/(1 - 1)": "the setting, line 1, column 5: division by zero",
		"b=0":         "line 1, column 16: division by zero when b = 0",
	} {
		if got := refusal(t, "x' = alpha*x^2/b", kahanmap.Options{Set: []string{setting}}); got != want {
			t.Errorf("%q:\n got %s\nwant %s", setting, got, want)
		}
	}
}

func TestCausesCanBeTold(t *testing.T) {
	for text, want := range map[string]error{
		"a = 0; x[n+1] = x[n]/a":               kahanmap.ErrDivisionByZero,
		"h = 2; x' = x":                        kahanmap.ErrDivisionByZero,
		"start: 0\nx[n+1] = x[n]/n":            kahanmap.ErrDivisionByZero,
		"h = -2; x' = x":                       kahanmap.ErrNotDominant,
		"b = 0; x[n+1] = x[n]^2 + b*x[n-1]":    kahanmap.ErrNotDominant,
		"x[n+1] = (x[n]^2 - x[n])/x[n] - x[n]": kahanmap.ErrNotDominant,
	} {
		if _, err := kahanmap.Parse(text, kahanmap.Options{}); !errors.Is(err, want) {
			t.Errorf("%q gives %v, want %v", text, err, want)
		}
	}
}

func repeat(count int, line func(i int) string) string {
	var text strings.Builder
	for i := range count {
		text.WriteString(line(i))
	}
	return text.String()
}

func TestLimits(t *testing.T) {
	squares := func(first string) string {
		return "a0 = " + first + "\n" + repeat(60, func(i int) string { return fmt.Sprintf("a%d = a%d^2\n", i+1, i) }) + "x' = a60"
	}
	for _, c := range []struct{ text, want string }{
		{"x' = " + strings.Repeat("(", 100_000), "nested too deeply: the limit is 200 levels"},
		{strings.Repeat("{", 100_000), "nested too deeply: the limit is 200 levels"},
		{"x' = " + strings.Repeat("-", 100_000), "nested too deeply: the limit is 200 levels"},
		{"x' = x" + strings.Repeat("^x", 100_000), "nested too deeply: the limit is 200 levels"},
		{squares("x + 1"), "too large when multiplied out: the limit is degree 10000"},
		{squares("c"), "too large when multiplied out: the limit is degree 10000"},
		{squares("3"), "a number is too large: the limit is 32768 bits"},
		{"x' = x" + strings.Repeat(" ", kahanmap.MaxBytes), "the text is too long: the limit is 1048576 bytes"},
		{"x' = x" + strings.Repeat("+x", 200_000), "the system is too long: the limit is 300000 names, numbers and signs"},
		{"x[n+1] = 1" + repeat(2000, func(i int) string { return fmt.Sprintf("+1/(x[n]+%d)", i) }), "the map has too many factors to put over one denominator"},
		{"x' = diff(1/(x + 2)" + strings.Repeat(", x", 3000) + ")", "its substitutions and derivatives need more than 600000 operations"},
		{"x' = " + strings.Repeat("a", 200), "this name is too long: the limit is 100 characters"},
		{repeat(65, func(i int) string { return fmt.Sprintf("x%d' = 1\n", i) }), "too many equations: the limit is dimension 64"},
		{repeat(3000, func(i int) string { return fmt.Sprintf("a%d = a%d\n", i, i+1) }) + "x' = a0", "definitions are nested too deeply: the limit is 2000"},
	} {
		if got := refusal(t, c.text, kahanmap.Options{}); !strings.HasSuffix(got, c.want) {
			t.Errorf("%.30q:\n got %s\nwant %s", c.text, got, c.want)
		}
	}
}

// FuzzParse checks that nothing panics in any dialect, and that the equations as
// understood and the printed map read back.
func FuzzParse(f *testing.F) {
	for plain, others := range spellings {
		for _, text := range append(others, plain) {
			f.Add(text)
		}
	}
	for _, c := range refusals {
		f.Add(c.text)
	}
	for _, s := range samples(f) {
		f.Add(s.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		system, err := kahanmap.Parse(text, kahanmap.Options{})
		if err != nil {
			return
		}
		d := system.Describe()
		understood, err := kahanmap.Parse(strings.Join(d.Equations, "\n"), kahanmap.Options{})
		if err != nil && !strings.Contains(err.Error(), "limit") {
			t.Fatalf("the equations as understood, %q, are refused: %v", d.Equations, err)
		}
		if err == nil && !slices.Equal(understood.Describe().Variables, d.Variables) {
			t.Fatalf("the equations as understood, %q, have other variables", d.Equations)
		}
		printed, err := system.FormatMap(kahanmap.Notation{})
		if err != nil {
			return
		}
		again, err := kahanmap.Parse(printed, kahanmap.Options{})
		if err != nil && !strings.Contains(err.Error(), "limit") {
			t.Fatalf("the printed map %q is refused: %v", printed, err)
		}
		if err == nil && len(again.Describe().Variables) != len(system.Describe().Variables) {
			t.Fatalf("the printed map %q has another dimension", printed)
		}
	})
}
