//go:build linux

package main

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/algent/algent/catalog"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
)

// baselinePrime is the prime of the programs in ntl.
var baselinePrime = big.NewInt(882705526964617217)

var operators = map[expr.Op]string{expr.Add: "+", expr.Sub: "-", expr.Mul: "*", expr.Div: "/"}

func residueOf(q *big.Rat) string {
	r := new(big.Int).ModInverse(q.Denom(), baselinePrime)
	return r.Mod(r.Mul(r, q.Num()), baselinePrime).String()
}

// baselineInput writes one run of a catalog system for the baseline. That is
// not timed, though algent's own reading of the system is.
func baselineInput(name string, steps int, seed uint64, set ...string) string {
	system := must(kahanmap.Parse(must(catalog.Text(name)), kahanmap.Options{Set: set}))
	m := ratmap.Of(system)
	frame, equations := m.Formulas()
	point := expr.RationalPoint{Seed: seed}
	point.Time = point.Draw(" time", 0)
	point.Index = point.Draw(" index", 0)
	value := func(n *expr.Node) *big.Rat {
		values, _ := expr.NewTape(n).Rational(point)
		return values[0]
	}
	residue := func(n *expr.Node) string { return residueOf(value(n)) }
	var polish func(n *expr.Node) string
	polish = func(n *expr.Node) string {
		switch {
		case !n.Has(expr.Variables):
			return residue(n)
		case n.Op == expr.Variable:
			return fmt.Sprint("v", slices.Index(frame.Variables, n))
		case n.Op == expr.Pow:
			return polish(n.Args[0]) + strings.Repeat(" "+polish(n.Args[0])+" *", n.K-1)
		}
		return polish(n.Args[0]) + " " + polish(n.Args[1]) + " " + operators[n.Op]
	}
	words := []string{fmt.Sprint(m.Dimension(), steps, seed)}
	for range steps {
		if m.Kahan {
			words = append(words, "K")
			for _, c := range slices.Concat(slices.Concat(equations...)...) {
				words = append(words, residue(c))
			}
		} else {
			words = append(words, "M")
			for _, image := range m.Images(false) {
				words = append(words, polish(image), ";")
			}
		}
		point.Time = new(big.Rat).Add(point.Time, value(frame.Step))
		point.Index = new(big.Rat).Add(point.Index, big.NewRat(1, 1))
	}
	return strings.Join(words, " ") + "\n"
}
