package ratmap

import (
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring"
)

// DrawRough is Draw for work that needs long orbits rather than long transforms.
// If p - 1 is mostly a power of two, as Draw prefers, then x → x² falls into a short
// cycle. Here it is 16 times a random number, and such primes never run out.
func (s *Source) DrawRough() (*Instance, error) {
	const twos = 4 // what the shortest transform needs
	for range expr.MaxPrimeDraws {
		f := expr.RandomField(s.rng, twos)
		if slices.Contains(s.Primes, f.Prime()) || expr.Confuses(f, s.m.large) {
			continue
		}
		point := &expr.Point{Ring: polyring.NewRing(f), Seed: s.rng.Uint64(), Path: s.rng.Uint64(), Set: map[string]polyring.Elem{}}
		in := s.m.At(point)
		if in != nil {
			s.Primes = append(s.Primes, f.Prime())
			return in, nil
		}
	}
	return nil, expr.ErrNoPrime
}
