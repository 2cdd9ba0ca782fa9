package tower

import (
	"cmp"
	"slices"

	"github.com/algent/algent/polyring"
)

// Element holds the coefficients of the powers of the last root side by side, each
// an element of the field below. Missing ones at the end are zero, so nil is zero
// and an element of a lower field is also one of a higher. Operations never
// change their arguments.
type Element []polyring.Elem

// Field is one floor of a tower. The floors of a tower share their state, and are
// not safe for concurrent use.
type Field struct {
	*ground
	below   *Field // nil on the ground
	modulus Poly   // monic, over the field below
	// rootPower is the root to the degree of the modulus, in its lower powers.
	rootPower Poly
	size      int // the length of a full element
}

type ground struct {
	prime   polyring.Field
	vectors polyring.Vectors
	ones    Element
	block   *block
	work    int
	unlucky bool
}

// callCost is what starting an operation costs, in products of one lane.
const callCost = 64

// New returns the functions with values in f at so many points, a power of two.
func New(f polyring.Field, lanes int) *Field {
	ones := slices.Repeat(Element{f.One()}, lanes)
	storage, _ := blocks.Get().(*block)
	return &Field{ground: &ground{prime: f, vectors: f.Vectors(), ones: ones, block: storage}, size: lanes}
}

// Extend adjoins a root of a squarefree polynomial of positive degree. If the
// polynomial factors the result is a product of fields, in which only Inv can fail.
func (k *Field) Extend(modulus Poly) *Field {
	monic := k.Monic(modulus)
	rootPower := k.Difference(nil, monic[:monic.Degree()])
	return &Field{ground: k.ground, below: k, modulus: monic, rootPower: rootPower, size: k.size * monic.Degree()}
}

// Size returns the length of an element that lacks no coefficient.
func (k *Field) Size() int { return k.size }

// Modulus returns the monic polynomial whose root was adjoined last.
func (k *Field) Modulus() Poly { return k.modulus }

// Root returns the root that was adjoined last.
func (k *Field) Root() Element { return k.FromPoly(Poly{nil, k.ones}) }

// FromPoly returns the value at the last root of a polynomial over the field below.
func (k *Field) FromPoly(a Poly) Element {
	_, rest := k.below.DivMod(a, k.modulus)
	if len(rest) == 0 {
		return nil
	}
	last := len(rest) - 1
	element := k.copyOf(nil, last*k.below.size+len(rest[last]))
	for i, c := range rest {
		copy(element[i*k.below.size:], c)
	}
	return element
}

// ToPoly writes an element as a polynomial in the last root, over the field below.
func (k *Field) ToPoly(a Element) Poly { return k.split(a).Trim() }

func (k *Field) split(a Element) Poly {
	size := k.below.size
	coefficients := make(Poly, (len(a)+size-1)/size)
	for i := range coefficients {
		end := min(len(a), (i+1)*size)
		coefficients[i] = a[i*size : end : end]
	}
	return coefficients
}

// Unlucky reports whether Inv has met an element without an inverse in some lane.
// All results since then are void, except on the ground in the other lanes.
func (k *Field) Unlucky() bool { return k.unlucky }

// TakeWork returns about how many products in F_p were made since the last call.
func (k *Field) TakeWork() int {
	work := k.work
	k.work = 0
	return work
}

// One returns 1.
func (k *Field) One() Element { return k.ones }

// Constant returns the function that is c in every lane.
func (k *Field) Constant(c polyring.Elem) Element { return k.Scale(c, k.ones) }

// IsZero reports whether a is zero in every lane.
func (a Element) IsZero() bool {
	return !slices.ContainsFunc(a, func(c polyring.Elem) bool { return c != 0 })
}

// Scale returns c·a.
func (k *Field) Scale(c polyring.Elem, a Element) Element {
	if c == 0 || len(a) == 0 {
		return nil
	}
	k.work += callCost + len(a)
	scaled := k.allocate(len(a))
	k.vectors.Scale(scaled, a, c)
	return scaled
}

// Neg returns -a.
func (k *Field) Neg(a Element) Element { return k.Scale(k.prime.Neg(k.prime.One()), a) }

// Add returns a + b.
func (k *Field) Add(a, b Element) Element { return k.Plus(a, k.prime.One(), b) }

// Sub returns a - b.
func (k *Field) Sub(a, b Element) Element { return k.Plus(a, k.prime.Neg(k.prime.One()), b) }

// Plus returns a + c·b.
func (k *Field) Plus(a Element, c polyring.Elem, b Element) Element {
	if len(b) == 0 {
		return a
	}
	k.work += callCost + len(b)
	sum := k.allocate(max(len(a), len(b)))
	both := min(len(a), len(b))
	k.vectors.Combine2(sum[:both], a, b, k.prime.One(), c)
	k.vectors.Scale(sum[both:len(b)], b[both:], c)
	copy(sum[both:], a[both:])
	return sum
}

