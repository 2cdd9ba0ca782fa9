package closedform

import (
	"maps"
	"slices"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/polyring/formula"
	"github.com/algent/algent/polyring/mpoly"
)

// A binomial is a relation of the form Π x^exponents[x] = constant, over the
// symbols x that move. It is linear in their logarithms.
type binomial struct {
	leader    symbol
	exponents map[symbol]int
	constant  fraction
}

func readBinomial(p poly) (binomial, bool) {
	sides := map[mpoly.Monomial]mpoly.Poly{}
	for m, c := range p.Terms {
		moving := m.Exponents(len(p.Symbols))
		for i, s := range p.Symbols {
			if !s.Moves() {
				moving[i] = 0
			}
		}
		side := mpoly.NewMonomial(moving...)
		rest, _ := m.Over(side)
		if sides[side] == nil {
			sides[side] = mpoly.Poly{}
		}
		sides[side][rest] = c
	}
	if len(sides) != 2 || !p.Leader().Moves() {
		return binomial{}, false
	}
	monomials := slices.Sorted(maps.Keys(sides))
	right, left := monomials[0], monomials[1]
	b := binomial{leader: p.Leader(), exponents: map[symbol]int{}}
	b.constant = fraction{num: recurrence.New(sides[right], p.Symbols).Neg(), den: recurrence.New(sides[left], p.Symbols)}.reduced()
	below := right.Exponents(len(p.Symbols))
	for i, above := range left.Exponents(len(p.Symbols)) {
		if above != below[i] {
			b.exponents[p.Symbols[i]] = above - below[i]
		}
	}
	return b, true
}

// logarithms returns the relations that the logarithms obey, in the same symbols.
// It returns false unless each is a binomial in functions and powers of n, of
// degree 1 in its leader; a root would lose the choice among its values.
func (w *writer) logarithms(relations []poly) ([]poly, bool) {
	var logs []poly
	for _, p := range relations {
		b, ok := readBinomial(p)
		if !ok || b.exponents[b.leader] != 1 {
			return nil, false
		}
		log := w.logarithm(b.constant).Neg()
		for s, e := range b.exponents {
			term := s.Poly()
			if s.Kind == recurrence.Clock {
				ratio := w.nextOf(s).div(whole(s.Poly())).reduced()
				if ratio.num.Has(recurrence.Clock) {
					return nil, false
				}
				term = w.logarithm(ratio).Mul(sequence{Kind: recurrence.Clock, Name: w.Index}.At(0).Poly())
			}
			log = log.Add(term.Mul(recurrence.Int(e)))
		}
		logs = append(logs, log)
	}
	return logs, true
}

func (w *writer) logarithm(constant fraction) poly {
	if constant.isOne() {
		return poly{}
	}
	return sequence{Kind: recurrence.Algebraic, Name: formula.Call("log", w.fraction(constant)).String()}.At(0).Poly()
}
