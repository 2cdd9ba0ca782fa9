package proof

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/algent/algent/entropy/internal/growth"
	"github.com/algent/algent/entropy/internal/singularity"
	"github.com/algent/algent/polyring/linear"
)

// Suppose that the only components of the Jacobian that ever cause a cancellation are
// confined. Follow a generic line. A point of it that crosses such a component, while the
// steps so far are invertible around it, runs through the pattern of its class. After that
// the steps so far are invertible around it again. Nothing cancels at any other time.
//
// Let n_(B,j) points begin the pattern of class B at step j, and write all as series in s:
// G = Σ d_n s^n, N_B = Σ n_(B,j) s^j, C_B for what the pattern cancels, and M_BA for its
// contacts with the class A, whose degree is e_A. With D = d_1,
//
//	Σ_B N_B·C_B = 1 + (D·s - 1)·G,    Σ_B N_B·M_BA ≤ e_A·G.
//
// The second says that the line has only so many contacts with A to give. Now take weights
// w ≥ 0 with C_B ≤ Σ_A M_BA·w_A. Then Σ N_B·C_B ≤ G·Σ e_A·w_A. If Σ e_A·w_A ≤ D·s - 1, that
// contradicts the first, so G does not converge at s, and λ ≥ 1/s.

// boundScale is the denominator of the bounds that are tried.
const boundScale = 1000

// ByConfinement returns a lower bound above 1, or no theorem. It holds only if no component
// outside the classes ever causes a cancellation, and its argument does not say why that is so.
// Of the degrees it takes d_1 as given, and the others as a hint.
func ByConfinement(classes []singularity.Class, degrees []*big.Int) Theorem {
	last := len(degrees) - 1
	rate := (growth.Log2(degrees[last]) - growth.Log2(degrees[last/2])) / float64(last-last/2)
	hint := int64(math.Round(boundScale * math.Exp2(rate)))
	for shortfall := int64(0); hint-shortfall > boundScale; shortfall = max(1, 2*shortfall) {
		bound := big.NewRat(hint-shortfall, boundScale)
		if !diverges(classes, degrees[1], new(big.Rat).Inv(bound)) {
			continue
		}
		theorem := Theorem{Entropy: Positive, Lower: float64(hint-shortfall) / boundScale}
		for _, class := range classes {
			theorem.Patterns = max(theorem.Patterns, len(class.Cancelled))
		}
		theorem.Argument = fmt.Sprintf("A curve has too few contacts with the confined factors for their cancellations "+
			"to hold the dynamical degree below %v, so the entropy is positive.", theorem.Lower)
		return theorem
	}
	return Theorem{}
}

// diverges reports whether weights show that Σ d_n s^n does not converge.
func diverges(classes []singularity.Class, first *big.Int, s *big.Rat) bool {
	var rows [][]*big.Rat // M_BA for each A, and then C_B
	for _, class := range classes {
		var row []*big.Rat
		for _, contacts := range class.Contacts {
			row = append(row, valueAt(contacts, s))
		}
		rows = append(rows, append(row, new(big.Rat).Mul(s, valueAt(class.Cancelled, s))))
	}
	weights := linear.SolveRational(rows)
	if weights == nil {
		return false
	}
	total := big.NewRat(1, 1)
	for i, weight := range weights {
		if weight.Sign() > 0 { // raising a weight to 0 keeps the inequalities
			total.Add(total, weight.Mul(weight, big.NewRat(int64(classes[i].Degree), 1)))
		}
	}
	return total.Cmp(new(big.Rat).Mul(s, new(big.Rat).SetInt(first))) <= 0
}

func valueAt(coefficients []int, s *big.Rat) *big.Rat {
	value := new(big.Rat)
	for _, c := range slices.Backward(coefficients) {
		value.Mul(value, s)
		value.Add(value, big.NewRat(int64(c), 1))
	}
	return value
}
