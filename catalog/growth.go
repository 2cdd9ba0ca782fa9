package catalog

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"github.com/algent/algent/entropy"
)

func (c claim) agrees(r *entropy.Result) bool {
	return c.Growth == string(r.Verdict) || c.Growth == "bounded" && r.Growth != nil && r.Growth.Order == 0
}

func (c claim) checkGrowth(ctx context.Context, s *subject) (Finding, error) {
	r, err := s.analyze(ctx)
	if err != nil {
		return Finding{}, err
	}
	f := Finding{Detail: describe(r)}
	if err := f.addProof(ctx, s, r); err != nil {
		return f, err
	}
	switch {
	case c.Growth == "unstated":
		f.Status = New
		if r.Verdict == entropy.Exponential {
			f.Detail += "; the entropy is " + describeEntropy(r.Growth)
		}
	case c.agrees(r):
		f.Status = Confirmed
	default:
		conditions, err := c.findConditions(ctx, s)
		if err != nil || conditions == nil {
			f.Status = Refuted
			return f, err
		}
		f.Status = Conditional
		f.Detail = fmt.Sprintf("holds when %s; otherwise %s", strings.Join(conditions, ", or when "), f.Detail)
	}
	return f, nil
}

// addProof takes the proof from the degrees, or else from N - 1 integrals.
func (f *Finding) addProof(ctx context.Context, s *subject, r *entropy.Result) error {
	if r.UpperBound > 0 {
		f.LowerBound = new(r.LowerBound)
		f.UpperBound = new(r.UpperBound)
	}
	if r.Proved != "" {
		f.Proved = new(r.Proved)
		f.Proof = new(r.Proof)
		return nil
	}
	if r.Verdict != entropy.Polynomial || !r.Autonomous {
		return nil
	}
	survey, err := s.survey(ctx, false)
	if err != nil || survey.ZeroEntropy == "" {
		return err
	}
	f.Proved = new(entropy.ProvedVerdict)
	f.Proof = new(survey.ZeroEntropy)
	f.LowerBound = new(1.0)
	f.UpperBound = new(1.0)
	return nil
}

func describe(r *entropy.Result) string {
	g := r.Growth
	switch {
	case g == nil || !g.HasRecurrence():
		return "no recurrence is confirmed"
	case g.ClosedForm != "":
		return g.ClosedForm
	}
	return "the degrees have the generating function " + g.GeneratingFunction
}

// describeBriefly leaves out a periodic part, which would crowd a list of cases.
func describeBriefly(r *entropy.Result) string {
	if r.Verdict == entropy.Polynomial && r.Growth.Order > 1 {
		return fmt.Sprintf("d_n grows like n^%d", r.Growth.Order)
	}
	return describe(r)
}

// describeEntropy is exact where it can be, and so the same to any number of digits.
func describeEntropy(g *entropy.Growth) string {
	switch {
	case g.Estimated:
		return "about " + g.Entropy
	case len(g.Minimal) == 2:
		return "log " + new(big.Int).Neg(g.Minimal[0]).String()
	}
	return "log x for the largest root of " + g.MinimalPolynomial
}
