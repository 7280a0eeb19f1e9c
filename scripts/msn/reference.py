"""Writes reference minimum Sobolev norm solutions on [-1, 1], from the normal equations in 200 digits."""
import json
import pathlib
import random

import mpmath as mp

mp.mp.dps = 200
random.seed(2)


def row(x, order, degree):
    """The derivatives of the given order of T_0 ... T_degree at x."""
    return [mp.diff(lambda t: mp.chebyt(k, t), mp.mpf(x), order) for k in range(degree + 1)]


def solve(conditions, smoothness, degree):
    V = mp.matrix([row(c["x"], c["order"], degree) for c in conditions])
    spread = mp.diag([mp.mpf(1 + k) ** (-2 * smoothness) for k in range(degree + 1)]) * V.T
    return [float(a) for a in spread * mp.lu_solve(V * spread, mp.matrix([c["value"] for c in conditions]))]


problems = []
for count, orders, smoothness, degree in [(9, [0], 0, 30), (14, [0], 2.5, 45), (20, [0], 12, 64), (16, [0], 24, 50), (10, [0, 1], 6, 60), (8, [0, 2], 8, 48)]:
    nodes = [round(-1 + (2 * i + random.uniform(0.6, 1.4)) / count, 4) for i in range(count)]
    conditions = [{"x": x, "order": m, "value": float(mp.diff(lambda t: 1 / (1 + 4 * t * t), x, m))} for x in nodes for m in orders]
    problems.append({"conditions": conditions, "smoothness": smoothness, "degree": degree, "coefficients": solve(conditions, smoothness, degree)})

target = pathlib.Path(__file__).parents[2] / "packages/msn/src/line/interpolant.reference.json"
target.write_text("[\n" + ",\n".join(map(json.dumps, problems)) + "\n]\n")
