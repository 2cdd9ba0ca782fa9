package variety

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/ideal"
	"github.com/algent/algent/polyring/mpoly"
)

var style = mpoly.Style{Names: []string{"x", "y", "z", "h"}}

// newTestSolver has the unknowns x, y and z, and the other parameter h.
func newTestSolver(t *testing.T) *Solver {
	rng := rand.New(rand.NewPCG(1, 2))
	field := func(i int) polyring.Field { return expr.RandomField(rand.New(rand.NewPCG(uint64(i), 0)), 12) }
	space := &Space{Unknowns: 3, Field: field}
	for range style.Names {
		space.Reference = append(space.Reference, field(0).Random(rng))
	}
	s := space.NewSolver(t.Context(), rng)
	s.Allow(1e10)
	return s
}

// polynomial adds terms, each a coefficient and the exponents of x, y, z and h.
func polynomial(terms ...[5]int) mpoly.Poly {
	sum := mpoly.Poly{}
	for _, term := range terms {
		sum[mpoly.NewMonomial(term[1:]...)] = big.NewRat(int64(term[0]), 1)
	}
	return sum
}

// union returns equations for the union of sets: all products of one equation of each.
func union(sets ...[]mpoly.Poly) Set {
	equations := sets[0]
	for _, set := range sets[1:] {
		var products []mpoly.Poly
		for _, a := range equations {
			for _, b := range set {
				products = append(products, a.Mul(b))
			}
		}
		equations = products
	}
	return Set{Ambient: []int{0, 1, 2}, Points: func(slice Slice, known []*Variety) (ideal.Points, error) {
		cuts, err := slice.cut(equations...)
		if err != nil {
			return ideal.Points{}, err
		}
		return Isolate(slice, cuts, known)
	}}
}

func written(varieties []*Variety) []string {
	var texts []string
	for _, v := range varieties {
		var relations []string
		for _, relation := range v.Relations {
			relations = append(relations, style.Format(relation))
		}
		texts = append(texts, strings.Join(relations, ", "))
	}
	return texts
}

var (
	surface = []mpoly.Poly{polynomial([5]int{1, 1, 0, 1, 0}, [5]int{-1, 0, 1, 0, 1})} // x·z = y·h
	// The curve (t^3, t^4, t^5) needs three equations.
	curve = []mpoly.Poly{
		polynomial([5]int{1, 1, 0, 1, 0}, [5]int{-1, 0, 2, 0, 0}),
		polynomial([5]int{1, 3, 0, 0, 0}, [5]int{-1, 0, 1, 1, 0}),
		polynomial([5]int{1, 2, 1, 0, 0}, [5]int{-1, 0, 0, 2, 0}),
	}
	// No coordinate tells the four points x^2 = 2, y^2 = h, z = 1 apart.
	points = []mpoly.Poly{
		polynomial([5]int{1, 0, 0, 1, 0}, [5]int{-1}),
		polynomial([5]int{1, 2, 0, 0, 0}, [5]int{-2}),
		polynomial([5]int{1, 0, 2, 0, 0}, [5]int{-1, 0, 0, 0, 1}),
	}
)

func TestPlantedComponentsComeBack(t *testing.T) {
	s := newTestSolver(t)
	var found []*Variety
	for codimension := 1; codimension <= 3; codimension++ {
		more, err := s.Components(union(surface, curve, points), codimension, found)
		if err != nil {
			t.Fatal(err)
		}
		found = append(found, more...)
	}
	want := written([]*Variety{{Relations: surface}, {Relations: curve}, {Relations: points}})
	if got := written(found); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAPreimageHasTheEdgeOfTheChart(t *testing.T) {
	s := newTestSolver(t)
	// On x·z = y² - h², solved for x, the line z = 0 has lines over two of its points.
	v, err := s.fromRelations(s.variables(), []mpoly.Poly{polynomial([5]int{1, 1, 0, 1, 0}, [5]int{-1, 0, 2, 0, 0}, [5]int{1, 0, 0, 0, 2})})
	if err != nil || !slices.Equal(v.Free, []int{1, 2}) {
		t.Fatal(v, err)
	}
	edge, err := s.fromRelations(v.Free, []mpoly.Poly{mpoly.Symbol(2)})
	if err != nil {
		t.Fatal(err)
	}
	over, err := s.Preimage(v, edge)
	if got := slices.Sorted(slices.Values(written(over))); err != nil || !slices.Equal(got, []string{"z, y + h", "z, y - h"}) {
		t.Errorf("%q, %v", got, err)
	}
}

func TestASpentAllowanceEndsATask(t *testing.T) {
	s := newTestSolver(t)
	s.Allow(1000)
	if _, err := s.Components(union(surface, curve), 1, nil); !errors.Is(err, meter.ErrSpent) {
		t.Error(err)
	}
}
