"""Writes the reference sums and tail integrals for the extrapolation tests. Run from the root; needs mpmath."""
import json

import mpmath as mp

mp.mp.dps = 40


def write(path, data):
    with open(f"packages/extrapolation/src/{path}.reference.json", "w") as file:
        json.dump(data, file)


powers = [1.25, 1.5, 2, 2.7, 4, 9]
write("series/sum-series", {
    "zeta": [[s, float(mp.zeta(s))] for s in powers],
    "eta": [[s, float(mp.altzeta(s))] for s in [0.1, 0.5, 1] + powers],
    "dilogarithm": [[z, float(mp.polylog(2, z))] for z in [-0.99, 0.3, 0.9, 0.99, 0.999]],
    "zetaSlope": float(-mp.zeta(3, derivative=1)),
    "euler": float(mp.e * mp.e1(1)),
})
write("tails/g-transform", {
    "gamma": [[a, x, float(mp.gammainc(a, x))] for a in [-2.5, 0, 0.5, 3.5] for x in [8, 20, 200]],
    "normal": [[x, float(mp.sqrt(mp.pi / 2) * mp.erfc(x / mp.sqrt(2)))] for x in [5, 10, 30]],
})