// Combination returns the sum of multiples of elements of the ground.
func (k *Field) Combination(weights []polyring.Elem, elements []Element) Element {
	sum := k.Zeros(len(k.ones))
	for i, a := range elements {
		k.work += callCost + len(a)
		k.vectors.Combine2(sum[:len(a)], sum, a, k.prime.One(), weights[i])
	}
	return sum
}

// Mul returns a·b.
func (k *Field) Mul(a, b Element) Element { return k.addProduct(nil, a, b) }

// addProduct returns sum + a·b, and may use the storage of sum.
func (k *Field) addProduct(sum, a, b Element) Element {
	if len(a) > len(b) {
		a, b = b, a
	}
	lanes := len(k.ones)
	switch {
	case len(a) == 0:
		return sum
	case len(b) == lanes && len(sum) == 0:
		k.work += callCost + lanes
		sum = k.allocate(lanes)
		k.vectors.Product(sum, a, b)
		return sum
	case len(a) > lanes && len(b) <= k.below.size:
		return k.below.addProduct(sum, a, b)
	case len(a) == lanes:
		sum = k.padded(sum, len(b))
	default:
		sum = k.padded(sum, k.size)
	}
	k.accumulate(sum, a, b)
	return sum
}

// accumulate adds a·b to sum in place. That must be long enough.
func (k *Field) accumulate(sum, a, b Element) {
	if len(a) > len(b) {
		a, b = b, a
	}
	lanes := len(k.ones)
	switch {
	case len(a) == 0:
	case len(a) == lanes:
		for at := 0; at < len(b); at += lanes {
			k.vectors.Dot(sum[at:at+lanes], a, b[at:], sum[at:], k.ones)
			k.work += callCost + lanes
		}
	case len(b) <= k.below.size:
		k.below.accumulate(sum, a, b)
	default:
		k.accumulateInRoot(sum, a, b)
	}
}

// accumulateInRoot multiplies as polynomials in the last root, and reduces by its modulus.
func (k *Field) accumulateInRoot(sum, a, b Element) {
	size := k.below.size
	coefficient := func(x Element, at int) Element { return x[at:min(len(x), at+size)] }
	inUse := k.block.used
	wide := k.copyOf(nil, 2*k.size-size)
	for i := 0; i < len(a); i += size {
		for j := 0; j < len(b); j += size {
			k.below.accumulate(wide[i+j:], coefficient(a, i), coefficient(b, j))
		}
	}
	highest := ((len(a)-1)/size + (len(b)-1)/size) * size
	for top := highest; top >= k.size; top -= size {
		for j, c := range k.rootPower {
			k.below.accumulate(wide[top-k.size+j*size:], coefficient(wide, top), c)
		}
	}
	k.work += callCost + k.size
	k.vectors.Combine2(sum[:k.size], sum, wide, k.prime.One(), k.prime.One())
	k.block.used = inUse
}

func (k *Field) padded(a Element, length int) Element {
	if len(a) >= length {
		return a
	}
	return k.copyOf(a, length)
}

// Pow returns a^e for e ≥ 0.
func (k *Field) Pow(a Element, e int) Element {
	switch e {
	case 0:
		return k.ones
	case 1:
		return a
	}
	half := k.Pow(a, e/2)
	square := k.Mul(half, half)
	if e%2 == 0 {
		return square
	}
	return k.Mul(square, a)
}

// Inv returns 1/a. If there is none, the field becomes Unlucky.
func (k *Field) Inv(a Element) Element {
	switch {
	case len(a) == 0:
		k.unlucky = true
		return k.ones
	case k.below == nil && slices.Contains(a, 0):
		k.unlucky = true
		units := k.copyOf(a, len(a))
		for lane, c := range a {
			units[lane] = cmp.Or(c, k.prime.One())
		}
		return k.invertLanes(units)
	case k.below == nil:
		return k.invertLanes(a)
	case len(a) <= k.below.size:
		return k.below.Inv(a)
	}
	inverse, ok := k.below.inverseMod(k.ToPoly(a), k.modulus)
	if !ok {
		k.unlucky = true
		return k.ones
	}
	return k.FromPoly(inverse)
}

// invertLanes needs one inversion in F_p, since 1/x = y/(xy) and 1/y = x/(xy).
func (k *Field) invertLanes(a Element) Element {
	k.work += 3 * (callCost + len(a)/2)
	if len(a) == 1 {
		return Element{k.prime.Inv(a[0])}
	}
	half := len(a) / 2
	inverse := k.allocate(len(a))
	k.vectors.Product(inverse[:half], a, a[half:])
	both := k.invertLanes(inverse[:half])
	k.vectors.Product(inverse[:half], both, a[half:])
	k.vectors.Product(inverse[half:], both, a)
	return inverse
}

// Norm returns, in each lane, the product of the values of a at all the choices
// of the roots in the tower.
func (k *Field) Norm(a Element) []polyring.Elem {
	if k.below == nil {
		return k.padded(a, k.size)
	}
	return k.below.Norm(k.below.Resultant(k.modulus, k.ToPoly(a)))
}
