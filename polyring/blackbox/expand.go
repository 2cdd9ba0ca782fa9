package blackbox

import "github.com/algent/algent/polyring"

// A factor is expanded in the coordinates t, s and z in which
//
//	X = t·vertex + s·anchor + z,
//
// where z is zero but in the middle coordinates, those that the form uses between
// its first and its last. On the plane where z is a multiple of one direction u,
// the factor shows the value at u of each part that is homogeneous in z. So it is
// enough to take u with 1 in the first middle coordinate and small integers in
// the others, and to interpolate. Then the coordinates are changed back.

// Expand writes out every factor up to a degree, which is at most MaxDegree.
//
// For a form that uses n coordinates it costs C(degree + n - 3, degree) planes.
func (f *Factorization) Expand(degree int) error {
	var wanted []*Irreducible
	for _, factor := range f.Factors {
		if factor.Expanded == nil && factor.Degree <= degree {
			wanted = append(wanted, factor)
		}
	}
	if len(wanted) == 0 {
		return nil
	}
	middle := f.form.Uses[1 : len(f.form.Uses)-1]
	free := middle[min(1, len(middle)):]
	tables := make([]table, len(wanted))
	for j, factor := range wanted {
		tables[j] = table{degree: factor.Degree, rows: map[Monomial][]polyring.Elem{}}
	}
	for _, node := range monomials(free, wanted[len(wanted)-1].Degree) {
		cone, err := f.cone(f.planeAt(middle, node), 1)
		if err != nil {
			return err
		}
		for j, factor := range wanted {
			if node.Degree() > factor.Degree {
				continue
			}
			onPlane, err := f.onCone(cone, factor.onBase, 1)
			if err != nil {
				return err
			}
			tables[j].store(node, onPlane)
		}
	}
	for j, factor := range wanted {
		tables[j].interpolate(f.ring, free)
		factor.Expanded = f.changeBack(f.terms(tables[j], middle), middle)
	}
	return nil
}

// planeAt returns the path from the anchor in the direction that a node stands for.
func (f *Factorization) planeAt(middle []int, node Monomial) []polyring.Poly {
	if len(middle) > 0 {
		node[middle[0]] = 1
	}
	path := make([]polyring.Poly, len(f.anchor))
	for i, x := range f.anchor {
		path[i] = polyring.Poly{x, f.ring.FromInt(int64(node[i]))}.Trim()
	}
	return path
}

// table holds a factor on the planes at the integer points of a simplex, the
// nodes. A row has the coefficient of z^k·t^e in place k·(degree + 1) + e.
type table struct {
	degree int
	rows   map[Monomial][]polyring.Elem
}

func (t table) store(node Monomial, onPlane bivariate) {
	side := t.degree + 1
	row := make([]polyring.Elem, side*side)
	for k, c := range onPlane {
		copy(row[k*side:], c)
	}
	t.rows[node] = row
}

// interpolate turns the row of each node into the coefficients of that monomial,
// by Newton's method along each axis in turn.
func (t table) interpolate(r *polyring.Ring, axes []int) {
	for _, stage := range []func(*polyring.Ring, [][]polyring.Elem){divideDifferences, multiplyOut} {
		for _, axis := range axes {
			for node := range t.rows {
				if node[axis] > 0 {
					continue
				}
				column := make([][]polyring.Elem, t.degree-node.Degree()+1)
				for e := range column {
					node[axis] = uint8(e)
					column[e] = t.rows[node]
				}
				stage(r, column)
			}
		}
	}
}

// terms reads an interpolated table as a form, with t and s in the places of the
// first and the last coordinate.
func (f *Factorization) terms(t table, middle []int) termMap {
	side := t.degree + 1
	terms := termMap{}
	for node, row := range t.rows {
		for place, coefficient := range row {
			if coefficient == 0 {
				continue
			}
			inZ, inT := place/side, place%side
			m := node
			if len(middle) > 0 {
				m[middle[0]] = uint8(inZ - node.Degree())
			}
			m[f.first()] = uint8(inT)
			m[f.last()] = uint8(t.degree - inZ - inT)
			terms[m] = coefficient
		}
	}
	return terms
}

// changeBack returns a form in t, z and s in the original coordinates, where it is often sparse.
func (f *Factorization) changeBack(terms termMap, middle []int) Sparse {
	r := f.ring
	for _, i := range middle {
		terms = terms.shear(r, i, f.last(), r.Neg(f.anchor[i]))
	}
	for _, i := range f.form.Uses[1:] {
		terms = terms.shear(r, i, f.first(), r.Neg(f.vertex[i]))
	}
	return terms.sorted()
}
