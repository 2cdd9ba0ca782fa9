package growth

import (
	"fmt"
	"math/big"

	"github.com/algent/algent/polyring/formula"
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
	return formula.Quotient(product(zeros), product(g.Poles)).String()
}

func product(factors []zpoly.Power) formula.Formula {
	var powers []formula.Formula
	for _, f := range factors {
		base := f.Base.Scale(f.Base[0]) // the constant term is 1 or -1
		powers = append(powers, inS.Formula(mpoly.Univariate(base)).To(f.Exponent))
	}
	return formula.Product(powers...)
}

// MinimalPolynomial writes the minimal polynomial of the dynamical degree.
func (r Rate) MinimalPolynomial() string {
	return mpoly.Style{Names: []string{"x"}}.Format(mpoly.Univariate(r.Minimal))
}

// Statement is an equation for d_n that holds from some n on. A term c(n) in it
// takes the periodic values in turn.
type Statement struct {
	Equation string
	From     int
	Periodic []*big.Rat
}

// Relation returns the recurrence, solved for d_n.
func (g *Growth) Relation() *Statement {
	var style mpoly.Style
	right := mpoly.Poly{}
	for j, c := range g.Den[1:] {
		style.Names = append(style.Names, fmt.Sprintf("d_(n-%d)", j+1))
		right = right.Plus(new(big.Rat).SetInt(new(big.Int).Neg(c)), mpoly.Symbol(j))
	}
	return &Statement{Equation: "d_n = " + style.Format(right), From: g.From}
}
