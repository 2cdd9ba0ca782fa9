package kahanmap_test

import (
	"encoding/xml"
	"flag"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/algent/algent/kahanmap"
)

func ExampleTranslate() {
	for _, syntax := range []kahanmap.Syntax{kahanmap.LaTeX, kahanmap.Maple, kahanmap.Mathematica, kahanmap.SymPy} {
		text, _ := kahanmap.Translate("x[n+1] = gamma*x[n]^2/N + 1/2", syntax)
		fmt.Println(text)
	}
	// Output:
	// x_{n+1} = \frac{\gamma x_{n}^{2}}{N} + \frac{1}{2}
	// x[n + 1] = gamma_*x[n]^2/N + 1/2
	// x[n + 1] == gamma*x[n]^2/vN + 1/2
	// Eq(x(n + 1), gamma_*x(n)**2/N_ + Rational(1, 2))
}

func TestTranslate(t *testing.T) {
	for syntax, cases := range map[kahanmap.Syntax]map[string]string{
		kahanmap.LaTeX: {
			"-a*b - (c - d) + (-e)":     `-a b - (c - d) - e`,
			"x1'^2 + x''":               `{x_{1}'}^{2} + x''`,
			"a12[n-1]^2*thetainf":       `a_{12,n-1}^{2} \theta_{\infty}`,
			"k_on*rate*eps*Ω*Alpha":     `k_{\mathit{on}} \, \mathit{rate} \, \varepsilon \Omega A`,
			"2*3^n + (-1)^n + q^(n/2)":  `2 \cdot 3^{n} + (-1)^{n} + q^{n/2}`,
			"(x/y)^2 + sqrt(-1)*a(t)":   `\left(\frac{x}{y}\right)^{2} + \mathrm{i} a (t)`,
			"0.5*x + cos(pi/5)":         `\frac{1}{2} x + \mathrm{cos} (\frac{1}{5} \pi)`,
			"ā + ж":                     `\bar{a} + \mathrm{u0436}`,
			"(a + b + c + d + e)/(2*y)": `(a + b + c + d + e) /\allowbreak (2 y)`,
		},
		kahanmap.Maple: {
			"D*I + E*gamma + γ1 + x' + theta_0": "D_*I_ + E*gamma_ + gamma1 + x_p + theta_0",
			"sum*end + a^b^c + 2^-1":            "sum_*end_ + a^(b^c) + 2^(-1)",
			"root(z^3 - a, z)*sqrt(-1)":         "RootOf(z^3 - a, z)*I",
			"alpha + α":                         "alpha + alpha_",
		},
		kahanmap.Mathematica: {
			"C + D + E + I + K + N + O + S + Gamma": "vC + vD + vE + vI + vK + vN + vO + S + vGamma",
			"a_1*a1*x'*a(t)*π":                      "va1*a1*xp*a[t]*pi",
			"root(z^3 - a, z) = sqrt(2)":            "Root[Function[z, z^3 - a], 1] == Sqrt[2]",
			"exp(2*pi*I/5)":                         "Exp[2*Pi*I/5]",
		},
		kahanmap.SymPy: {
			"lambda*S + E1 + beta + λ + re": "lambda_*S_ + E1_ + beta_ + lambda__ + re_",
			"2^-1 + (1/2)^n + (1 + 2)/3":    "Rational(2)**(-1) + (Rational(1, 2))**n + Rational((1 + 2), 3)",
			"root(z^3 - 2, z)":              "CRootOf(z**3 - 2, z, 0)",
			"x[n-1]*x":                      "x(n - 1)*x_",
		},
		kahanmap.MathML: {
			"alpha1^2 - 1/x": "<math><mrow><msubsup><mi>α</mi><mn>1</mn><mn>2</mn></msubsup><mo>−</mo>" +
				"<mfrac><mn>1</mn><mi>x</mi></mfrac></mrow></math>",
		},
	} {
		for formula, want := range cases {
			if got, err := kahanmap.Translate(formula, syntax); err != nil || got != want {
				t.Errorf("%s in %s:\n got %s (%v)\nwant %s", formula, syntax, got, err, want)
			}
		}
	}
}

func TestTranslateRefuses(t *testing.T) {
	for _, formula := range []string{"", "# c", "x +", "x = ", `\input{secret}`, "<b>x</b>", "1/2x"} {
		if got, err := kahanmap.Translate(formula, kahanmap.LaTeX); err == nil {
			t.Errorf("%q gives %s", formula, got)
		}
	}
	if _, err := kahanmap.Translate("x", "fortran"); err == nil {
		t.Error("an unknown syntax is accepted")
	}
	if _, err := kahanmap.TranslateAll(kahanmap.SymPy, kahanmap.Group{Name: "a b"}); err == nil {
		t.Error("a group's name is not checked")
	}
}

