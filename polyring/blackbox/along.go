package blackbox

import "github.com/algent/algent/polyring"

// Curve is a polynomial curve: for each coordinate, its ascending coefficients
// in ε. A coefficient is a polynomial in α, as an element of an extension of F_p is.
type Curve [][]polyring.Poly

// BasePoint returns the generic point at which the curves of Along must end.
func (f *Factorization) BasePoint() []polyring.Elem {
	point := make([]polyring.Elem, len(f.anchor))
	for i, x := range f.anchor {
		point[i] = f.ring.Add(x, f.ring.Mul(f.offset, f.vertex[i]))
	}
	return point
}

// Along returns the value of each of some factors on a curve, as ascending
// coefficients in ε that are polynomials in α. The coordinates of the curve have
// one length, at least 2, and their last coefficients are BasePoint. So with z
// for 1/ε the curve is a path that starts on the base.
//
// It costs as many planes as the degree of the curve, for each value of α that
// it takes to interpolate the results.
func (f *Factorization) Along(curve Curve, factors []*Irreducible) ([][]polyring.Poly, error) {
	r := f.ring
	degree := len(curve[0]) - 1
	// samples[j][α] holds the coefficients in ε of factor j at that α.
	samples := make([][][]polyring.Elem, len(factors))
	for alpha := range curve.samples(factors) {
		cone, err := f.cone(f.pathAt(curve, r.FromInt(int64(alpha))), degree)
		if err != nil {
			return nil, err
		}
		for j, factor := range factors {
			onCone, err := f.onCone(cone, factor.onBase, degree)
			if err != nil {
				return nil, err
			}
			sample := make([]polyring.Elem, degree*factor.Degree+1)
			for k := range sample {
				sample[len(sample)-1-k] = r.At(onCone.coefficient(k), f.offset)
			}
			samples[j] = append(samples[j], sample)
		}
	}
	values := make([][]polyring.Poly, len(factors))
	for j, rows := range samples {
		interpolate(r, rows)
		for k := range rows[0] {
			coefficient := make(polyring.Poly, len(rows))
			for power, row := range rows {
				coefficient[power] = row[k]
			}
			values[j] = append(values[j], coefficient.Trim())
		}
	}
	return values, nil
}

// samples returns how many values of α determine the factors on the curve.
func (c Curve) samples(factors []*Irreducible) int {
	inAlpha := 0
	for _, coordinate := range c {
		for _, coefficient := range coordinate {
			inAlpha = max(inAlpha, coefficient.Degree())
		}
	}
	samples := 0
	for _, factor := range factors {
		samples = max(samples, factor.Degree*inAlpha+1)
	}
	return samples
}

// pathAt reverses the curve at one value of α, and slides it along the lines
// through the vertex so that it starts at the anchor.
func (f *Factorization) pathAt(curve Curve, alpha polyring.Elem) []polyring.Poly {
	path := make([]polyring.Poly, len(curve))
	for i, coordinate := range curve {
		path[i] = polyring.Poly{f.anchor[i]}
		for k := len(coordinate) - 2; k >= 0; k-- {
			path[i] = append(path[i], f.ring.At(coordinate[k], alpha))
		}
		path[i] = path[i].Trim()
	}
	return path
}
