package closedform

import (
	"math/big"
	"strings"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/polyring/mpoly"
)

// A fraction is a rational function, not always in lowest terms.
type fraction struct{ num, den poly }

func whole(p poly) fraction { return fraction{num: p, den: recurrence.Int(1)} }

func (a fraction) isZero() bool { return a.num.IsZero() }

func (a fraction) isOne() bool { return a.num.Equal(a.den) }

func (a fraction) add(b fraction) fraction {
	if a.den.Equal(b.den) {
		return fraction{num: a.num.Add(b.num), den: a.den}
	}
	return fraction{num: a.num.Mul(b.den).Add(b.num.Mul(a.den)), den: a.den.Mul(b.den)}
}

func (a fraction) neg() fraction { return fraction{num: a.num.Neg(), den: a.den} }

func (a fraction) mul(b fraction) fraction {
	return fraction{num: a.num.Mul(b.num), den: a.den.Mul(b.den)}
}

func (a fraction) div(b fraction) fraction { return a.mul(fraction{num: b.den, den: b.num}) }

func (a fraction) pow(k int) fraction {
	if k < 0 {
		return fraction{num: a.den.Pow(-k), den: a.num.Pow(-k)}
	}
	return fraction{num: a.num.Pow(k), den: a.den.Pow(k)}
}

// reduced cancels what it can, and makes the denominator primitive.
func (a fraction) reduced() fraction {
	if a.isZero() {
		return whole(a.num)
	}
	if common, err := a.num.GCD(a.den); err == nil {
		a.num, _ = a.num.Div(common)
		a.den, _ = a.den.Div(common)
	}
	content, _ := a.den.Terms.Primitive()
	return fraction{num: poly{}.Plus(content.Inv(content), a.num), den: a.den.Primitive()}
}

// fraction writes a with integer coefficients above and below.
func (w *writer) fraction(a fraction) string {
	a = a.reduced()
	if len(a.den.Symbols) == 0 {
		return a.num.Format(w.name)
	}
	content, _ := a.num.Terms.Primitive()
	scale := poly{Terms: mpoly.Constant(new(big.Rat).SetInt(content.Denom()))}
	below := a.den.Mul(scale).Format(w.name)
	if hasOutsideBrackets(below, " *") {
		below = "(" + below + ")"
	}
	return asFactor(a.num.Mul(scale).Format(w.name)) + "/" + below
}

// hasOutsideBrackets reports whether any of the characters is at the top level.
func hasOutsideBrackets(formula, characters string) bool {
	depth := 0
	for _, c := range formula {
		switch {
		case c == '(' || c == '[':
			depth++
		case c == ')' || c == ']':
			depth--
		case depth == 0 && strings.ContainsRune(characters, c):
			return true
		}
	}
	return false
}

// asFactor brackets a sum, which the spaces around its signs give away.
func asFactor(formula string) string {
	if hasOutsideBrackets(formula, " ") {
		return "(" + formula + ")"
	}
	return formula
}

// asBase brackets all but a name or a natural number.
func asBase(formula string) string {
	if hasOutsideBrackets(formula, " -*/^") {
		return "(" + formula + ")"
	}
	return formula
}

func sum(terms []string) string {
	if len(terms) == 0 {
		return "0"
	}
	return strings.ReplaceAll(strings.Join(terms, " + "), " + -", " - ")
}

func product(factors ...string) string {
	var kept []string
	for _, f := range factors {
		if f != "1" {
			kept = append(kept, f)
		}
	}
	if len(kept) > 1 && kept[0] == "-1" {
		return "-" + asFactor(product(kept[1:]...))
	}
	switch len(kept) {
	case 0:
		return "1"
	case 1:
		return kept[0]
	}
	for i, f := range kept {
		kept[i] = asFactor(f)
		if i > 0 && strings.HasPrefix(kept[i], "-") {
			kept[i] = "(" + f + ")"
		}
	}
	return strings.Join(kept, "*")
}
