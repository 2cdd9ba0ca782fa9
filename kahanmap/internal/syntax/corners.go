package syntax

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/algent/algent/internal/expr"
)

// Papers number the corners of a square in two ways: u, u_1, u_2, u_12, where each digit
// is a step in that direction, and u_00, u_10, u_01, u_11, where the digits are the steps.
// The directions 1 and 2 may also be called i and j.
// Parameters are numbered too, so a name is a field only if its numbers show the square.

// A corner is one occurrence of a name, with its number if it has one.
type corner struct {
	stem     string
	label    string // digits, or two integers with _ between
	from, to int    // of its tokens
}

var numberedName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(\pL+)_?(\d+(?:_\d+)?)?$`) })

var letteredCorners = map[string]string{"i": "1", "j": "2", "ij": "12", "ji": "12"}

// cornerAt reads u, u12, u_12, u_ij, u_1_0, u_{1,0} or u(-1,0).
func (ts Tokens) cornerAt(i int) (c corner, ok bool) {
	if !ts[i].IsName() {
		return c, false
	}
	name := ts[i].Text
	if stem, letters, _ := strings.Cut(name, "_"); letteredCorners[letters] != "" {
		name = stem + "_" + letteredCorners[letters]
	}
	parts := numberedName().FindStringSubmatch(name)
	if parts == nil {
		return c, false
	}
	c = corner{stem: parts[1], label: parts[2], from: i, to: i + 1}
	open := i + 1
	if ts.At(open).Is("_") {
		open++
	}
	label := ""
	end := open + 1
	for ; end <= open+len("-1,-1") && (ts.At(end).IsInteger() || ts.At(end).Is("-", ",")); end++ {
		label += strings.ReplaceAll(ts[end].Text, ",", "_")
	}
	if c.label == "" && ts.At(open).Opens() && ts.At(end).Closes() && strings.Count(label, "_") == 1 {
		c.label, c.to = label, end+1
		return c, true
	}
	return c, !ts.At(i+1).Is("[", "_", IndexMark)
}

// shift returns the site that a label stands for.
func (c corner) shift(areSteps bool) (at expr.Shift, ok bool) {
	first, second, isPair := strings.Cut(c.label, "_")
	if !areSteps || c.label == "" {
		return expr.Shift{K: strings.Count(c.label, "1"), L: strings.Count(c.label, "2")}, strings.Trim(c.label, "12_") == ""
	}
	if !isPair && len(c.label) == 2 {
		first, second = c.label[:1], c.label[1:]
	}
	k, errK := strconv.Atoi(first)
	l, errL := strconv.Atoi(second)
	return expr.Shift{K: k, L: l}, errK == nil && errL == nil
}

// A stencil is how a text numbers one stem.
type stencil struct {
	corners  []corner
	areSteps bool
	sites    map[expr.Shift]bool // nil unless every label is a site
}

func (s *stencil) findSites() {
	s.areSteps = slices.ContainsFunc(s.corners, func(c corner) bool { return len(c.label) > 1 && strings.Contains(c.label, "0") })
	s.sites = map[expr.Shift]bool{}
	for _, c := range s.corners {
		at, ok := c.shift(s.areSteps)
		if !ok {
			s.sites = nil
			return
		}
		s.sites[at] = true
	}
}

// IsUsualField recognizes the letters from u to z.
func IsUsualField(name string) bool {
	return len(name) == 1 && strings.Contains("uvwxyz", strings.ToLower(name))
}

// fieldsAmong returns the stems that are fields. One with a usual letter needs three sites,
// or two beside another field. Any other needs all four corners, and gives way to those.
func fieldsAmong(stencils map[string]*stencil) map[string]bool {
	usual, others := map[string]bool{}, map[string]bool{}
	showsSquare := false
	for stem, s := range stencils {
		hasFarCorner := s.sites[expr.Shift{K: 1, L: 1}] || s.areSteps
		switch {
		case IsUsualField(stem) && len(s.sites) >= 2:
			usual[stem] = true
			showsSquare = showsSquare || hasFarCorner && len(s.sites) >= 3
		case hasFarCorner && len(s.sites) >= 4:
			others[stem] = true
		}
	}
	if !showsSquare {
		return others
	}
	for stem := range others {
		usual[stem] = true
	}
	return usual
}

// readCorners gives the numbered corners their indices, if the text has such a shorthand.
func readCorners(ts Tokens) (read Tokens, found bool) {
	stencils := map[string]*stencil{}
	for i := range ts {
		if c, ok := ts.cornerAt(i); ok {
			if stencils[c.stem] == nil {
				stencils[c.stem] = &stencil{}
			}
			stencils[c.stem].corners = append(stencils[c.stem].corners, c)
		}
	}
	for _, s := range stencils {
		s.findSites()
	}
	fields := fieldsAmong(stencils)
	if len(fields) == 0 {
		return ts, false
	}
	for i := 0; i < len(ts); i++ {
		c, ok := ts.cornerAt(i)
		if !ok || !fields[c.stem] {
			read = append(read, ts[i])
			continue
		}
		at, _ := c.shift(stencils[c.stem].areSteps)
		place := ts[c.from:c.to].Span()
		read = append(read, place.Token(NameToken, c.stem))
		read = append(read, place.Spell("["+UsualLattice.Site(at)+"]")...)
		i = c.to - 1
	}
	return read, true
}
