"""Reference values from mpmath at seeded random points of every region of every function.

    python3 scripts/special-functions/reference.py COUNT [PATTERN]

prints JSON: a list of { name, region, rows }, each row [arguments, value] or [arguments, value, amplitude].
The amplitude is given where a function oscillates, and errors are then measured against it.
COUNT = 8 makes packages/special-functions/src/catalogue.reference.json; accuracy.mjs asks for more.
"""
import functools
import json
import math
import random
import re
import signal
import sys

import mpmath as mp

REGIONS = []
SECONDS_PER_POINT = 0.5


def region(name, label, sample, exact, amplitude=None):
    REGIONS.append((name, label, sample, exact, amplitude))


def U(a, b):
    return random.uniform(a, b)


def L(a, b):
    """Log-uniform."""
    return math.exp(U(math.log(a), math.log(b)))


def N(a, b):
    return random.randint(a, b)


def signed(x):
    return random.choice((-1, 1)) * x


def either(*values):
    return random.choice(values)


def polar(radius):
    angle = either(U(-math.pi, math.pi), signed(math.pi / 2), signed(math.pi - L(1e-9, 1)))
    return complex(radius * math.cos(angle), radius * math.sin(angle))


def near_integer(a, b):
    return N(a, b) + either(0, signed(L(1e-14, 1e-3)))


def then(first, rest):
    return [first, *rest(first)]


def solve(f, target, low, high):
    """The root of the monotone f(x) = target, by bisection in log x."""
    low, high = mp.log(low), mp.log(high)
    rising = f(mp.exp(high)) > f(mp.exp(low))
    for _ in range(72):
        middle = (low + high) / 2
        low, high = (low, middle) if (f(mp.exp(middle)) > target) == rising else (middle, high)
    return mp.exp(low)


def gamma_p(a, x):
    if x > a + 1:
        return 1 - gamma_q(a, x)
    return mp.exp(a * mp.log(x) - x - mp.loggamma(a + 1)) * mp.hyp1f1(1, a + 1, x, maxterms=10**6)


def gamma_q(a, x):
    return mp.gammainc(a, x, regularized=True) if x > a + 1 else 1 - gamma_p(a, x)


def beta_i(a, b, x):
    if x > (a + 1) / (a + b + 2):
        return 1 - beta_i(b, a, 1 - x)
    return x**a * (1 - x) ** b / (a * mp.beta(a, b)) * mp.hyp2f1(a + b, 1, a + 1, x, maxterms=10**6)


def incomplete_bessel(nu, x, y):
    peak = max(0, mp.log((mp.sqrt(nu * nu + 4 * x * y) - nu) / (2 * x)))
    exponent = lambda u: -nu * u - x * mp.exp(u) - y * mp.exp(-u)
    points = {peak + s * 2**k / 256 for k in range(15) for s in (-1, 1)} | {peak, 0} | set(range(int(6 - mp.log(x))))
    points = sorted(u for u in points if 0 <= u < peak + max(6, 8 - mp.log(x)))
    with mp.workdps(22):
        integral = mp.quad(lambda u: mp.exp(exponent(u) - exponent(peak)), points, method="gauss-legendre")
    return integral * mp.exp(exponent(peak))


def inverse_gaussian(mean, shape, x):
    root = mp.sqrt(shape / x)
    return mp.ncdf(-root * (x / mean - 1)) - mp.exp(2 * shape / mean) * mp.ncdf(-root * (x / mean + 1))


def bessel(f):
    return functools.cache(lambda nu, x: f(nu, x, maxprec=20000, maxterms=10**5))


J, Y, I = map(bessel, (mp.besselj, mp.bessely, mp.besseli))


def K(nu, x):
    """The trapezoidal rule on DLMF 10.32.9, since mp.besselk takes seconds at whole orders."""
    step, peak = 1 / (10 + 2 * mp.sqrt(mp.hypot(nu, x))), mp.asinh(abs(nu) / x)
    total, k = mp.mpf(0.5), 0
    while True:
        k += 1
        term = mp.exp(-2 * x * mp.sinh(k * step / 2) ** 2) * mp.cosh(nu * k * step)
        total += term
        if k * step > peak and term < 1e-30 * total:
            return step * total * mp.exp(-x)


def derivative(f, above=-1, below=1):
    return lambda nu, x: (below * f(nu - 1, x) + above * f(nu + 1, x)) / 2


def spherical(f):
    return lambda n, x: mp.sqrt(mp.pi / (2 * x)) * f(n + 0.5, x)


def spherical_derivative(f):
    return lambda n, x: n / x * spherical(f)(n, x) - spherical(f)(n + 1, x)


def modulus(f, g):
    return lambda nu, x: mp.hypot(f(nu, x), g(nu, x)) if x > abs(nu) else 0


def ferrers_modulus(nu, x):
    return mp.hypot(mp.legenp(nu, 0, x), 2 / mp.pi * mp.legenq(nu, 0, x))


def normalized_legendre(l, m, x):
    norm = mp.sqrt((l + 0.5) * mp.factorial(l - m) / mp.factorial(l + m))
    return norm * mp.fac2(2 * m - 1) * (1 - x * x) ** (m / 2) * mp.gegenbauer(l - m, m + 0.5, x, maxprec=20000)


