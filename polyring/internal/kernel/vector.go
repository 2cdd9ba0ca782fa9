package kernel

// Product sets dst = a·b.
func (m Modulus) Product(dst, a, b []Elem) {
	n := vectorPart(len(dst))
	if n > 0 {
		product(m, n, &dst[0], &a[0], &b[0])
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
		dot(m, n, &dst[0], &a[0], &b[0], &c[0], &d[0])
	}
	for i := n; i < len(dst); i++ {
		dst[i] = m.Reduce(wide(a[i], b[i]) + wide(c[i], d[i]))
	}
}

// Cross sets dst = a·b - c·d.
func (m Modulus) Cross(dst, a, b, c, d []Elem) {
	n := vectorPart(len(dst))
	if n > 0 {
		cross(m, n, &dst[0], &a[0], &b[0], &c[0], &d[0])
	}
	for i := n; i < len(dst); i++ {
		dst[i] = m.Reduce(wide(a[i], b[i]) + wide(Elem(m.P)-c[i], d[i]))
	}
}

// Scale sets dst = s·a. The elements of a may be anywhere in [0, 4p).
func (m Modulus) Scale(dst, a []Elem, s Elem) {
	n := vectorPart(len(dst))
	if n > 0 {
		scale(m, n, &dst[0], &a[0], m.Reduce(uint64(s)), s*Elem(m.negInv))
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
		combine2(m, n, &dst[0], &a[0], &b[0], s, t)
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
		combine3(m, n, &dst[0], &a[0], &b[0], &c[0], s, t, u)
	}
	for i := n; i < len(dst); i++ {
		dst[i] = m.Reduce(wide(a[i], s) + wide(b[i], t) + wide(c[i], u))
	}
}

// Combine4 sets dst = s·a + t·b + u·c + v·d.
func (m Modulus) Combine4(dst, a, b, c, d []Elem, s, t, u, v Elem) {
	n := vectorPart(len(dst))
	if n > 0 {
		combine4(m, n, &dst[0], &a[0], &b[0], &c[0], &d[0], s, t, u, v)
	}
	for i := n; i < len(dst); i++ {
		dst[i] = m.Reduce(wide(a[i], s) + wide(b[i], t) + wide(c[i], u) + wide(d[i], v))
	}
}

// Apply sets (x, y) = (a·x + b·y, c·x + d·y).
func (m Modulus) Apply(x, y, a, b, c, d []Elem) {
	n := vectorPart(len(x))
	if n > 0 {
		apply(m, n, &x[0], &y[0], &a[0], &b[0], &c[0], &d[0])
	}
	for i := n; i < len(x); i++ {
		xi, yi := x[i], y[i]
		x[i] = m.Reduce(wide(a[i], xi) + wide(b[i], yi))
		y[i] = m.Reduce(wide(c[i], xi) + wide(d[i], yi))
	}
}

// Normalize takes signed words in (-p, p) to [0, p).
func (m Modulus) Normalize(dst, a []Elem) {
	n := vectorPart(len(dst))
	if n > 0 {
		normalize(m, n, &dst[0], &a[0])
	}
	for i := n; i < len(dst); i++ {
		dst[i] = min(a[i], a[i]+Elem(m.P))
	}
}
