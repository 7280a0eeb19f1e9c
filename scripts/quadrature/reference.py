"""Writes the reference values of the quadrature package's tests with mpmath. Run from the root, then format with Biome."""
import json
from pathlib import Path

import mpmath as mp
from scipy import special
from scipy.stats import qmc

mp.mp.dps = 40
SOURCE = Path('packages/quadrature/src')


def write(path, data):
    (SOURCE / path).write_text(json.dumps(data) + '\n')


def recurrence(name, alpha, beta):
    """The total weight, and the coefficients of the monic polynomials as functions of k."""
    a, b = mp.mpf(alpha), mp.mpf(beta)
    if name == 'gaussHermite':
        return mp.sqrt(mp.pi), lambda k: 0, lambda k: mp.mpf(k) / 2
    if name == 'gaussLaguerre':
        return mp.gamma(a + 1), lambda k: 2 * k + a + 1, lambda k: k * (k + a)
    t = lambda k: 2 * k + a + b
    return (
        2 ** (a + b + 1) * mp.beta(a + 1, b + 1),
        lambda k: (b - a) / (t(k) + 2) * ((a + b) / t(k) if k else 1),
        lambda k: 4 * k * (k + a) * (k + b) * (k + a + b) / (t(k) ** 2 * (t(k) ** 2 - 1)),
    )


def gauss_rule(name, n, *exponents):
    """A few nodes and weights, by Newton's method from SciPy's nodes and by Christoffel's sum."""
    alpha, beta = [*exponents, 0, 0][:2]
    total, diagonal, square = recurrence(name, alpha, beta)
    a = [diagonal(k) for k in range(n)]
    b = [0] + [mp.sqrt(square(k)) for k in range(1, n + 1)]
    roots = {'gaussHermite': special.roots_hermite, 'gaussLaguerre': special.roots_genlaguerre}
    guesses = roots[name](n, *exponents)[0] if name in roots else special.roots_jacobi(n, alpha, beta)[0]
    indices = sorted({i for i in (0, 1, 6, 7, 8, 70, n // 3, n // 2, n - 1) if i < n})
    nodes, weights = [], []
    for i in indices:
        x = mp.mpf(float(guesses[i]))
        for _ in range(4):
            before, current, slope_before, slope, squares = 0, mp.mpf(1), 0, 0, 0
            for k in range(n):
                squares += current**2
                slope_before, slope = slope, (current + (x - a[k]) * slope - b[k] * slope_before) / b[k + 1]
                before, current = current, ((x - a[k]) * current - b[k] * before) / b[k + 1]
            x -= current / slope
        nodes.append(float(x))
        weights.append(float(total / squares))
    return {'name': name, 'args': [n, *exponents], 'indices': indices, 'nodes': nodes, 'weights': weights}


def spherical_integral(m, n, k, alpha):
    """The real part by quadrature, and the imaginary part from the residue series, with a nudged k for double poles."""
    with mp.workdps(80 + int(alpha)):
        alpha = mp.mpf(alpha)
        nudged = k + mp.mpf(10) ** -30
        h = (m + n + 1 - nudged) / 2

        def term(r):
            upper = [r + 0.5, r + (nudged + 1) / 2, r + 1 + nudged / 2]
            lower = [r + 1, r + 1 - h, r + (m + n + nudged + 3) / 2, r + 1 + (nudged + m - n) / 2, r + 1 + (nudged - m + n) / 2]
            return alpha ** (2 * r) * mp.gammaprod(upper, lower) / 2

        count = int(4 * alpha) + m + n + 60
        whole, shifted = (mp.fsum((-1) ** j * term(first + j) for j in range(count)) for first in (mp.mpf(0), h))
        imaginary = (whole - mp.cospi(h) * shifted) / mp.sinpi(h)
    integrand = lambda t: mp.besselj(m + 0.5, alpha * mp.sin(t)) * mp.besselj(n + 0.5, alpha * mp.sin(t)) / (alpha * mp.sin(t)) ** k
    with mp.workdps(25):
        real = mp.quad(integrand, mp.linspace(0, mp.pi / 2, 2 + int(alpha / 8)), method='gauss-legendre')
    return {'args': [m, n, k, float(alpha)], 're': float(real), 'im': float(imaginary)}


write(
    'rules/rules.reference.json',
    [gauss_rule('gaussLegendre', n) for n in (3, 14, 15, 16, 21, 64, 501, 2000)]
    + [gauss_rule('gaussJacobi', *args) for args in ((7, 0.25, -0.6), (50, -0.999, 3), (400, 2.5, -0.75), (40, 300, 120))]
    + [gauss_rule('gaussLaguerre', *args) for args in ((9, 0), (60, -0.9), (160, 4.5))]
    + [gauss_rule('gaussHermite', n) for n in (12, 75, 320)],
)
write(
    'bessel/spherical.reference.json',
    [
        spherical_integral(*args)
        for args in (
            (0, 0, 1, 0.7), (2, 2, 0, 3.5), (1, 5, 0, 0.2), (4, 2, 1, 8), (3, 0, 0, 1.25), (2, 7, 3, 12),
            (6, 5, 2, 25), (30, 33, 4, 40), (1, 1, 2, 150), (3, 3, 0, 1e-4),
        )
    ],
)
write(
    'multivariate/sequences.reference.json',
    {
        'variables': [0, 1, 2, 30, 500, 1110],
        'sobol': qmc.Sobol(1111, scramble=False).random(1024)[1001, [0, 1, 2, 30, 500, 1110]].tolist(),
        'halton': qmc.Halton(1111, scramble=False).random(1024)[1001, [0, 1, 2, 30, 500, 1110]].tolist(),
    },
)
