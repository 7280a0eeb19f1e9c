"""Writes the reference values for the tests of gridInterpolant. Run from the root; needs SciPy."""
import json

import numpy as np
from scipy import interpolate as si

ALONG_AXIS = {
    "cubic": si.CubicSpline,
    "linear": lambda x, y: si.make_interp_spline(x, y, 1),
    "pchip": si.PchipInterpolator,
    "floater-hormann": lambda x, y: si.FloaterHormannInterpolator(x, y, d=min(3, len(x) - 1)),
}


def value(method, axes, table, point):
    """One axis at a time, from the last to the first."""
    for axis, x in zip(axes[::-1], point[::-1]):
        table = ALONG_AXIS[method](axis, np.moveaxis(table, -1, 0))(x)
    return float(table)


random = np.random.default_rng(5)
cases = []
for shape in [(7, 6), (2, 5), (3, 4, 5), (4, 2, 3, 2, 2, 3)]:
    axes = [np.cumsum(random.integers(1, 9, n)) / 4 for n in shape]
    table = random.integers(-99, 99, shape) / 8
    points = [[round(a[0] + (a[-1] - a[0]) * random.uniform(-0.05, 1.05), 3) for a in axes] for _ in range(8)]
    expected = {method: [value(method, axes, table, point) for point in points] for method in ALONG_AXIS}
    cases.append({"axes": [list(a) for a in axes], "values": table.tolist(), "points": points, "expected": expected})
with open("packages/interpolation/src/grid/grid.reference.json", "w") as file:
    json.dump(cases, file, separators=(",", ":"))
