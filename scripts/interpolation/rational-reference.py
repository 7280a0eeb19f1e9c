"""Writes the reference values for the rational and trigonometric tests, from the papers' definitions in 50 digits.

Run from the root; needs mpmath.
"""
import json
import random

import mpmath as mp

mp.mp.dps = 50
random.seed(7)


def nodes(count):
    return [(8 * i + random.randint(-3, 3)) / 16 for i in range(count)]


def values(count):
    return [random.randint(-20, 20) / 8 for _ in range(count)]


def calculus(f, x):
    """The value and two derivatives, near the first node, inside and near the last."""
    at = [x[0] + 1 / 1024, (x[1] + 2 * x[2]) / 3, x[-1] - 1 / 64]
    return {"at": at, "expected": [[float(mp.diff(f, mp.mpf(t), k)) for t in at] for k in range(3)]}


def lagrange(x, y, t):
    return mp.fsum(y[j] * mp.fprod((t - u) / (mp.mpf(v) - u) for u in x if u != v) for j, v in enumerate(x))


def blend(x, y, d, e, t):
    """Mason (2017), equation (10)."""
    n = len(x) - 1
    windows = [(i, i + d, 1) for i in range(n - d + 1)]
    windows += [(0, i, (-1 / (t - x[0])) ** (d - i)) for i in range(d - e, d)]
    windows += [(i, n, (t - x[n]) ** (n - d - i)) for i in range(n - d + 1, n - d + e + 1)]
    weights = [factor * (-1) ** i / mp.fprod(t - u for u in x[i : j + 1]) for i, j, factor in windows]
    pieces = [lagrange(x[i : j + 1], y[i : j + 1], t) for i, j, _ in windows]
    return mp.fdot(weights, pieces) / mp.fsum(weights)


def iterated_hermite(x, rows, d):
    """Cirillo and Hormann (2018), equations (11) and (12)."""
    n = len(x)

    def cardinal(i, t):
        return mp.mpf(t == x[i]) if t in x else blend(x, [int(k == i) for k in range(n)], d, 0, t)

    def corrected(r, j):
        g = [(rows[i][j] - mp.diff(r, mp.mpf(x[i]), j)) / mp.factorial(j) for i in range(n)]
        return lambda t: r(t) + mp.fsum((t - x[i]) ** j * cardinal(i, t) ** (j + 1) * g[i] for i in range(n))

    r = lambda t: mp.mpf(0)
    for j in range(len(rows[0])):
        r = corrected(r, j)
    return r


def collocation(basis, x, y):
    c = mp.lu_solve(mp.matrix([[f(mp.mpf(t)) for f in basis] for t in x]), mp.matrix(y))
    return lambda t: mp.fdot(c, [f(t) for f in basis])


def classical(x, y, n):
    m = len(x) - 1 - n
    rows = [[mp.mpf(t) ** k for k in range(m + 1)] + [-f * mp.mpf(t) ** k for k in range(1, n + 1)] for t, f in zip(x, y)]
    c = list(mp.lu_solve(mp.matrix(rows), mp.matrix(y)))
    return lambda t: mp.polyval(c[m::-1], t) / mp.polyval(c[:m:-1] + [1], t)


def trigonometric(x, y, period):
    """For an even count, the highest term is sin(Nθ − σ/2), where σ is the sum of the nodes' angles."""
    w, n = 2 * mp.pi / period, len(x)
    basis = [lambda t: 1]
    basis += [lambda t, k=k, wave=wave: wave(k * w * t) for k in range(1, (n + 1) // 2) for wave in (mp.cos, mp.sin)]
    if n % 2 == 0:
        basis.append(lambda t: mp.sin(w * (n * t - sum(x)) / 2))
    return collocation(basis, x, y)


def lanczos(y, jumps):
    """Lyness (1974) on [0, 1], from values at midpoints."""
    x = [(k + mp.mpf(0.5)) / len(y) for k in range(len(y))]
    h = lambda t: mp.fsum(jump * mp.bernpoly(k + 1, t) / mp.factorial(k + 1) for k, jump in enumerate(jumps))
    g = trigonometric(x, [f - h(t) for t, f in zip(x, y)], 1)
    return lambda t: h(t) + g(t)


out = {"blends": [], "hermite": [], "classical": [], "trigonometric": [], "lanczos": []}
for count, d, e in [(4, 3, 3), (9, 4, 2), (12, 7, 4)]:
    x, y = nodes(count), values(count)
    out["blends"].append({"x": x, "y": y, "degree": d, "endBlends": e, **calculus(lambda t: blend(x, y, d, e, t), x)})
for count, d, m in [(4, 0, 1), (5, 2, 2), (4, 1, 3)]:
    x = nodes(count)
    rows = [values(m + 1) for _ in x]
    out["hermite"].append({"x": x, "rows": rows, "degree": d, **calculus(iterated_hermite(x, rows, d), x)})
for count, n in [(5, 2), (8, 5), (13, 4), (31, 3)]:
    x, y = nodes(count), [3 + value for value in values(count)]
    out["classical"].append({"x": x, "y": y, "denominatorDegree": n, **calculus(classical(x, y, n), x)})
for count, period in [(5, 3), (8, 4.25), (11, 12), (10, 11)]:
    x, y = nodes(count), values(count)
    out["trigonometric"].append({"x": x, "y": y, "period": period, **calculus(trigonometric(x, y, period), x)})
for count, omega in [(9, 3), (24, 30), (81, 70)]:
    y = [float(mp.sin(omega * (k + mp.mpf(0.5)) / count)) for k in range(count)]
    jumps = [float(omega**k * (mp.sin(omega + k * mp.pi / 2) - mp.sin(k * mp.pi / 2))) for k in range(8)]
    out["lanczos"].append({"y": y, "jumps": jumps, **calculus(lanczos(y, jumps), [0, 0.3, 0.4, 1])})

with open("packages/interpolation/src/rational/papers.reference.json", "w") as file:
    json.dump(out, file, separators=(",", ":"))
