package dialect

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap/internal/syntax"
)

// This file keeps the definitions of a worksheet.

type definition struct {
	left, right tokens
	place       span
	isDelayed   bool  // its names are looked up when it is used
	sequence    token // of a recursion such as a[n_] := a[n - 1], which counts as an equation
	fault       error // why it cannot be read; it is reported if the value is used
	used        bool
	isHidden    bool // it is cleared, or a rule made it
}

func (d *definition) value() tokens {
	if d.fault != nil {
		expr.Fail(d.fault)
	}
	d.used = true
	return d.right
}

func (d *definition) rename(name string) {
	d.left = slices.Concat(tokens{d.left[0].Token(syntax.NameToken, name)}, d.left[1:])
}

// formalsOf returns x and y for f[x, y], and none for a component such as k[1].
func formalsOf(left tokens) (names []string) {
	for i, t := range left {
		if i > 1 && t.IsName() && left[i-1].Is("[", "(", ",") && left[1].Opens() {
			names = append(names, t.Text)
		}
	}
	return names
}

// plainDefinition returns the definition of a name that takes no arguments, or nil.
func (r *sheetReader) plainDefinition(name token) *definition {
	list := r.byName[name.Text]
	if len(list) != 1 || len(list[0].left) != 1 || !name.IsName() {
		return nil
	}
	return list[0]
}

// newDefinition applies the rules in a right side, unless that is to wait.
func (r *sheetReader) newDefinition(left, right tokens, isDelayed bool) *definition {
	d := &definition{left: left, right: right, place: slices.Concat(left, right).Span(), isDelayed: isDelayed}
	if !isDelayed {
		d.fault = attempt(func() { d.right = r.applyRules(right) })
		r.count(right) // too much work is no fault of one name
	}
	for _, t := range d.right {
		if t.IsName() && (isDelayed || r.byName[t.Text] == nil) && !slices.Contains(formalsOf(left), t.Text) {
			r.unbound[t.Text] = true
		}
	}
	return d
}

func (r *sheetReader) file(d *definition) {
	r.definitions = append(r.definitions, d)
	r.byName[d.left[0].Text] = append(r.byName[d.left[0].Text], d)
}

// assign runs a statement with :=.
func (r *sheetReader) assign(ts tokens) {
	defer r.enter(ts)()
	at := ts.Index(":=")
	left, right := ts[:at], ts[at+1:]
	if len(right) == 0 || at == 0 {
		r.refuse(ts)
	}
	if left.Index(",") >= 0 || left.IsGroup() {
		r.assignEach(left, ts[at], right)
		return
	}
	if !r.isTarget(left) {
		r.refuse(ts)
	}
	if right.Index(":=") >= 0 && formalsOf(left) == nil { // a = b = 1
		r.assign(right)
		last := right.Split(":=")
		right = last[len(last)-1]
		if len(last[0]) == 1 {
			right = last[0]
		}
	}
	// A fixed index, as in k[1], stays a definition: the core language tells it from an initial value.
	isRecursion := formalsOf(left) != nil && (right.Uses(left[0].Text) || right.Index(":=") >= 0)
	if isRecursion || left.Holds("'", "+", "-") {
		d := r.newDefinition(nil, withSign(slices.Concat(left, ts[at:at+1], right), ":=", "="), false)
		if formalsOf(left) != nil {
			d.sequence = left[0]
		}
		r.loose = append(r.loose, d)
		return
	}
	isDelayed := r.isMaple() && formalsOf(left) != nil || !r.isMaple() && ts[at].String() == ":="
	if !isDelayed {
		r.refuseInnerAssignment(right)
	}
	d := r.newDefinition(left, right, isDelayed)
	if len(left) == 1 && r.byName[left[0].Text] != nil {
		r.retire(left[0], d)
	}
	r.file(d)
}

