package syntax

import (
	"math/big"
	"strings"
)

// Printer writes trees in the core language, with every product spelled out.
type Printer struct {
	Clock Clock
	IsODE bool
	// Variables are the names that have equations.
	Variables map[string]bool
}

// How tightly a piece of text holds together.
type binding uint8

const (
	bindsAsSum binding = iota
	bindsAsNegative
	bindsAsProduct
	bindsAsPower
	bindsAsAtom
)

// Statement writes an equation or a definition.
func (p Printer) Statement(s Statement) string { return p.Formula(s.Left) + " = " + p.Formula(s.Right) }

// Formula writes an expression.
func (p Printer) Formula(e *Expr) string { return p.atLeast(bindsAsSum, e) }

// atLeast puts brackets around e if it binds less tightly than its place needs.
func (p Printer) atLeast(needed binding, e *Expr) string {
	text, has := p.write(e)
	if has < needed {
		return "(" + text + ")"
	}
	return text
}

func (p Printer) write(e *Expr) (string, binding) {
	switch e.Kind {
	case Number:
		return writeNumber(e.Value)
	case Sum:
		return p.sum(e), bindsAsSum
	case Product:
		return p.product(e)
	case Power:
		return p.atLeast(bindsAsAtom, e.Args[0]) + "^" + p.atLeast(bindsAsAtom, e.Args[1]), bindsAsPower
	case List:
		return "[" + p.list(e.Args) + "]", bindsAsAtom
	case Call:
		return e.Name + "(" + p.list(e.Args) + ")", bindsAsAtom
	case Indexed:
		if p.IsODE && e.Mark == Subscript {
			return e.Name + IndexMark, bindsAsAtom
		}
		return e.Name + "[" + strings.ReplaceAll(p.list(e.Args), " ", "") + "]", bindsAsAtom
	default:
		return p.name(e), bindsAsAtom
	}
}

func (p Printer) name(e *Expr) string {
	if p.Variables[e.Name] {
		return e.Name + strings.Repeat("'", e.Primes)
	}
	name := e.Name
	if e.Kind == OfTime {
		name += "(" + p.Clock.Time + ")"
	}
	if e.Primes == 0 {
		return name
	}
	return "diff(" + name + strings.Repeat(", "+p.Clock.Time, e.Primes) + ")"
}

func (p Printer) list(items []*Expr) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = p.Formula(item)
	}
	return strings.Join(texts, ", ")
}

func (p Printer) sum(e *Expr) string {
	var text strings.Builder
	text.WriteString(p.Formula(e.Args[0]))
	for _, term := range e.Args[1:] {
		if term.Inverse {
			text.WriteString(" - ")
		} else {
			text.WriteString(" + ")
		}
		text.WriteString(p.atLeast(bindsAsProduct, term))
	}
	return text.String()
}

func (p Printer) product(e *Expr) (string, binding) {
	// Only the parser makes a negative number: the -1 that stands for a minus sign.
	if e.Args[0].Kind == Number && e.Args[0].Value.Sign() < 0 {
		return "-" + p.atLeast(bindsAsProduct, e.Args[1]), bindsAsNegative
	}
	first, has := p.write(e.Args[0])
	if has == bindsAsSum || has == bindsAsProduct && strings.Contains(first, "/") {
		first = "(" + first + ")"
		has = bindsAsAtom
	}
	var text strings.Builder
	text.WriteString(first)
	for _, factor := range e.Args[1:] {
		if factor.Inverse {
			text.WriteString("/")
		} else {
			text.WriteString("*")
		}
		written := p.atLeast(bindsAsPower, factor)
		if factor.Inverse && strings.HasPrefix(written, "d"+p.Clock.Time) && p.Clock.Time != "" { // or dx/dt would be a derivative
			written = "(" + written + ")"
		}
		text.WriteString(written)
	}
	return text.String(), min(has, bindsAsProduct)
}

func writeNumber(value *big.Rat) (string, binding) {
	const mostPlaces = 20
	places, exact := value.FloatPrec()
	if exact && places <= mostPlaces {
		return value.FloatString(places), bindsAsAtom
	}
	return value.RatString(), bindsAsProduct
}
