// Package proof finds what follows with certainty from the degrees d_0, ..., d_N
// of a map, given what kind of map it is. The derivations are in docs/proofs.md.
//
// Throughout, λ is the dynamical degree, and a map is stationary when the degree of
// k steps in a row does not depend on which step comes first. Nothing follows for
// other maps.
package proof

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/algent/algent/entropy/internal/growth"
	"github.com/algent/algent/polyring/zpoly"
)

// Hypotheses are what has been shown of a map. The zero value proves nothing.
type Hypotheses struct {
	Stationary bool
	// Cremona reports a birational map of the plane.
	Cremona    bool
	Autonomous bool
	Monomial   *Monomial // nil unless the map is one
	// OfJacobian is what follows from the factors of the Jacobian, if anything does.
	OfJacobian Theorem
}

// Sign is what is known of the entropy.
type Sign int

// The signs.
const (
	Unknown Sign = iota
	Zero
	Positive
)

func signOf(rate growth.Rate) Sign {
	if rate.Order == growth.Exponential {
		return Positive
	}
	return Zero
}

// Theorem is one result, with the argument for it.
type Theorem struct {
	Entropy Sign
	Rate    *growth.Rate   // nil unless the growth is known exactly
	Formula *growth.Growth // nil unless a recurrence holds for all n
	// Argument is a sentence or two that a reader can check by hand.
	Argument string
	// LastStep is the last degree that the argument takes as given, and 0 if it takes none.
	LastStep int
	// Patterns is for how many steps it takes the patterns of singularities as given.
	Patterns int
	Lower    float64 // a bound on λ, or 0
}

// Conclusion is all that follows from some degrees.
type Conclusion struct {
	Theorem // the strongest; its Entropy is Unknown if there is none
	// Lower and Upper enclose λ. Each is 0 if there is none.
	Lower, Upper float64
	// Impossible reports that no map of this kind has these degrees, so that one
	// of them is wrong. Then nothing else is set.
	Impossible bool
	cremona    bool
}

// Conclude applies every test whose hypotheses hold.
func (h Hypotheses) Conclude(degrees []*big.Int) Conclusion {
	if !h.Stationary {
		return Conclusion{}
	}
	c := Conclusion{Lower: 1, Upper: upperBound(degrees), cremona: h.Cremona}
	if h.Cremona {
		c.Lower = lowerBound(degrees)
	}
	// The strongest theorem comes last, and each must leave room for the next.
	for _, theorem := range h.theorems(degrees) {
		if theorem.Entropy == Unknown {
			continue
		}
		if c.Entropy != Unknown && c.Entropy != theorem.Entropy {
			return Conclusion{Impossible: true}
		}
		c.Theorem = theorem
		c.narrow(h.boundsFrom(theorem))
	}
	if c.Upper > 0 && c.Lower > c.Upper {
		return Conclusion{Impossible: true}
	}
	return c
}

// theorems returns the outcome of each test that applies, from weak to strong.
func (h Hypotheses) theorems(degrees []*big.Int) []Theorem {
	var theorems []Theorem
	if h.Cremona {
		theorems = append(theorems, byDoubling(degrees))
	}
	if h.Cremona && h.Autonomous {
		theorems = append(theorems, byLehmer(degrees))
	}
	if h.Monomial != nil {
		theorems = append(theorems, h.Monomial.theorem)
	}
	if h.Cremona {
		theorems = append(theorems, byMirror(degrees))
	}
	return append(theorems, h.OfJacobian, byPeriod(degrees))
}

// boundsFrom returns the bounds on λ that a theorem gives, with 0 for none.
func (h Hypotheses) boundsFrom(theorem Theorem) (lower, upper float64) {
	switch {
	case theorem.Rate != nil:
		return enclose(*theorem.Rate)
	case theorem.Entropy == Zero:
		return 1, 1
	case h.Cremona && h.Autonomous:
		return belowLehmer, 0
	}
	return max(1, theorem.Lower), 0
}

func (c *Conclusion) narrow(lower, upper float64) {
	c.Lower = max(c.Lower, lower)
	if upper > 0 && (c.Upper == 0 || upper < c.Upper) {
		c.Upper = upper
	}
}

// Refutes reports whether the degrees are sure to leave a recurrence that they
// have obeyed so far.
func (c Conclusion) Refutes(fit *growth.Growth) bool {
	const highestPlanarOrder = 2
	switch {
	case c.Formula != nil:
		return !fit.Num.Equal(c.Formula.Num) || !fit.Den.Equal(c.Formula.Den)
	case c.Rate != nil:
		return fit.Order != c.Rate.Order || !fit.Minimal.Equal(c.Rate.Minimal)
	case c.Entropy != Unknown && c.Entropy != signOf(fit.Rate):
		return true
	case c.cremona && fit.Order > highestPlanarOrder:
		return true
	}
	lambda := fit.Float()
	return lambda < c.Lower || c.Upper > 0 && lambda > c.Upper
}

// WithinReach reports whether more degrees would prove the verdict of the fit,
// if that verdict is right.
func (h Hypotheses) WithinReach(fit *growth.Growth) bool {
	return h.Stationary && h.Cremona && (h.Autonomous || fit.Order == growth.Exponential)
}

func formulaTheorem(r growth.Recurrence, lastStep int, argument string) Theorem {
	g := growth.Of(r)
	if g == nil {
		return Theorem{}
	}
	return Theorem{Entropy: signOf(g.Rate), Rate: &g.Rate, Formula: g, Argument: argument, LastStep: lastStep}
}

// NothingCancels is the theorem d_n = d_1^n, after a sentence that gives the reason.
func NothingCancels(degrees []*big.Int, reason string) Theorem {
	r := growth.Recurrence{Num: zpoly.Poly{one}, Den: zpoly.Poly{one, new(big.Int).Neg(degrees[1])}, From: 1, Spare: len(degrees) - 2}
	return formulaTheorem(r, 0, fmt.Sprintf("%s So nothing ever cancels, and d_n = %s^n for all n.", reason, degrees[1]))
}

// byPeriod holds in any dimension. An iterate of degree 1 is an invertible linear
// map, and composing with it changes no degree.
func byPeriod(degrees []*big.Int) Theorem {
	period := 1 + slices.IndexFunc(degrees[1:], func(d *big.Int) bool { return d.Cmp(one) == 0 })
	if period == 0 {
		return Theorem{}
	}
	continued := slices.Clone(degrees)
	for len(continued) <= 2*period {
		continued = append(continued, continued[len(continued)-period])
	}
	r, ok := growth.Fit(continued)
	if !ok || r.From > period {
		return Theorem{}
	}
	r.Spare = len(degrees) - 1 - period
	if period == 1 {
		return formulaTheorem(r, period, "d_1 = 1, so every step is a linear map, and d_n = 1 for all n.")
	}
	argument := fmt.Sprintf("d_%[1]d = 1, so %[1]d steps together are a linear map, and d_(n+%[1]d) = d_n for all n.", period)
	return formulaTheorem(r, period, argument)
}
