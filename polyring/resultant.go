package polyring

import "slices"

// Resultant returns the resultant of the binary forms with coefficients a and
// b. Leading zeros count: it vanishes at a common root at infinity too.
//
// It is Euclid's algorithm without division. Cancelling the lead of a scales a,
// and so the resultant, by a known factor; den collects those.
func (r *Ring) Resultant(a, b []Elem) Elem {
	a, b = slices.Clone(a), slices.Clone(b)
	num, den := r.one, r.one
	for len(a) > 1 && len(b) > 1 {
		m, n := len(a)-1, len(b)-1
		switch {
		case a[m] == 0:
			num = r.Mul(num, b[n])
			if n%2 == 1 {
				num = r.Neg(num)
			}
			a = a[:m]
		case m < n || b[n] == 0:
			if m*n%2 == 1 {
				num = r.Neg(num)
			}
			a, b = b, a
		default:
			r.cancelLead(a, b)
			den = r.Mul(den, r.Pow(b[n], uint64(n)))
		}
	}
	if len(a) > 1 {
		a, b = b, a
	}
	return r.Mul(r.Mul(num, r.Pow(a[0], uint64(len(b)-1))), r.Inv(den))
}
