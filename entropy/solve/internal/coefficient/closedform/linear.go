package closedform

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/mpoly"
	"github.com/algent/algent/polyring/zpoly"
)

// A linear recurrence is P(S)a = f, where S is the shift and P the characteristic
// polynomial. A root μ of P, of multiplicity m, gives the solutions n^j·μ^n for
// j < m. If f is a sum of polynomials in n times powers μ^n then so is one
// solution, as P(S) keeps μ^n and lowers the degree beside it by exactly m.

// maxPeriod keeps the roots of unity within what the system language takes.
const maxPeriod = 120

// A mode is amplitude·base^n, where the amplitude is a polynomial in n.
type mode struct {
	base      fraction
	amplitude fraction
	// turns is k if the base is w^k for the solution's root of unity w, and else 0.
	turns int
}

type modes []mode

// A linearSolution holds the functions solved so far.
type linearSolution struct {
	*writer
	n      symbol
	order  []sequence
	solved map[sequence]modes
	// unity is a primitive root of unity of order period, a root of cyclotomic.
	unity      symbol
	period     int
	cyclotomic poly
	// roots are the other irrational characteristic roots, by their polynomial.
	roots []conjugates
	// definitions give the algebraic numbers that both forms of the solution name.
	definitions []string
	// starts holds what to put, in the end, for the time at n = 0.
	starts map[symbol]fraction
}

type conjugates struct {
	polynomial poly // in the first of the names
	names      []symbol
}

// A linearRule is a relation read as P(S)a + rest = 0.
type linearRule struct {
	unknown        sequence
	characteristic []poly // ascending
	rest           poly
	// first, if it is not zero, is a polynomial that the first value must annul.
	first poly
}

func readLinear(p poly) (linearRule, bool) {
	rule := linearRule{unknown: p.Leader().Sequence, rest: p}
	for shift := range p.Leader().Shift + 1 {
		c := append(rule.rest.Coefficients(rule.unknown.At(shift)), poly{}, poly{})
		if p.Degree(rule.unknown.At(shift)) > 1 || slices.ContainsFunc(c[1].Symbols, symbol.Moves) {
			return rule, false
		}
		rule.characteristic = append(rule.characteristic, c[1])
		rule.rest = c[0]
	}
	return rule, true
}

// readAlgebraic reads an algebraic constant, or a sequence with an algebraic
// first value and a linear rule for the next, and says how many relations that took.
func readAlgebraic(relations []poly) (rule linearRule, used int) {
	p := relations[0]
	switch {
	case p.Leader().Shift > 0 || slices.ContainsFunc(p.Symbols[1:], symbol.Moves):
		return rule, 0
	case !p.Leader().Moves():
		steady := []poly{recurrence.Int(-1), recurrence.Int(1)}
		return linearRule{unknown: p.Leader().Sequence, characteristic: steady, first: p}, 1
	case len(relations) == 1 || relations[1].Leader() != p.Leader().Shifted(1):
		return rule, 0
	}
	rule, ok := readLinear(relations[1])
	if !ok || slices.ContainsFunc(rule.rest.Symbols, symbol.Moves) {
		return rule, 0
	}
	rule.first = p
	return rule, 2
}

func (w *writer) solveLinear(relations []poly) (*linearSolution, bool) {
	var rules []linearRule
	for len(relations) > 0 {
		rule, ok := readLinear(relations[0])
		used := 1
		if !ok {
			rule, used = readAlgebraic(relations)
		}
		if used == 0 {
			return nil, false
		}
		rules = append(rules, rule)
		relations = relations[used:]
	}
	s := &linearSolution{writer: w, solved: map[sequence]modes{}, starts: map[symbol]fraction{}, period: 1}
	s.n = sequence{Kind: recurrence.Algebraic, Rank: 1, Name: w.Index}.At(0) // written last in a product
	var factors [][]characteristicFactor
	for _, rule := range rules {
		factors = append(factors, s.factor(rule.characteristic))
	}
	if s.period > maxPeriod {
		return nil, false
	}
	s.chooseUnity()
	for i, rule := range rules {
		particular, ok := s.particular(rule.characteristic, s.evaluate(rule.rest.Neg()))
		if !ok {
			return nil, false
		}
		s.order = append(s.order, rule.unknown)
		s.solved[rule.unknown] = s.add(s.homogeneous(rule, factors[i], particular), particular...)
	}
	return s, true
}

