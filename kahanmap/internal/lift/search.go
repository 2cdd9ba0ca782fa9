package lift

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/mpoly"
)

// The search is the branch and bound of Bychkov and Pogudin.
//
// Call 1, the symbols and the chosen monomials the variables. They are a lift when every
// monomial in their derivatives is a product of two of them. If one such monomial is not,
// it is "uncovered", and every lift that has these variables also has both factors of
// one of its splittings. So trying each splitting in turn misses no least lift.
//
// A lift always exists. If no symbol has a higher power in the field than in a monomial
// B, then the derivative of a divisor of B divides B², and so is covered by divisors of B.
// The search looks among those first, which gives a bound for the rest.

// The budget of each of the three rounds, and the costs, in about nanoseconds.
const (
	roundWork     = 600_000_000
	costOfProduct = 100 // of two monomials, with a look into a table
)

// mostLifts is the length of the longest list.
const mostLifts = 24

// Monomials are the new variables of a lift, apart from the symbols.
type Monomials []mpoly.Monomial

// Found is the outcome of a search.
type Found struct {
	// Lifts have one size, and those of the lowest degrees come first.
	Lifts []Monomials
	// Least reports that no fewer monomials will do, and All that the list has every lift of its size.
	Least, All bool
}

type search struct {
	field polyring.Field
	rates [][]term // by symbol
	meter *meter.Meter

	variables []mpoly.Monomial
	old       int // how many of them are not chosen
	isChosen  map[mpoly.Monomial]bool
	products  map[mpoly.Monomial]int // in how many ways each is one of two variables
	derived   map[mpoly.Monomial][]mpoly.Monomial

	// What the current round looks for, and has seen.
	box      mpoly.Monomial // that the variables must divide, unless it is 1
	most     int
	keepTies bool
	visited  map[string]bool
	lifts    []Monomials
}

// A term has its coefficient at random values of the parameters.
type term struct {
	monomial    mpoly.Monomial
	coefficient polyring.Elem
}

// Search looks for the fewest monomials that make the field quadratic, in a space of at most that dimension.
func (f *Field) Search(dimension int) Found {
	s, box := f.newSearch()
	uncovered := s.uncoveredAfter(nil, s.variables)
	if len(uncovered) == 0 {
		return Found{Lifts: []Monomials{nil}, Least: true, All: true}
	}
	round := func() bool {
		s.visited = map[string]bool{}
		return s.meter.Within(roundWork, func() { s.branch(uncovered) })
	}
	var found Found
	s.most = dimension - (s.old - 1)
	s.box = box
	round()
	s.box = ""
	found.Least = round()
	if s.lifts == nil {
		expr.Fail(fmt.Errorf("the search found no lift of dimension %d or less within its budget; choose the new variables with --new", dimension))
	}
	if found.Least {
		s.most++
		s.keepTies = true
		found.All = round()
	}
	slices.SortFunc(s.lifts, simplestFirst)
	found.Lifts = slices.CompactFunc(s.lifts, slices.Equal)
	if len(found.Lifts) > mostLifts {
		found.Lifts = found.Lifts[:mostLifts]
		found.All = false
	}
	return found
}

func (f *Field) newSearch() (s *search, box mpoly.Monomial) {
	s = &search{
		rates: make([][]term, len(f.symbols)), meter: meter.New(context.Background(), meter.Unlimited),
		isChosen: map[mpoly.Monomial]bool{}, products: map[mpoly.Monomial]int{}, derived: map[mpoly.Monomial][]mpoly.Monomial{},
	}
	s.push("")
	highest := make([]int, len(f.symbols))
	for _, symbol := range f.neededSymbols() {
		s.push(mpoly.Unit(symbol))
		for _, monomial := range f.rates[symbol].Monomials() {
			field, value := f.g.Sample(f.rates[symbol][monomial])
			s.field = field
			s.rates[symbol] = append(s.rates[symbol], term{monomial: monomial, coefficient: value})
			for i, power := range monomial.Exponents(0) {
				highest[i] = max(highest[i], power)
			}
		}
		highest[symbol] = max(highest[symbol], 1)
	}
	s.old = len(s.variables)
	return s, mpoly.NewMonomial(highest...)
}

func totalDegree(monomials Monomials) (sum int) {
	for _, m := range monomials {
		sum += m.Degree()
	}
	return sum
}

func simplestFirst(a, b Monomials) int {
	return cmp.Or(totalDegree(a)-totalDegree(b), slices.CompareFunc(a, b, byDegree))
}

func (s *search) push(m mpoly.Monomial) {
	s.variables = append(s.variables, m)
	s.isChosen[m] = true
	for _, other := range s.variables {
		s.products[m.Times(other)]++
	}
}

func (s *search) pop() {
	last := len(s.variables) - 1
	for _, other := range s.variables {
		product := s.variables[last].Times(other)
		s.products[product]--
		if s.products[product] == 0 {
			delete(s.products, product)
		}
	}
	delete(s.isChosen, s.variables[last])
	s.variables = s.variables[:last]
}

// with runs work while some more monomials are variables.
func (s *search) with(added Monomials, work func()) {
	s.meter.Charge(2*costOfProduct, len(added), len(s.variables))
	for _, m := range added {
		s.push(m)
		defer s.pop()
	}
	work()
}

