"""Writes every table of constants in packages/special-functions/src/tables.

Run from the root:  python3 scripts/special-functions/tables.py && npx biome format --write packages/special-functions
Needs mpmath. Polynomials are Chebyshev interpolants, stored as ascending monomial coefficients.
A table that is described as "f, in t" and made by unit_pieces covers t in [0, 1] with pieces of equal width.
"""
from fractions import Fraction
from pathlib import Path

import mpmath as mp

mp.mp.dps = 60
TABLES = Path(__file__).resolve().parents[2] / "packages/special-functions/src/tables"
HALF = mp.mpf(1) / 2
# The linter wants these by name.
NAMED = {float(mp.sqrt(2)): "Math.SQRT2", float(mp.sqrt(HALF)): "Math.SQRT1_2", float(mp.ln2): "Math.LN2"}


def literal(value):
    if isinstance(value, (list, tuple)):
        return "[" + ", ".join(map(literal, value)) + "]"
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key}: {literal(v)}" for key, v in value.items()) + " }"
    if float(value) in NAMED:
        return NAMED[float(value)]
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


PIECE_TERMS = 12
# A piece may err by a fifth of a unit in the last place.
PIECE_TOLERANCE = mp.mpf(2) ** -52 / 5
PIECE_NODES = [mp.cos(mp.pi * (k + HALF) / PIECE_TERMS) / 2 for k in range(PIECE_TERMS)]
PIECE_INVERSE = mp.matrix([[t**j for j in range(PIECE_TERMS)] for t in PIECE_NODES]) ** -1


def piece(f, start, width, scale):
    """The polynomial in t on [-1/2, 1/2] without its idle digits, or None if it errs by too much.

    The error is relative to `scale`, or without one to the least value.
    """
    at = lambda t: f(start + width * (t + HALF))
    values = [at(t) for t in PIECE_NODES]
    size = mp.mpf(scale or min(map(abs, values)))
    exact = list(PIECE_INVERSE * mp.matrix(values))
    row = [
        round(float(c), int(mp.ceil(-mp.log10(size * 2**k * PIECE_TOLERANCE / 20)))) + 0.0
        for k, c in enumerate(exact)
    ]
    checks = [mp.cos(mp.pi * k / PIECE_TERMS) / 2 * (1 - 1e-6) for k in (0, 3, 5, 9, 12)]
    return row if all(abs(mp.polyval(exact[::-1], t) - at(t)) < PIECE_TOLERANCE * size for t in checks) else None


def pieces(f, start, width, count, scale=None):
    """The coefficients of `count` pieces in one list, or an error if a piece is too wide."""
    table = []
    for i in range(count):
        row = piece(f, start + mp.mpf(width) * i, mp.mpf(width), scale)
        if row is None:
            raise ArithmeticError(f"piece {i} of width {width} is not accurate")
        table += row
    return table


def unit_pieces(f, scale=None):
    """Pieces on [0, 1], about as few as will do."""
    for count in (1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 40, 48):
        try:
            return pieces(f, 0, mp.mpf(1) / count, count, scale)
        except ArithmeticError:
            pass
    raise ArithmeticError("no number of pieces is enough")


def head_and_tail(x, bits):
    """x as a multiple of 2^-bits, and the rest to the digits that count."""
    head = mp.nint(x * 2**bits) / 2**bits
    return [head, mp.mpf(mp.nstr(x - head, 11))]


def uniform_coefficients(count):
    """The Taylor coefficients of v/u, where v²/2 = u - log(1 + u), from the equation u u' = v (1 + u)."""
    u = [0, mp.mpf(1)]
    for n in range(2, count + 1):
        u.append(u[n - 1] / (n + 1) - sum(u[j] * u[n + 1 - j] for j in range(2, n)) / 2)
    f = [mp.mpf(1)]
    for n in range(1, count):
        f.append(-sum(u[j + 1] * f[n - j] for j in range(1, n + 1)))
    return f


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

    return fit(at, 0, mp.mpf(1) / 196, 8)