def wave_amplitude(f, p, q):
    """The amplitude of the solution f of y'' + p y' + q y = 0 where it oscillates, by the approximation of Liouville and Green."""

    def at(*arguments):
        *parameters, x = arguments
        h = mp.mpf(10) ** -25
        slope = lambda g, t: (g(*parameters, t + h) - g(*parameters, t - h)) / (2 * h)
        wave = lambda *point: q(*point) - p(*point) ** 2 / 4 - slope(p, point[-1]) / 2
        square = wave(*arguments)
        if square <= 0:
            return 0
        number = max(mp.sqrt(square), mp.cbrt(abs(wave(*parameters, x + 1e-20 * mp.mpf(1)) - square) * 1e20))
        return mp.hypot(f(*arguments), (slope(f, x) + p(*arguments) * f(*arguments) / 2) / number)

    return at


def jacobi_amplitude(f, exponents):
    """`exponents` gives α and β from the parameters that follow the degree."""
    p = lambda n, *rest: (lambda a, b, x: (b - a - (a + b + 2) * x) / (1 - x * x))(*exponents(*rest[:-1]), rest[-1])
    q = lambda n, *rest: n * (n + sum(exponents(*rest[:-1])) + 1) / (1 - rest[-1] ** 2)
    return lambda *arguments: wave_amplitude(f, p, q)(*arguments) if abs(arguments[-1]) < 1 else 0


def seam(*points):
    """Beside one of the points at which the method changes, on either side and at any distance."""
    return either(*points) * (1 + signed(L(1e-16, 0.03)))


