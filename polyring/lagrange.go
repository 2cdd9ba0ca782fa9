package polyring

// Vanishing returns the monic polynomial with the given roots.
func (r *Ring) Vanishing(roots []Elem) Poly {
	vanishing := Poly{r.one}
	for _, x := range roots {
		vanishing = r.Product(vanishing, Poly{r.Neg(x), r.one})
	}
	return vanishing
}

// Lagrange returns the polynomial of lower degree than a vanishing one that is 1 at one of
// its roots and 0 at the others. It is nil if that root is repeated.
//
// Its coefficients also solve a Vandermonde system the other way round: if s_k is the sum
// of w_x·x^k over the roots x, their inner product with s_0, s_1, ... is w at this root.
func (r *Ring) Lagrange(vanishing Poly, root Elem) Poly {
	others := make(Poly, vanishing.Degree())
	var coefficient, atRoot Elem // of vanishing/(t - root), by Horner's rule
	for k := len(others) - 1; k >= 0; k-- {
		coefficient = r.Add(vanishing[k+1], r.Mul(coefficient, root))
		atRoot = r.Add(coefficient, r.Mul(atRoot, root))
		others[k] = coefficient
	}
	if atRoot == 0 {
		return nil
	}
	r.mod.Scale(others, others, r.Inv(atRoot))
	return others
}