def hankel_phase(order):
    def at(u):
        x = 1 / mp.sqrt(u)
        return x * mp.arg(mp.hankel1(order, x) * mp.expj(-x + (2 * order + 1) * mp.pi / 4))

    return fit(at, 0, mp.mpf(1) / 196, 8)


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


def dawson(x):
    return mp.sqrt(mp.pi) / 2 * mp.exp(-x * x) * mp.erfi(x)


def erfc_inverse_ratio(r):
    return mp.findroot(lambda x: mp.log(mp.erfc(x)) + r * r, r) / r


def fresnel_auxiliary(x):
    """x (g + if), by DLMF 7.5.10."""
    return x * (1 + 1j) / 2 * erfcx((1 - 1j) * mp.sqrt(mp.pi) * x / 2)


def sine_auxiliary(x):
    """x (g - if), by DLMF 6.5.7."""
    return x * mp.e1(1j * x) * mp.expj(x)


def e_logarithmic(p):
    return (mp.ellipk(p) - mp.ellipe(p)) / (mp.pi * p)


def regular_k(n, x):
    return (mp.besselk(n, x) + (-1) ** n * mp.besseli(n, x) * mp.log(x) - n / x) / x**n


def regular_y(n, x):
    return (mp.bessely(n, x) - 2 / mp.pi * (mp.besselj(n, x) * mp.log(x) - n / x)) / x**n