// isTarget recognizes a, a[1], f[x, y] and x'[0].
func (r *sheetReader) isTarget(left tokens) bool {
	rest := left[1:]
	for rest.At(0).Is("'") || rest.At(0).Opens() {
		rest = rest[min(rest.Closing(0)+1, len(rest)):]
	}
	return left[0].IsName() && len(rest) == 0 && !r.loops[left[0].Text]
}

// assignEach runs a, b := 1, 2 and {a, b} = {1, 2}.
func (r *sheetReader) assignEach(left tokens, sign token, right tokens) {
	whole := slices.Concat(left, right).Span()
	if left.IsGroup() && right.IsGroup() {
		left, right = left.Inside(), right.Inside()
	}
	names, values := left.Split(","), right.Split(",")
	for i, name := range names {
		if len(names) != len(values) || len(name) == 0 || name.IsGroup() || right.Uses(name[0].Text) {
			whole.Failf("cannot read %s: assign to one name at a time", whole.Short())
		}
		r.assign(slices.Concat(name, tokens{sign}, values[i]))
	}
}

// retire gives the old value of a name a fresh one, in all that was computed from it
// and in the next definitions. That would be wrong for a formula that looks the name up
// later, so then the name is spoiled.
func (r *sheetReader) retire(name token, next ...*definition) {
	if r.unbound[name.Text] {
		r.spoil(name, "cannot read this change to %s, after a formula that waits for its value; use another name")
		return
	}
	fresh := r.fresh(name.Text)
	for _, d := range slices.Concat(r.definitions, r.loose, next) {
		r.count(d.right)
		if !slices.Contains(formalsOf(d.left), name.Text) {
			d.right = renamed(d.right, map[string]string{name.Text: fresh})
		}
	}
	for _, d := range r.byName[name.Text] {
		d.rename(fresh)
	}
	r.byName[fresh] = r.byName[name.Text]
	delete(r.byName, name.Text)
}

// forget takes away the value of a name.
func (r *sheetReader) forget(name token) {
	for _, d := range r.byName[name.Text] {
		d.isHidden = true
	}
	if r.byName[name.Text] != nil {
		r.retire(name)
	}
}

// spoil makes a name unusable. The reason is a format for the name.
func (r *sheetReader) spoil(name token, reason string) {
	fault := name.Locate(fmt.Errorf(reason, name.Short()))
	r.file(&definition{left: tokens{name}, right: tokens{name}, place: name.Span, fault: fault, isHidden: true})
}

// fresh returns a name that no text can hold. It gets back its stem at the end, if that is free.
func (r *sheetReader) fresh(name string) string {
	r.names++
	return stemOf(name) + "#" + strconv.Itoa(r.names)
}

func stemOf(name string) string {
	stem, _, _ := strings.Cut(name, "#")
	return stem
}

func isFresh(name string) bool { return strings.Contains(name, "#") }

func (r *sheetReader) withFreshNames(ts tokens, names []string) tokens {
	fresh := map[string]string{}
	for _, name := range names {
		fresh[name] = r.fresh(name)
	}
	return renamed(ts, fresh)
}

func renamed(ts tokens, names map[string]string) tokens {
	ts = slices.Clone(ts)
	for i, t := range ts {
		if t.IsName() && names[t.Text] != "" {
			ts[i].Text = names[t.Text]
		}
	}
	return ts
}

// reach returns the names in a formula and in the definitions that it uses, but for their formals.
func (r *sheetReader) reach(ts tokens) map[string]bool {
	names := map[string]bool{}
	for rest := slices.Clone(ts); len(rest) > 0; {
		name := rest.Last()
		rest = rest[:len(rest)-1]
		if !name.IsName() || names[name.Text] {
			continue
		}
		names[name.Text] = true
		for _, d := range r.byName[name.Text] {
			r.count(d.right)
			formals := formalsOf(d.left)
			rest = append(rest, slices.DeleteFunc(slices.Clone(d.right), func(t token) bool { return slices.Contains(formals, t.Text) })...)
		}
	}
	return names
}
