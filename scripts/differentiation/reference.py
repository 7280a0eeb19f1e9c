"""Writes the reference Taylor coefficients for the tests of Jet. Run from the root; needs mpmath."""
import json

import mpmath as mp

mp.mp.dps = 60
INNER = [0.625, -0.75, 0.375, 0.25, -0.125, 0.5, 0.0625]
NAMES = "sqrt cbrt exp expm1 log log1p log10 sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh".split()
FUNCTIONS = {name: getattr(mp, name) for name in NAMES} | {"log2": lambda x: mp.log(x, 2)}

rows = []
for name, f in FUNCTIONS.items():
    inner = [INNER[0] + (name == "acosh")] + INNER[1:]
    outer = mp.taylor(lambda t: f(mp.polyval(inner[::-1], t)), 0, len(inner) - 1)
    rows.append({"name": name, "inner": inner, "outer": [float(c) for c in outer]})
with open("packages/differentiation/src/jets/jet.reference.json", "w") as file:
    json.dump(rows, file)
