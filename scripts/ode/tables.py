"""Writes packages/ode/src/steps/tables.ts: python3 scripts/ode/tables.py && npx biome format --write packages/ode

The Radau IIA tables are computed here. The explicit pair's are the published ones (Hairer, Nørsett and Wanner 1993),
read from SciPy's copy. tables.test.ts checks the order conditions of both.
"""
from pathlib import Path

import mpmath as mp
from scipy.integrate._ivp import dop853_coefficients as pair

mp.mp.dps = 60
S = 7
PROBE = mp.mpf('0.45')


def table(name, comment, rows):
    entries = ', '.join(repr(float(mp.chop(x, 1e-40))).removesuffix('.0') for row in rows for x in row)
    return f'/** {comment} */\nexport const {name}: Float64Array = /* @__PURE__ */ Float64Array.of({entries});\n'


def shape(k, x):
    """The polynomial that coefficient k of a segment multiplies."""
    return x ** ((k + 1) // 2) * (1 - x) ** (k // 2)


def radau():
    right = mp.taylor(lambda x: mp.legendre(S, 2 * x - 1) - mp.legendre(S - 1, 2 * x - 1), 0, S)
    c = sorted(mp.re(x) for x in mp.polyroots(right[::-1], maxsteps=500, extraprec=200))
    powers = mp.matrix([[x**k for k in range(S)] for x in c])
    A = mp.matrix([[x ** (k + 1) / (k + 1) for k in range(S)] for x in c]) * powers**-1
    values, V = mp.eig(A**-1)
    inverse = V**-1
    upper = sorted((k for k in range(S) if mp.im(values[k]) > -1e-30), key=lambda k: mp.im(values[k]))
    into, back = [], []
    for k in upper:
        row = [values[k] * inverse[k, j] * V[S - 1, k] for j in range(S)]
        column = [V[i, k] / V[S - 1, k] for i in range(S)]
        is_real = k == upper[0]
        into += [[mp.re(x) for x in row]] + ([] if is_real else [[mp.im(x) for x in row]])
        back += [[mp.re(x) for x in column]] if is_real else [[2 * mp.re(x) for x in column], [-2 * mp.im(x) for x in column]]
    dense = mp.matrix([[shape(k, x) for k in range(1, S + 1)] for x in c]) ** -1
    at = lambda x, order: (mp.matrix([[mp.diff(lambda t: shape(k, t), x, order) for k in range(1, S + 1)]]) * dense).tolist()[0]
    return [
        table('RADAU_NODES', 'The nodes c of Radau IIA with seven stages, which has order 13.', [c]),
        table('RADAU_MATRIX', 'Its matrix A, by rows. The last row is the weights.', A.tolist()),
        table('RADAU_SHIFTS', 'The eigenvalues Λ of A⁻¹ = VΛV⁻¹ as pairs (re, im): the real one, then one of each conjugate pair.', [[mp.re(values[k]), mp.im(values[k])] for k in upper]),
        table('RADAU_INTO_MODES', 'ΛV⁻¹ in real form: a row for the real mode, then two for each complex one.', into),
        table('RADAU_FROM_MODES', 'V in the same form.', zip(*back)),
        table('RADAU_DENSE', 'From the increments of the stages to coefficients 1 to 7 of a segment.', dense.tolist()),
        f'/** Where in a step the collocation polynomial strays furthest from the solution. */\nexport const RADAU_PROBE = {float(PROBE)};\n',
        table('RADAU_DEFECT', 'From the increments to that polynomial: its slope at 0, its slope at the probe, and its rise to the probe.', [at(0, 1), at(PROBE, 1), at(PROBE, 0)]),
    ]


parts = [
    '/** Runge–Kutta coefficients. Written by scripts/ode/tables.py. */\n',
    table('PAIR_NODES', 'The nodes of the pair of Dormand and Prince. Stage 12 is the new point; the last three serve the dense output.', [pair.C]),
    table('PAIR_MATRIX', 'Its matrix below the diagonal, by rows. Row 12 is the weights, of order 8.', [pair.A[i, :i] for i in range(16)]),
    table('PAIR_ERRORS', 'The weights less those of order 5, and less those of order 3: two rows of 12.', [pair.E5[:12], pair.E3[:12]]),
    table('PAIR_DENSE', 'From the stages to coefficients 4 to 7 of a segment, of order 7: four rows of 16.', pair.D),
    *radau(),
]
(Path(__file__).parents[2] / 'packages/ode/src/steps/tables.ts').write_text('\n'.join(parts))
