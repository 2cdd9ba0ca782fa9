package invariants

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/kahanmap/invariants/internal/darboux"
	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/kahanmap/invariants/internal/write"
)

// searchAttempts is how many primes may in turn lead a search astray.
const searchAttempts = 3

// Summary is what a search says for generic values of the parameters.
type Summary struct {
	// Count is the number of functionally independent rational integrals found.
	Count int
	// Shown is how many of them orbits show to exist. If it exceeds Count, the
	// others were out of reach.
	Shown int
	// Complete reports that the map can have no more, of any degree.
	Complete bool
	// HasDensity reports that an invariant rational measure was found.
	HasDensity bool
	// Degree is how far the whole search went. A few formulas may be found beyond it.
	Degree int
	// Period is the least k for which f^k is the identity, or 0 if none was seen.
	Period int
	// ZeroEntropy is the proof, in a sentence, that the entropy is zero. It is empty
	// unless the map is autonomous and birational, with N - 1 integrals.
	ZeroEntropy string
	// Searched says in sentences what was and was not searched.
	Searched []string
}

// Survey is the outcome of a search, before any formula is made. It is not safe
// for concurrent use.
type Survey struct {
	Summary
	system   *kahanmap.System
	options  Options
	findings *darboux.Findings
}

// Search finds the integrals and a measure modulo a prime, and confirms them at
// other parameters modulo another.
func Search(ctx context.Context, system *kahanmap.System, options Options) (survey *Survey, err error) {
	defer expr.Catch(&err)
	if err := cmp.Or(system.NeedMap("the search for invariants"), options.validate()); err != nil {
		return nil, err
	}
	model, err := sample.NewModel(ratmap.Of(system), options.Timed)
	if err != nil {
		return nil, err
	}
	degree, err := options.degreeFor(model)
	if err != nil {
		return nil, err
	}
	limits := darboux.Limits{
		Degree:   degree,
		Progress: func(d int) { options.report("searching, degree", d-1, degree) },
	}
	if options.Degree == 0 {
		limits.Fits = options.fits
	}
	work := meter.New(ctx, meter.Unlimited)
	source := model.Map.NewSource(options.Seed, "invariants")
	for range searchAttempts {
		findings := darboux.Search(model.Draw(source, work), limits)
		if findings.Confirm(model.Draw(source, work)) {
			survey = &Survey{system: system, options: options, findings: findings}
			if err := survey.summarize(ctx, degree); err != nil {
				return nil, err
			}
			// The survey outlives the context, and what is left to do on its sample is brief.
			findings.Sample.Meter = meter.New(context.WithoutCancel(ctx), meter.Unlimited)
			return survey, nil
		}
	}
	return nil, errors.New("what the search finds differs from prime to prime, so nothing is reported")
}

func (s *Survey) summarize(ctx context.Context, degree int) error {
	found := s.findings
	model := s.findings.Sample.Model
	s.Summary = Summary{
		Count:      found.Count,
		Shown:      found.Shown,
		Complete:   found.Count >= found.Most,
		HasDensity: found.Density != nil,
		Degree:     degree,
		Period:     found.Period,
	}
	s.Searched = slices.Concat(s.describeIntegrals(), s.describeDensities(), describeClocks(model, write.NewWriter(model).Clocks()))
	dimension := model.Variables()
	if model.Clocked() || found.Count < dimension-1 {
		return nil
	}
	if isBirational(ctx, model.Map, s.options.Seed) {
		s.ZeroEntropy = zeroEntropyProof(dimension, found.Count)
	}
	return ctx.Err()
}

func isBirational(ctx context.Context, m *ratmap.Map, seed uint64) bool {
	in, err := m.NewSource(seed, "birational").Draw()
	return err == nil && in.CheckBirational(ctx, 0) == nil
}

// ExplainsIntegral reports whether a formula is an integral, and a function of those
// found. It may be parsed by any system with the same equations and settings.
func (s *Survey) ExplainsIntegral(formula *kahanmap.Formula) (explained bool, err error) {
	defer expr.Catch(&err)
	v := s.evaluate(formula)
	return v.before == v.after && s.findings.Slopes(v.at).Spans(v.slopes), nil
}

// ExplainsDensity reports whether a formula is an invariant density, and the one
// found times a function of the integrals found.
func (s *Survey) ExplainsDensity(formula *kahanmap.Formula) (explained bool, err error) {
	defer expr.Catch(&err)
	v := s.evaluate(formula)
	at := s.findings.Sample
	density := s.findings.Density
	if density == nil || v.before == 0 || v.before != at.Field.Mul(v.after, v.jacobian) {
		return false, nil
	}
	quotient := sample.AddMultiple(at.Field, v.slopes, -1, density.Slopes(at, v.at))
	return s.findings.Slopes(v.at).Spans(quotient), nil
}
