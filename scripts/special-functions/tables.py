"""Writes every table of constants in packages/special-functions/src/tables.

Run from the root:  python3 scripts/special-functions/tables.py && npx biome format --write packages/special-functions
Needs mpmath. Polynomials are Chebyshev interpolants, stored as ascending monomial coefficients.
"""
from fractions import Fraction
from pathlib import Path

import mpmath as mp

mp.mp.dps = 60
TABLES = Path(__file__).resolve().parents[2] / "packages/special-functions/src/tables"
HALF = mp.mpf(1) / 2


def literal(value):
    if isinstance(value, (list, tuple)):
        return "[" + ", ".join(map(literal, value)) + "]"
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key}: {literal(v)}" for key, v in value.items()) + " }"
    return repr(float(value)).removesuffix(".0").replace("e+", "e").replace("e-0", "e-")


def type_of(value):
    if isinstance(value, dict):
        return "DoubleDouble"
    if not isinstance(value, (list, tuple)):
        return "number"
    inner = type_of(value[0])
    return f"readonly ({inner})[]" if " " in inner else f"readonly {inner}[]"


def write(name, *entries):
    body = "".join(f"\n/** {doc} */\nexport const {key}: {type_of(v)} = {literal(v)};\n" for key, doc, v in entries)
    imports = "import type { DoubleDouble } from '@abscissa/linalg/internal';\n" if "DoubleDouble" in body else ""
    header = "// Made by scripts/special-functions/tables.py. Do not edit.\n"
    (TABLES / f"{name}.ts").write_text(header + imports + body)


def double_double(x):
    return {"hi": float(x), "lo": float(x - mp.mpf(float(x)))}


def fit(f, a, b, terms):
    """An even number of terms keeps the nodes off the midpoint, where some f have a removable singularity."""
    return mp.chebyfit(f, [mp.mpf(a), mp.mpf(b)], terms)[::-1]


def pieces(f, start, width, count, terms):
    """One polynomial in t on [-1, 1] for each piece."""
    return [fit(lambda t: f(start + mp.mpf(width) * (i + (t + 1) / 2)), -1, 1, terms) for i in range(count)]


def debye_polynomials(count):
    """Coefficients of u_k(t), by DLMF 10.41.9."""
    rows = [{0: Fraction(1)}]
    for _ in range(count):
        row = {}
        for j, c in rows[-1].items():
            row[j + 1] = row.get(j + 1, 0) + c * (Fraction(j, 2) + Fraction(1, 8 * (j + 1)))
            row[j + 3] = row.get(j + 3, 0) - c * (Fraction(j, 2) + Fraction(5, 8 * (j + 3)))
        rows.append(row)
    return rows


def olver_coefficient(k, is_b):
    """A_k or B_k as a function of zeta, by DLMF 10.20.10 and 10.20.11."""
    debye = debye_polynomials(2 * k + 1)

    def airy_u(j):
        return mp.gamma(3 * j + HALF) / (54**j * mp.factorial(j) * mp.gamma(j + HALF))

    def at(zeta):
        xi = 2 * abs(zeta) ** 1.5 / 3
        if zeta > 0:
            s = mp.tanh(mp.findroot(lambda a: a - mp.tanh(a) - xi, mp.cbrt(3 * xi)))
        else:
            s = 1j * mp.findroot(lambda t: t - mp.atan(t) - xi, mp.cbrt(3 * xi))
        root, top = mp.sqrt(mp.mpc(zeta)), 2 * k + is_b
        total = sum(
            (3 * HALF) ** j * airy_u(j) * (1 if is_b else mp.mpf(6 * j + 1) / (1 - 6 * j)) * root ** (-3 * j)
            * sum(mp.mpf(c.numerator) / c.denominator * s**-p for p, c in debye[top - j].items())
            for j in range(top + 1)
        )
        return mp.re(-total / root if is_b else total)

    return at


def hankel_modulus(order):
    def at(u):
        x = 1 / mp.sqrt(u)
        return abs(mp.hankel1(order, x)) * mp.sqrt(x)

    return fit(at, 0, mp.mpf(1) / 400, 8)