region("gamma", "−170 to 171", lambda: [either(U(-170, 171), U(-25, 25), signed(L(1e-300, 1)))], mp.gamma)
region("reciprocalGamma", "−170 to 171", lambda: [either(U(-170, 171), U(-25, 25))], mp.rgamma)
region("logGamma", "−200 to 1e300", lambda: [either(U(-200, 0), U(-12, 12), U(0, 3), L(1e-300, 1e300))], lambda x: mp.loggamma(x).real)
region("digamma", "x > 0", lambda: [either(U(0, 12), U(1, 2), L(1e-300, 1e300))], mp.digamma)
region("digamma", "−100 to 0", lambda: [U(-100, 0)], mp.digamma, lambda x: mp.log(2 - x))
region("polygamma", "n ≤ 200, x > 0", lambda: [either(N(1, 5), N(1, 200)), L(1e-3, 1e4)], mp.polygamma)
region("polygamma", "n ≤ 20, x < 0", lambda: [N(1, 20), U(-30, 0)], mp.polygamma, lambda n, x: mp.factorial(n) * 2 ** (n + 1))
region("beta", "1e-10 to 1e12, and negative", lambda: either([L(1e-10, 1e12), L(1e-3, 100)], [U(0, 200), U(0, 200)], [U(-50, 50), U(-50, 50)]), mp.beta)
region("logBeta", "1e-20 to 1e20", lambda: [L(1e-20, 1e20), L(1e-20, 1e20)], lambda a, b: mp.log(mp.beta(a, b)))
region("pochhammer", "|a| ≤ 1e15, |n| ≤ 100", lambda: [signed(either(U(0, 100), L(1e-5, 1e15))), either(N(-20, 100), U(-20, 20))], mp.rf)
region("binomial", "|n| ≤ 1e12, k ≤ 300", lambda: [either(N(0, 1000), U(-100, 100), L(1, 1e12)), either(N(0, 300), N(0, 20), U(-20, 20))], mp.binomial)
region("gammaComplex", "|z| ≤ 300", lambda: [polar(L(1e-3, 300))], mp.gamma)
region("logGammaComplex", "|z| ≤ 1e10", lambda: [either(polar(L(1e-3, 1e10)), N(1, 2) + polar(L(1e-9, 1)))], mp.loggamma)
gamma_point = lambda: then(either(L(1e-10, 1), L(0.1, 300), L(100, 1e6)), lambda a: [either(L(1e-10, 700), U(0, 3), abs(a + U(-8, 8) * a**0.5), a * U(0.5, 2))])
region("gammaP", "a from 1e-10 to 1e6", gamma_point, gamma_p)
region("gammaQ", "a from 1e-10 to 1e6", gamma_point, gamma_q)
region("gammaLower", "a ≤ 300", lambda: [L(1e-3, 300), L(1e-3, 300)], lambda a, x: gamma_p(a, x) * mp.gamma(a))
region("gammaUpper", "|a| ≤ 150", lambda: [either(signed(L(1e-3, 150)), near_integer(-25, 2)), L(1e-4, 500)], mp.gammainc)
probability = lambda: either(U(0, 1), L(1e-100, 1))
region("gammaPInverse", "a from 0.5 to 1000", lambda: [L(0.5, 1e3), probability()], lambda a, p: solve(lambda x: gamma_p(a, x), p, 1e-300, 1e4))
region("gammaQInverse", "a from 0.5 to 1000", lambda: [L(0.5, 1e3), probability()], lambda a, q: solve(lambda x: gamma_q(a, x), q, 1e-300, 1e4))
complex_gamma_point = lambda: [either(signed(L(0.01, 100)), near_integer(-40, 3)), polar(either(L(1e-4, 1e3), L(0.5, 100)))]
region("gammaUpperComplex", "|a| ≤ 100, |z| ≤ 1000", complex_gamma_point, mp.gammainc)
region("betaRegularized", "a, b from 1e-6 to 1000", lambda: [L(1e-6, 1e3), L(1e-6, 1e3), either(U(0, 1), L(1e-12, 1), 1 - L(1e-12, 1))], beta_i)
near_mean = lambda a, b: [a, b, min(1 - 1e-9, abs(a / (a + b) + U(-8, 8) * (a * b / (a + b) ** 3) ** 0.5))]
region("betaRegularized", "a, b to 1e5, near the mean", lambda: near_mean(L(0.5, 1e5), L(0.5, 1e5)), beta_i)
region("betaIncomplete", "a, b ≤ 100", lambda: [L(0.01, 100), L(0.01, 100), U(0, 1)], lambda a, b, x: beta_i(a, b, x) * mp.beta(a, b))
region("betaRegularizedInverse", "a, b from 0.5 to 200", lambda: [L(0.5, 200), L(0.5, 200), probability()], lambda a, b, p: solve(lambda x: beta_i(a, b, x), p, 1e-300, 1))
region("erf", "all x", lambda: [either(U(-6, 6), L(1e-300, 1))], mp.erf)
region("erfc", "all x", lambda: [either(U(-3, 3), U(0, 26))], mp.erfc)
region("erfcx", "−26 to 1e15", lambda: [either(U(-26, 26), L(0.1, 1e15))], lambda x: mp.erfc(x) * mp.exp(x * x))
region("erfInverse", "−1 to 1", lambda: [either(U(-1, 1), L(1e-30, 1), 1 - L(1e-15, 1))], mp.erfinv)
region("erfcInverse", "1e-300 to 1", lambda: [either(U(0, 1), L(1e-300, 1))], lambda q: solve(mp.erfc, q, 1e-20, 30) if q < 1 else mp.erfinv(1 - q))
region("dawson", "0 to 1e6", lambda: [either(U(0, 9), L(1e-6, 1e6))], lambda x: mp.sqrt(mp.pi) / 2 * mp.exp(-x * x) * mp.erfi(x))
region("faddeeva", "|z| ≤ 1e10", lambda: [polar(either(U(0, 9), L(1e-5, 1e10)))], lambda z: mp.exp(-z * z) * mp.erfc(-1j * z))
region("fresnelS", "0 to 1e12", lambda: [either(U(0, 5), L(1e-5, 1e12))], mp.fresnels)
region("fresnelC", "0 to 1e12", lambda: [either(U(0, 5), L(1e-5, 1e12))], mp.fresnelc)
region("expintE", "ν from −50 to 1000", lambda: [either(near_integer(0, 25), U(-50, 50), L(1, 1e3)), L(1e-5, 600)], mp.workdps(250)(mp.expint))
region("expintEi", "−700 to 700", lambda: [either(U(-50, 50), U(0.3, 0.45), signed(L(1e-20, 700)))], mp.ei)
region("sinIntegral", "0 to 1e15", lambda: [either(U(0, 20), L(1e-9, 1e15))], mp.si)
region("cosIntegral", "0 to 1e15", lambda: [either(U(0, 20), L(1e-9, 1e15))], mp.ci, lambda x: 1 / (1 + x))
region("zeta", "−250 to 60", lambda: [either(U(-250, 60), U(-3, 3), near_integer(-9, 3))], mp.zeta)
region("hurwitzZeta", "s from 1 to 100", lambda: [1 + L(1e-9, 100), L(1e-3, 1e3)], lambda s, q: mp.workdps(320)(mp.zeta)(s, q))
region("hurwitzZeta", "s from −60 to 1", lambda: [1 - L(0.01, 60), L(1e-2, 100)], mp.zeta, lambda s, q: 2 * mp.gamma(1 - s) / (2 * mp.pi) ** (1 - s))
region("bernoulliPolynomial", "n ≤ 150, |x| ≤ 30", lambda: [N(1, 150), signed(L(0.01, 30))], lambda n, x: mp.bernpoly(int(n), x), lambda n, x: 2 * mp.factorial(n) / (2 * mp.pi) ** n)
region("lambertW", "all x", lambda: [either(U(-0.367, 3), L(1e-300, 1e300), L(1e-15, 0.1) - 1 / math.e)], mp.lambertw)
region("lambertWm1", "all x", lambda: [either(U(-0.367, 0), -L(1e-300, 0.1), L(1e-15, 0.1) - 1 / math.e)], lambda x: mp.lambertw(x, -1))
small_order = lambda: [either(U(0, 50), U(0, 3), near_integer(0, 12), N(0, 20) + 0.5), either(U(0, 25), U(0, 100), L(1e-5, 1e4))]
large_order = lambda: then(L(50, 1000), lambda nu: [either(nu * L(0.2, 5), nu + U(-12, 14) * nu ** (1 / 3))])
negative_order = lambda: [-either(U(0, 70), near_integer(1, 20)), L(0.1, 100)]
for name, f in (("besselJ", J), ("besselY", Y)):
    region(name, "ν = 0, 1", lambda: [N(0, 1), either(U(0, 30), L(1e-5, 1e9))], f, modulus(J, Y))
    region(name, "ν ≤ 50", small_order, f, modulus(J, Y))
    region(name, "ν from 50 to 1000", large_order, f, modulus(J, Y))
    region(name, "x from 1e4 to 1e300", lambda: [L(0.1, 1000), either(L(1e4, 1e7), L(1e4, 1e300))], f, modulus(J, Y))
    region(name, "ν from −70 to 0", negative_order, f, lambda nu, x, f=f: mp.hypot(f(nu, x), x / nu * derivative(f)(nu, x) if x < -nu else modulus(J, Y)(nu, x)))
    region(name + "Prime", "ν ≤ 1000", lambda: either(small_order(), large_order()), derivative(f), lambda nu, x: modulus(derivative(J), derivative(Y))(nu, x))
