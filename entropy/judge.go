package entropy

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/algent/algent/entropy/internal/growth"
	"github.com/algent/algent/entropy/internal/proof"
	"github.com/algent/algent/internal/ratmap"
)

// A verdict has three sources. A proof overrules a fitted recurrence, and an
// estimate is made only where there is neither a recurrence nor an exact value.

const noVerdict = "there is no verdict, and another seed may give one"

// judge turns the degrees of one map into a verdict.
type judge struct {
	Options
	standard    growth.Standard
	hypotheses  proof.Hypotheses
	obstacle    error // the hypothesis of the planar tests that fails
	uncertified error // why a search for a certificate failed
	fixedStart  bool
	latest      judgement
}

// judgement is what the first so many degrees show.
type judgement struct {
	proof.Conclusion
	terms   int
	fit     *growth.Growth // confirmed by spare terms, and not refuted
	refuted *growth.Growth
}

func newJudge(ctx context.Context, m *ratmap.Map, options Options) *judge {
	j := &judge{Options: options, fixedStart: m.FixedStart()}
	j.standard = growth.Standard{Dimension: m.Dimension(), Delay: m.Dimension()}
	if m.Kahan {
		j.standard.Delay = 1
	}
	j.hypotheses, j.obstacle = checkHypotheses(ctx, m, options)
	return j
}

// checkHypotheses returns what can be shown of the map, and the reason if that is
// not enough for the tests in the plane.
func checkHypotheses(ctx context.Context, m *ratmap.Map, options Options) (proof.Hypotheses, error) {
	if err := m.CheckStationary(); err != nil {
		return proof.Hypotheses{}, err
	}
	if options.Field == Q && m.HasPowerOfIndex() {
		return proof.Hypotheses{}, errors.New("over Q the powers of n have a fixed start")
	}
	h := proof.Hypotheses{Stationary: true, Autonomous: m.Autonomous}
	exponents := m.Exponents()
	if exponents != nil {
		h.Monomial = proof.NewMonomial(exponents)
	}
	if m.Dimension() != 2 {
		return h, errors.New("the map is not planar")
	}
	err := checkBirational(ctx, m, options)
	h.Cremona = err == nil
	return h, err
}

// checkBirational asks as many trials as the degrees have. The start is generic,
// so the first step stands for all.
func checkBirational(ctx context.Context, m *ratmap.Map, options Options) error {
	if m.Kahan {
		return nil
	}
	source := m.NewSource(options.Seed, "birational")
	for range options.Trials {
		in, err := source.Draw()
		if err != nil {
			return err
		}
		if err := in.CheckBirational(ctx, 0); err != nil {
			return err
		}
	}
	return nil
}

func (j *judge) weigh(degrees []*big.Int) judgement {
	if j.latest.terms == len(degrees) {
		return j.latest
	}
	j.latest = judgement{Conclusion: j.hypotheses.Conclude(degrees), terms: len(degrees)}
	fit := j.standard.Judge(degrees)
	if fit != nil && j.latest.Refutes(fit) {
		j.latest.refuted = fit
	} else {
		j.latest.fit = fit
	}
	return j.latest
}

// accept adds a theorem that does not come from the degrees.
func (j *judge) accept(theorem proof.Theorem) {
	j.hypotheses.OfJacobian = theorem
	j.latest = judgement{}
}

// isSettled reports whether more degrees are unlikely to add anything: a
// recurrence is confirmed, and its verdict is proved if it can be.
func (j *judge) isSettled(degrees []*big.Int) bool {
	found := j.weigh(degrees)
	if found.fit == nil {
		return found.Impossible
	}
	return found.Entropy != proof.Unknown || !j.hypotheses.WithinReach(found.fit)
}

// pronounce fills in the verdict of a result that has its degrees.
func (j *judge) pronounce(r *Result) (err error) {
	found := j.weigh(r.Degrees)
	if found.Impossible {
		r.note("no map of this kind has these degrees, so a random choice was unlucky; %s", noVerdict)
		return nil
	}
	r.LowerBound = found.Lower
	r.UpperBound = found.Upper
	if found.refuted != nil {
		r.note("the degrees so far obey %s, but it is proved that they leave it later", (*Statement)(found.refuted.Relation()))
	}
	r.Growth, err = j.growthOf(found, r)
	if r.Growth == nil {
		return err
	}
	r.Verdict = Polynomial
	if r.Growth.Order == growth.Exponential {
		r.Verdict = Exponential
	}
	j.setProof(found, r)
	return nil
}

