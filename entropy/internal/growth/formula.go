package growth

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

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
		parts = append(parts, inS.Power(inS.Factor(mpoly.Univariate(f.Base.Scale(f.Base[0]))), f.Exponent))
	}
	return inS.Product(parts)
}

// MinimalPolynomial writes the minimal polynomial of the dynamical degree.
func (g *Growth) MinimalPolynomial() string {
	return mpoly.Style{Names: []string{"x"}}.Format(mpoly.Univariate(g.Minimal))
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

// maxPeriod is the longest periodic part that a closed form lists.
const maxPeriod = 12

// ClosedForm writes d_n as a sum of terms n^k·a^n with integers a, plus a short
// periodic part. It returns "" where there is no such form.
func (g *Growth) ClosedForm() string {
	type basis struct {
		base  *big.Int
		power int
	}
	var bases []basis
	period := 1
	for _, f := range slices.Backward(g.Poles) {
		switch {
		case f.Cyclotomic > 1 && f.Exponent == 1:
			for step := period; period%f.Cyclotomic != 0 && period <= maxPeriod; {
				period += step
			}
		case f.Base.Degree() == 1:
			for k := f.Exponent - 1; k > 0 || k == 0 && f.Cyclotomic != 1; k-- {
				bases = append(bases, basis{new(big.Int).Neg(new(big.Int).Mul(f.Base[0], f.Base[1])), k})
			}
		default:
			return ""
		}
	}
	if period > maxPeriod || period%2 == 0 && slices.ContainsFunc(bases, func(b basis) bool { return b.base.Cmp(big.NewInt(-1)) == 0 }) {
		return ""
	}
	first, size := max(0, g.Num.Degree()-g.Den.Degree()+1), len(bases)+period
	terms, rows := g.Terms(first+size), make([][]*big.Rat, size)
	for i := range rows {
		n := big.NewInt(int64(first + i))
		for _, b := range bases {
			value := new(big.Int).Exp(n, big.NewInt(int64(b.power)), nil)
			rows[i] = append(rows[i], new(big.Rat).SetInt(value.Mul(value, new(big.Int).Exp(b.base, n, nil))))
		}
		for range period {
			rows[i] = append(rows[i], new(big.Rat))
		}
		rows[i][len(bases)+(first+i)%period].SetInt64(1)
		rows[i] = append(rows[i], new(big.Rat).SetInt(terms[first+i]))
	}
	solution := solve(rows)
	var text strings.Builder
	for i, b := range bases {
		writeTerm(&text, solution[i], b.base, b.power)
	}
	return "d_n = " + finish(&text, solution[len(bases):], first)
}

// solve returns the solution of a regular system whose last column is its right side.
func solve(rows [][]*big.Rat) []*big.Rat {
	for i := range rows {
		pivot := i + slices.IndexFunc(rows[i:], func(row []*big.Rat) bool { return row[i].Sign() != 0 })
		rows[i], rows[pivot] = rows[pivot], rows[i]
		for k, row := range rows {
			ratio := new(big.Rat).Quo(row[i], rows[i][i])
			for j := i; j < len(row) && k != i; j++ {
				row[j].Sub(row[j], new(big.Rat).Mul(ratio, rows[i][j]))
			}
		}
	}
	solution := make([]*big.Rat, len(rows))
	for i, row := range rows {
		solution[i] = new(big.Rat).Quo(row[len(rows)], row[i])
	}
	return solution
}

// writeTerm appends c·n^power·base^n, as in 3n^2/4 or 2*3^n.
func writeTerm(text *strings.Builder, c *big.Rat, base *big.Int, power int) {
	switch {
	case c.Sign() == 0:
		return
	case c.Sign() < 0:
		text.WriteString(" - ")
	default:
		text.WriteString(" + ")
	}
	term := new(big.Int).Abs(c.Num()).String()
	if power > 0 {
		if term == "1" {
			term = ""
		}
		term += mpoly.Style{}.Power("n", power)
	}
	switch {
	case base.Sign() < 0:
		term = strings.TrimPrefix(fmt.Sprintf("%s*(%s)^n", term, base), "1*")
	case base.BitLen() > 1:
		term = strings.TrimPrefix(fmt.Sprintf("%s*%s^n", term, base), "1*")
	}
	if text.WriteString(term); !c.IsInt() {
		text.WriteString("/" + c.Denom().String())
	}
}

func finish(text *strings.Builder, periodic []*big.Rat, first int) string {
	var values []string
	for _, c := range periodic {
		values = append(values, c.RatString())
	}
	if len(periodic) == 1 {
		writeTerm(text, periodic[0], big.NewInt(1), 0)
	} else {
		text.WriteString(" + c(n)")
	}
	if first > 0 {
		fmt.Fprintf(text, " for n >= %d", first)
	}
	if len(periodic) > 1 {
		fmt.Fprintf(text, ", where c(0), c(1), ... repeats %s", strings.Join(values, ", "))
	}
	return strings.TrimPrefix(text.String(), " + ")
}
