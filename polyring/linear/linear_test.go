package linear

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/algent/algent/polyring"
)

type matrix = [][]polyring.Elem

func cloned(rows matrix) matrix {
	copied := make(matrix, len(rows))
	for i, row := range rows {
		copied[i] = slices.Clone(row)
	}
	return copied
}

// plainReduce is Gauss-Jordan elimination as in a textbook.
func plainReduce(f polyring.Field, rows matrix) (pivots []int, det polyring.Elem) {
	det = f.One()
	for column := range rows[0] {
		rank := len(pivots)
		below := slices.IndexFunc(rows[rank:], func(row []polyring.Elem) bool { return row[column] != 0 })
		if below < 0 {
			det = 0
			continue
		}
		if below > 0 {
			rows[rank], rows[rank+below] = rows[rank+below], rows[rank]
			det = f.Neg(det)
		}
		top := rows[rank]
		det = f.Mul(det, top[column])
		inverse := f.Inv(top[column])
		for k := range top {
			top[k] = f.Mul(top[k], inverse)
		}
		for i, row := range rows {
			multiple := row[column]
			for k := range row {
				if i != rank {
					row[k] = f.Sub(row[k], f.Mul(multiple, top[k]))
				}
			}
		}
		pivots = append(pivots, column)
	}
	return pivots, det
}

func randomMatrix(f polyring.Field, rng *rand.Rand, height, width int) matrix {
	rows := NewMatrix(height, width)
	sparsity := 1 + rng.IntN(5)
	for _, row := range rows {
		for k := range row {
			if rng.IntN(sparsity) == 0 {
				row[k] = f.Random(rng)
			}
		}
	}
	return rows
}

// The small prime makes zero pivots and low ranks common.
func TestAgainstPlainElimination(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, p := range []uint32{3, 998244353} {
		f, err := polyring.NewField(p)
		if err != nil {
			t.Fatal(err)
		}
		for trial := range 300 {
			height := 1 + rng.IntN(24)
			width := height
			if trial%2 == 0 {
				width = 1 + rng.IntN(24)
			}
			compare(t, f, randomMatrix(f, rng, height, width))
		}
	}
}

func compare(t *testing.T, f polyring.Field, rows matrix) {
	t.Helper()
	want := cloned(rows)
	wantPivots, wantDet := plainReduce(f, want)
	got := cloned(rows)
	if !slices.Equal(Reduce(f, got), wantPivots) || !slices.EqualFunc(got, want, slices.Equal) {
		t.Fatalf("%v reduces to %v, want %v", rows, got, want)
	}
	if len(rows) == len(rows[0]) {
		num, den := Det(f, cloned(rows))
		if den == 0 || num != f.Mul(wantDet, den) {
			t.Fatalf("%v has determinant %v/%v, want %v", rows, num, den, wantDet)
		}
	}
	basis := NullSpace(f, cloned(rows))
	if len(basis)+len(wantPivots) != len(rows[0]) {
		t.Fatalf("%v has nullity %d and rank %d", rows, len(basis), len(wantPivots))
	}
	span := spanOf(f, cloned(rows))
	for _, row := range rows {
		if !span.Spans(row) {
			t.Fatalf("%v does not span its row %v", rows, row)
		}
		for _, vector := range basis {
			var sum polyring.Elem
			for k, entry := range row {
				sum = f.Add(sum, f.Mul(entry, vector[k]))
			}
			if sum != 0 {
				t.Fatalf("%v does not take %v to zero", rows, vector)
			}
		}
	}
	first := FirstDependency(f, cloned(rows))
	if (first == nil) != (basis == nil) || first != nil && first[len(first)-1] != f.One() {
		t.Fatalf("%v has first dependency %v and null space %v", rows, first, basis)
	}
}

func BenchmarkNullSpace(b *testing.B) {
	const size = 1000
	f, err := polyring.NewField(998244353)
	if err != nil {
		b.Fatal(err)
	}
	rows := randomMatrix(f, rand.New(rand.NewPCG(1, 2)), size-1, size)
	for b.Loop() {
		NullSpace(f, cloned(rows))
	}
}