modified_point = lambda: either(small_order(), large_order())
region("besselI", "ν ≤ 1000", modified_point, I)
region("besselI", "ν from −70 to 0", negative_order, I, lambda nu, x: I(-nu, x))
region("besselK", "ν ≤ 1000", modified_point, K)
region("besselIScaled", "ν ≤ 300, x ≤ 1e12", lambda: [L(0.01, 300), L(0.1, 1e12)], lambda nu, x: I(nu, x) * mp.exp(-x))
region("besselKScaled", "ν ≤ 300, x ≤ 1e12", lambda: [L(0.01, 300), L(0.1, 1e12)], lambda nu, x: K(nu, x) * mp.exp(x))
region("besselIPrime", "ν ≤ 50", small_order, derivative(I, 1))
region("besselKPrime", "ν ≤ 50", small_order, derivative(K, -1, -1))
spherical_point = lambda: [either(N(0, 5), N(0, 120)), either(U(0, 130), L(1e-12, 1e6))]
for letter, f in zip("JYIK", (J, Y, I, K)):
    region("sphericalBessel" + letter, "n ≤ 120", spherical_point, spherical(f), modulus(spherical(J), spherical(Y)) if letter in "JY" else None)
for letter, f in zip("JY", (J, Y)):
    region(f"sphericalBessel{letter}Prime", "n ≤ 120", spherical_point, spherical_derivative(f), modulus(spherical_derivative(J), spherical_derivative(Y)))
for name, f, growth in (("airyAi", mp.airyai, 1), ("airyBi", mp.airybi, -1)):
    airy_point = lambda: [either(U(-12, 12), U(0, 100), -L(1, 1e9))]
    region(name, "−1e9 to 100", airy_point, f, lambda x: (1 - x) ** -0.25 / 2 if x < 0 else 0)
    region(name + "Prime", "−1e9 to 100", airy_point, lambda x, f=f: f(x, 1), lambda x: (1 - x) ** 0.25 / 2 if x < 0 else 0)
    region(name + "Scaled", "0 to 1e9", lambda: [L(0.01, 1e9)], lambda x, f=f, s=growth: f(x) * mp.exp(s * 2 * x**1.5 / 3))
positives = lambda count: lambda: either([U(0, 10) for _ in range(count)], [L(1e-30, 1e30) for _ in range(count)])
region("carlsonRF", "1e-30 to 1e30", positives(3), mp.elliprf)
region("carlsonRD", "1e-30 to 1e30", positives(3), mp.elliprd)
region("carlsonRG", "1e-30 to 1e30", positives(3), mp.elliprg)
region("carlsonRJ", "1e-30 to 1e30", positives(4), mp.workdps(120)(mp.elliprj))
region("carlsonRC", "1e-30 to 1e30, either sign of y", lambda: [L(1e-30, 1e30), signed(L(1e-30, 1e30))], mp.workdps(120)(mp.elliprc))
parameter = lambda: either(U(0, 1), 1 - L(1e-15, 1), -L(1e-3, 1e9))
region("ellipticK", "−1e9 to 1", lambda: [parameter()], mp.ellipk)
region("ellipticE", "−1e9 to 1", lambda: [parameter()], mp.ellipe)
region("ellipticKComplement", "1e-30 to 1e30", lambda: [L(1e-30, 1e30)], lambda p: mp.ellipk(1 - p))
region("ellipticF", "|φ| ≤ 20", lambda: [either(U(0, 1.6), U(-20, 20)), parameter()], mp.ellipf)
region("ellipticEIncomplete", "|φ| ≤ 20", lambda: [either(U(0, 1.6), U(-20, 20)), parameter()], mp.ellipe)
region("ellipticPi", "n, m from −1e9 to 1", lambda: [parameter(), parameter()], mp.ellippi)
region("ellipticPiIncomplete", "n, m from −1e9 to 1", lambda: [parameter(), U(-5, 5), parameter()], mp.ellippi)
for name in ("sn", "cn", "dn"):
    region("jacobiElliptic." + name, "|u| ≤ 10, m from −2 to 3", lambda: [U(-10, 10), either(U(-2, 3), 1 - L(1e-15, 1))], lambda u, m, name=name: mp.ellipfun(name, u, m).real, lambda u, m: 1)
