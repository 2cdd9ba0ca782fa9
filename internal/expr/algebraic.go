package expr

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/mpoly"
	"github.com/algent/algent/polyring/zpoly"
)

// Modulo p a root is any root. That is harmless when all choices are conjugate,
// because conjugate maps have the same degrees. This file keeps it so: square
// roots of numbers are built from those of primes, and other input where the
// choice would matter is refused.

// MaxRootDegree is the highest degree of an algebraic number.
const MaxRootDegree = 128

// Sqrt returns a square root of a constant.
func (g *Graph) Sqrt(a *Node) *Node {
	if a.Op == Number && !a.Is(0) {
		return g.rationalSqrt(a.Value)
	}
	return g.Root([]*Node{g.Neg(a), g.Int(0), g.Int(1)})
}

// RootIn returns a value of the unknown at which the formula is zero.
func (g *Graph) RootIn(formula, unknown *Node) *Node {
	terms := g.Collect(formula, []*Node{unknown}).Num
	coefficients := slices.Repeat([]*Node{g.Int(0)}, terms.Degree()+1)
	for monomial, c := range terms {
		coefficients[monomial.Degree()] = c
	}
	return g.Root(coefficients)
}

// Root returns a root of the polynomial with these ascending coefficients.
func (g *Graph) Root(coefficients []*Node) *Node {
	if slices.ContainsFunc(coefficients, func(c *Node) bool { return c.Has(Variables | Steps) }) {
		Fail(errors.New("a root of a variable, t or n is not rational; only constants may be under a root"))
	}
	if len(coefficients) < 2 || len(coefficients) > MaxRootDegree+1 {
		Fail(fmt.Errorf("root needs a polynomial of degree 1 to %d", MaxRootDegree))
	}
	if !slices.ContainsFunc(coefficients[:len(coefficients)-1], func(c *Node) bool { return !g.IsZero(c) }) {
		return g.Int(0)
	}
	rational := allNumbers(coefficients)
	if rational {
		coefficients = g.minimalPolynomial(coefficients)
	}
	lower := make([]*Node, len(coefficients)-1)
	for i := range lower {
		lower[i] = g.Div(coefficients[i], coefficients[len(lower)])
	}
	switch {
	case len(lower) == 1:
		return g.Neg(lower[0])
	case len(lower) == 2 && rational:
		middle := g.Div(lower[1], g.Int(-2))
		return g.Add(middle, g.rationalSqrt(g.Sub(g.Pow(middle, 2), lower[0]).Value))
	}
	return g.intern(Node{Op: Root, Args: lower})
}

func allNumbers(nodes []*Node) bool {
	return !slices.ContainsFunc(nodes, func(n *Node) bool { return n.Op != Number })
}

// minimalPolynomial returns the one irreducible factor of a polynomial over Q.
func (g *Graph) minimalPolynomial(coefficients []*Node) []*Node {
	values := make([]*big.Rat, len(coefficients))
	for i, c := range coefficients {
		values[i] = c.Value
	}
	factors, err := zpoly.FromRats(values).Factor()
	if err != nil {
		Fail(err)
	}
	if len(factors) > 1 {
		var names []string
		for _, f := range factors {
			names = append(names, mpoly.Style{Names: []string{"z"}}.Format(mpoly.Univariate(f.Base)))
		}
		Fail(fmt.Errorf("the root is ambiguous because its polynomial factors; choose one of %s", strings.Join(names, ", ")))
	}
	var minimal []*Node
	for _, c := range factors[0].Base {
		minimal = append(minimal, g.Number(new(big.Rat).SetInt(c)))
	}
	return minimal
}

// A radicand is searched for the primes below trialDivisors. What is left has no
// smaller factor, so it is a prime if it has at most primeBits bits.
const (
	trialDivisors = 1 << 12
	primeBits     = 24
)

