

def recheck():
    import functools, math, random

    def need(holds, what):
        if not holds:
            raise SystemExit('FAILED: ' + what)

    p, size = prime, len(old) + 1
    need(p > 2 and isprime(p), 'the modulus is an odd prime')
    need(nonresidue == 0 or pow(nonresidue, p // 2, p) == p - 1, 'the nonresidue is no square')
    settings = {e.lhs: e.rhs for e in values}
    calls = [e for e in values if e.lhs.is_Function]
    need(all(a.rhs == b.rhs for a in calls for b in calls if a.lhs.func == b.lhs.func), 'each function is constant')

    def residue(constant, k):
        q = Rational(sympify(constant).xreplace(settings).xreplace(settings).xreplace({index[0]: Integer(k)}))
        need(q.q % p, 'the values make no denominator zero')
        return q.p * pow(q.q, -1, p) % p

    need(all(residue(r, 0) == 0 for r in relations), 'the algebraic numbers obey their equations')

    def minors(rows):  # the maximal ones, by their columns
        found = {(): 1}
        for row in rows:
            larger = {}
            for columns, minor in found.items():
                for j in set(range(size)) - set(columns):
                    key = tuple(sorted(columns + (j,)))
                    larger[key] = larger.get(key, 0) + (-1) ** sum(i > j for i in columns) * row[j] * minor
            found = {key: minor for key, minor in larger.items() if minor}
        return found

    def kernel(rows):  # by Cramer's rule
        found = minors(rows)
        return [(-1) ** j * found.get(tuple(i for i in range(size) if i != j), 0 * rows[0][0]) for j in range(size)]

    # The step as a matrix of forms in X, whose kernel is the image (1, Y).
    X, Y = symbols('X:%d' % size, cls=Dummy), symbols('Y:%d' % (size - 1), cls=Dummy)
    differences = [e.lhs - e.rhs for e in equations] + [y - x for x, y in zip(new, Y) if x in old]
    names = {**dict(zip(new, Y)), **dict(zip(old, X[1:]))}
    numerators = [expand(fraction(together(d.xreplace(names)))[0]) for d in differences]
    constants = [g for g in sring(numerators)[0].symbols if g not in X + Y]
    need(not any(g.has(*X, *Y) for g in constants) and len(numerators) == size - 1, 'the equations are rational')
    need(all(residue(g, 0) == residue(g, period) for g in constants), 'the steps have the period')
    whole = ring(X + tuple(constants), QQ)[0]
    order = lambda f: max((sum(m[:size]) for m in f), default=0)
    rows = []
    for numerator in numerators:
        need(Poly(numerator, *Y).total_degree() == 1, 'the equations are linear in the new values')
        row = [whole(numerator.xreplace(dict.fromkeys(Y, 0)))] + [whole(numerator.diff(y)) for y in Y]
        top = max(map(order, row))
        rows.append([whole({(top - sum(m[:size]),) + m[1:]: c for m, c in f.items()}) for f in row])

    # d_1 is at most the degree. A common factor is cancelled before the symbols get values.
    powers = {frozenset(): 0}  # of X0, that each term of a minor has
    for row in rows:
        terms = [(k + min(m[0] for m in f), c | {j}) for c, k in powers.items() for j, f in enumerate(row) if f and j not in c]
        powers = {c: k for k, c in sorted(terms, key=lambda term: -term[0])}
    excess, lowest = min(powers.values()), None
    if sum(max(map(order, row)) for row in rows) - excess != degree:
        lowest = kernel(rows)
        common = whole.gens[0] ** min(m[0] for f in lowest for m in f)
        if order(lowest[0]) - order(common) != degree:
            common = functools.reduce(lambda f, g: f.gcd(g), lowest)
        lowest = [f.exquo(common) for f in lowest]
        need(order(lowest[0]) == degree, 'the map has the degree')

    space = ring(X, GF(p))[0]

    @functools.cache
    def forms(k):
        at = [residue(g, k) for g in constants]

        def reduced(f):
            terms = {}
            for m, c in f.items():
                need(c.denominator % p, 'the prime divides no denominator')
                value = c.numerator * pow(c.denominator, -1, p) * math.prod(map(pow, at, m[size:]))
                terms[m[:size]] = (terms.get(m[:size], 0) + value) % p
            return space(terms)

        if lowest:
            return list(map(reduced, lowest))
        return [f.exquo(space.gens[0] ** excess) for f in kernel([list(map(reduced, row)) for row in rows])]

    def put(f, point):  # polynomials for the coordinates
        power = functools.cache(lambda i, e: point[i] ** e if e else 1)
        return sum((math.prod(power(i, e) for i, e in enumerate(m) if e) * int(c) for m, c in f.items()), 0 * point[0])

    def value(f, point):  # a + b sqrt(nonresidue) is (a, b)
        total = (0, 0)
        for m, c in f.items():
            term = (int(c), 0)
            for x, e in zip(point, m):
                for _ in range(e):
                    term = times(term, x)
            total = ((total[0] + term[0]) % p, (total[1] + term[1]) % p)
        return total

    def times(x, y):
        return (x[0] * y[0] + nonresidue * x[1] * y[1]) % p, (x[0] * y[1] + x[1] * y[0]) % p

    def scaled(point):
        a, b = next((x for x in point if x != (0, 0)), (0, 0))
        need((a, b) != (0, 0), 'the orbit never vanishes')
        inverse = pow(a * a - nonresidue * b * b, -1, p)
        return tuple(times((a * inverse, -b * inverse), x) for x in point)

    # The factors, with their multiplicities, make up the Jacobian on the plane.
    flat, *first = ring('X0 X1 X2', GF(p))
    on_plane = first + [sum(c * x for c, x in zip(row, first)) for row in plane]
    need(len(on_plane) == size, 'the plane has a row for each further coordinate')
    rest = minors([[put(f.diff(x), on_plane) for x in space.gens] for f in forms(0)]).get(tuple(range(size)))
    need(rest, 'the Jacobian is not zero')
    line, t = ring('t', GF(p))
    choose = random.Random(0).randrange
    for text, multiplicity, real, imaginary, length in factors:
        factor = flat(sympify(text))
        need(factor and multiplicity > 0, 'each factor is a form')
        rest, remainder = rest.div(factor ** multiplicity)
        need(not remainder, 'each factor divides the Jacobian')
        e = sum(factor.LM)
        sections = (put(factor, [line(1), choose(p) + choose(p) * t, t]) for _ in range(20 * p * p))
        need(e == 1 or any(s.degree() == e and s.is_irreducible for s in sections), 'each factor is irreducible')

        need(len(real) == len(imaginary) == size and (nonresidue or not any(imaginary)), 'each point is one of the space')
        point = scaled([(a % p, b % p) for a, b in zip(real, imaginary)])
        need(tuple(value(x, point) for x in on_plane) == point and value(factor, point) == (0, 0), 'each point is on its factor')
        seen = set()
        for k in range(length):
            seen.add((point, k % period))
            point = scaled([value(f, point) for f in forms(k % period)])
        need((point, length % period) in seen, 'each orbit closes up')
    need(sum(rest.LM) == confined, 'no factor is lost')

    if confined:
        print('Checked: the factors of the Jacobian that cause cancellations have at most degree %d in all.' % confined)
        print('Not checked: the patterns of those factors, from which the lower bound follows.')
    else:
        print('Proved: d_n = %d^n for all n.' % degree)


recheck()
