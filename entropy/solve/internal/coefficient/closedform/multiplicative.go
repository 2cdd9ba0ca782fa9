package closedform

import (
	"math/big"
	"slices"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/formula"
	"github.com/algent/algent/polyring/linear"
	"github.com/algent/algent/polyring/mpoly"
	"github.com/algent/algent/polyring/zpoly"
)

// A solution of binomials is a product of powers g^e(n) of constants g, where
// each sequence of exponents e obeys the linear recurrence. The system language
// has such a power if e(n) = α(n) + n·β(n) with periodic α and β. Linear algebra
// finds those exponents, one period after another.
//
// It has no power for exponents that grow faster, as they do under late
// confinement. But if g is a root of unity of order N, they matter only modulo N,
// where they are periodic. That gives members which the growing part affects.

const (
	longestPeriod     = 24
	longestSignPeriod = 64
	mostTorsions      = 3
)

// torsionOrders are the N to try. A higher one makes suitable primes rare.
var torsionOrders = []uint32{3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43}

// exponentPrimes serve to solve for small fractions.
var exponentPrimes = []uint32{1_000_000_007, 1_000_000_009}

// A power is one factor g^e(n) in every function.
type power struct {
	base   formula.Formula
	isFree bool // the base is a new constant
	period int
	// exponents holds α for each function and residue in turn, and then β.
	exponents []int
}

type multiplicative struct {
	*writer
	binomials []binomial
	functions []sequence // the leaders' own
	// constants are the factors of the binomials' constants, but for their signs,
	// and shares[i][j] is the power of factor j in constant i.
	constants   []poly
	shares      [][]int
	negative    []bool
	definitions []string
}

func (w *writer) multiplicativeMembers(relations []poly) (members [][]string, isGeneral bool) {
	m := &multiplicative{writer: w.fresh()}
	for _, p := range relations {
		b, ok := readBinomial(p)
		if !ok || b.exponents[b.leader] != 1 || p.Has(recurrence.Clock) || slices.Contains(m.functions, b.leader.Sequence) {
			return nil, false
		}
		m.binomials = append(m.binomials, b)
		m.functions = append(m.functions, b.leader.Sequence)
	}
	m.splitConstants()
	powers := m.freePowers()
	order := 0
	for _, b := range m.binomials {
		order += b.leader.Shift
	}
	isGeneral = len(powers) == order
	forced, ok := m.forcedPowers()
	if !ok {
		return nil, false
	}
	powers = append(powers, forced...)
	if !isGeneral {
		members = m.torsionMembers(powers)
	}
	return append(members, m.member(powers)), isGeneral
}

func (m *multiplicative) splitConstants() {
	for _, b := range m.binomials {
		shares := make([]int, len(m.constants))
		add := func(factor poly, power int) {
			if !slices.ContainsFunc(m.constants, factor.Equal) {
				m.constants = append(m.constants, factor)
				shares = append(shares, 0)
			}
			shares[slices.IndexFunc(m.constants, factor.Equal)] += power
		}
		for side, sign := range []int{1, -1} {
			rest := []poly{b.constant.num, b.constant.den}[side]
			for _, factor := range rest.Factors(m.budget) {
				add(factor, sign*rest.Multiplicity(factor))
			}
		}
		number, _ := b.constant.num.Terms.Primitive()
		m.negative = append(m.negative, number.Sign() < 0)
		size := poly{Terms: mpoly.Constant(number.Abs(number))}
		if !size.Equal(recurrence.Int(1)) {
			add(size, 1)
		}
		m.shares = append(m.shares, shares)
	}
}

// equations returns those for the exponents of one period, with a column for
// each entry of power.exponents and then one for each of the constants.
func (m *multiplicative) equations(f polyring.Field, period int) [][]polyring.Elem {
	slopes := len(m.functions) * period // the first column of β
	m.budget.Charge(recurrence.CostOfLane, 2*slopes, 2*slopes, 2*slopes)
	var rows [][]polyring.Elem
	for i, b := range m.binomials {
		for n := range 2 * period {
			row := make([]polyring.Elem, 2*slopes+len(m.constants))
			for s, e := range b.exponents {
				at := n + s.Shift
				column := slices.Index(m.functions, s.Sequence)*period + (at%period+period)%period
				row[column] = f.Add(row[column], f.FromInt(int64(e)))
				row[slopes+column] = f.Add(row[slopes+column], f.FromInt(int64(e*at)))
			}
			for j, share := range m.shares[i] {
				row[2*slopes+j] = f.FromInt(int64(-share))
			}
			rows = append(rows, row)
		}
	}
	return rows
}

// solutions returns a basis over Q of the solutions of the equations, each made
// of coprime integers.
func (m *multiplicative) solutions(period int) [][]int {
	var lifts []zpoly.Lift
	for _, p := range exponentPrimes {
		f, _ := polyring.NewField(p)
		basis := linear.NullSpace(f, m.equations(f, period))
		if lifts == nil {
			lifts = make([]zpoly.Lift, len(basis))
		}
		for i := range min(len(basis), len(lifts)) {
			lifts[i].Add(f, basis[i])
		}
	}
	var basis [][]int
	for _, lift := range lifts {
		fractions, ok := lift.Fractions()
		if !ok {
			continue
		}
		basis = append(basis, integers(fractions))
	}
	return basis
}