// variable is that of a characteristic polynomial.
var variable = sequence{Kind: recurrence.Coordinate, Name: "z"}.At(0)

type characteristicFactor struct {
	poly
	multiplicity int
	period       int // of the roots, if they are roots of unity, and else 0
}

// factor returns the factors of a characteristic polynomial, the periodic ones
// first. It makes the solution's period a multiple of theirs.
func (s *linearSolution) factor(characteristic []poly) []characteristicFactor {
	var rest poly
	for _, c := range slices.Backward(characteristic) {
		rest = rest.Mul(variable.Poly()).Add(c)
	}
	var periodic, others []characteristicFactor
	for _, p := range rest.Factors(s.budget) {
		if p.Leader() != variable {
			continue
		}
		f := characteristicFactor{poly: p, multiplicity: rest.Multiplicity(p), period: periodOf(p)}
		if f.period == 0 {
			others = append(others, f)
			continue
		}
		periodic = append(periodic, f)
		s.period = polyring.IntLCM(s.period, f.period)
	}
	slices.SortFunc(periodic, func(a, b characteristicFactor) int { return a.period - b.period })
	return append(periodic, others...)
}

// periodOf returns k for the k-th cyclotomic polynomial, and 0 for any other.
func periodOf(p poly) int {
	if len(p.Symbols) > 1 {
		return 0
	}
	coefficients := make([]*big.Rat, p.Degree(variable)+1)
	for k := range coefficients {
		coefficients[k] = cmp.Or(p.Terms[mpoly.NewMonomial(k)], new(big.Rat))
	}
	factors, err := zpoly.FromRats(coefficients).Factor()
	if err != nil {
		return 0
	}
	return factors[0].Cyclotomic
}

// cyclotomic returns the factor of s^k - 1 whose roots have order k.
func cyclotomic(k int, s symbol) poly {
	return recurrence.New(mpoly.Univariate(zpoly.Cyclotomic(k)), []symbol{s})
}

// chooseUnity names one root of unity, whose powers and their negatives are all
// those that occur.
func (s *linearSolution) chooseUnity() {
	if s.period%4 == 2 {
		s.period /= 2
	}
	if s.period == 1 {
		return
	}
	s.unity = s.newSymbol(recurrence.Algebraic, s.newName("w", false))
	s.cyclotomic = cyclotomic(s.period, s.unity)
	s.definitions = append(s.definitions, s.define(s.unity.Sequence, s.root(s.cyclotomic, s.unity)))
}

// homogeneous returns the solutions without the forcing, with a new constant each.
// If the first value is algebraic, the one constant is that value.
func (s *linearSolution) homogeneous(rule linearRule, factors []characteristicFactor, particular modes) modes {
	var found modes
	for _, f := range factors {
		for _, m := range s.rootsOf(f) {
			for j := range f.multiplicity {
				constant := s.newConstant()
				m.amplitude = whole(constant.Poly().Mul(s.n.Poly().Pow(j)))
				if !rule.first.IsZero() {
					s.definitions = append(s.definitions, s.define(constant.Sequence, s.root(rule.first, rule.first.Leader())))
					for _, forced := range particular {
						m.amplitude = m.amplitude.add(forced.amplitude.neg())
					}
				}
				found = s.add(found, m)
			}
		}
	}
	return found
}

// rootsOf returns a mode, without its amplitude, for each root of a factor.
func (s *linearSolution) rootsOf(f characteristicFactor) modes {
	degree := f.Degree(variable)
	if degree == 1 {
		return modes{{base: solved(f.poly).reduced()}}
	}
	var found modes
	if f.period == 0 {
		names := make([]symbol, degree)
		for i := range names {
			names[i] = s.newSymbol(recurrence.Algebraic, s.newName("r", true))
			found = append(found, mode{base: whole(names[i].Poly())})
		}
		s.roots = append(s.roots, conjugates{polynomial: f.poly, names: names})
		return found
	}
	order := f.period
	sign := 1
	if s.period%order != 0 {
		order, sign = order/2, -1
	}
	for k := 1; k < order; k++ {
		if polyring.IntGCD(k, order) == 1 {
			turns := k * s.period / order
			base := s.unity.Poly().Pow(turns).Mul(recurrence.Int(sign))
			found = append(found, mode{base: s.simplify(whole(base)), turns: sign * turns})
		}
	}
	return found
}
