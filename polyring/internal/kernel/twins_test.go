package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"
)

const sentinel = 0xDEADBEEF

// The largest prime allowed leaves the lazy reductions the least room.
var testModulus = NewModulus(1<<30 - 35)

// residue favours the ends of the range, where reductions go wrong.
func residue(rng *rand.Rand) Elem {
	return Elem([]uint32{0, 1, testModulus.P - 1, rng.Uint32N(testModulus.P)}[min(rng.IntN(12), 3)])
}

// A call runs a kernel on six vectors and four scalars.
type call func(v [][]Elem, s []Elem)

// operands returns six vectors of n residues, and the memory that holds them between sentinels.
func operands(rng *rand.Rand, n int) (vectors [][]Elem, memory []Elem) {
	memory = Make(6*(n+WidestVector) + WidestVector)
	for i := range memory {
		memory[i] = sentinel
	}
	for j := range 6 {
		v := memory[WidestVector+j*(n+WidestVector):][:n:n]
		for k := range v {
			v[k] = residue(rng)
		}
		vectors = append(vectors, v)
	}
	return vectors, memory
}

// agree checks that a call leaves the same memory with every set as with Go.
func agree(t *testing.T, n int, kernel call) {
	t.Helper()
	defer Sets()[0].Use()
	run := func(set Set) []Elem {
		set.Use()
		rng := rand.New(rand.NewPCG(1, uint64(n)))
		vectors, memory := operands(rng, n)
		kernel(vectors, []Elem{residue(rng), residue(rng), residue(rng), residue(rng)})
		return memory
	}
	want := run(goSet)
	for _, set := range assemblySets() {
		if !slices.Equal(run(set), want) {
			t.Fatalf("%s and Go differ at length %d", set.Name, n)
		}
	}
}

// pointwise are the kernels that take any length.
var pointwise = map[string]call{
	"Product":   func(v [][]Elem, _ []Elem) { testModulus.Product(v[0], v[1], v[2]) },
	"Dot":       func(v [][]Elem, _ []Elem) { testModulus.Dot(v[0], v[1], v[2], v[3], v[4]) },
	"Cross":     func(v [][]Elem, _ []Elem) { testModulus.Cross(v[0], v[1], v[2], v[3], v[4]) },
	"Scale":     func(v [][]Elem, s []Elem) { testModulus.Scale(v[0], v[0], s[0]) },
	"Combine2":  func(v [][]Elem, s []Elem) { testModulus.Combine2(v[0], v[0], v[1], s[0], s[1]) },
	"Combine3":  func(v [][]Elem, s []Elem) { testModulus.Combine3(v[0], v[1], v[2], v[3], s[0], s[1], s[2]) },
	"Combine4":  func(v [][]Elem, s []Elem) { testModulus.Combine4(v[0], v[1], v[2], v[3], v[4], s[0], s[1], s[2], s[3]) },
	"Apply":     func(v [][]Elem, _ []Elem) { testModulus.Apply(v[0], v[1], v[2], v[3], v[4], v[5]) },
	"Normalize": func(v [][]Elem, _ []Elem) { testModulus.Normalize(v[0], negateEveryThird(v[1])) },
}

func negateEveryThird(a []Elem) []Elem {
	for i := 0; i < len(a); i += 3 {
		a[i] = -a[i]
	}
	return a
}

func TestPointwiseTwins(t *testing.T) {
	for name, kernel := range pointwise {
		t.Run(name, func(t *testing.T) {
			for n := range 120 {
				agree(t, n, kernel)
			}
		})
	}
}

func TestPairTwins(t *testing.T) {
	for n := 2 * WidestVector; n <= 640; n += 2 * WidestVector {
		agree(t, n, func(v [][]Elem, _ []Elem) {
			testModulus.Zip(v[0], v[1][:n/2-3], v[2])
			testModulus.MapPairs(v[1][:n/2], v[2])
			testModulus.Compose(v[3], v[3], v[4])
			testModulus.Compose(v[5], v[4], v[5])
		})
	}
}

func TestEliminateTwins(t *testing.T) {
	for n := WidestVector; n <= 800; n += WidestVector {
		agree(t, n, func(v [][]Elem, _ []Elem) {
			stop := testModulus.Eliminate(negateEveryThird(v[0]), v[1], n/14, n/2-2)
			clear(v[0][:PairWidth*stop])
			v[2][0] = Elem(stop)
		})
	}
}

// arbitraryTwiddles serves to compare twins, which needs no roots of unity.
func arbitraryTwiddles(n int) *Twiddles {
	var table Twiddles
	for g := Elem(12345); table.Len() < n; g = testModulus.Mul(g, g+1) {
		table.Double(testModulus, g)
	}
	return &table
}

func TestTransformTwins(t *testing.T) {
	table := arbitraryTwiddles(1 << 17)
	for _, width := range []int{1, MatrixWidth} {
		transform := Transform{Modulus: testModulus, Table: table, Width: width}
		for n := MinTransform; n <= 1<<16; n *= 2 {
			agree(t, n, func(v [][]Elem, _ []Elem) {
				transform.Forward(v[0], v[0], 0)
				transform.Forward(v[1], v[2], 3)
				transform.Inverse(v[3], v[3], 1)
				transform.Inverse(v[4], v[5], 2)
			})
		}
	}
}

func TestPassTwins(t *testing.T) {
	transform := Transform{Modulus: testModulus, Table: arbitraryTwiddles(64), Width: 1}
	for layers := 1; layers <= 3; layers++ {
		agree(t, 64<<layers, func(v [][]Elem, _ []Elem) {
			pass := Pass{Node: 5, Layers: layers, From: 16, To: 48}
			transform.ForwardPass(v[0], v[1], pass)
			transform.InversePass(v[2], pass)
		})
	}
}