def hankel_phase(order):
    def at(u):
        x = 1 / mp.sqrt(u)
        return x * mp.arg(mp.hankel1(order, x) * mp.expj(-x + (2 * order + 1) * mp.pi / 4))

    return fit(at, 0, mp.mpf(1) / 400, 8)


def bremer_rokhlin(n):
    """Solves (66) of Bremer and Rokhlin (2017) for weights that are polynomials in 1/q.

    (1 + t)^-p is the mean of exp(-tT) for T with the gamma distribution of shape p, so (66) says
    that the weights on the nodes k = -n..n reproduce the moments of (T - p)/q up to order 2n.
    """
    size = 2 * n + 1
    moments = mp.zeros(size, size)
    moments[0, 0] = 1
    for j in range(1, size - 1):
        for power in range(size):
            moments[j + 1, power] = j * (moments[j - 1, power] + (moments[j, power - 1] if power else 0))
    vandermonde = mp.matrix([[mp.mpf(k) ** j for k in range(-n, n + 1)] for j in range(size)])
    return [[mp.chop(c, 1e-40) for c in row[: size - 2]] for row in (vandermonde**-1 * moments).tolist()]


def gauss_legendre(n):
    guesses = [mp.cos(mp.pi * (k + 0.75) / (n + HALF)) for k in range(n)]
    nodes = [mp.findroot(lambda x: mp.legendre(n, x), (g, g + 1e-4)) for g in guesses]
    return [(1 - x) / 2 for x in nodes], [(1 - x * x) / (n * mp.legendre(n - 1, x)) ** 2 for x in nodes]


def erfcx(x):
    return mp.erfc(x) * mp.exp(x * x)