// derivative returns the monomials in the derivative of m. Terms may cancel, as in that of x·y for x' = x, y' = -y.
func (s *search) derivative(m mpoly.Monomial) []mpoly.Monomial {
	if known, ok := s.derived[m]; ok {
		return known
	}
	sum := map[mpoly.Monomial]polyring.Elem{}
	for symbol, power := range m.Exponents(0) {
		if power == 0 {
			continue
		}
		s.meter.Charge(2*costOfProduct, len(s.rates[symbol]))
		rest, _ := m.Over(mpoly.Unit(symbol))
		for _, t := range s.rates[symbol] {
			product := rest.Times(t.monomial)
			sum[product] = s.field.Add(sum[product], s.field.Mul(s.field.FromInt(int64(power)), t.coefficient))
		}
	}
	maps.DeleteFunc(sum, func(_ mpoly.Monomial, c polyring.Elem) bool { return c == 0 })
	s.derived[m] = slices.Collect(maps.Keys(sum))
	return s.derived[m]
}

// uncoveredAfter brings a list of uncovered monomials up to date, once variables have been added.
func (s *search) uncoveredAfter(before []mpoly.Monomial, added Monomials) []mpoly.Monomial {
	list := slices.Clone(before)
	for _, m := range added {
		list = append(list, s.derivative(m)...)
	}
	s.meter.Charge(costOfProduct, len(list))
	list = slices.DeleteFunc(list, func(m mpoly.Monomial) bool { return s.products[m] > 0 })
	slices.Sort(list)
	return slices.Compact(list)
}

func (s *search) chosen() Monomials {
	return slices.SortedFunc(slices.Values(s.variables[s.old:]), byDegree)
}

// A choice is the factors that one splitting adds, and what is uncovered then.
type choice struct {
	added     Monomials
	uncovered []mpoly.Monomial
}

func (s *search) branch(uncovered []mpoly.Monomial) {
	room := s.most - (len(s.variables) - s.old)
	if room < 0 || !s.isFirstVisit() {
		return
	}
	if len(uncovered) == 0 {
		s.record()
		return
	}
	if s.fewestNeeded(uncovered) > room {
		return
	}
	var choices []choice
	for _, added := range s.splittings(slices.MinFunc(uncovered, byDivisors)) {
		if len(added) <= room {
			s.with(added, func() { choices = append(choices, choice{added: added, uncovered: s.uncoveredAfter(uncovered, added)}) })
		}
	}
	// The order only decides how soon a good bound is known.
	slices.SortStableFunc(choices, func(a, b choice) int {
		return cmp.Or(len(a.added)+len(a.uncovered)-len(b.added)-len(b.uncovered), simplestFirst(a.added, b.added))
	})
	for _, c := range choices {
		s.with(c.added, func() { s.branch(c.uncovered) })
	}
}

func (s *search) isFirstVisit() bool {
	s.meter.Charge(5*costOfProduct, len(s.variables)-s.old)
	var key []byte
	for _, m := range s.chosen() {
		key = append(append(key, m...), 0xff) // which is in no monomial
	}
	seen := s.visited[string(key)]
	s.visited[string(key)] = true
	return !seen
}

func (s *search) record() {
	if s.keepTies {
		s.lifts = append(s.lifts, s.chosen())
		return
	}
	s.lifts = []Monomials{s.chosen()}
	s.most = len(s.lifts[0]) - 1
}

// divisorCount saturates, where a budget would not reach anyway.
func divisorCount(m mpoly.Monomial) int {
	count := 1
	for _, power := range m {
		count = min(count*(int(power)+1), roundWork/costOfProduct)
	}
	return count
}

func byDivisors(a, b mpoly.Monomial) int { return divisorCount(a) - divisorCount(b) }

// splittings returns, for each way to write m as a product of two, the factors that are no variables yet.
func (s *search) splittings(m mpoly.Monomial) (list []Monomials) {
	s.meter.Charge(3*costOfProduct, divisorCount(m))
	divisors := []mpoly.Monomial{""}
	for symbol, power := range m.Exponents(0) {
		unit := mpoly.Unit(symbol)
		for i := range len(divisors) * power {
			divisors = append(divisors, divisors[i].Times(unit))
		}
	}
	for _, a := range divisors {
		b, _ := m.Over(a)
		if a <= b && (s.box == "" || divides(a, s.box) && divides(b, s.box)) {
			list = append(list, slices.DeleteFunc(slices.Compact(Monomials{a, b}), func(m mpoly.Monomial) bool { return s.isChosen[m] }))
		}
	}
	return list
}

// fewestNeeded is a lower bound on the variables that it takes to cover some monomials.
//
// A new variable w covers those whose quotient by a present variable is w, and k new ones
// have k(k+1)/2 products among themselves. Also, two monomials can share a new variable
// only if they have a common divisor of degree 2.
func (s *search) fewestNeeded(uncovered []mpoly.Monomial) int {
	s.meter.Charge(costOfProduct, len(uncovered), len(s.variables))
	covers := map[mpoly.Monomial]int{}
	var apart []mpoly.Monomial
	for _, m := range uncovered {
		for _, variable := range s.variables {
			if quotient, ok := m.Over(variable); ok {
				covers[quotient]++
			}
		}
		if !slices.ContainsFunc(apart, func(other mpoly.Monomial) bool { return commonDegree(m, other) > 1 }) {
			apart = append(apart, m)
		}
	}
	counts := slices.Sorted(maps.Values(covers))
	slices.Reverse(counts)
	needed := 0
	for covered := 0; covered < len(uncovered); needed++ {
		covered += counts[needed] + needed + 1 // each monomial is its own quotient by 1, so the counts last
	}
	return max(needed, len(apart))
}

// commonDegree returns the degree of the greatest common divisor.
func commonDegree(a, b mpoly.Monomial) (degree int) {
	first := a.Exponents(0)
	second := b.Exponents(len(first))
	for i, power := range first {
		degree += min(power, second[i])
	}
	return degree
}
