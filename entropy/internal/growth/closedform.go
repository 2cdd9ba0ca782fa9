package growth

import (
	"math/big"
	"slices"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/formula"
	"github.com/algent/algent/polyring/linear"
)

// A pole at 1/a of multiplicity k+1 gives d_n the summands a^n, n·a^n, ...,
// n^k·a^n, and the simple poles at roots of unity together give it a periodic
// part. The poles thus fix the shape of a closed form, and as many terms of the
// sequence as it has unknowns fix its coefficients.

// maxPeriod is the longest periodic part that a closed form lists.
const maxPeriod = 12

// summand is the sequence n^power·base^n.
type summand struct {
	base  *big.Int
	power int
}

func (s summand) at(n int) *big.Rat {
	index := big.NewInt(int64(n))
	polynomial := new(big.Int).Exp(index, big.NewInt(int64(s.power)), nil)
	geometric := new(big.Int).Exp(s.base, index, nil)
	return new(big.Rat).SetInt(polynomial.Mul(polynomial, geometric))
}

func (s summand) alternates() bool { return s.base.Cmp(big.NewInt(-1)) == 0 }

// ClosedForm gives d_n as a sum of terms n^k·a^n with integers a, plus a short
// periodic part. It returns nil where there is no such form.
func (g *Growth) ClosedForm() *Statement {
	summands, period, ok := g.shape()
	if !ok {
		return nil
	}
	closed := &Statement{From: max(0, g.Num.Degree()-g.Den.Degree()+1)}
	coefficients := g.coefficients(summands, period, closed.From)
	var terms []formula.Formula
	for i, s := range summands {
		if coefficients[i].Sign() != 0 {
			terms = append(terms, s.times(coefficients[i]))
		}
	}
	periodic := coefficients[len(summands):]
	if period > 1 {
		closed.Periodic = periodic
		terms = append(terms, formula.Name("c(n)"))
	} else if periodic[0].Sign() != 0 {
		terms = append(terms, formula.Number(periodic[0]))
	}
	closed.Equation = "d_n = " + formula.Sum(terms...).String()
	return closed
}

// shape returns the summands of the closed form, fastest first, and the period
// of the rest, which includes the constant term.
func (g *Growth) shape() (summands []summand, period int, ok bool) {
	period = 1
	for _, pole := range slices.Backward(g.Poles) {
		switch {
		case pole.Cyclotomic > 1 && pole.Exponent == 1:
			period = polyring.IntLCM(period, pole.Cyclotomic)
		case pole.Base.Degree() == 1:
			base := new(big.Int).Mul(pole.Base[0], pole.Base[1])
			base.Neg(base)
			for power := pole.Exponent - 1; power >= 0; power-- {
				if power > 0 || pole.Cyclotomic != 1 {
					summands = append(summands, summand{base: base, power: power})
				}
			}
		default:
			return nil, 0, false
		}
		if period > maxPeriod {
			return nil, 0, false
		}
	}
	// An even period holds (-1)^n already, and the coefficients would not be unique.
	if period%2 == 0 && slices.ContainsFunc(summands, summand.alternates) {
		return nil, 0, false
	}
	return summands, period, true
}

// coefficients returns one for each summand, and then the periodic values.
func (g *Growth) coefficients(summands []summand, period, first int) []*big.Rat {
	unknowns := len(summands) + period
	terms := g.Terms(first + unknowns)
	var rows [][]*big.Rat
	for n := first; n < len(terms); n++ {
		var row []*big.Rat
		for _, s := range summands {
			row = append(row, s.at(n))
		}
		for range period {
			row = append(row, new(big.Rat))
		}
		row[len(summands)+n%period].SetInt64(1)
		rows = append(rows, append(row, new(big.Rat).SetInt(terms[n])))
	}
	return linear.SolveRational(rows)
}

// times writes c times the summand, as in 3n^2/4 or -2*3^n.
func (s summand) times(c *big.Rat) formula.Formula {
	n := formula.Name("n")
	above := formula.Juxtaposed(formula.Integer(c.Num()), n.To(s.power))
	if base := formula.Integer(s.base); !base.IsOne() {
		above = formula.Product(above, formula.Power(base, n))
	}
	return formula.Quotient(above, formula.Integer(c.Denom()))
}
