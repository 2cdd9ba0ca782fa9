package expr

import (
	"math/big"
	"math/rand/v2"

	"github.com/algent/algent/polyring"
)

// Point gives every symbol a value in F_p. A value depends only on the seed and
// the symbol's name, so that separate formulas see the same point.
type Point struct {
	Ring *polyring.Ring
	Seed uint64 // of parameters, variables and the choice among roots
	Path uint64 // of the start and the arbitrary functions
	Set  map[string]polyring.Elem
}

// Clock is where in the iteration a formula is read.
type Clock struct {
	Time, Index polyring.Elem
	Exponent    int64 // the index as an integer
	// SecondExponent is the index m of a lattice.
	SecondExponent int64
}

// Hash mixes a seed, a name and a number into 64 random-looking bits. Stored
// results depend on its exact values.
func Hash(seed uint64, name string, k int64) uint64 {
	for i := range len(name) {
		seed = (seed ^ uint64(name[i])) * 0x100000001b3
		seed ^= seed >> 29
	}
	var source rand.PCG
	source.Seed(seed, uint64(k))
	source.Uint64()
	return source.Uint64()
}

func (p *Point) draw(seed uint64, name string, k int64) polyring.Elem {
	return polyring.Elem(1 + Hash(seed, name, k)%uint64(p.Ring.Prime()-1))
}

// Parameter returns the value of a generic parameter.
func (p *Point) Parameter(name string) polyring.Elem {
	if value, ok := p.Set[name]; ok {
		return value
	}
	return p.draw(p.Seed, name, 0)
}

// CommonPeriod divides the index of a generic start, so that every trial meets
// (-1)^n and its like in the same phase.
const CommonPeriod = 60

// GenericClock returns a random start.
func (p *Point) GenericClock() Clock {
	const headroom = 8 // bits, for the period and the steps
	index := CommonPeriod * int64(Hash(p.Path, " index", 0)>>headroom)
	second := CommonPeriod * int64(Hash(p.Path, " index", 1)>>headroom)
	return Clock{Time: p.draw(p.Path, " time", 0), Index: p.Ring.FromInt(index), Exponent: index, SecondExponent: second}
}

// value evaluates one node, and returns false where it has no value in F_p.
func (p *Point) value(n *Node, args []polyring.Elem, clock Clock) (polyring.Elem, bool) {
	r := p.Ring
	switch n.Op {
	case Add:
		return r.Add(args[0], args[1]), true
	case Sub:
		return r.Sub(args[0], args[1]), true
	case Mul:
		return r.Mul(args[0], args[1]), true
	case Div:
		return r.Mul(args[0], r.Inv(args[1])), args[1] != 0
	case Pow:
		return r.Pow(args[0], uint64(n.K)), true
	case Number:
		return r.FromRat(n.Value)
	case Parameter:
		return p.Parameter(n.Name), true
	case Variable:
		return p.draw(^p.Seed, n.Name, int64(n.K)+int64(n.L)<<32), true
	case Time:
		return clock.Time, true
	case Index:
		if n.Axis == AlongM {
			return r.FromInt(clock.SecondExponent), true
		}
		return clock.Index, true
	case Function:
		return p.function(n, clock)
	case Call: // as if it were an arbitrary function
		return p.draw(p.Seed, n.Name, int64(args[0])), true
	case Geometric:
		order := int64(r.Prime() - 1)
		return r.Pow(args[0], uint64(clock.exponent(n.Axis)%order+order)), args[0] != 0
	default:
		roots := p.roots(args)
		if len(roots) == 0 {
			return 0, false
		}
		return roots[Hash(p.Seed, " root", int64(n.id))%uint64(len(roots))], true
	}
}

// roots returns those of the monic polynomial with the given lower coefficients.
func (p *Point) roots(lower []polyring.Elem) []polyring.Elem {
	return p.Ring.Roots(append(polyring.Poly(lower[:len(lower):len(lower)]), p.Ring.One()))
}

// RandomField draws a prime in (2^29, 2^30) that is 1 modulo 2^twos.
func RandomField(rng *rand.Rand, twos int) polyring.Field {
	for {
		candidate := (1<<29|rng.Uint32N(1<<29))>>twos<<twos | 1
		if f, err := polyring.NewField(candidate); err == nil {
			return f
		}
	}
}

// noteNumber remembers a number that is large enough to look like another modulo a prime.
func (g *Graph) noteNumber(q *big.Rat) {
	const smallBits, mostBits = 14, 1 << 24
	if bitLength(q) <= smallBits {
		return
	}
	g.large = append(g.large, q)
	g.largeBits += bitLength(q)
	if g.largeBits > mostBits {
		checkBits(g.largeBits)
	}
}

// Fingerprint depends on the large numbers seen so far and on nothing else.
// Mixed into a seed, it keeps an input from being tailored to its own primes.
func (g *Graph) Fingerprint() uint64 {
	var sum uint64
	for _, q := range g.large {
		sum += Hash(0, compactText(q), 0)
	}
	return sum
}

// LargeNumbers returns the numbers seen so far that Confuses should check.
func (g *Graph) LargeNumbers() []*big.Rat { return g.large[:len(g.large):len(g.large)] }

// Confuses reports whether f turns one of the numbers into a tiny fraction,
// which is where special parameter values lie.
func Confuses(f polyring.Field, large []*big.Rat) bool {
	const tiny = 32
	for _, q := range large {
		x, ok := f.FromRat(q)
		if !ok {
			return true
		}
		for den := int64(1); den <= tiny; den++ {
			num := f.Residue(f.Mul(x, f.FromInt(den)))
			if min(num, f.Prime()-num) <= tiny {
				return true
			}
		}
	}
	return false
}