mixed = lambda size: either(U(-size, size), U(0, 4), near_integer(-5, 5), N(-8, 8) / 2)
region("hypergeometric2F1", "parameters to 10", lambda: [mixed(10), mixed(10), mixed(10), either(U(-1, 1), -L(1, 1e12), 1 - L(1e-15, 0.3))], mp.hyp2f1)
region("hypergeometric2F1", "parameters to 300", lambda: [mixed(300), U(-300, 300), U(-300, 300), either(U(-1, 1), -L(1, 1e3), 1 - L(1e-5, 0.3))], mp.workdps(400)(mp.hyp2f1))
region("hypergeometric1F1", "parameters to 500", lambda: [mixed(L(5, 500)), mixed(L(5, 500)), signed(L(0.01, 1e4))], mp.workdps(300)(mp.hyp1f1))
region("hypergeometricU", "parameters to 100", lambda: [mixed(L(5, 100)), mixed(L(5, 100)), L(1e-4, 1e4)], mp.hyperu)
region("hypergeometric2F0", "parameters to 30", lambda: [mixed(30), mixed(30), -L(1e-4, 1e3)], mp.hyp2f0)
lists = lambda p, q, z: [[U(-3, 6) for _ in range(p)], [U(0.1, 9) for _ in range(q)], z]
region("hypergeometricPFQ", "p ≤ q ≤ 4, |z| ≤ 1e5", lambda: lists(*either((0, 1), (0, 2), (1, 2), (2, 3), (3, 4)), signed(L(0.1, 1e5))), mp.hyper)
region("hypergeometricPFQ", "p = q or q − 1, z from −1e12 to −1e5", lambda: lists(*either((0, 1), (1, 2), (2, 2), (2, 3)), -L(1e5, 1e12)), mp.hyper)
region("hypergeometricPFQ", "₃F₂, z from −1000 to 1", lambda: lists(3, 2, either(U(-0.9, 0.9), -L(1.2, 1e3), -1, 1)), mp.workdps(25)(mp.hyper))
abscissa = lambda: either(U(-1, 1), signed(1 - L(1e-12, 1)), U(-3, 3), signed(seam(0.6)))
degree = lambda top: either(int(L(1, top)), N(0, 44))
chebyshev_t = lambda n, x: mp.cos(n * mp.acos(x)).real
chebyshev_u = lambda n, x: (mp.sin((n + 1) * mp.acos(x)) / mp.sin(mp.acos(x))).real
hermite_he = lambda n, x: mp.hermite(n, x / mp.sqrt(2)) / mp.sqrt(2) ** n
hermite_function = lambda n, x: mp.hermite(n, x) * mp.exp(-x * x / 2) / mp.sqrt(2**n * mp.factorial(n) * mp.sqrt(mp.pi))
region("chebyshevT", "n ≤ 1e12", lambda: [degree(1e12), abscissa()], chebyshev_t, lambda n, x: 1)
region("chebyshevU", "n ≤ 1e12", lambda: [degree(1e12), abscissa()], chebyshev_u, lambda n, x: min(n + 1, abs(1 - x * x) ** -0.5))
region("gegenbauerC", "n ≤ 500", lambda: [degree(500), either(U(-10, 10), L(1e-9, 100), U(0, 9)), abscissa()], mp.gegenbauer,
       jacobi_amplitude(mp.gegenbauer, lambda l: (l - 0.5, l - 0.5)))
exponent = lambda: either(U(-1, 2), U(-1, 9))
region("jacobiP", "n ≤ 500", lambda: [degree(500), *either([U(-5, 20), either(U(-3, 3), U(0, 200))], [exponent(), exponent()]), abscissa()], mp.jacobi,
       jacobi_amplitude(mp.jacobi, lambda a, b: (a, b)))
region("laguerreL", "n ≤ 500", lambda: [degree(500), either(U(-10, 30), exponent()), either(signed(L(1e-3, 1e3)), U(0, 150))], mp.laguerre,
       wave_amplitude(mp.laguerre, lambda n, a, x: (a + 1) / x - 1, lambda n, a, x: n / x))
region("hermiteH", "n ≤ 200", lambda: [degree(200), either(U(-25, 25), U(-9, 9))], mp.hermite, wave_amplitude(mp.hermite, lambda n, x: -2 * x, lambda n, x: 2 * n))
region("hermiteHe", "n ≤ 200", lambda: [degree(200), either(U(-25, 25), U(-9, 9))], hermite_he, wave_amplitude(hermite_he, lambda n, x: -x, lambda n, x: n))
region("hermiteFunction", "n ≤ 1000", lambda: [degree(1000), either(U(-50, 50), U(-9, 9))], hermite_function,
       wave_amplitude(hermite_function, lambda n, x: 0, lambda n, x: 2 * n + 1 - x * x))
cut_point = lambda: [either(N(0, 100), U(-5, 30), L(10, 2000)), either(U(-1, 1), signed(1 - L(1e-15, 1)))]
pole_point = lambda: then(L(500, 1e7), lambda nu: [math.cos(L(0.2, 40) / nu)])
outside_point = lambda: [either(U(-3, 3), L(1, 1000)), 1 + either(L(1e-15, 1e3), L(1, 1e100))]
for name, f in (("legendreP", mp.legenp), ("legendreQ", mp.legenq)):
    region(name, "ν ≤ 2000, |x| < 1", cut_point, lambda nu, x, f=f: f(nu, 0, x), ferrers_modulus)
    region(name, "ν to 1e7, near x = 1", pole_point, lambda nu, x, f=f: f(nu, 0, x), ferrers_modulus)
    region(name, "ν from −3 to 1000, x > 1", outside_point, lambda nu, x, f=f: f(nu, 0, x, type=3).real,
           lambda nu, x, f=f: f(-1 - nu, 0, x, type=3).real if nu < -1 and f == mp.legenq else 0)
