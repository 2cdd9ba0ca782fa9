package solve

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
	"github.com/algent/algent/polyring/mpoly"
	"github.com/algent/algent/polyring/zpoly"
)

// At given values of the other parameters the new drops are the roots of a monic
// polynomial. The relation W(c, others) specializes to a multiple of it, which
// is a linear condition on the coefficients of W.

const (
	maxUnknowns = 2500
	// maxSampleWork bounds the samples times the cube of the generic degree.
	maxSampleWork = 1 << 23
	maxPrimes     = 200
)

var errTooComplex = errors.New("their relation is too complex to recover")

func isTooHard(err error) bool {
	return errors.Is(err, errTooComplex) || errors.Is(err, zpoly.ErrTooHard)
}

// sampler collects the new drops of a step over one field.
type sampler struct {
	*search
	in      *ratmap.Instance
	step    int
	names   []string // the parameter, then those that the drops depend on
	degree  int      // of the drops
	samples []sample
}

type sample struct {
	at    values
	drops polyring.Poly
}

// relation returns the product of the relations with a first drop at the step,
// and the names of its symbols.
func (s *search) relation(ctx context.Context, step int) (mpoly.Poly, []string, error) {
	p := &sampler{search: s, step: step, names: []string{s.result.Parameter}, degree: -1}
	if err := p.newField(ctx); err != nil || p.degree == 0 {
		return mpoly.Constant(big.NewRat(1, 1)), p.names, err
	}
	if err := p.findDependence(ctx, s.others); err != nil {
		return nil, nil, err
	}
	support, coefficients, err := p.findSupport(ctx)
	var lift zpoly.Lift
	for primes := 1; err == nil && primes < maxPrimes; primes++ {
		if len(coefficients) == len(support) {
			lift.Add(p.in.Point.Ring.Field, coefficients)
		}
		if fractions, ok := lift.Fractions(); ok && primes > 1 {
			relation := mpoly.Poly{}
			for i, m := range support {
				relation[m] = fractions[i]
			}
			return relation, p.names, nil
		}
		if err = p.newField(ctx); err == nil {
			coefficients, err = p.refit(ctx, support)
		}
	}
	if err == nil || errors.Is(err, errTooComplex) {
		err = fmt.Errorf("%w; it involves %s, so fix some of those", errTooComplex, strings.Join(p.names, ", "))
	}
	return nil, nil, err
}

func (p *sampler) newField(ctx context.Context) (err error) {
	if p.in, err = p.source.Draw(); err != nil {
		return err
	}
	p.samples = nil
	return p.collect(ctx, 1)
}

func (p *sampler) collect(ctx context.Context, count int) error {
	if d := max(p.generic[p.step], 12); count > 8 && count*d*d*d > maxSampleWork {
		return errTooComplex
	}
	for misfits := 0; len(p.samples) < count; {
		at := p.randomValues(p.in)
		drops, err := p.newDrops(ctx, p.in, at, p.step)
		switch {
		case err != nil:
			return err
		case p.degree < 0 || p.degree == drops.Degree():
			p.degree, p.samples = drops.Degree(), append(p.samples, sample{at, drops})
		case misfits > 3:
			return errUnlucky
		default:
			misfits++
		}
	}
	return nil
}

// findDependence adds those of the names that move the drops, by halving.
func (p *sampler) findDependence(ctx context.Context, names []string) error {
	if len(names) == 0 {
		return nil
	}
	at := maps.Clone(p.samples[0].at)
	for i, x := range p.in.Random(len(names)) {
		at[names[i]] = x
	}
	drops, err := p.newDrops(ctx, p.in, at, p.step)
	switch {
	case err != nil || slices.Equal(drops, p.samples[0].drops):
		return err
	case len(names) == 1:
		p.names = append(p.names, names[0])
		return nil
	}
	if err := p.findDependence(ctx, names[:len(names)/2]); err != nil {
		return err
	}
	return p.findDependence(ctx, names[len(names)/2:])
}

// findSupport raises the degree in the other parameters until a relation fits.
func (p *sampler) findSupport(ctx context.Context) (support []mpoly.Monomial, coefficients []polyring.Elem, err error) {
	var ansatz []mpoly.Monomial
	for layer := []mpoly.Monomial{""}; len(layer) > 0; layer = p.nextLayer(layer) {
		for _, m := range layer {
			for power := range p.degree + 1 {
				ansatz = append(ansatz, m.Times(mpoly.NewMonomial(power)))
			}
		}
		count := len(ansatz)/p.degree + 2
		if len(p.names) == 1 {
			count = 1
		}
		if len(ansatz) > maxUnknowns {
			break
		}
		if err := p.collect(ctx, count); err != nil {
			return nil, nil, err
		}
		for i, c := range p.fit(ansatz) {
			if c != 0 {
				support, coefficients = append(support, ansatz[i]), append(coefficients, c)
			}
		}
		if support != nil {
			return support, coefficients, nil
		}
	}
	return nil, nil, errTooComplex
}

func (p *sampler) nextLayer(layer []mpoly.Monomial) (next []mpoly.Monomial) {
	for _, m := range layer {
		for i := max(1, len(m.Exponents(0))-1); i < len(p.names); i++ {
			next = append(next, m.Times(mpoly.Unit(i)))
		}
	}
	return next
}

// refit samples until the coefficients on a known support are determined.
func (p *sampler) refit(ctx context.Context, support []mpoly.Monomial) ([]polyring.Elem, error) {
	for count := max(1, (len(support)-1)/p.degree); ; count += 1 + count/4 {
		if err := p.collect(ctx, count); err != nil {
			return nil, err
		}
		if coefficients := p.fit(support); coefficients == nil || len(coefficients) == len(support) || count > 2*len(support) {
			return coefficients, nil
		}
	}
}

// fit returns the first combination of the monomials that fits every sample.
func (p *sampler) fit(monomials []mpoly.Monomial) []polyring.Elem {
	r := p.in.Point.Ring
	rows := linear.NewMatrix(len(p.samples)*p.degree, len(monomials))
	for k, s := range p.samples {
		for j, m := range monomials {
			exponents, value := m.Exponents(len(p.names)), r.One()
			for i, name := range p.names[1:] {
				value = r.Mul(value, r.Pow(s.at[name], uint64(exponents[i+1])))
			}
			// The remainder of this monomial by the monic polynomial.
			for i, row := range rows[k*p.degree:][:p.degree] {
				switch exponents[0] {
				case i:
					row[j] = value
				case p.degree:
					row[j] = r.Neg(r.Mul(value, s.drops[i]))
				}
			}
		}
	}
	return linear.FirstDependency(r.Field, rows)
}
