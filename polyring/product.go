package polyring

import "slices"

// Product returns a·b. It accepts leading zeros in its arguments.
func (r *Ring) Product(a, b Poly) Poly {
	if len(a) < len(b) {
		a, b = b, a
	}
	if len(b) == 0 {
		return nil
	}
	n := len(a) + len(b) - 1
	if len(b) < r.cutoffs.transform || !r.canTransform(n) {
		return r.schoolbook(a, b)
	}
	size := TransformLength(n)
	// A product just over a power of two wraps around; a short product of the
	// low ends then separates the overlap.
	wrapped := 0
	if over := n - size/2; size > 64 && size/2 <= r.block && over <= size/16 {
		size, wrapped = size/2, over
	}
	product, other := make(Poly, size, size+wrapped), r.work(size)
	r.Evaluate(product, a, 0)
	r.Evaluate(other, b, 0)
	r.mod.Product(product, product, other)
	r.Interpolate(product, 0)
	if wrapped == 0 {
		return product[:n].Trim()
	}
	low := r.Product(a.low(wrapped), b.low(wrapped)).low(wrapped)
	product = append(product, product[:wrapped]...)
	clear(product[copy(product, low):wrapped])
	overlap := product[size:][:len(low)]
	r.mod.Combine2(overlap, overlap, low, r.one, r.Neg(r.one))
	return product.Trim()
}

// canTransform reports whether transforms of length n beat the schoolbook
// method, given that joining blocks is quadratic in their number.
func (r *Ring) canTransform(n int) bool {
	return r.block >= 64 && n < int(r.mod.P/2)
}

func (r *Ring) schoolbook(a, b Poly) Poly {
	product := make(Poly, len(a)+len(b)-1)
	for i, c := range b {
		row := product[i:][:len(a)]
		r.mod.Combine2(row, row, a, r.one, c)
	}
	return product.Trim()
}

// matrix is a 2x2 matrix by rows.
type matrix [4]Poly

// times returns m·k for a matrix k with two rows and one or two columns, given
// by rows. Each entry is transformed once.
func (r *Ring) times(m matrix, k ...Poly) []Poly {
	columns := len(k) / 2
	longest := func(ps []Poly) int {
		return len(slices.MaxFunc(ps, func(a, b Poly) int { return len(a) - len(b) }))
	}
	result := make([]Poly, len(k))
	n := longest(m[:]) + longest(k) - 1
	if longest(m[:]) < r.cutoffs.transform || !r.canTransform(n) {
		for i := range result {
			row, column := i/columns*2, i%columns
			result[i] = r.Sum(r.Product(m[row], k[column]), r.Product(m[row+1], k[columns+column]))
		}
		return result
	}
	size := TransformLength(n)
	entries := slices.Collect(slices.Chunk(r.work(4*size), size))
	for i, entry := range m {
		r.Evaluate(entries[i], entry, 0)
	}
	for i, entry := range k {
		result[i] = make(Poly, size)
		r.Evaluate(result[i], entry, 0)
	}
	for c := range columns {
		r.mod.Apply(result[c], result[columns+c], entries[0], entries[1], entries[2], entries[3])
	}
	for i, values := range result {
		r.Interpolate(values, 0)
		result[i] = values.Trim()
	}
	return result
}
