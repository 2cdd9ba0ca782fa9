package closedform

import (
	"math/big"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/polyring/formula"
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
func (w *writer) fraction(a fraction) formula.Formula {
	a = a.reduced()
	if len(a.den.Symbols) == 0 {
		return a.num.Formula(w.name)
	}
	content, _ := a.num.Terms.Primitive()
	scale := poly{Terms: mpoly.Constant(new(big.Rat).SetInt(content.Denom()))}
	return formula.Quotient(a.num.Mul(scale).Formula(w.name), a.den.Mul(scale).Formula(w.name))
}
