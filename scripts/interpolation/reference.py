"""Writes the reference values for the spline tests. Run from the root; needs SciPy."""
import json

import numpy as np
from scipy import interpolate as si

random = np.random.default_rng(3)
interpolants = []
for n in [2, 3, 4, 9]:
    x = np.cumsum(random.integers(1, 20, n)) / 8
    y = random.integers(-20, 20, n) / 4
    y[-1] = y[0] if n != 2 else y[0] + 1
    splines = [
        ({}, si.CubicSpline(x, y)),
        ({"boundary": "natural"}, si.CubicSpline(x, y, bc_type="natural")),
        ({"boundary": "clamped"}, si.CubicSpline(x, y, bc_type="clamped")),
        ({"boundary": [{"second": 2}, "not-a-knot"]}, si.CubicSpline(x, y, bc_type=((2, 2), "not-a-knot"))),
        ({"method": "pchip"}, si.PchipInterpolator(x, y)),
    ]
    if n > 2:
        splines += [({"boundary": "periodic"}, si.CubicSpline(x, y, bc_type="periodic"))]
        splines += [({"method": m}, si.Akima1DInterpolator(x, y, method=m, extrapolate=True)) for m in ["akima", "makima"]]
    splines += [({"degree": k}, si.make_interp_spline(x, y, k)) for k in range(1, min(n, 7))]
    at = x[0] + (x[-1] - x[0]) * np.array([-0.1, 0.23, 0.61, 1.07])
    for options, s in splines:
        expected = [*s(at), float(s(at[1], 1)), float(s.integrate(at[0], at[3]))]
        interpolants.append({"x": list(x), "y": list(y), "options": options, "at": list(at), "expected": expected})

x = np.arange(30) / 4 + random.integers(0, 3, 30) / 16
y = np.round(np.sin(x) + 0.2 * random.standard_normal(30), 3)
w = random.integers(1, 4, 30).astype(float)
knots = [2, 3.5, 5]
fits = {
    "x": list(x), "y": list(y), "weights": list(w), "knots": knots,
    "leastSquares": list(si.make_lsq_spline(x, y, [x[0]] * 4 + knots + [x[-1]] * 4, w=np.sqrt(w)).c),
    "smoothed": list(si.make_smoothing_spline(x, y, w=w, lam=0.7)(x)),
    "crossValidated": list(si.make_smoothing_spline(x, y)(x)),
}
with open("packages/interpolation/src/splines/splines.reference.json", "w") as file:
    json.dump({"interpolants": interpolants, "fits": fits}, file, separators=(",", ":"))