digamma_root = mp.findroot(mp.digamma, 1.46)
write(
    "constants",
    ("EULER_GAMMA", "Euler's constant.", mp.euler),
    ("SQRT_PI", "√π.", mp.sqrt(mp.pi)),
    ("SQRT_TWO_PI", "√(2π).", mp.sqrt(2 * mp.pi)),
    ("LOG_SQRT_TWO_PI", "log √(2π).", double_double(mp.log(2 * mp.pi) / 2)),
    ("INVERSE_E", "1/e.", double_double(1 / mp.e)),
    ("DIGAMMA_ROOT", "The positive zero of ψ.", double_double(digamma_root)),
    ("EI_ROOT", "The zero of Ei.", double_double(mp.findroot(mp.ei, 0.37))),
    ("QUARTER_PI_HEAD", "π/4 to 30 bits, so that small multiples are exact.", mp.floor(mp.pi * 2**28) / 2**30),
    ("QUARTER_PI_TAIL", "The rest of π/4.", mp.pi / 4 - mp.floor(mp.pi * 2**28) / 2**30),
)
write(
    "gamma",
    ("RECIPROCAL_GAMMA", "(1/Γ(1 + z) − 1)/z on [−½, ½].", fit(lambda z: (mp.rgamma(1 + z) - 1) / z, -0.5, 0.5, 16)),
    ("STIRLING", "B₂ₖ/(2k(2k − 1)) from k = 1.", [mp.bernoulli(2 * k) / (2 * k * (2 * k - 1)) for k in range(1, 9)]),
    ("LOG_GAMMA_TAYLOR", "log Γ(n + z)/z for n = 1, 2, in z.",
     [[mp.psi(k, n) / mp.factorial(k + 1) for k in range(24)] for n in (1, 2)]),
    ("DIGAMMA_SERIES", "B₂ₖ/(2k) from k = 1.", [mp.bernoulli(2 * k) / (2 * k) for k in range(1, 9)]),
    ("DIGAMMA_OVER_ROOT", "xψ(x)/(x − root) on [1, 2], in x − 3/2.",
     fit(lambda t: (t + 1.5) * mp.digamma(t + 1.5) / (t + 1.5 - digamma_root), -0.5, 0.5, 18)),
)
write("factorial", ("FACTORIALS", "n! from n = 0 to 170.", [mp.factorial(n) for n in range(171)]))
write(
    "bernoulli",
    ("EVEN_BERNOULLI", "B₂ₖ from k = 0 to 129, the last that is finite.", [mp.bernoulli(2 * k) for k in range(130)]),
    ("PRECISE_BERNOULLI", "B₂ₖ from k = 0 to 20.", [double_double(mp.bernoulli(2 * k)) for k in range(21)]),
)
write(
    "error",
    ("ERF_NEAR_ZERO", "erf(x)/x on [0, 1], in x².", fit(lambda u: mp.erf(mp.sqrt(u)) / mp.sqrt(u), 0, 1, 12)),
    ("ERF_PIECES", "erf on [1, 6], in pieces of width ¼.", pieces(mp.erf, 1, 0.25, 20, 12)),
    ("ERFCX_PIECES", "(2 + x) erfcx(x) in t = 2/(2 + x) on [0, 1], in pieces of width ⅛.",
     pieces(lambda t: 2 / t * erfcx(2 / t - 2), 0, 0.125, 8, 14)),
    ("DAWSON_PIECES", "Dawson's integral over x on [0, 7], in pieces of width ½.",
     pieces(lambda x: mp.sqrt(mp.pi) / 2 * mp.exp(-x * x) * mp.erfi(x) / x, 0, 0.5, 14, 16)),
    ("GAUSSIAN_SAMPLES", "exp(−(k/4)²) from k = 0.", [mp.exp(-mp.mpf(k) ** 2 / 16) for k in range(28)]),
)
write(
    "bessel-low-order",
    ("J0_PIECES", "J₀ on [0, 20], in pieces of width 1.", pieces(mp.j0, 0, 1, 20, 14)),
    ("J1_PIECES", "J₁(x)/x on [0, 20], in pieces of width 1.", pieces(lambda x: mp.j1(x) / x, 0, 1, 20, 14)),
    ("Y_PIECES", "Y₀ and Y₁ on [4, 20], in pieces of width 1.",
     [pieces(lambda x: mp.bessely(n, x), 4, 1, 16, 14) for n in (0, 1)]),
    ("SINE_OVER_ARGUMENT", "sin(r)/r on [0, 1.6], in r².", fit(lambda u: mp.sinc(mp.sqrt(u)), 0, 2.56, 10)),
    ("MODULUS", "√x |H_n(x)| for n = 0, 1 and x ≥ 20, in 1/x².", [hankel_modulus(n) for n in (0, 1)]),
    ("PHASE", "x (arg H_n(x) − x + (2n + 1)π/4) for n = 0, 1 and x ≥ 20, in 1/x².", [hankel_phase(n) for n in (0, 1)]),
)
with mp.workdps(120):
    write(
        "bessel-large-order",
        ("DEBYE", "u_k(t)/t^k in t², from k = 0.", [[row[p] for p in sorted(row)] for row in debye_polynomials(17)]),
        ("OLVER_A", "A_k(ζ) on [−1, 1], from k = 1.", [fit(olver_coefficient(k, 0), -1, 1, 22 - 4 * k) for k in range(1, 5)]),
        ("OLVER_B", "B_k(ζ) on [−1, 1], from k = 0.", [fit(olver_coefficient(k, 1), -1, 1, 20 - 4 * k) for k in range(4)]),
    )
write(
    "airy",
    *[(name, f"[{name.title()[:2]}, its derivative] at −10, −9.5, …, 10.", [[f(k * HALF), f(k * HALF, 1)] for k in range(-20, 21)])
      for name, f in (("AI_NODES", mp.airyai), ("BI_NODES", mp.airybi))],
)
write("legendre", ("BREMER_ROKHLIN", "The weight of the node p + kq, k = −6, …, 6, in 1/q.", bremer_rokhlin(6)))
nodes, weights = gauss_legendre(16)
write(
    "gauss",
    ("GAUSS_NODES", "Nodes of the 16-point Gauss–Legendre rule on [0, 1].", nodes),
    ("GAUSS_WEIGHTS", "Its weights.", weights),
)
