package ratmap

import (
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring"
)

// Source draws instances of a map, each on a prime of its own.
type Source struct {
	m      *Map
	rng    *rand.Rand
	Primes []uint32 // drawn so far
}

// NewSource returns a source that depends only on the map, the seed and its purpose.
func (m *Map) NewSource(seed uint64, purpose string) *Source {
	return &Source{m: m, rng: rand.New(rand.NewPCG(seed, expr.Hash(m.fingerprint, purpose, 0)))}
}

// Draw returns an instance on a prime that has the map's algebraic numbers and
// kills none of its coefficients. It prefers primes with long transforms, and
// settles for shorter ones when those run out.
func (s *Source) Draw() (*Instance, error) {
	const famous = 1 << 23 // the few primes with this in p-1 are everybody's favourites
	for draws := range expr.MaxPrimeDraws {
		f := expr.RandomField(s.rng, max(12, 20-draws/100*4))
		if f.Prime()%famous == 1 || slices.Contains(s.Primes, f.Prime()) || hasSmallOrder(f) || expr.Confuses(f, s.m.large) {
			continue
		}
		if in := s.m.At(&expr.Point{Ring: polyring.NewRing(f), Seed: s.rng.Uint64(), Path: s.rng.Uint64(), Set: map[string]polyring.Elem{}}); in != nil {
			s.Primes = append(s.Primes, f.Prime())
			return in, nil
		}
	}
	return nil, expr.ErrNoPrime
}

// hasSmallOrder reports whether 2 or 3 is a low root of unity, which would make
// a coefficient such as 2^n periodic.
func hasSmallOrder(f polyring.Field) bool {
	const least = 1 << 10
	for _, base := range []polyring.Elem{f.FromInt(2), f.FromInt(3)} {
		for power, k := base, 1; k < least; power, k = f.Mul(power, base), k+1 {
			if power == f.One() {
				return true
			}
		}
	}
	return false
}
