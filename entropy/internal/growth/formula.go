package growth

import (
	"fmt"
	"math/big"

	"github.com/algent/algent/polyring/mpoly"
	"github.com/algent/algent/polyring/zpoly"
)

var inS = mpoly.Style{Names: []string{"s"}, Ascending: true}

// Factored writes the generating function, with each factor starting at 1.
func (g *Growth) Factored() string {
	zeros, err := g.Num.Factor()
	if err != nil {
		zeros = []zpoly.Power{{Base: g.Num, Exponent: 1}}
	}
	if len(g.Poles) == 1 {
		return product(zeros) + "/" + product(g.Poles)
	}
	return product(zeros) + "/(" + product(g.Poles) + ")"
}

func product(factors []zpoly.Power) string {
	if len(factors) == 0 {
		return "1"
	}
	var parts []string
	for _, f := range factors {
		base := f.Base.Scale(f.Base[0]) // the constant term is 1 or -1
		parts = append(parts, inS.Power(inS.Factor(mpoly.Univariate(base)), f.Exponent))
	}
	return inS.Product(parts)
}

// MinimalPolynomial writes the minimal polynomial of the dynamical degree.
func (r Rate) MinimalPolynomial() string {
	return mpoly.Style{Names: []string{"x"}}.Format(mpoly.Univariate(r.Minimal))
}

// Relation writes the recurrence, solved for d_n.
func (g *Growth) Relation() string {
	var style mpoly.Style
	right := mpoly.Poly{}
	for j, c := range g.Den[1:] {
		style.Names = append(style.Names, fmt.Sprintf("d_(n-%d)", j+1))
		right = right.Plus(new(big.Rat).SetInt(new(big.Int).Neg(c)), mpoly.Symbol(j))
	}
	return fmt.Sprintf("d_n = %s for n >= %d", style.Format(right), g.From)
}
