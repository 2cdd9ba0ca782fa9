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

// Draw asks for primes with 2^twos in p-1, since those have long transforms. It
// begins at bestTwos, and lowers that in stages as such primes run out.
const (
	bestTwos, leastTwos = 20, 12
	drawsPerStage       = 100
	twosPerStage        = 4
	// The few primes with this in p-1 are everybody's favourites, and so are found in inputs.
	famous = 1 << 23
)

// Draw returns an instance on a prime that has the map's algebraic numbers and
// kills none of its coefficients.
func (s *Source) Draw() (*Instance, error) {
	return s.draw(func(draws int) (polyring.Field, bool) {
		f := expr.RandomField(s.rng, max(leastTwos, bestTwos-draws/drawsPerStage*twosPerStage))
		return f, f.Prime()%famous != 1 && !hasSmallOrder(f)
	})
}

// DrawRough is Draw for work that needs long orbits rather than long transforms.
// If p - 1 is mostly a power of two, as Draw prefers, then x → x² falls into a short
// cycle. Here it is 16 times a random number, and such primes never run out.
func (s *Source) DrawRough() (*Instance, error) {
	const twos = 4 // what the shortest transform needs
	return s.draw(func(int) (polyring.Field, bool) { return expr.RandomField(s.rng, twos), true })
}

func (s *Source) draw(next func(draws int) (f polyring.Field, suits bool)) (*Instance, error) {
	for draws := range expr.MaxPrimeDraws {
		f, suits := next(draws)
		if !suits || slices.Contains(s.Primes, f.Prime()) || expr.Confuses(f, s.m.large) {
			continue
		}
		in := s.m.At(&expr.Point{Ring: polyring.NewRing(f), Seed: s.rng.Uint64(), Path: s.rng.Uint64(), Set: map[string]polyring.Elem{}})
		if in != nil {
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
		power := f.One()
		for range least - 1 {
			power = f.Mul(power, base)
			if power == f.One() {
				return true
			}
		}
	}
	return false
}
