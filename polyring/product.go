package polyring

import "slices"

const (
	// A product may wrap around a transform of at least leastWrapped points, by at
	// most their number over wrapDivisor. Set by BenchmarkProduct.
	leastWrapped, wrapDivisor = 64, 8
	// leastBlock is the shortest block whose transforms are worth joining.
	leastBlock = 64
)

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
	half := size / 2
	if half >= leastWrapped && half <= r.block && n-half <= half/wrapDivisor {
		return r.wrappedProduct(a, b, half)
	}
	product := make(Poly, size)
	r.cyclicProduct(product, a, b)
	return product[:n].Trim()
}

// cyclicProduct sets dst to a·b modulo the polynomial of the first len(dst)
// points, which within a block is t^len(dst) - 1.
func (r *Ring) cyclicProduct(dst, a, b Poly) {
	other := r.work(len(dst))
	r.Evaluate(dst, a, 0)
	r.Evaluate(other, b, 0)
	r.mod.Product(dst, dst, other)
	r.Interpolate(dst, 0)
}

// wrappedProduct is for a product just longer than size. Modulo t^size - 1 its
// top terms are added to the lowest, and a short product of the low ends parts them.
func (r *Ring) wrappedProduct(a, b Poly, size int) Poly {
	product := make(Poly, len(a)+len(b)-1)
	r.cyclicProduct(product[:size], a, b)
	top := product[size:]
	low := r.Product(a.low(len(top)), b.low(len(top))).low(len(top))
	copy(top, product)
	clear(product[:len(top)])
	copy(product, low)
	r.mod.Combine2(top, top, product, r.one, r.Neg(r.one))
	return product.Trim()
}

// canTransform reports whether transforms of length n beat the schoolbook
// method, given that joining blocks is quadratic in their number.
func (r *Ring) canTransform(n int) bool {
	return r.block >= leastBlock && n < int(r.mod.P/2)
}

func (r *Ring) schoolbook(a, b Poly) Poly {
	product := make(Poly, len(a)+len(b)-1)
	for i, c := range b {
		if c == 0 {
			continue
		}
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
			rowStart := i / columns * 2
			column := i % columns
			result[i] = r.Sum(r.Product(m[rowStart], k[column]), r.Product(m[rowStart+1], k[columns+column]))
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
