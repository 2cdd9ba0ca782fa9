package series

import (
	"cmp"
	"math/big"
)

// Order is an exponent of ε. Orders can grow exponentially along an orbit, so
// they have no bound, but they stay off the heap while they are small. The zero
// value is 0.
type Order struct {
	small int64
	large *big.Int // nil unless the order has more than smallBits
}

// smallBits leaves room to add two small orders.
const smallBits = 61

// NewOrder returns the order k.
func NewOrder(k int) Order {
	if fitsSmall(int64(k)) {
		return Order{small: int64(k)}
	}
	return Order{large: big.NewInt(int64(k))}
}

func fitsSmall(k int64) bool { return -1<<smallBits < k && k < 1<<smallBits }

func orderOf(k *big.Int) Order {
	if k.BitLen() <= smallBits {
		return Order{small: k.Int64()}
	}
	return Order{large: k}
}

// Big returns the order as an integer, which must not be changed.
func (a Order) Big() *big.Int {
	if a.large != nil {
		return a.large
	}
	return big.NewInt(a.small)
}

// Plus returns a + b.
func (a Order) Plus(b Order) Order {
	sum := a.small + b.small
	if a.large == nil && b.large == nil && fitsSmall(sum) {
		return Order{small: sum}
	}
	return orderOf(new(big.Int).Add(a.Big(), b.Big()))
}

// Minus returns a - b.
func (a Order) Minus(b Order) Order {
	difference := a.small - b.small
	if a.large == nil && b.large == nil && fitsSmall(difference) {
		return Order{small: difference}
	}
	return orderOf(new(big.Int).Sub(a.Big(), b.Big()))
}

// Times returns k·a.
func (a Order) Times(k int) Order {
	return orderOf(new(big.Int).Mul(big.NewInt(int64(k)), a.Big()))
}

// Over returns a/k, or false if that is not an integer.
func (a Order) Over(k int) (Order, bool) {
	quotient, remainder := new(big.Int).QuoRem(a.Big(), big.NewInt(int64(k)), new(big.Int))
	return orderOf(quotient), remainder.Sign() == 0
}

// Compare returns -1, 0 or 1 as a is below, at or above b.
func (a Order) Compare(b Order) int {
	if a.large == nil && b.large == nil {
		return cmp.Compare(a.small, b.small)
	}
	return a.Big().Cmp(b.Big())
}

// Sign returns -1, 0 or 1 as a is negative, zero or positive.
func (a Order) Sign() int {
	if a.large != nil {
		return a.large.Sign()
	}
	return cmp.Compare(a.small, 0)
}

// AtMost returns the smaller of limit and an order that is not negative.
func (a Order) AtMost(limit int) int {
	if a.large != nil {
		return limit
	}
	return int(min(a.small, int64(limit)))
}

// String returns the order in decimal.
func (a Order) String() string { return a.Big().String() }
