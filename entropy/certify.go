package entropy

import (
	"context"
	"fmt"
	"math/big"

	"github.com/algent/algent/entropy/internal/certificate"
	"github.com/algent/algent/entropy/internal/growth"
	"github.com/algent/algent/entropy/internal/proof"
)

// certify looks for the proofs that rest on the factors of the Jacobian, and gives the judge what it finds.
func (a *analysis) certify(ctx context.Context) {
	degrees := a.degrees()
	if a.SkipCertificate || !a.judge.hypotheses.Stationary || len(degrees) < 2 || degrees[1].Cmp(degrees[0]) == 0 {
		return
	}
	found := a.judge.weigh(degrees)
	switch {
	case found.Impossible || found.Formula != nil:
	case nothingCancels(degrees):
		a.certifyFormula(ctx, degrees)
	case found.Entropy == proof.Unknown && (found.fit == nil || found.fit.Order == growth.Exponential):
		a.certifyBound(ctx, degrees)
	}
}

func nothingCancels(degrees []*big.Int) bool {
	for n := 2; n < len(degrees); n++ {
		if new(big.Int).Mul(degrees[n-1], degrees[1]).Cmp(degrees[n]) != 0 {
			return false
		}
	}
	return true
}

func (a *analysis) certifyFormula(ctx context.Context, degrees []*big.Int) {
	if a.m.Dimension() == 1 {
		theorem := proof.NothingCancels(degrees, "In dimension 1, forms without a common factor have no common zero.")
		theorem.LastStep = 1
		a.judge.accept(theorem)
		return
	}
	if a.findCertificate(ctx, degrees[1], certificate.Spared{}) {
		theorem := proof.NothingCancels(degrees, fmt.Sprintf(
			"Modulo %d, each factor of the Jacobian has a point whose orbit closes up and never vanishes.", a.certificate.Prime))
		theorem.Argument += " This proof takes no computed degree as given."
		a.judge.accept(theorem)
	}
}

func (a *analysis) certifyBound(ctx context.Context, degrees []*big.Int) {
	classes := a.counting.confined()
	if classes == nil {
		return
	}
	theorem := proof.ByConfinement(classes, degrees)
	if theorem.Entropy == proof.Unknown {
		return
	}
	var spared certificate.Spared
	for _, class := range classes {
		spared.Degree += class.Degree * class.Order
		spared.HasInfinity = spared.HasInfinity || class.HasInfinity
	}
	whole := int64(a.m.Dimension()+1) * (degrees[1].Int64() - 1)
	switch {
	case int64(spared.Degree) == whole:
		theorem.Argument = "All the factors of the Jacobian are confined. " + theorem.Argument
	case int64(spared.Degree) < whole && a.findCertificate(ctx, degrees[1], spared):
		theorem.Argument = fmt.Sprintf("The Jacobian has degree %d, of which %d is confined. The other factors never cause a cancellation: "+
			"modulo %d, each has a point whose orbit closes up and never vanishes. %s", whole, spared.Degree, a.certificate.Prime, theorem.Argument)
	default:
		return
	}
	a.judge.accept(theorem)
}

// findCertificate keeps the certificate, or tells the judge why there is none.
func (a *analysis) findCertificate(ctx context.Context, first *big.Int, spared certificate.Spared) bool {
	found, err := certificate.Find(ctx, a.m, int(first.Int64()), spared, a.Effort)
	if err != nil {
		a.judge.uncertified = err
		return false
	}
	a.certificate = newCertificate(found, spared.Degree)
	return true
}