digamma_root = mp.findroot(mp.digamma, 1.46)
ei_root = mp.findroot(mp.ei, 0.37)
write(
    "constants",
    ("EULER_GAMMA", "Euler's constant.", mp.euler),
    ("SQRT_PI", "√π.", mp.sqrt(mp.pi)),
    ("SQRT_TWO_PI", "√(2π).", mp.sqrt(2 * mp.pi)),
    ("LOG_SQRT_TWO_PI", "log √(2π).", double_double(mp.log(2 * mp.pi) / 2)),
    ("INVERSE_E", "1/e.", double_double(1 / mp.e)),
    ("DIGAMMA_ROOT", "The positive zero of ψ.", double_double(digamma_root)),
    ("EI_ROOT", "The zero of Ei.", double_double(ei_root)),
    ("QUARTER_PI_HEAD", "π/4 to 30 bits, so that small multiples are exact.", mp.floor(mp.pi * 2**28) / 2**30),
    ("QUARTER_PI_TAIL", "The rest of π/4.", mp.pi / 4 - mp.floor(mp.pi * 2**28) / 2**30),
)
write(
    "gamma",
    ("RECIPROCAL_GAMMA", "(1/Γ(1 + z) − 1)/z on [−½, ½].", fit(lambda z: (mp.rgamma(1 + z) - 1) / z, -0.5, 0.5, 16)),
    ("FOURTH_FACTORIALS", "(4j)! for j = 0, …, 42.", [mp.factorial(4 * j) for j in range(43)]),
    ("STIRLING", "B₂ₖ/(2k(2k − 1)) from k = 1.", [mp.bernoulli(2 * k) / (2 * k * (2 * k - 1)) for k in range(1, 9)]),
    ("LOG_GAMMA_PIECES", "log Γ(x)/(x − 2), in (x − 2)/8.", unit_pieces(lambda t: mp.loggamma(2 + 8 * t) / (8 * t))),
    ("LOG_GAMMA_TAYLOR", "log Γ(n + z)/z for n = 1, 2, in z.",
     [[mp.psi(k, n) / mp.factorial(k + 1) for k in range(24)] for n in (1, 2)]),
    ("DIGAMMA_TAYLOR", "ψ(root + z)/z, in z.", [mp.psi(k, digamma_root) / mp.factorial(k) for k in range(1, 37)]),
    ("DIGAMMA_SERIES", "B₂ₖ/(2k) from k = 1.", [mp.bernoulli(2 * k) / (2 * k) for k in range(1, 9)]),
    ("DIGAMMA_PIECES", "x(x + 1)ψ(x)/(x − root), in x/10.", unit_pieces(lambda t: 10 * t * (10 * t + 1) * mp.digamma(10 * t) / (10 * t - digamma_root))),
)
write("factorial", ("FACTORIALS", "n! from n = 0 to 170.", [mp.factorial(n) for n in range(171)]))
write(
    "bernoulli",
    ("EVEN_BERNOULLI", "B₂ₖ from k = 0 to 129, the last that is finite.", [mp.bernoulli(2 * k) for k in range(130)]),
    ("PRECISE_BERNOULLI", "B₂ₖ from k = 0 to 20.", [double_double(mp.bernoulli(2 * k)) for k in range(21)]),
)
write(
    "elementary",
    ("LOG_NODES", "log(1 + j/32) for j = 0, …, 32, each as a multiple of 2⁻³⁶ and the rest.",
     [part for j in range(33) for part in head_and_tail(mp.log(1 + mp.mpf(j) / 32), 36)]),
    ("LN2_HEAD", "log 2 to 36 bits, so that multiples up to 2¹⁷ are exact.", head_and_tail(mp.ln2, 36)[0]),
    ("LN2_TAIL", "The rest of log 2.", head_and_tail(mp.ln2, 36)[1]),
    ("ATAN_NODES", "atan(j/32) for j = 0, …, 32, in the same two parts.",
     [part for j in range(33) for part in head_and_tail(mp.atan(mp.mpf(j) / 32), 36)]),
    ("SINE_NODES", "sin(πj/32) for j = 0, …, 16.", [mp.sinpi(mp.mpf(j) / 32) for j in range(17)]),
    ("SINE_EXCESS", "(sin r − r)/r³ on [0, 1.6], in r².", fit(lambda u: (mp.sinc(mp.sqrt(u)) - 1) / u, 0, 2.56, 8)),
    ("EXP_NODES", "2^(j/32) for j = 0, …, 31.", [2 ** (mp.mpf(j) / 32) for j in range(32)]),
    ("FINE_POWERS", "2^(32j) for j = 0, …, 7.", [mp.mpf(2) ** (32 * j) for j in range(8)]),
    ("COARSE_POWERS", "2^(256j) for j = −4, …, 3.", [mp.mpf(2) ** (256 * j) for j in range(-4, 4)]),
    ("ATANH_EXCESS", "2 (atanh(s) − s)/s³ for |s| ≤ 3/7, in s².",
     fit(lambda u: 2 * (mp.atanh(mp.sqrt(u)) / mp.sqrt(u) - 1) / u, 0, mp.mpf(9) / 49, 12)),
)
write("uniform", ("UNIFORM_GAMMA", "v/u in v, where v²/2 = u − log(1 + u).", uniform_coefficients(27)))
write(
    "error",
    ("ERF_NEAR_ZERO", "erf(x)/x on [0, 1], in x².", fit(lambda u: mp.erf(mp.sqrt(u)) / mp.sqrt(u), 0, 1, 12)),
    ("ERF_PIECES", "erf on [1, 6], in pieces of width ¼.", pieces(mp.erf, 1, 0.25, 20)),
    ("ERFCX_PIECES", "(2 + x) erfcx(x) in 2/(2 + x).", unit_pieces(lambda t: 2 / t * erfcx(2 / t - 2))),
    ("ERFCX_DESCENT", "−(2 + x)² erfcx′(x) in 2/(2 + x).",
     unit_pieces(lambda t: 8 / t**2 * (1 / mp.sqrt(mp.pi) - (2 / t - 2) * erfcx(2 / t - 2)))),
    ("DAWSON_NEAR", "Dawson's integral over x, in x/8.", unit_pieces(lambda t: dawson(8 * t) / (8 * t))),
    ("DAWSON_FAR", "Dawson's integral times x, in (8/x)².", unit_pieces(lambda t: dawson(8 / mp.sqrt(t)) * 8 / mp.sqrt(t))),
    ("GAUSSIAN_SAMPLES", "exp(−(k/4)²) from k = 0.", [mp.exp(-mp.mpf(k) ** 2 / 16) for k in range(28)]),
)
write(
    "inverse-error",
    ("ERF_INVERSE", "erf⁻¹(y)/y, in (y/0.875)².", unit_pieces(lambda t: mp.erfinv(0.875 * mp.sqrt(t)) / (0.875 * mp.sqrt(t)))),
    ("ERFC_INVERSE", "erfc⁻¹(exp(−r²))/r, in (√r − 1.125)/4.125.", unit_pieces(lambda t: erfc_inverse_ratio((1.125 + 4.125 * t) ** 2))),
)
write(
    "fresnel",
    ("FRESNEL_S_NEAR", "S(x)/x³, in (x/1.5)⁴.", unit_pieces(lambda t: mp.fresnels(1.5 * t**0.25) / (1.5 * t**0.25) ** 3)),
    ("FRESNEL_C_NEAR", "C(x)/x, in (x/1.5)⁴.", unit_pieces(lambda t: mp.fresnelc(1.5 * t**0.25) / (1.5 * t**0.25))),
    ("FRESNEL_F", "x f(x) of DLMF 7.2.10, in 1.5/x.", unit_pieces(lambda t: fresnel_auxiliary(1.5 / t).imag)),
    ("FRESNEL_G", "x g(x) of DLMF 7.2.11, in 1.5/x.", unit_pieces(lambda t: fresnel_auxiliary(1.5 / t).real, 0.3)),
)
write(
    "exponential",
    ("E1_NEAR", "E₁(x) + log x on [0, 1].", unit_pieces(lambda x: mp.e1(x) + mp.log(x), 0.2)),
    ("E1_FAR", "x eˣ E₁(x), in 1/√x.", unit_pieces(lambda t: mp.e1(t**-2) * mp.exp(t**-2) / t**2)),
    ("EI_NEAR", "(Ei(x) − log(x/root))/(x − root), in x/4.", unit_pieces(lambda t: (mp.ei(4 * t) - mp.log(4 * t / ei_root)) / (4 * t - ei_root))),
    ("EI_FAR", "x e⁻ˣ Ei(x), in 2/√x.", unit_pieces(lambda t: mp.ei(4 / t**2) * mp.exp(-4 / t**2) * 4 / t**2)),
    ("SI_NEAR", "Si(x)/x, in (x/3)².", unit_pieces(lambda t: mp.si(3 * mp.sqrt(t)) / (3 * mp.sqrt(t)))),
    ("CI_NEAR", "Ci(x) − log x, in (x/3)².", unit_pieces(lambda t: mp.ci(3 * mp.sqrt(t)) - mp.log(3 * mp.sqrt(t)), 0.25)),
    ("SI_MODULUS", "x |f + ig| of DLMF 6.2.17 and 6.2.18, in t = 3/x.", unit_pieces(lambda t: abs(sine_auxiliary(3 / t)))),
    ("SI_PHASE", "arg(f + ig)/t, in the same t.", unit_pieces(lambda t: mp.arg(1j * sine_auxiliary(3 / t)) / t, 0.5)),
)
write(
    "zeta",
    ("ZETA_NEAR", "ζ(s) − 1/(s − 1), in s/8.", unit_pieces(lambda t: mp.zeta(8 * t) - 1 / (8 * t - 1))),
    ("ZETA_FAR", "ζ(s) − 1, in (s − 8)/48.", unit_pieces(lambda t: mp.zeta(8 + 48 * t) - 1, 1)),
)
write(
    "elliptic",
    ("K_PIECES", "K(1 − p), in (4p − 1)/3.", unit_pieces(lambda t: mp.ellipk(0.75 * (1 - t)))),
    ("E_PIECES", "E(1 − p), in (4p − 1)/3.", unit_pieces(lambda t: mp.ellipe(0.75 * (1 - t)))),
    ("K_LOGARITHMIC", "K(p)/π, the factor of −log p in K(1 − p), in 4p.", unit_pieces(lambda t: mp.ellipk(t / 4) / mp.pi)),
    ("K_REGULAR", "The rest of K(1 − p), in 4p.", unit_pieces(lambda t: mp.ellipk(1 - t / 4) + mp.log(t / 4) * mp.ellipk(t / 4) / mp.pi)),
    ("E_LOGARITHMIC", "(K(p) − E(p))/(πp), the factor of −p log p in E(1 − p), in 4p.", unit_pieces(lambda t: e_logarithmic(t / 4))),
    ("E_REGULAR", "The rest of E(1 − p), less 1 and over p, in 4p.",
     unit_pieces(lambda t: (mp.ellipe(1 - t / 4) - 1) * 4 / t + mp.log(t / 4) * e_logarithmic(t / 4), 1)),
)
write(
    "bessel-modified",
    ("I_NEAR", "Iₙ(x)/xⁿ for n = 0, 1, in (x/8)².", [unit_pieces(lambda t: mp.besseli(n, 8 * mp.sqrt(t)) / (8 * mp.sqrt(t)) ** n) for n in (0, 1)]),
    ("I_FAR", "√x e⁻ˣ Iₙ(x) for n = 0, 1, in 8/x.", [unit_pieces(lambda t: mp.besseli(n, 8 / t) * mp.exp(-8 / t) * mp.sqrt(8 / t)) for n in (0, 1)]),
    ("K_NEAR", "K₀(x) + I₀(x) log x, and (K₁(x) − I₁(x) log x − 1/x)/x, in x².",
     [unit_pieces(lambda t: regular_k(n, mp.sqrt(t)), 0.2) for n in (0, 1)]),
    ("K_FAR", "√x eˣ Kₙ(x) for n = 0, 1, in 1/√x.", [unit_pieces(lambda t: mp.besselk(n, t**-2) * mp.exp(t**-2) / t) for n in (0, 1)]),
)
write(
    "bessel-low-order",
    ("J0_PIECES", "J₀ on [0, 14], in pieces of width ½.", pieces(mp.j0, 0, 0.5, 28, 0.2)),
    ("J1_PIECES", "J₁(x)/x on [0, 14], in pieces of width ½.", pieces(lambda x: mp.j1(x) / x, 0, 0.5, 28, 0.01)),
    ("Y_NEAR", "Y₀(x) − (2/π) J₀(x) log x, and (Y₁(x) − (2/π)(J₁(x) log x − 1/x))/x, in (x/3)².",
     [unit_pieces(lambda t: regular_y(n, 3 * mp.sqrt(t)), 0.1) for n in (0, 1)]),
    ("Y_PIECES", "Y₀ and Y₁ on [3, 14], in pieces of width ½.", [pieces(lambda x: mp.bessely(n, x), 3, 0.5, 22, 0.2) for n in (0, 1)]),
    ("MODULUS", "√x |H_n(x)| for n = 0, 1 and x ≥ 14, in 1/x².", [hankel_modulus(n) for n in (0, 1)]),
    ("PHASE", "x (arg H_n(x) − x + (2n + 1)π/4) for n = 0, 1 and x ≥ 14, in 1/x².", [hankel_phase(n) for n in (0, 1)]),
)
with mp.workdps(120):
    write(
        "bessel-turning-point",
        ("OLVER_A_TAYLOR", "A_k(ζ) for complex |ζ| < 1, from k = 1.", [fit(olver_coefficient(k, 0), -0.125, 0.125, 32 - 6 * k) for k in range(1, 5)]),
        ("OLVER_B_TAYLOR", "B_k(ζ) for complex |ζ| < 1, from k = 0.", [fit(olver_coefficient(k, 1), -0.125, 0.125, 30 - 6 * k) for k in range(4)]),
    )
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
