package interpolate

import (
	"slices"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
)

// Sample number s is taken where the freed symbols are the (s+1)-th powers of
// random bases. Each monomial then runs through a geometric sequence, whose ratio
// is its value at the bases, and an entry of the vector obeys the linear recurrence
// whose characteristic roots are the ratios of its monomials. That is a linear
// condition on the unknown factors of the samples. Once they are divided out, the
// coefficients solve a Vandermonde system.

// geometric describes an entry along the samples.
type geometric struct {
	ratios     []polyring.Elem
	recurrence polyring.Poly
}

// fit returns the coefficients on the support, the symbols that are not yet freed
// having the given values.
func (v *recovery) fit(values []polyring.Elem) ([]polyring.Elem, error) {
	r := v.r
	bases := v.r.Randoms(v.Rand, v.Symbols)
	entries := make([]geometric, len(v.support))
	longest := 0
	for i, monomials := range v.support {
		for _, m := range monomials {
			entries[i].ratios = append(entries[i].ratios, v.monomialAt(m, bases))
		}
		entries[i].recurrence = r.Vanishing(entries[i].ratios)
		longest = max(longest, len(monomials))
	}
	var samples [][]polyring.Elem
	at := slices.Clone(values)
	for count := max(v.samples, longest); count <= 3*longest+2; count += 1 + count/8 {
		if err := v.Spend(count * count * (count + scalarCost*len(entries))); err != nil {
			return nil, err
		}
		for len(samples) < count {
			for _, symbol := range v.freed {
				at[symbol] = r.Pow(bases[symbol], uint64(len(samples)+1))
			}
			sample, err := v.Sample(r, at)
			if err != nil {
				return nil, err
			}
			if len(sample) != len(entries) {
				return nil, ErrInconsistent
			}
			samples = append(samples, sample)
		}
		factors := v.factors(entries, samples)
		if len(factors) == 1 {
			v.samples = count
			return v.solveVandermonde(entries, samples, factors[0]), nil
		}
	}
	return nil, ErrInconsistent
}

// factors returns a basis of the ways to scale the samples so that every entry
// obeys its recurrence. The many conditions are mixed into a few more than enough.
func (v *recovery) factors(entries []geometric, samples [][]polyring.Elem) [][]polyring.Elem {
	r := v.r
	rows := linear.NewMatrix(2*len(samples), len(samples))
	conditions := 0
	for i, entry := range entries {
		for first := range len(samples) - len(entry.ratios) {
			row := rows[conditions%len(rows)][first:]
			weight := r.Random(v.Rand)
			for k, c := range entry.recurrence {
				row[k] = r.Add(row[k], r.Mul(r.Mul(weight, c), samples[first+k][i]))
			}
			conditions++
		}
	}
	return linear.NullSpace(r.Field, rows)
}

// solveVandermonde uses that the recurrence without one root annuls the sequences
// of all the other monomials.
func (v *recovery) solveVandermonde(entries []geometric, samples [][]polyring.Elem, factors []polyring.Elem) []polyring.Elem {
	r := v.r
	var coefficients []polyring.Elem
	sequence := make([]polyring.Elem, len(samples))
	for i, entry := range entries {
		for s, sample := range samples {
			sequence[s] = r.Mul(factors[s], sample[i])
		}
		for _, ratio := range entry.ratios {
			coefficients = append(coefficients, r.Mul(r.Inner(r.Lagrange(entry.recurrence, ratio), sequence), r.Inv(ratio)))
		}
	}
	return v.normalized(coefficients)
}