// growthOf returns the best account of the growth that there is, or nil.
func (j *judge) growthOf(found judgement, r *Result) (*Growth, error) {
	switch {
	case found.fit != nil:
		return j.fromRecurrence(found.fit)
	case found.Formula != nil:
		return j.fromRecurrence(found.Formula)
	case found.Rate != nil:
		return j.fromRate(*found.Rate)
	case found.Entropy == proof.Zero:
		// In the plane, zero entropy leaves only bounded, linear and quadratic growth.
		order := min(2, int(math.Round(growth.ApparentOrder(r.Degrees))))
		r.note("no recurrence is confirmed, so the order of growth is only estimated; it is proved to be at most 2")
		return j.fromRate(growth.PolynomialRate(order))
	case j.hypotheses.Monomial != nil:
		r.note("the minimal polynomial of the spectral radius is too large to find")
		return j.fromEstimate(j.hypotheses.Monomial.Estimate()), nil
	case found.Entropy == proof.Positive:
		return j.fromEstimate(found.Confine(growth.EstimateEntropy(r.Degrees))), nil
	case !j.fixedStart && j.standard.IsPlainlyExponential(r.Degrees):
		// From a fixed start, later steps may be made to undo the earlier ones.
		return j.fromEstimate(found.Confine(growth.EstimateEntropy(r.Degrees))), nil
	}
	return nil, nil
}

func (j *judge) fromRate(rate growth.Rate) (*Growth, error) {
	degree, entropy, err := rate.Decimals(j.Digits)
	if err != nil {
		return nil, err
	}
	return &Growth{
		Order:             rate.Order,
		DynamicalDegree:   degree,
		Entropy:           entropy,
		MinimalPolynomial: rate.MinimalPolynomial(),
		Minimal:           rate.Minimal,
	}, nil
}

func (j *judge) fromRecurrence(fit *growth.Growth) (*Growth, error) {
	g, err := j.fromRate(fit.Rate)
	if err != nil {
		return nil, err
	}
	g.Numerator = fit.Num
	g.Denominator = fit.Den
	g.GeneratingFunction = fit.Factored()
	g.Recursive = (*Statement)(fit.Relation())
	g.Recurrence = g.Recursive.String()
	g.Closed = (*Statement)(fit.ClosedForm())
	if g.Closed != nil {
		g.ClosedForm = g.Closed.String()
	}
	g.SpareTerms = fit.Spare
	return g, nil
}

func (j *judge) fromEstimate(estimate growth.Estimate) *Growth {
	degree, entropy := estimate.Decimals(j.Digits)
	return &Growth{Order: growth.Exponential, DynamicalDegree: degree, Entropy: entropy, Estimated: true}
}

func (j *judge) setProof(found judgement, r *Result) {
	if found.Entropy == proof.Unknown {
		r.WhyUnproved = j.whyUnproved(r.Verdict)
		return
	}
	r.Proved = ProvedVerdict
	if found.Formula != nil {
		r.Proved = ProvedFormula
	}
	r.Proof = found.Argument
	if found.LastStep > 0 {
		r.ProofAssumes = fmt.Sprintf("The proof takes the computed degrees up to d_%d as given. %s", found.LastStep, j.risk(found.LastStep))
	}
	if found.Patterns > 0 {
		r.ProofAssumes = fmt.Sprintf("The proof takes as given the computed patterns of the confined singularities, which end within %d steps. %s",
			found.Patterns, j.risk(found.Patterns))
	}
}

func (j *judge) whyUnproved(verdict Verdict) string {
	switch {
	case j.uncertified != nil:
		return j.uncertified.Error()
	case j.obstacle != nil:
		return j.obstacle.Error()
	case verdict == Polynomial && !j.hypotheses.Autonomous:
		return "the map is not autonomous and this recurrence fails the test for a formula"
	}
	return "the tests need more steps"
}

// risk says how likely it is that a degree up to the given step is wrong.
//
// A trial errs when two of its random values coincide by accident. Up to step n
// there are a few times n values that matter, so of the order of n² pairs. A wrong
// degree stands only if every trial errs.
func (j *judge) risk(step int) string {
	const (
		pairsPerSquare = 10
		fewestResidues = 1 << 29 // below every prime
		integersOverQ  = 1 << 20
	)
	choices := float64(fewestResidues)
	if j.Field == Q {
		choices = integersOverQ
	}
	perTrial := pairsPerSquare * float64(step) * float64(step) / choices
	exponent := int(-math.Log10(perTrial) * float64(j.Trials))
	if exponent < 1 {
		return "They rest on random choices, which may well have been unlucky in so long a run."
	}
	return fmt.Sprintf("They are wrong only if every trial was unlucky in its random choices, a chance of roughly 1 in 10^%d.", exponent)
}