phase_point = lambda: [L(0.01, 1000), either(U(0, math.pi), L(1e-12, 1))]
region("legendrePhase.phaseDerivative", "ν ≤ 1000", phase_point, lambda nu, t: 2 / (mp.pi * mp.sin(t) * ferrers_modulus(nu, mp.cos(t)) ** 2))
legendre_amplitude = lambda f: wave_amplitude(f, lambda l, m, x: -2 * x / (1 - x * x), lambda l, m, x: (l * (l + 1) - m * m / (1 - x * x)) / (1 - x * x))
region("associatedLegendreP", "l ≤ 150", lambda: then(degree(150), lambda l: [N(-l, l), U(-1, 1)]), mp.legenp, legendre_amplitude(mp.legenp))
harmonic_amplitude = lambda l, m, x: max(abs(normalized_legendre(l, m, x)), legendre_amplitude(normalized_legendre)(l, m, x)) / mp.sqrt(mp.pi)
region("sphericalHarmonic", "l ≤ 2000", lambda: then(max(1, degree(2000)), lambda l: [N(1, l), U(0, math.pi), U(0, 6.3)]),
       lambda l, m, t, p: normalized_legendre(l, m, mp.cos(t)) * mp.cos(m * p) / mp.sqrt(mp.pi),
       lambda l, m, t, p: harmonic_amplitude(l, m, mp.cos(t)))
toroidal_point = lambda: [int(L(1, 300)) - 1, either(0, N(-5, 5), N(0, 60)), 1 + either(L(1e-15, 1e3), L(1e-3, 1e30))]
region("toroidalP", "n ≤ 300, m ≤ 60", toroidal_point, lambda n, m, s: mp.legenp(n - 0.5, m, s, type=3).real)
region("toroidalQ", "n ≤ 300, m ≤ 60", toroidal_point, lambda n, m, s: mp.legenq(n - 0.5, m, s, type=3).real)
region("incompleteBesselK", "|ν| ≤ 100, x and y to 500", lambda: [signed(L(0.01, 100)), either(L(1e-8, 500), L(5, 500)), L(1e-4, 500)], incomplete_bessel)
region("normalTail", "to 1e-300", lambda: [0.3, 1.7, U(-10, 63)], lambda m, s, x: mp.ncdf((m - x) / s))
region("gammaTail", "to 1e-300", lambda: [L(0.01, 1000), U(0.5, 2), L(0.01, 2000)], lambda a, s, x: gamma_q(a, x / s))
region("studentTTail", "dof to 1e9", lambda: either([L(0.1, 1e9), L(0.01, 37)], [L(0.1, 30), L(1, 1e200)]), lambda n, x: mp.workdps(330)(lambda: beta_i(n / 2, mp.mpf(0.5), n / (n + x * x)) / 2)())
region("fisherFTail", "d1, d2 to 1e4", lambda: [L(0.1, 1e4), L(0.1, 1e4), L(0.01, 1000)], lambda a, b, x: beta_i(b / 2, a / 2, b / (b + a * x)))
region("inverseGaussianTail", "to 1e-300", lambda: [L(0.01, 100), L(1e-6, 1e4), L(1e-3, 1e6)], inverse_gaussian)


def also(name, label, sample):
    """One more region for a function, with the reference and the amplitude of its first."""
    _, _, _, exact, amplitude = next(entry for entry in REGIONS if entry[0] == name)
    region(name, label, sample, exact, amplitude)


for name, points in {
    "gamma": (24, -24), "reciprocalGamma": (24, -24), "logGamma": (0.5, 1.5, 2, 10), "digamma": (10,),
    "erf": (1, 6), "erfc": (-9, 0.5, 16, 26), "erfcx": (0.125, -26), "dawson": (8,), "erfInverse": (0.875,), "erfcInverse": (0.2, 1.875),
    "fresnelS": (1.5,), "fresnelC": (1.5,), "expintEi": (-1, 0.18625, 4, 700), "sinIntegral": (3, 6e6), "cosIntegral": (3, 6e6),
    "zeta": (1, 8, 56, -7, -9), "lambertW": (-0.28,), "lambertWm1": (-0.28,), "ellipticK": (0.75, -3), "ellipticE": (0.75, -3),
}.items():
    also(name, "seams", lambda points=points: [seam(*points)])
for name, points in {"besselJ": (1e-4, 14, 6e6), "besselY": (3, 14, 6e6), "besselI": (1e-8, 8, 20, 700), "besselK": (1, 1.5, 20)}.items():
    also(name, "seams", lambda points=points: either([N(0, 3), seam(*points)], then(U(0, 26), lambda nu: [seam(20, nu * nu, (35**2 - nu * nu) ** 0.5)])))
