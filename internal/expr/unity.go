package expr

import (
	"fmt"
	"math/big"
)

// Cosines and sines of rational angles are algebraic numbers, but each Root is
// chosen without regard to the others. So they are all built from one tower of
// roots, in which every choice is conjugate to the true one.
//
// An angle k/N, in turns, is a sum of angles whose denominators are the prime
// powers in N, and the addition theorems give its cosine and sine. For a prime
// power q all multiples of 1/q come from c = 2·cos(2π/q) and s = sin(2π/q). For a
// prime, c is a root of its minimal polynomial and s is a square root. For a
// higher power, c is a root over the c of the power below, and s needs no new
// root. Different primes give independent fields. The roots for 2, 3 and 5 come
// out as sqrt(2), sqrt(3) and sqrt(5), so they agree with those that the user writes.

// maxAngleDenominator keeps the degree of a cosine within MaxRootDegree.
const maxAngleDenominator = 2 * MaxRootDegree

// RootOfUnity returns exp(2π·sqrt(-1)·turns).
func (g *Graph) RootOfUnity(turns *big.Rat) *Node {
	sin := g.Sin(turns)
	if sin.Is(0) {
		return g.Cos(turns)
	}
	return g.Add(g.Cos(turns), g.Mul(g.Sqrt(g.Int(-1)), sin))
}

// Cos returns cos(2π·turns).
func (g *Graph) Cos(turns *big.Rat) *Node { return g.cosOfSum(splitAngle(turns)) }

// Sin returns sin(2π·turns).
func (g *Graph) Sin(turns *big.Rat) *Node { return g.sinOfSum(splitAngle(turns)) }

// angle is multiple/power turns, where power is a power of the prime.
type angle struct{ multiple, power, prime int }

// splitAngle returns angles with different primes whose sum is turns, up to whole turns.
func splitAngle(turns *big.Rat) (parts []angle) {
	if turns.Denom().Cmp(big.NewInt(maxAngleDenominator)) > 0 {
		Fail(fmt.Errorf("this angle is too fine: the limit is a %dth of a turn", maxAngleDenominator))
	}
	denominator := int(turns.Denom().Int64())
	numerator := int(new(big.Int).Mod(turns.Num(), turns.Denom()).Int64())
	for prime, rest := 2, denominator; rest > 1; prime++ {
		part := angle{power: 1, prime: prime}
		for ; rest%prime == 0; rest /= prime {
			part.power *= prime
		}
		if part.power == 1 {
			continue
		}
		for (part.multiple*(denominator/part.power)-numerator)%part.power != 0 {
			part.multiple++
		}
		parts = append(parts, part)
	}
	return parts
}

func (g *Graph) cosOfSum(parts []angle) *Node {
	if len(parts) == 0 {
		return g.Int(1)
	}
	first, rest := parts[0], parts[1:]
	cosines := g.Int(0)
	if first.power != 4 {
		cosines = g.Mul(g.cosOfPart(first), g.cosOfSum(rest))
	}
	if first.power == 2 || len(rest) == 0 {
		return cosines
	}
	return g.Sub(cosines, g.Mul(g.sinOfPart(first), g.sinOfSum(rest)))
}

func (g *Graph) sinOfSum(parts []angle) *Node {
	if len(parts) == 0 {
		return g.Int(0)
	}
	first, rest := parts[0], parts[1:]
	sum := g.Int(0)
	if first.power != 2 {
		sum = g.Mul(g.sinOfPart(first), g.cosOfSum(rest))
	}
	if first.power == 4 || len(rest) == 0 {
		return sum
	}
	return g.Add(sum, g.Mul(g.cosOfPart(first), g.sinOfSum(rest)))
}

func (g *Graph) cosOfPart(a angle) *Node {
	c := g.twiceCos(a.power, a.prime)
	return g.Div(g.chebyshev(g.Int(2), c, c, min(a.multiple, a.power-a.multiple)), g.Int(2))
}

func (g *Graph) sinOfPart(a angle) *Node {
	return g.Mul(g.sineRatio(a.power, a.prime, a.multiple), g.firstSin(a.power, a.prime))
}

// chebyshev returns the k-th term of u[j+1] = c·u[j] - u[j-1]. With c = 2·cos θ,
// both cos jθ and sin jθ obey this.
func (g *Graph) chebyshev(zeroth, first, c *Node, k int) *Node {
	for range k {
		zeroth, first = first, g.Sub(g.Mul(c, first), zeroth)
	}
	return zeroth
}

// sineRatio returns sin kθ / sin θ for θ = 2π/power.
func (g *Graph) sineRatio(power, prime, k int) *Node {
	return g.chebyshev(g.Int(0), g.Int(1), g.twiceCos(power, prime), k)
}

// firstSin returns sin(2π/power), for a power above 2.
func (g *Graph) firstSin(power, prime int) *Node {
	switch power {
	case 4:
		return g.Int(1)
	case prime:
		return g.Div(g.Sqrt(g.Sub(g.Int(4), g.Pow(g.twiceCos(power, prime), 2))), g.Int(2))
	}
	return g.Div(g.firstSin(power/prime, prime), g.sineRatio(power, prime, prime))
}

// twiceCos returns 2·cos(2π/power).
func (g *Graph) twiceCos(power, prime int) *Node {
	if power == 2 {
		return g.Int(-2)
	}
	unknown := g.Leaf(Variable, " cosine", 0)
	multiple := func(k int) *Node { return g.chebyshev(g.Int(2), unknown, unknown, k) } // 2·cos kθ
	var equation *Node
	if power == prime {
		// The roots of unity add up to zero.
		equation = g.Int(1)
		for k := 1; 2*k < prime; k++ {
			equation = g.Add(equation, multiple(k))
		}
	} else {
		equation = g.Sub(multiple(prime), g.twiceCos(power/prime, prime))
	}
	return g.RootIn(equation, unknown)
}
