package kernel

const lanes = 8

// vectorPart is how many of n elements the assembly takes; Go does the rest.
func vectorPart(n int) int {
	if !vectorized {
		return 0
	}
	return n &^ (lanes - 1)
}

// Product sets dst = a·b.
func (m Modulus) Product(dst, a, b []Elem) {
	n := vectorPart(len(dst))
	if n > 0 {
		productAVX2(m, n, &dst[0], &a[0], &b[0])
	}
	a, b = a[:len(dst)], b[:len(dst)]
	for i := n; i < len(dst); i++ {
		dst[i] = m.Mul(a[i], b[i])
	}
}

// Dot sets dst = a·b + c·d.
func (m Modulus) Dot(dst, a, b, c, d []Elem) {
	n := vectorPart(len(dst))
	if n > 0 {
		dotAVX2(m, n, &dst[0], &a[0], &b[0], &c[0], &d[0])
	}
	for i := n; i < len(dst); i++ {
		dst[i] = m.Reduce(wide(a[i], b[i]) + wide(c[i], d[i]))
	}
}

// Cross sets dst = a·b - c·d.
func (m Modulus) Cross(dst, a, b, c, d []Elem) {
	n := vectorPart(len(dst))
	if n > 0 {
		crossAVX2(m, n, &dst[0], &a[0], &b[0], &c[0], &d[0])
	}
	for i := n; i < len(dst); i++ {
		dst[i] = m.Reduce(wide(a[i], b[i]) + wide(Elem(m.P)-c[i], d[i]))
	}
}

// Scale sets dst = s·a. The elements of a may be anywhere in [0, 4p).
func (m Modulus) Scale(dst, a []Elem, s Elem) {
	n := vectorPart(len(dst))
	if n > 0 {
		combine1AVX2(m, n, &dst[0], &a[0], s)
	}
	a = a[:len(dst)]
	for i := n; i < len(dst); i++ {
		dst[i] = m.Mul(a[i], s)
	}
}

// Combine2 sets dst = s·a + t·b.
func (m Modulus) Combine2(dst, a, b []Elem, s, t Elem) {
	n := vectorPart(len(dst))
	if n > 0 {
		combine2AVX2(m, n, &dst[0], &a[0], &b[0], s, t)
	}
	a, b = a[:len(dst)], b[:len(dst)]
	for i := n; i < len(dst); i++ {
		dst[i] = m.Reduce(wide(a[i], s) + wide(b[i], t))
	}
}

// Combine3 sets dst = s·a + t·b + u·c.
func (m Modulus) Combine3(dst, a, b, c []Elem, s, t, u Elem) {
	n := vectorPart(len(dst))
	if n > 0 {
		combine3AVX2(m, n, &dst[0], &a[0], &b[0], &c[0], s, t, u)
	}
	for i := n; i < len(dst); i++ {
		dst[i] = m.Reduce(wide(a[i], s) + wide(b[i], t) + wide(c[i], u))
	}
}

// Combine4 sets dst = s·a + t·b + u·c + v·d.
func (m Modulus) Combine4(dst, a, b, c, d []Elem, s, t, u, v Elem) {
	n := vectorPart(len(dst))
	if n > 0 {
		combine4AVX2(m, n, &dst[0], &a[0], &b[0], &c[0], &d[0], s, t, u, v)
	}
	for i := n; i < len(dst); i++ {
		dst[i] = m.Reduce(wide(a[i], s) + wide(b[i], t) + wide(c[i], u) + wide(d[i], v))
	}
}

// Apply sets (x, y) = (a·x + b·y, c·x + d·y).
func (m Modulus) Apply(x, y, a, b, c, d []Elem) {
	n := vectorPart(len(x))
	if n > 0 {
		applyAVX2(m, n, &x[0], &y[0], &a[0], &b[0], &c[0], &d[0])
	}
	for i := n; i < len(x); i++ {
		xi, yi := x[i], y[i]
		x[i] = m.Reduce(wide(a[i], xi) + wide(b[i], yi))
		y[i] = m.Reduce(wide(c[i], xi) + wide(d[i], yi))
	}
}

// Eliminate does the steps from, from+1, ... of rational interpolation on two
// rows of values at the points x, whose length is a multiple of eight. Step j is
//
//	other, pivot = pivot[j]·other - other[j]·pivot, (x - x[j])·pivot
//
// which clears place j in both, and then the rows change roles. It stops before
// step to, or before a step with pivot[j] = 0, and returns that step. Places
// before the vector that holds j are left as they are.
func (m Modulus) Eliminate(pivot, other, x []Elem, from, to int) int {
	if vectorized {
		return eliminateAVX2(m, len(x), &pivot[0], &other[0], &x[0], from, to)
	}
	p, j := Elem(m.P), from
	for ; j < to && pivot[j] != 0; j++ {
		keep, remove, shift := pivot[j], p-other[j], p-x[j]
		first := j &^ (lanes - 1)
		points := x[first:]
		a, b := pivot[first:][:len(points)], other[first:][:len(points)]
		for i, point := range points {
			b[i] = m.Reduce(wide(b[i], keep) + wide(a[i], remove))
			a[i] = m.Mul(a[i], point+shift)
		}
		pivot, other = other, pivot
	}
	return j
}