turning_seam = lambda: then(either(L(50, 1000), seam(50)), lambda nu: [nu * either(1 + signed(seam(2e-4)), seam(2**0.5), 1 + signed(seam((90 / nu) ** (2 / 3) / 2)))])
also("besselJ", "seams from ν = 50", turning_seam)
also("besselY", "seams from ν = 50", turning_seam)
gamma_seam = lambda: then(either(seam(10, 20, 5e4), L(10, 1000)), lambda a: [a * seam(0.41, 1, 2)])
also("gammaP", "seams", gamma_seam)
also("gammaQ", "seams", lambda: either(gamma_seam(), [L(0.01, 2), seam(0.5, 1)]))
also("expintE", "seams", lambda: [either(N(1, 22), U(0, 5)), seam(1, 1.5)])
also("beta", "seams", lambda: then(either(seam(10.5, 1e4, 5e4), L(10, 1e6)), lambda a: [either(seam(a**0.5), seam(10, 12.5), U(0, 12.5))]))
also("betaRegularized", "seams", lambda: near_mean(seam(2000, 10), either(L(2000, 2e4), seam(48000))))
also("normalTail", "seams", lambda: [0.3, 1.7, 0.3 + 1.7 * seam(-9, 1, 16)])
also("hypergeometric1F1", "seams", lambda: [U(-2, 6), U(0, 8), signed(seam(45))])
also("hypergeometric2F1", "seams", lambda: [U(-2, 3), U(-2, 3), U(0, 6), either(seam(-151.1, -4311.1), 1 - seam(0.00657, 0.0002319))])
also("jacobiP", "n from 40 to 500", lambda: [N(40, 500), exponent(), exponent(), abscissa()])
also("hypergeometricPFQ", "₀F₁, z from −1e4 to −100", lambda: [[], [L(0.01, 300)], -L(100, 1e4)])
also("betaRegularized", "whole b ≤ 18", lambda: [either(N(1, 50), L(1e-3, 50), L(50, 6e4)), N(1, 18), either(U(0, 1), L(1e-12, 1), 1 - L(1e-6, 1))])
also("fisherFTail", "even d1 ≤ 36", lambda: [2 * N(1, 18), either(N(1, 100), L(0.01, 1.2e5)), either(U(0, 6), L(1e-4, 1000))])
also("logBeta", "a, b ≤ 10, near its zeros", lambda: [U(0.2, 1.2), L(0.7, 10)])
also("studentTTail", "dof from 1e5 to 4e6", lambda: [either(L(1e5, 4e6), seam(2e6)), either(U(0, 4), U(0, 37))])
also("logBeta", "a, b ≤ 1000", lambda: [L(0.05, 1000), L(0.05, 1000)])
also("hypergeometric1F1", "parameters to 8, |z| ≤ 100", lambda: [U(-4, 8), U(0, 8), either(U(-20, 20), U(-100, 100))])
also("hypergeometric2F1", "parameters to 5", lambda: [U(-2, 4), U(-2, 4), U(0, 5), either(U(-5, 1), -L(1, 1e5), 1 - L(1e-5, 1))])
also("hypergeometricU", "parameters to 6", lambda: [U(-2, 6), U(-2, 6), L(0.1, 100)])
also("legendreP", "ν ≤ 45, |x| < 1", lambda: [either(N(0, 45), U(-0.5, 45)), cut_point()[1]])
also("legendreQ", "ν ≤ 45, |x| < 1", lambda: [either(N(0, 45), U(-0.5, 45)), cut_point()[1]])


def off_axis(radius):
    """A point at any angle, or close to one of the axes."""
    angle = either(U(-math.pi, math.pi), U(-math.pi, math.pi), N(-1, 2) * math.pi / 2 + signed(L(1e-9, 0.3)))
    return complex(radius * math.cos(angle), radius * math.sin(angle))


def with_slope(f, length=lambda *_: 1):
    """The amplitude of a function with zeros: how much it changes over a length on which it is still regular."""

    def at(*arguments):
        *parameters, z = arguments
        h = z * mp.mpf(10) ** -25
        return abs((f(*parameters, z + h) - f(*parameters, z)) / h) * length(*arguments)

    return at


def complex_k(nu, z):
    """DLMF 10.27.4, with the digits that it cancels, since mp.besselk is slow."""
    with mp.workdps(140 + max(0, z.real)):
        nu += mp.mpf(10) ** -60
        return mp.pi / 2 * (mp.besseli(-nu, z, maxprec=20000) - mp.besseli(nu, z, maxprec=20000)) / mp.sinpi(nu)


def hankel(sign):
    """By DLMF 10.27.8 where the function decays."""
    return lambda nu, z: (
        2 / (sign * 1j * mp.pi) * mp.expjpi(-sign * nu / 2) * complex_k(nu, -sign * 1j * z) if sign * z.imag > 0 else J(nu, z) + sign * 1j * Y(nu, z)
    )


complex_small = lambda: [signed(either(U(0, 50), U(0, 3), near_integer(0, 12), N(0, 20) + 0.5)), off_axis(either(U(0, 25), U(0, 100), L(1e-6, 600), seam(1e-3, 1.5, 20)))]
complex_large = lambda: then(L(50, 400), lambda nu: [either(off_axis(nu * L(0.2, 4)), 1j ** N(0, 3) * (nu + off_axis(U(0, 14) * nu ** (1 / 3))))])
for name, f in (("besselJ", J), ("besselY", Y), ("besselI", I), ("besselK", complex_k), ("hankel1", hankel(1)), ("hankel2", hankel(-1))):
    sign = 1 if name[-1] in "IK" else -1
    amplitude = with_slope(f, lambda nu, z, sign=sign: abs(z) / (1 + abs(nu) ** (2 / 3) + abs(z * z + sign * nu * nu) ** 0.5))
    region(name + "Complex", "|ν| ≤ 50, |z| ≤ 600", complex_small, f, amplitude)
    region(name + "Complex", "ν from 50 to 400, and its turning points", complex_large, f, amplitude)
