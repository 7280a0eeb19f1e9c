"""Writes the reference values of the complex elementary functions: python3 scripts/linalg/complex-reference.py"""
import json
import pathlib

import mpmath as mp

mp.mp.prec = 2400
NAMES = 'exp log sqrt sin cos tan sinh cosh tanh asin acos atan asinh acosh atanh'.split()
POINTS = [(0.3, 0.4), (-2.5, 1e-9), (1e-9, -2.5), (0.6, 0.8), (1, 1e-170), (-1e-170, 1), (1e-200, -3e-200), (-30, 4),
          (1.0000001, -1e-8), (710, 0.9), (-0.9, -710.4), (1.5e308, -1.5e308), (-1e200, 1e-5), (3e-320, 4e-320)]


def row(name, x, y):
    periodic = name in NAMES[3:9] or name == 'exp'
    if periodic and max(abs(x), abs(y)) > 1e3:
        return None
    value = getattr(mp, name)(mp.mpc(x, y))
    return [name, x, y, float(value.real), float(value.imag)] if max(abs(value.real), abs(value.imag)) < 1.79e308 else None


rows = [found for name in NAMES for point in POINTS if (found := row(name, *point))]
target = pathlib.Path(__file__).parents[2] / 'packages/linalg/src/arithmetic/functions.reference.json'
target.write_text('[\n' + ',\n'.join(map(json.dumps, rows)) + '\n]\n')
