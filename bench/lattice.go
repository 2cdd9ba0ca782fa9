//go:build linux

package main

import (
	"log"
	"math/big"
	"strconv"
	"strings"

	"github.com/algent/algent/catalog"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
)

func compareLattices() []table {
	rows := newTable("work", "final degree", "NTL", bestKernels(), "times NTL", "NTL MB", "algent MB")
	for _, w := range []work{{system: "viallet-q5", steps: 60}, {system: "general-quad", steps: 13}} {
		ntl := newCommand("%s", *lattice)
		ntl.input = latticeInput(w)
		ours := w.iterate(1, 1)
		ours.args = append(ours.args, "--direction=++")
		measure(ntl, ours)
		degrees := strings.Fields(ntl.output)
		checkDegrees(degrees, ours)
		rows.add(w.String(), degrees[w.steps], ntl.time(), ours.time(), ours.timesAsFastAs(ntl), ntl.megabytes(), ours.megabytes())
	}
	return []table{rows}
}

// latticeInput writes an autonomous multi-affine equation for ntl/lattice.cpp. The coefficient
// of a monomial is the value with ∞ at the sites that it has, and 0 at the others.
func latticeInput(w work) string {
	const sites = 3
	system := must(kahanmap.Parse(must(catalog.Text(w.system)), kahanmap.Options{Direction: "++"}))
	quad := ratmap.QuadsOf(system)[0]
	if quad.Pointwise.Degree != sites || !quad.Autonomous {
		log.Fatalf("%s is not for the baseline", w.system)
	}
	coefficients := must(quad.RationalCoefficientsAt(1, ratmap.Square{Column: 1, Diagonal: 1}))
	words := []string{strconv.Itoa(w.steps)}
	for monomial := range int64(1 << sites) {
		var point []*big.Rat
		for site := range sites {
			has := monomial >> site & 1
			point = append(point, big.NewRat(1-has, 1), big.NewRat(has, 1))
		}
		for _, value := range ratmap.Run(quad.Pointwise, rationals{}, coefficients, point) {
			words = append(words, residueOf(value))
		}
	}
	return strings.Join(words, " ") + "\n"
}

type rationals struct{}

func (rationals) Scale(c, a *big.Rat) *big.Rat      { return new(big.Rat).Mul(c, a) }
func (rationals) Sum(a, b *big.Rat) *big.Rat        { return new(big.Rat).Add(a, b) }
func (rationals) Difference(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }
func (rationals) Product(a, b *big.Rat) *big.Rat    { return new(big.Rat).Mul(a, b) }
