package ideal

import (
	"cmp"
	"math/bits"
	"slices"
)

// A Gröbner basis generates an ideal so that the leading monomial of every member
// is a multiple of that of a generator. Buchberger's algorithm makes one. For each
// pair of generators it cancels the leading terms against each other, divides by
// all the generators, and adds a remainder that is not zero as a new one. Pairs
// are taken by their sugar, the degree that they would have if the input were
// homogeneous, and Gebauer and Möller's criteria drop those that must give zero.

type generator struct {
	poly      Poly // monic
	lead      exponents
	sugar     int
	redundant bool // its lead is a multiple of a later one
}

type pair struct {
	first, second *generator
	lcm           exponents
	top           monomial // the same
	sugar         int
}

type builder struct {
	*Ring
	generators []*generator
	pairs      []pair
}

// Basis returns the reduced Gröbner basis of the ideal of the polynomials, in
// graded reverse lexicographic order and ascending. It depends only on the ideal.
func (r *Ring) Basis(polynomials []Poly) ([]Poly, error) {
	b := &builder{Ring: r}
	inputs := slices.DeleteFunc(slices.Clone(polynomials), func(a Poly) bool { return len(a) == 0 })
	slices.SortStableFunc(inputs, compareLeads)
	for _, a := range inputs {
		if err := b.add(a, a[0].monomial.degree()); err != nil {
			return nil, err
		}
	}
	for len(b.pairs) > 0 {
		if err := b.addAll(b.takePairs()); err != nil {
			return nil, err
		}
	}
	return b.reduced()
}

func compareLeads(a, b Poly) int { return a[0].monomial.compare(b[0].monomial) }

// takePairs removes the pairs of the least sugar, and cancels the leading terms of each.
func (b *builder) takePairs() (differences []Poly, sugar int) {
	slices.SortStableFunc(b.pairs, func(p, q pair) int { return cmp.Or(p.sugar-q.sugar, p.top.compare(q.top)) })
	sugar = b.pairs[0].sugar
	for len(b.pairs) > 0 && b.pairs[0].sugar == sugar {
		top := b.pairs[0].top
		f := b.pairs[0].first.poly
		g := b.pairs[0].second.poly
		left := b.appendSum(nil, nil, term{top.over(f[0].monomial), b.One()}, f)
		differences = append(differences, b.appendSum(nil, left, term{top.over(g[0].monomial), b.Neg(b.One())}, g))
		b.pairs = b.pairs[1:]
	}
	return differences, sugar
}

// addAll divides polynomials together as long as that pays. A remainder whose lead
// is a multiple of that of another has to go round again.
func (b *builder) addAll(polynomials []Poly, sugar int) error {
	for len(polynomials) >= fewestInBatch && len(polynomials[0]) >= fewestBatchTerms {
		remainders, err := b.divideTogether(polynomials, b.generators)
		if err != nil {
			return err
		}
		polynomials = nil
		for _, rest := range remainders {
			if divisorOf(rest[0].monomial, b.generators) >= 0 {
				polynomials = append(polynomials, rest)
			} else if err := b.insert(rest, sugar); err != nil {
				return err
			}
		}
	}
	for _, a := range polynomials {
		if err := b.add(a, sugar); err != nil {
			return err
		}
	}
	return nil
}

func (b *builder) add(a Poly, sugar int) error {
	rest, err := b.remainder(a, b.generators)
	if err != nil || len(rest) == 0 {
		return err
	}
	return b.insert(rest, sugar)
}

// divisorOf returns the place of a generator whose lead divides m, or -1.
func divisorOf(m monomial, generators []*generator) int {
	e := m.exponents()
	return slices.IndexFunc(generators, func(g *generator) bool { return g.lead.divides(&e) })
}

// insert makes a generator of a polynomial whose lead no generator divides.
func (b *builder) insert(rest Poly, sugar int) error {
	monic := b.appendSum(nil, nil, term{coefficient: b.Inv(rest[0].coefficient)}, rest)
	added := &generator{poly: monic, lead: monic[0].monomial.exponents(), sugar: max(sugar, monic[0].monomial.degree())}
	b.pairs = slices.DeleteFunc(b.pairs, func(p pair) bool {
		return added.lead.divides(&p.lcm) && newPair(p.first, added).lcm != p.lcm && newPair(p.second, added).lcm != p.lcm
	})
	b.pairs = append(b.pairs, b.pairsWith(added)...)
	for _, g := range b.generators {
		g.redundant = added.lead.divides(&g.lead)
	}
	b.generators = slices.DeleteFunc(b.generators, func(g *generator) bool { return g.redundant })
	b.generators = append(b.generators, added)
	return b.spend(termCost * (len(b.pairs) + len(b.generators)*len(b.generators)))
}

