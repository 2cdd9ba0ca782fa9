package catalog

import (
	"context"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/kahanmap/invariants"
)

// A subject is a system with what has been computed about it, which its claims
// share. It knows the equations and settings, and none of the paper's formulas.
type subject struct {
	system   *kahanmap.System
	options  entropy.Options
	analysis *entropy.Result
	surveys  map[bool]*invariants.Survey // by whether invariants may contain t
}

func newSubject(c claim, options entropy.Options) (*subject, error) {
	system, err := claim{ID: c.ID, System: c.System, Set: c.Set}.system(options.Seed)
	if err != nil {
		return nil, err
	}
	return &subject{system: system, options: options, surveys: map[bool]*invariants.Survey{}}, nil
}

func (s *subject) analyze(ctx context.Context) (*entropy.Result, error) {
	if s.analysis == nil {
		analysis, err := entropy.Analyze(ctx, s.system, s.options)
		if err != nil {
			return nil, err
		}
		s.analysis = analysis
	}
	return s.analysis, nil
}

// survey searches to degree N + 1. The denominator of a Kahan map has degree N.
func (s *subject) survey(ctx context.Context, timed bool) (*invariants.Survey, error) {
	if s.surveys[timed] == nil {
		degree := len(s.system.Describe().Variables) + 1
		options := invariants.Options{Degree: degree, Timed: timed, Seed: s.options.Seed, Memory: s.options.Memory}
		survey, err := invariants.Search(ctx, s.system, options)
		if err != nil {
			return nil, err
		}
		s.surveys[timed] = survey
	}
	return s.surveys[timed], nil
}
