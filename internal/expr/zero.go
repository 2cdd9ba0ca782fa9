package expr

import (
	"errors"
	"math/rand/v2"

	"github.com/algent/algent/polyring"
)

// ErrNoPrime reports algebraic numbers that too few primes have all at once.
var ErrNoPrime = errors.New("found no prime at which all the algebraic numbers exist; use fewer of them")

// MaxPrimeDraws bounds a search for a suitable prime.
const MaxPrimeDraws = 5000

// A probe holds the value of every node so far at one random point.
type probe struct {
	point  *Point
	values []polyring.Elem
	draws  uint64
}

// IsZero reports whether n vanishes for all values of its symbols. "No" is certain. "Yes"
// means that it vanishes at two random points modulo two primes, all through its period.
func (g *Graph) IsZero(n *Node) bool {
	if !g.isZeroAtStart(n) {
		return false
	}
	for value := range g.phases(n) {
		if value != 0 {
			return false
		}
	}
	return true
}

// isZeroAtStart is also true of 1 - (-1)^n.
func (g *Graph) isZeroAtStart(n *Node) bool {
	if n.Op < Add { // a leaf, a root or a power of n
		return n.Is(0)
	}
	for i := range g.probes {
		if g.probe(i, n) != 0 {
			return false
		}
	}
	return true
}

// Sample returns the value of n at a random point, which is the same for all until the graph grows.
func (g *Graph) Sample(n *Node) (polyring.Field, polyring.Elem) {
	g.probe(0, g.nodes[len(g.nodes)-1]) // after which the point stays
	return g.probes[0].point.Ring.Field, g.probe(0, n)
}

// probe returns the value of n at one of the two points. It moves that point
// whenever a node has no value there.
func (g *Graph) probe(which int, n *Node) polyring.Elem {
	p := &g.probes[which]
	for p.point == nil || !g.extend(p, n.id) {
		p.draws++
		if p.draws > MaxPrimeDraws {
			Fail(ErrNoPrime)
		}
		rng := rand.New(rand.NewPCG(p.draws, g.Fingerprint()+uint64(which)))
		p.point = &Point{Ring: polyring.NewRing(RandomField(rng, 1)), Seed: rng.Uint64(), Path: rng.Uint64()}
		p.values = p.values[:0]
	}
	return p.values[n.id]
}

// extend evaluates the nodes up to number last. It returns false if one has no
// value at the point, or if the prime divides a number.
func (g *Graph) extend(p *probe, last int) bool {
	clock := p.point.GenericClock()
	var args []polyring.Elem
	for len(p.values) <= last {
		n := g.nodes[len(p.values)]
		args = args[:0]
		for _, arg := range n.Args {
			args = append(args, p.values[arg.id])
		}
		value, ok := p.point.value(n, args, clock)
		numberVanishes := n.Op == Number && value == 0 && !n.Is(0)
		if !ok || numberVanishes {
			return false
		}
		p.values = append(p.values, value)
	}
	return true
}