// pairsWith returns the pairs with a new generator that are worth trying.
func (b *builder) pairsWith(added *generator) []pair {
	var all, kept []pair
	for _, g := range b.generators {
		all = append(all, newPair(g, added))
	}
	for i, p := range all {
		covers := func(other pair) bool { return other.lcm.divides(&p.lcm) }
		if p.isCoprime() || !slices.ContainsFunc(all[i+1:], covers) && !slices.ContainsFunc(kept, covers) {
			kept = append(kept, p)
		}
	}
	return slices.DeleteFunc(kept, pair.isCoprime)
}

func newPair(f, g *generator) pair {
	p := pair{first: f, second: g}
	for i := range p.lcm {
		p.lcm[i] = max(f.lead[i], g.lead[i])
	}
	p.top = p.lcm.monomial()
	p.sugar = p.top.degree() + max(f.sugar-f.poly[0].monomial.degree(), g.sugar-g.poly[0].monomial.degree())
	return p
}

func (p pair) isCoprime() bool {
	return p.top == p.first.poly[0].monomial.times(p.second.poly[0].monomial)
}

func (b *builder) reduced() ([]Poly, error) {
	var basis []Poly
	for _, g := range b.generators {
		tail, err := b.remainder(g.poly[1:], b.generators)
		if err != nil {
			return nil, err
		}
		basis = append(basis, slices.Concat(g.poly[:1], tail))
	}
	slices.SortFunc(basis, compareLeads)
	return basis, nil
}

// remainder subtracts multiples of the generators until no lead divides a term.
func (r *Ring) remainder(a Poly, generators []*generator) (Poly, error) {
	var rest Poly
	var buffers [2]Poly
	for turn := 0; len(a) > 0; {
		i := divisorOf(a[0].monomial, generators)
		if i < 0 {
			rest = append(rest, a[0])
			a = a[1:]
			continue
		}
		divisor := generators[i].poly
		if err := r.spend(termCost * (len(a) + len(divisor) + i)); err != nil {
			return nil, err
		}
		factor := term{a[0].monomial.over(divisor[0].monomial), r.Neg(a[0].coefficient)}
		a = r.appendSum(slices.Grow(buffers[turn][:0], len(a)+len(divisor)), a[1:], factor, divisor[1:])
		buffers[turn] = a
		turn = 1 - turn
	}
	return rest, nil
}

func generatorsOf(basis []Poly) []*generator {
	generators := make([]*generator, len(basis))
	for i, a := range basis {
		generators[i] = &generator{poly: a, lead: a[0].monomial.exponents()}
	}
	return generators
}

// Saturate returns the basis of the components of the polynomials' common zeros
// on which a does not vanish. With a new variable y, y·a = 1 says that a is not
// zero, and the members of the basis that are free of y give the closure.
func (r *Ring) Saturate(polynomials []Poly, a Poly) ([]Poly, error) {
	minusOne := Poly{{coefficient: r.Neg(r.One())}}
	inverts := r.appendSum(nil, minusOne, term{unit(extra), r.One()}, a)
	basis, err := r.Basis(append(slices.Clip(polynomials), inverts))
	return slices.DeleteFunc(basis, func(b Poly) bool { return b[0].monomial.exponents()[extra] > 0 }), err
}

// Dimension returns that of the common zeros of a basis in so many variables, or
// -1 if there are none. Its codimension is the least number of variables that
// meet every leading monomial.
func Dimension(basis []Poly, variables int) int {
	var supports []uint
	var all uint
	for _, a := range basis {
		var support uint
		for i, power := range a[0].monomial.exponents() {
			if power > 0 {
				support |= 1 << i
			}
		}
		supports = append(supports, support)
		all |= support
	}
	dimension := -1
	for chosen := range all + 1 {
		if !slices.ContainsFunc(supports, func(support uint) bool { return support&chosen == 0 }) {
			dimension = max(dimension, variables-bits.OnesCount(chosen))
		}
	}
	return dimension
}
