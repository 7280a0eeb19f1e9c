"""Writes reference values of functions of a matrix: python3 scripts/linalg/matrix-function-reference.py"""
import json
import pathlib

import mpmath as mp

mp.mp.dps = 120
CASES = {
    'matrixExp': (mp.exp, [
        [[-49, 24], [-64, 31]],
        [[1, 1e8], [0, -1]],
        [[-1e-3, 0, 0], [1e4, -700, 0], [3, 1e4, 2]],
        [[1e-9, 2e-9], [-3e-9, 4e-9]],
        [[0.1, -0.12], [0.07, 0.05]],
        [[0.5, -0.3], [0.4, 0.2]],
        [[1.5, -0.3], [0.4, 1.2]],
        [[1, 1e6, 0], [1e-12, 2, 1e6], [0, 1e-12, 3]],
        [[1j, 30], [-30, 2j]],
    ]),
    'matrixSqrt': (mp.sqrt, [
        [[1, -5, 2], [4, 1, 3], [0.5, 0.25, 7]],
        [[1e-20, 1], [0, 4e-20]],
        [[-4, 1j], [0, 9]],
        [[-1, -1e-3], [1e-3, -1]],
        [[3e300, 1e300], [-1e300, 2e300]],
    ]),
    'matrixLog': (mp.log, [
        [[1, -5, 2], [4, 1, 3], [0.5, 0.25, 7]],
        [[0.32346, 3e4, 3e4, 3e4], [0, 0.30089, 3e4, 3e4], [0, 0, 0.3221, 3e4], [0, 0, 0, 0.30744]],
        [[1e-9, 0, 0], [1, 1, 0], [2, 3, 1e9]],
        [[-1 + 0.01j, 1], [0, -1 - 0.01j]],
        [[-4, 1j], [0, 9]],
        [[3e-300, 1e-300], [-1e-300, 2e-300]],
    ]),
}


def parts(A):
    return {name: [[float(getattr(mp.mpc(x), part)) for x in row] for row in A] for name, part in [('re', 'real'), ('im', 'imag')]}


def apply(f, A):
    values, vectors = mp.eig(mp.matrix(A))
    return (vectors * mp.diag([f(value) for value in values]) * vectors**-1).tolist()


rows = [[name, parts(A), parts(apply(f, A))] for name, (f, matrices) in CASES.items() for A in matrices]
target = pathlib.Path(__file__).parents[2] / 'packages/linalg/src/functions/functions.reference.json'
target.write_text('[\n' + ',\n'.join(map(json.dumps, rows)) + '\n]\n')