func TestCommentsStayComments(t *testing.T) {
	group := kahanmap.Group{Name: "family1", Comment: "a *) b\nquit() \\", Formulas: []string{"N = 0"}}
	for syntax, want := range map[kahanmap.Syntax]string{
		kahanmap.Mathematica: "(* Renamed: vN is N. *)\n(* a * ) b quit() / *)\nfamily1 = {\n    vN == 0\n};\n",
		kahanmap.Maple:       "# a * ) b quit() /\nfamily1 := [\n    N = 0\n]:\n",
	} {
		if got, err := kahanmap.TranslateAll(syntax, group); err != nil || got != want {
			t.Errorf("%s: %v\n%s\nwant\n%s", syntax, err, got, want)
		}
	}
}

func TestALongMapSharesItsDenominator(t *testing.T) {
	system, err := kahanmap.Parse("x' = a x^2 + b x y + c y^2 + d; y' = e x^2 + f x y + g y^2", kahanmap.Options{})
	if err != nil {
		t.Fatal(err)
	}
	got, err := system.FormatMap(kahanmap.Notation{LaTeX: true})
	want := "x_{n+1} &= \\frac{P_{1}}{P_{2}} \\\\\ny_{n+1} &= \\frac{P_{3}}{P_{2}} \\\\\nP_{1} &= "
	if err != nil || !strings.Contains(got, want) {
		t.Errorf("%v\n%s", err, got)
	}
}

func drawFormula(t *rapid.T, depth int) string {
	if depth == 0 {
		return rapid.SampledFrom([]string{"x", "y", "a", "b1", "1", "2", "0.5", "sqrt(2)"}).Draw(t, "leaf")
	}
	shape := rapid.SampledFrom([]string{
		"%s + %s", "%s - %s", "%s*%s", "(%s)*(%s)", "(%s)/(x + 7*(%s)^2)", "-(%s) - (%s)", "(%s)^2*-(%s)", "(%s)/3/(y/(1 + (%s)^2))",
	}).Draw(t, "shape")
	return fmt.Sprintf(shape, drawFormula(t, rapid.IntRange(0, depth-1).Draw(t, "depth")), drawFormula(t, depth-1))
}

// The language reads what Maple and SymPy read, so it can check that nothing changed.
func TestTranslationKeepsTheValue(t *testing.T) {
	system, err := kahanmap.Parse("x' = a y; y' = b1 x^2 + sqrt(2)", kahanmap.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if err := flag.Set("rapid.seed", "1"); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(t *rapid.T) {
		formula := drawFormula(t, 3)
		syntax := rapid.SampledFrom([]kahanmap.Syntax{kahanmap.Maple, kahanmap.SymPy}).Draw(t, "syntax")
		translated, err := kahanmap.Translate(formula, syntax)
		if err != nil {
			t.Fatal(err)
		}
		if check, err := system.CheckZero("(" + formula + ") - (" + translated + ")"); err != nil || !check.Holds {
			t.Fatalf("%s became %s (%v)", formula, translated, err)
		}
	})
}

func FuzzTranslate(f *testing.F) {
	f.Add("x[n+1] = (a*x[n]^2 + 1/3)/(θ0 - sqrt(b))")
	f.Add("x'' = " + strings.Repeat("(a + b)*", 40) + strings.Repeat("9", 200) + "/c")
	f.Add("det([a, b], [c, d]) + root(z^2 - a, z)^-2 + w(z)")
	syntaxes := []kahanmap.Syntax{kahanmap.LaTeX, kahanmap.Maple, kahanmap.Mathematica, kahanmap.SymPy, kahanmap.MathML}
	f.Fuzz(func(t *testing.T, formula string) {
		if _, err := kahanmap.Translate(formula, kahanmap.LaTeX); err != nil {
			return
		}
		for _, syntax := range syntaxes {
			text, err := kahanmap.TranslateAll(syntax, kahanmap.Group{Name: "formulas", Formulas: []string{formula}})
			if err != nil || strings.Count(text, "{") != strings.Count(text, "}") {
				t.Fatalf("%s: %v\n%s", syntax, err, text)
			}
			if syntax != kahanmap.MathML {
				continue
			}
			if err := xml.Unmarshal([]byte("<p>"+strings.ReplaceAll(text, "<wbr>", "")+"</p>"), &struct{}{}); err != nil {
				t.Fatalf("%v\n%s", err, text)
			}
		}
	})
}
