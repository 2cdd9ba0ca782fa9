package solve

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/algent/algent/entropy/solve/internal/depth"
	"github.com/algent/algent/entropy/solve/internal/pattern"
	"github.com/algent/algent/entropy/solve/internal/sieve"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/ideal"
	"github.com/algent/algent/polyring/mpoly"
)

// Sampling goes in rounds, each modulo one prime and with one value of every other parameter.
// The first rounds are short, and find the widest families from members that are seldom
// special. Then come passes over the smallest primes that are of use, since those meet the
// most conditions.
const (
	firstMembers, shortRounds, shortPrime = 64, 6, 37
	// The first pass takes the primes in this range, and each later one goes further by a stride.
	leastPrime, mostPrime, primeStride = 11, 23, 6
	// Up to mostPasses are made unasked, for as long as they have cost less than this part of the budget.
	mostPasses, cheapShare = 3, 8
	// A round has at most this part of the budget.
	roundsInBudget = 4
	// A worker tries a batch of members together, and the budget is looked at after so many batches.
	fewestTogether, membersTogether, batchesTogether = 1 << 8, 1 << 12, 16
	// roundCost keeps the rounds finite even if no prime suits the map.
	roundCost = 2e7
)

// A sampler finds integrable families from their members modulo small primes.
type sampler struct {
	*tree
	rounds, passes int
	prime          uint32 // of the last round
	spent, most    int64
	classes        map[string]*class
	putOff         []suspect
}

func (t *tree) newSampler(most int64) *sampler {
	return &sampler{tree: t, most: most, classes: map[string]*class{}}
}

func (s *setting) newSieve(root *node) *sieve.Family {
	f := &sieve.Family{Map: s.family.Map, Unknowns: s.unknowns(), IsPlanar: s.unprovable == "" && s.family.Map.Dimension() == 2}
	f.HasOthers = len(s.family.Names) > s.family.Unknowns+len(s.family.Constants)
	step, ceiling := depth.Ceiling(root.degrees)
	if !f.IsPlanar || step == 0 {
		// Few integrable maps drop before step 3.
		step = max(DefaultSteps(root.degrees), lastStepWithin(root.degrees, 3, furtherDegree))
		ceiling = new(big.Int).Sub(root.degrees[step], big.NewInt(1))
	}
	f.Hurdle.Step, f.Hurdle.Degree = step, int(ceiling.Int64())+1
	return f
}

// run goes on with the rounds for as long as more is true, and the budget lasts.
func (s *sampler) run(ctx context.Context, more func() bool) error {
	for s.spent < s.most && more() {
		next := s.round
		if s.isPutOffDue() {
			next = s.growPutOff
		}
		if err := next(ctx); errors.Is(err, meter.ErrSpent) {
			s.spent = s.most
		} else if err != nil {
			return err
		}
	}
	return nil
}

func (s *sampler) isPassOver() bool {
	return s.rounds >= shortRounds && (s.passes == 0 || int(s.prime) >= mostPrime+primeStride*(s.passes-1))
}

// isWorthGoingOn reports whether another round is, if nothing is known to be missing.
func (s *sampler) isWorthGoingOn() bool {
	return !s.isPassOver() || s.passes == 0 || len(s.putOff) > 0 || s.passes < mostPasses && s.spent < s.most/cheapShare
}

// nextRound returns a batch of all its members, or of none if the prime does not suit the map.
func (s *sampler) nextRound(ctx context.Context) (sieve.Batch, error) {
	const draws = 8
	membersAt := func(prime uint32) float64 { return math.Pow(float64(prime), float64(s.family.Unknowns)) }
	most := math.MaxInt32
	s.rounds++
	s.spent += roundCost
	switch {
	case s.rounds <= shortRounds:
		s.prime = max(s.prime+2, shortPrime)
		// That leaves isolated members to the passes.
		most = int(min(firstMembers*math.Pow(4, float64(s.rounds-1)), 2*membersAt(s.prime)/float64(s.prime)))
	case s.isPassOver():
		s.prime = leastPrime
		s.passes++
	default:
		s.prime += 2
	}
	field, err := polyring.NewField(s.prime)
	for ; err != nil; field, err = polyring.NewField(s.prime) {
		s.prime += 2
	}
	b := sieve.Batch{Field: field, Count: int(min(membersAt(s.prime), float64(most)))}
	rng := s.random("round", s.rounds)
	work := meter.New(ctx, s.most-s.spent)
	defer func() { s.spent += work.Spent() }()
	for range draws {
		b.Seed = rng.Uint64()
		if suits, err := s.sieve.Suits(b, work); suits || err != nil {
			return b, err
		}
	}
	return sieve.Batch{}, nil
}

func (s *sampler) round(ctx context.Context) error {
	all, err := s.nextRound(ctx)
	if err != nil {
		return err
	}
	end := min(s.most, s.spent+s.most/roundsInBudget)
	// Costly members come in smaller batches, so that the budget is looked at in time.
	size := int(min(membersTogether, max(fewestTogether, s.most/roundsInBudget/batchesTogether/s.sieve.MemberWork())))
	for _, c := range s.classes {
		c.failures = 0
	}
	for first := 0; first < all.Count && s.spent < end; first += batchesTogether * size {
		isKnown := s.knownAt(s.sieve.Instance(all))
		suspects := make([][]sieve.Suspect, min(batchesTogether, (all.Count-first+size-1)/size))
		work := meter.New(ctx, meter.Unlimited)
		err := work.InParallel(len(suspects), s.analysis.Workers, func(i int, m *meter.Meter) (err error) {
			// The batches together may overspend by half the budget.
			m.Limit((s.most + s.most/2 - s.spent) / int64(len(suspects)))
			b := all
			b.First = first + i*size
			b.Count = min(size, all.Count-b.First)
			suspects[i], err = s.sieve.Sift(b, isKnown, m)
			return err
		})
		s.spent += work.Spent()
		if err != nil {
			return err
		}
		if err := s.growAll(ctx, slices.Concat(suspects...)); err != nil {
			return err
		}
		if s.Sampled != nil {
			s.Sampled(min(s.spent, s.most), s.most)
		}
	}
	return nil
}

// knownAt returns the test whether values of the unknowns lie in a closed node, if the other
// parameters are those of an instance. It is safe for concurrent use.
func (s *sampler) knownAt(in *ratmap.Instance) func(unknowns []polyring.Elem) bool {
	r := &ideal.Ring{Ring: in.Point.Ring}
	values := pattern.Values(s.model.Coordinates, in)
	var known [][]ideal.Poly
	for _, n := range s.nodes {
		if values == nil || !n.isClosed() {
			continue
		}
		var relations []ideal.Poly
		for _, relation := range n.variety.Relations {
			reduced, _ := r.Specialize(relation, mpoly.Interval(0, s.family.Unknowns), values) // it has integers, and no budget
			relations = append(relations, reduced)
		}
		known = append(known, relations)
	}
	return func(unknowns []polyring.Elem) bool {
		fails := func(relation ideal.Poly) bool { return relation.At(r.Field, unknowns) != 0 }
		return slices.ContainsFunc(known, func(relations []ideal.Poly) bool { return !slices.ContainsFunc(relations, fails) })
	}
}