for name, f in (("airyAi", mp.airyai), ("airyBi", mp.airybi)):
    for suffix, g in (("", f), ("Prime", lambda z, f=f: f(z, 1))):
        region(name + suffix + "Complex", "|z| ≤ 1e6", lambda: [off_axis(either(U(0, 3), U(0, 15), L(1, 1e6)))], g, with_slope(g, lambda z: (1 + abs(z)) ** -0.5))
for name, f in (("erfComplex", mp.erf), ("erfcComplex", mp.erfc)):
    region(name, "|z| ≤ 1000", lambda: [off_axis(either(U(0, 8), L(1e-5, 1e3)))], f, with_slope(f, lambda z: abs(z) / (1 + 2 * abs(z) ** 2)))
region("digammaComplex", "|z| ≤ 1e10", lambda: [either(off_axis(U(0, 15)), off_axis(L(1e-5, 1e10)), 1.4616321449683622 + off_axis(L(1e-9, 1)))], mp.digamma, lambda z: z.real < 0)
region("expintEComplex", "ν from −20 to 50, |z| ≤ 600", lambda: [either(near_integer(0, 12), U(-20, 50)), off_axis(L(1e-4, 600))], mp.workdps(120)(mp.expint))
region("zetaComplex", "|s| ≤ 300", lambda: [either(off_axis(U(0, 5)), off_axis(L(1e-6, 300)), complex(U(-1, 2), U(-300, 300)))], mp.zeta, lambda s: abs(s.real - 0.5) < 1 < abs(s.imag))
region("zetaComplex", "the critical line to 1e6", lambda: [complex(0.5, L(10, 1e6))], mp.workdps(25)(mp.zeta), lambda s: mp.sqrt(mp.log(s.imag)))
lambert_point = lambda: either(off_axis(U(0, 4)), off_axis(L(1e-300, 1e300)), off_axis(L(1e-14, 1)) - 1 / math.e)
region("lambertWComplex", "all z, branches to ±1000", lambda: [lambert_point(), {"branch": either(0, N(-1, 1), N(-3, 3), N(-1000, 1000))}], lambda z, options: mp.lambertw(z, options["branch"]))
region("hypergeometric1F1Complex", "parameters to 50, |z| ≤ 1e4", lambda: [mixed(L(5, 50)), mixed(L(5, 50)), off_axis(either(U(0, 60), L(0.01, 1e4)))], mp.hyp1f1,
       with_slope(mp.hyp1f1, lambda a, b, z: abs(z) / (1 + abs(z) + abs(a) + abs(b))))
gauss_point = lambda: either(off_axis(U(0, 4)), off_axis(L(0.01, 1e6)), 1 + off_axis(L(1e-9, 1)), complex(0.5, signed(0.75**0.5)) + off_axis(L(1e-9, 0.2)))
region("hypergeometric2F1Complex", "parameters to 4", lambda: [U(-2, 4), U(-2, 4), U(0, 4), gauss_point()], mp.hyp2f1)
region("hypergeometric2F1Complex", "parameters to 30, and whole differences", lambda: [mixed(30), mixed(30), mixed(30), gauss_point()], mp.hyp2f1)


def plain(value):
    if isinstance(value, dict):
        return value
    if isinstance(value, list):
        return [plain(entry) for entry in value]
    if isinstance(value, (complex, mp.mpc)):
        return {"re": float(value.real), "im": float(value.imag)}
    return float(value)


def precise(value):
    if isinstance(value, dict):
        return value
    return [precise(entry) for entry in value] if isinstance(value, list) else mp.mpmathify(value)


def give_up(*_):
    raise TimeoutError


def row_at(arguments, exact, amplitude):
    """A list of one row, or of none."""
    signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS_PER_POINT)
    try:
        value = exact(*precise(arguments))
        if not 1e-300 < abs(value) < 1e300:
            return []
        size = amplitude(*precise(arguments)) if amplitude else 0
        return [plain([arguments, value] + [size] * (abs(value) < size < 1e300))]
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def rows_of(sample, exact, amplitude, count):
    """Points whose value is out of the range of doubles, or on which mpmath fails or is slow, are drawn again."""
    rows = []
    for _ in range(20 * count):
        if len(rows) == count:
            break
        arguments = sample()
        try:
            rows += row_at(arguments, exact, amplitude)
        except (TimeoutError, ValueError, ZeroDivisionError, OverflowError, mp.libmp.NoConvergence):
            pass
    return rows


def main(count, pattern=""):
    signal.signal(signal.SIGVTALRM, give_up)
    lines = []
    for name, label, sample, exact, amplitude in REGIONS:
        if re.search(pattern, name):
            mp.mp.dps = 60
            random.seed(name + label)
            entry = {"name": name, "region": label, "rows": rows_of(sample, exact, amplitude, int(count))}
            lines.append(json.dumps(entry, ensure_ascii=False, separators=(",", ":")))
    print("[\n" + ",\n".join(lines) + "\n]")


if __name__ == "__main__":
    main(*sys.argv[1:])
