package solve

import (
	"context"
	"errors"
	"maps"

	"golang.org/x/sync/errgroup"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
)

// values are those of the other generic parameters, over the field of an instance.
type values map[string]polyring.Elem

func (s *search) randomValues(in *ratmap.Instance) values {
	drawn := values{}
	for i, x := range in.Random(len(s.others)) {
		drawn[s.others[i]] = x
	}
	return drawn
}

// newDrops returns the monic polynomial whose roots are the values of the
// parameter with a first drop at the step.
func (s *search) newDrops(ctx context.Context, in *ratmap.Instance, others values, step int) (drops polyring.Poly, err error) {
	for range 4 {
		if drops, err = s.tryNewDrops(ctx, in, others, step); !errors.Is(err, errUnlucky) {
			break
		}
	}
	return drops, err
}

func (s *search) tryNewDrops(ctx context.Context, in *ratmap.Instance, others values, step int) (polyring.Poly, error) {
	// The views differ in their start too, so that a drop at one particular
	// time is not taken for a property of the parameter.
	var resultants [2][]polyring.Poly
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(s.analysis.Workers)
	for i := range resultants {
		point := &expr.Point{Ring: polyring.NewRing(in.Point.Ring.Field), Seed: in.Rand.Uint64(), Path: in.Rand.Uint64(), Set: maps.Clone(others)}
		group.Go(func() (err error) {
			resultants[i], err = s.resultants(ctx, point, step)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	r := in.Point.Ring
	drops := r.Squarefree(r.GCD(resultants[0][step-1], resultants[1][step-1]))
	for _, earlier := range resultants[0][:step-1] {
		drops = r.Quotient(drops, r.GCD(drops, earlier))
	}
	return drops, nil
}

// resultants returns those of steps 1 to last.
func (s *search) resultants(ctx context.Context, point *expr.Point, last int) ([]polyring.Poly, error) {
	in := s.m.At(point)
	if in == nil {
		return nil, errUnlucky
	}
	v, err := s.newView(in)
	resultants := make([]polyring.Poly, last)
	for i := 0; i < last && err == nil; i++ {
		resultants[i], err = v.resultant(ctx, i+1)
	}
	return resultants, err
}