// rationalSqrt makes sqrt(6) the same number as sqrt(2)·sqrt(3).
func (g *Graph) rationalSqrt(q *big.Rat) *Node {
	// sqrt(a/b) is sqrt(a·b)/b.
	rest := new(big.Int).Mul(q.Num(), q.Denom())
	root := g.Number(new(big.Rat).SetFrac(big.NewInt(1), q.Denom()))
	adjoin := func(k *big.Int) {
		radicand := g.Number(new(big.Rat).SetInt(k))
		root = g.Mul(root, g.intern(Node{Op: Root, Args: []*Node{g.Neg(radicand), g.Int(0)}}))
	}
	if rest.Sign() < 0 {
		adjoin(big.NewInt(-1))
		rest.Neg(rest)
	}
	outside := big.NewInt(1)
	for k := int64(2); k < trialDivisors && rest.BitLen() > 1; k++ {
		divisor := big.NewInt(k)
		multiplicity := divideOut(rest, divisor)
		for range multiplicity / 2 {
			outside.Mul(outside, divisor)
		}
		if multiplicity%2 == 1 {
			adjoin(divisor)
		}
	}
	whole := new(big.Int).Sqrt(rest)
	if new(big.Int).Mul(whole, whole).Cmp(rest) == 0 {
		outside.Mul(outside, whole)
	} else {
		adjoin(rest)
	}
	return g.Mul(root, g.Number(new(big.Rat).SetInt(outside)))
}

// divideOut divides n by d as often as it goes, and returns how often.
func divideOut(n, d *big.Int) int {
	var quotient, remainder big.Int
	for count := 0; ; count++ {
		quotient.QuoRem(n, d, &remainder)
		if remainder.Sign() != 0 {
			return count
		}
		n.Set(&quotient)
	}
}

func isPrimeSqrt(n *Node) bool {
	return len(n.Args) == 2 && n.Args[0].Op == Number && n.Args[1].Is(0) && bitLength(n.Args[0].Value) <= primeBits
}

// How many primes AmbiguousRoot samples, and where it draws the line between a
// mean of one root and a mean of two.
const (
	samplesPerDegree = 60
	enoughSamples    = 1000
	reducibleMean    = 1.5
)

// AmbiguousRoot returns a root in the formulas whose polynomial factors once the
// earlier roots and the parameters are known, as that of sqrt(a^2) does, or nil.
//
// By Chebotarev's theorem the mean number of roots modulo p is the number of
// irreducible factors, so a sample of primes tells one from two.
func AmbiguousRoot(formulas ...*Node) *Node {
	roots := slices.DeleteFunc(Walk(nil, formulas...), func(n *Node) bool { return n.Op != Root })
	// Square roots of primes are independent, and Root has factored a lone polynomial over Q.
	inDoubt := func(n *Node) bool { return !isPrimeSqrt(n) && (len(roots) > 1 || !allNumbers(n.Args)) }
	if !slices.ContainsFunc(roots, inDoubt) {
		return nil
	}
	embeddings, samples := countEmbeddings(roots)
	for i, n := range roots {
		sampled := samples[i] >= min(samplesPerDegree*len(n.Args), enoughSamples)
		if sampled && embeddings[i+1] > reducibleMean*embeddings[i] {
			return n
		}
	}
	return nil
}

// countEmbeddings draws primes. Over all of them, embeddings[i] estimates the
// ways to give the first i roots values modulo p, and samples[i] counts the primes
// at which the polynomial of roots[i] had a value.
func countEmbeddings(roots []*Node) (embeddings []float64, samples []int) {
	tapes := make([]*Tape, len(roots))
	wanted := 0
	for i, n := range roots {
		tapes[i] = NewTape(n.Args...)
		wanted = max(wanted, samplesPerDegree*len(n.Args))
	}
	embeddings = make([]float64, len(roots)+1)
	samples = make([]int, len(roots))
	rng := rand.New(rand.NewPCG(0, 0))
	for draws := 0; draws < MaxPrimeDraws && samples[len(roots)-1] < wanted; draws++ {
		point := &Point{Ring: polyring.NewRing(RandomField(rng, 1)), Seed: rng.Uint64()}
		embeddings[0]++
		ways := 1.0
		for i := 0; i < len(roots) && ways > 0; i++ {
			bound, ok := tapes[i].Bind(point)
			if !ok {
				break
			}
			lower, _ := bound.At(Clock{})
			ways *= float64(len(point.roots(lower)))
			embeddings[i+1] += ways
			samples[i]++
		}
	}
	return embeddings, samples
}
