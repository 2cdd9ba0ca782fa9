package dialect

import (
	"slices"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// This is all the arithmetic that a program may use, with one function for each line:
//
//	sum     = product {("+" | "-") product}
//	product = ratio {("*" | "/") ratio | signed}     side by side only in Julia
//	ratio   = signed {"//" signed}                   only in Julia
//	signed  = ("+" | "-" | "√") signed | power
//	power   = operand ["^" signed]
//
// The languages agree on it but for a power of a power, and for factors side by
// side after a division or in an exponent. Those are refused.

// arithmetic gives the core's sign for each operator on numbers.
var arithmetic = map[string]string{
	"+": "+", "-": "-", "*": "*", "/": "/", "^": "^", "**": "^", "√": "√",
	".+": "+", ".-": "-", ".*": "*", "./": "/", ".^": "^",
}

// evaluate returns the value of an expression.
func (m *machine) evaluate(ts tokens, in *scope) value {
	place := ts.Span()
	defer m.deepen(place)()
	m.spend(1, place)
	ts = slices.Concat(ts.Split("\n")...)
	arrow := ts.Index("->")
	comma := ts.Index(",")
	switch {
	case len(ts) == 0:
		place.Failf("expected a formula")
	case comma >= 0 && (arrow < 0 || comma < arrow):
		return m.list(sequence, ts.Split(","), in)
	case arrow > 0:
		return m.anonymous(ts[:arrow], ts[arrow+1:], in)
	}
	r := formulaReader{machine: m, in: in, tokens: ts}
	if startsOperand(ts[0]) {
		v, length := m.operand(ts, in)
		if length == len(ts) {
			return v
		}
		r.first = r.number(v, length)
	}
	formula := r.sum()
	if r.at < len(ts) {
		r.unexpected()
	}
	return value{formula: formula}
}

type formulaReader struct {
	*machine
	in     *scope
	tokens tokens
	at     int
	first  tokens // the first operand, if it has been read ahead
}

// peek returns the core's sign for the next token, or "".
func (r *formulaReader) peek() string {
	t := r.tokens.At(r.at)
	switch {
	case r.first != nil || t.Kind != syntax.SymbolToken:
		return ""
	case t.Is("^") && r.caretIsNoPower:
		t.Failf("^ is not a power in Python; write **")
	case t.Is("/") && r.hasRatios && !r.isPlain && t.String() == "÷":
		t.Failf("cannot read ÷, which drops the remainder; write /")
	}
	return arithmetic[t.Text]
}

func (r *formulaReader) takeSign() token {
	sign := r.tokens[r.at].Symbol(r.peek())
	r.at++
	return sign
}

func (r *formulaReader) unexpected() {
	t := r.tokens.At(r.at)
	switch {
	case t.Kind == syntax.EndToken:
		r.tokens.Last().Failf("expected a number, a name or a bracket after %s", r.tokens.Last().Short())
	case t.IsForeign(notDecimal):
		t.Failf("cannot read %s: write the number in decimal", t.Short())
	case startsOperand(t):
		r.refuseKeyword(t)
		t.Failf("expected an operator before %s", t.Short())
	case r.peek() != "":
		t.Failf("expected a number, a name or a bracket, found %s", t.Short())
	}
	t.Failf("cannot read %s in a formula: only + - * / and powers are rational", t.Short())
}

func (r *formulaReader) sum() tokens {
	formula := r.product()
	for r.peek() == "+" || r.peek() == "-" {
		formula = append(formula, r.takeSign())
		formula = append(formula, r.product()...)
	}
	return formula
}

func (r *formulaReader) product() tokens {
	from := r.at
	formula, divides := r.ratio()
	for {
		next := r.tokens.At(r.at)
		switch {
		case r.peek() == "*" || r.peek() == "/":
			sign := r.takeSign()
			factor, isRatio := r.ratio()
			formula = append(append(formula, sign), factor...)
			divides = isRatio || sign.Is("/")
		case !r.atFactor():
			return formula
		case divides:
			next.Failf("%s is ambiguous: put brackets around the denominator, or around the quotient",
				r.tokens[from:r.at+1].Span().Short())
		default:
			formula = append(append(formula, next.Symbol("*")), r.signed()...)
		}
	}
}

// atFactor reports whether a factor follows with no sign before it.
func (r *formulaReader) atFactor() bool {
	next := r.tokens.At(r.at)
	return r.juxtaposes && (next.IsName() || next.Is("(", "√") || next.Opens() && r.isPlain)
}

func (r *formulaReader) ratio() (formula tokens, isRatio bool) {
	formula = r.signed()
	for r.hasRatios && r.tokens.At(r.at).Is("//") {
		isRatio = true
		formula = append(formula, r.tokens[r.at].Symbol("/"))
		r.at++
		formula = append(formula, r.signed()...)
	}
	if isRatio {
		formula = bracketed(formula)
	}
	return formula, isRatio
}

func (r *formulaReader) signed() tokens { return r.signedPower(true) }

func (r *formulaReader) signedPower(mayRaise bool) tokens {
	if !slices.Contains([]string{"+", "-", "√"}, r.peek()) {
		return r.power(mayRaise)
	}
	sign := r.takeSign()
	defer r.deepen(sign.Span)()
	operand := r.signedPower(mayRaise)
	if sign.Is("√") {
		return enclose(sign.Through(operand.Span()), "sqrt(", operand, ")")
	}
	return append(tokens{sign}, operand...)
}

func (r *formulaReader) power(mayRaise bool) tokens {
	formula := r.first
	r.first = nil
	if formula == nil {
		if !startsOperand(r.tokens.At(r.at)) {
			r.unexpected()
		}
		formula = r.number(r.operand(r.tokens[r.at:], r.in))
	}
	if r.peek() != "^" {
		return formula
	}
	sign := r.takeSign()
	if !mayRaise {
		sign.Failf("a power of a power is ambiguous; add brackets")
	}
	defer r.deepen(sign.Span)()
	formula = slices.Concat(formula, tokens{sign}, r.signedPower(!r.leftPowers))
	if r.atFactor() {
		r.unexpected()
	}
	return formula
}

// number moves past an operand, and returns it as a factor.
func (r *formulaReader) number(v value, length int) tokens {
	place := r.tokens[r.at : r.at+length].Span()
	r.at += length
	if v.table != nil && v.table.shape == sequence {
		place.Failf("cannot read arithmetic on the list %s: write out each component", place.Short())
	}
	return bracketed(r.scalar(v, place))
}