func integers(fractions []*big.Rat) []int {
	vector := make([]int, len(fractions))
	for i, x := range zpoly.FromRats(fractions) {
		vector[i] = int(x.Int64())
	}
	return vector
}

// freePowers returns independent solutions without the constants, each with a new
// constant for its base. The first values of a solution determine it.
func (m *multiplicative) freePowers() []power {
	f, _ := polyring.NewField(exponentPrimes[0])
	var powers []power
	var firstValues [][]polyring.Elem
	for period := 1; period <= longestPeriod; period++ {
		size := 2 * len(m.functions) * period
		for _, v := range m.solutions(period) {
			if slices.ContainsFunc(v[size:], func(e int) bool { return e != 0 }) {
				continue
			}
			p := power{period: period, exponents: v[:size]}
			var values []polyring.Elem
			for i, b := range m.binomials {
				for n := range b.leader.Shift {
					alpha, beta := p.at(i, n%period)
					values = append(values, f.FromInt(int64(alpha+n*beta)))
				}
			}
			firstValues = append(firstValues, values)
			rank := len(linear.Reduce(f, firstValues))
			firstValues = firstValues[:rank]
			if rank > len(powers) {
				p.base = formula.Name(m.newConstant().Name)
				p.isFree = true
				powers = append(powers, p)
			}
		}
	}
	return powers
}

func (p power) at(function, residue int) (alpha, beta int) {
	i := function*p.period + residue
	return p.exponents[i], p.exponents[len(p.exponents)/2+i]
}

// forcedPowers returns one solution that has the constants and signs right.
func (m *multiplicative) forcedPowers() ([]power, bool) {
	signs, ok := m.signs()
	if !ok {
		return nil, false
	}
	for period := 1; period <= longestPeriod; period++ {
		size := 2 * len(m.functions) * period
		forced := slices.DeleteFunc(m.solutions(period), func(v []int) bool {
			return !slices.ContainsFunc(v[size:], func(e int) bool { return e != 0 })
		})
		if len(forced) < len(m.constants) {
			continue
		}
		powers := []power{signs}
		for j, v := range forced {
			base := m.constants[j].Formula(m.name)
			if v[size+j] > 1 {
				root := sequence{Name: m.newName("r", true)}
				exponent := formula.Quotient(formula.Int(1), formula.Int(v[size+j]))
				m.definitions = append(m.definitions, m.define(root, formula.Power(base, exponent)))
				base = formula.Name(root.Name)
			}
			powers = append(powers, power{base: base, period: period, exponents: v[:size]})
		}
		return powers, true
	}
	return nil, false
}

// signs runs the recurrences modulo 2, from first values that are all 0.
func (m *multiplicative) signs() (power, bool) {
	const length = 3 * longestSignPeriod
	bits := make([][]int, len(m.binomials))
	lookahead := length * len(m.binomials)
	for i, b := range m.binomials {
		bits[i] = make([]int, lookahead-i*length/2)
		for n := b.leader.Shift; n < len(bits[i]); n++ {
			if m.negative[i] {
				bits[i][n] = 1
			}
			for s, e := range b.exponents {
				at := n - b.leader.Shift + s.Shift
				earlier := bits[slices.Index(m.functions, s.Sequence)]
				if s != b.leader && at >= 0 && at < len(earlier) {
					bits[i][n] ^= e & earlier[at] & 1
				}
			}
		}
	}
	for period := 1; period <= longestSignPeriod; period++ {
		// The first third lets the sequences settle into their cycle.
		start := longestSignPeriod / period * period
		var exponents []int
		for _, b := range bits {
			if slices.Equal(b[start:length-period], b[start+period:length]) {
				exponents = append(exponents, b[start:start+period]...)
			}
		}
		if len(exponents) == period*len(bits) {
			return power{base: formula.Int(-1), period: period, exponents: append(exponents, make([]int, len(exponents))...)}, true
		}
	}
	return power{}, false
}

// torsionMembers multiplies a member by a few solutions made of roots of unity.
func (m *multiplicative) torsionMembers(powers []power) [][]string {
	rational, _ := polyring.NewField(exponentPrimes[0])
	var members [][]string
	var used []uint32
	for period := 1; period <= longestPeriod/2; period++ {
		size := len(m.functions) * period
		periodic := func(f polyring.Field) [][]polyring.Elem {
			rows := m.equations(f, period)
			for i := range rows {
				rows[i] = rows[i][:size]
			}
			return linear.NullSpace(f, rows)
		}
		usual := len(periodic(rational))
		for _, order := range torsionOrders {
			f, _ := polyring.NewField(order)
			basis := periodic(f)
			if len(basis) == usual || period%int(order) == 0 || slices.Contains(used, order) {
				continue
			}
			used = append(used, order)
			with := *m
			with.writer = m.fresh()
			root := with.newSymbol(recurrence.Algebraic, with.newName("r", true))
			with.definitions = append(slices.Clone(m.definitions), m.define(root.Sequence, m.root(cyclotomic(int(order), root), root)))
			torsion := power{base: formula.Name(root.Name), period: period, exponents: make([]int, 2*size)}
			for k, v := range basis {
				for i, e := range v {
					torsion.exponents[i] = (torsion.exponents[i] + (k*k+1)*int(f.Residue(e))) % int(order)
				}
			}
			members = append(members, with.member(append(slices.Clone(powers), torsion)))
			if len(members) == mostTorsions {
				return members
			}
		}
	}
	return members
}
