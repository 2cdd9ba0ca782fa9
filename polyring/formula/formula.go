// Package formula writes formulas in the system language. It is the one place that
// decides on signs and brackets.
//
// A [Formula] is text that knows how tightly it binds and whether it begins with a
// minus. Start from [Name] and [Number], and join them with [Sum], [Product],
// [Quotient] and [Power]. Nothing is computed or reordered: only a factor 1 and an
// exponent 1 are left out.
package formula

import (
	"math/big"
	"slices"
	"strings"
)

// binding is the last operation of a formula, from the tightest.
type binding int

const (
	atom binding = iota
	power
	product // or a quotient
	sum
)

// Formula is a written formula.
type Formula struct {
	negative bool   // it begins with a minus
	rest     string // after that minus
	binding  binding
}

// Name returns text that never needs brackets, such as x, a[n+1] or sqrt(2).
func Name(text string) Formula { return Formula{rest: text} }

// Int returns a whole number.
func Int(k int) Formula { return Integer(big.NewInt(int64(k))) }

// Integer returns a whole number of any size.
func Integer(k *big.Int) Formula {
	return Formula{negative: k.Sign() < 0, rest: new(big.Int).Abs(k).String()}
}

// Number returns a fraction.
func Number(q *big.Rat) Formula { return Quotient(Integer(q.Num()), Integer(q.Denom())) }

// String returns the text.
func (f Formula) String() string {
	if f.negative {
		return "-" + f.rest
	}
	return f.rest
}

// IsNegative reports whether the text begins with a minus.
func (f Formula) IsNegative() bool { return f.negative }

// IsOne reports whether the text is 1.
func (f Formula) IsOne() bool { return f == Name("1") }

// Bracketed returns f in brackets, whether or not it needs them.
func (f Formula) Bracketed() Formula { return Name("(" + f.String() + ")") }

// AsFactor returns f, in brackets if it is a sum.
func (f Formula) AsFactor() Formula {
	if f.binding == sum {
		return f.Bracketed()
	}
	return f
}

// after returns f as it follows an operator, in brackets if it has a sign or binds
// more loosely than allowed.
func (f Formula) after(loosest binding) string {
	if f.negative || f.binding > loosest {
		return f.Bracketed().rest
	}
	return f.rest
}

// Negated returns -f.
func (f Formula) Negated() Formula {
	f = f.AsFactor()
	f.negative = !f.negative
	return f
}

// Sum adds the terms. It is 0 if there are none.
func Sum(terms ...Formula) Formula {
	switch len(terms) {
	case 0:
		return Int(0)
	case 1:
		return terms[0]
	}
	var rest strings.Builder
	rest.WriteString(terms[0].rest)
	for _, term := range terms[1:] {
		if term.negative {
			rest.WriteString(" - ")
		} else {
			rest.WriteString(" + ")
		}
		rest.WriteString(term.rest)
	}
	return Formula{negative: terms[0].negative, rest: rest.String(), binding: sum}
}

// Product multiplies the factors. It is 1 if there are none.
func Product(factors ...Formula) Formula { return joined("*", factors) }

// Juxtaposed is Product without the sign, as in 3n^2. The caller must know that the
// factors cannot be read as one name or number.
func Juxtaposed(factors ...Formula) Formula { return joined("", factors) }

func joined(sign string, factors []Formula) Formula {
	factors = slices.DeleteFunc(slices.Clone(factors), Formula.IsOne)
	switch {
	case len(factors) == 0:
		return Int(1)
	case len(factors) == 1:
		return factors[0]
	case factors[0].Negated().IsOne():
		return joined(sign, factors[1:]).Negated()
	}
	whole := factors[0].AsFactor()
	for _, factor := range factors[1:] {
		whole.rest += sign + factor.after(product)
	}
	whole.binding = product
	return whole
}

// Quotient returns above/below.
func Quotient(above, below Formula) Formula {
	if below.IsOne() {
		return above
	}
	whole := above.AsFactor()
	whole.rest += "/" + below.after(power)
	whole.binding = product
	return whole
}

// Power returns base^exponent.
func Power(base, exponent Formula) Formula {
	if exponent.IsOne() {
		return base
	}
	return Formula{rest: base.after(atom) + "^" + exponent.after(atom), binding: power}
}

// To returns f^k, and 1 if k is 0.
func (f Formula) To(k int) Formula {
	if k == 0 {
		return Int(1)
	}
	return Power(f, Int(k))
}

// Call returns a function of some arguments, such as root(z^2 - 2, z).
func Call(function string, arguments ...Formula) Formula {
	texts := make([]string, len(arguments))
	for i, argument := range arguments {
		texts[i] = argument.String()
	}
	return Name(function + "(" + strings.Join(texts, ", ") + ")")
}
