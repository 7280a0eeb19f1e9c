"""Writes noisy samples with their least-squares fits: by Newton's method in mpmath, and by SciPy under robust losses.

Run from the root.
"""
import json

import mpmath as mp
import numpy as np
from scipy.optimize import least_squares

mp.mp.dps = 50
MODELS = {
    "decay": (lambda x, a, b, c: a * mp.exp(-b * x) + c, [3, 1.3, 0.5]),
    "peak": (lambda x, a, m, s: a * mp.exp(-(((x - m) / s) ** 2)), [2, 1.7, 0.6]),
    "logistic": (lambda x, a, k, m: a / (1 + mp.exp(-k * (x - m))), [5, 2.5, 2]),
    "wave": (lambda x, a, w, p, c: a * mp.sin(w * x + p) + c, [1.5, 7, 0.4, 1]),
}
random = np.random.default_rng(11)
x = [k / 8 for k in range(33)]
fits = {}
for name, (model, truth) in MODELS.items():
    y = [round(float(model(t, *truth)) + random.normal(0, 0.05), 4) for t in x]
    n = len(truth)
    jacobian = lambda p: mp.matrix([[mp.diff(lambda *q: model(t, *q), p, [int(i == j) for i in range(n)]) for j in range(n)] for t in x])
    residuals = lambda p: mp.matrix([model(t, *p) - v for t, v in zip(x, y)])
    best = list(mp.findroot(lambda *p: list(jacobian(p).T * residuals(p)), truth, tol=1e-40))
    covariance = (jacobian(best).T * jacobian(best)) ** -1 * mp.norm(residuals(best)) ** 2 / (len(x) - n)
    spoilt = lambda p: [float(r) - 3 * (i == 6) for i, r in enumerate(residuals(p))]
    tight = {"f_scale": 0.1, "xtol": 1e-15, "ftol": 1e-15, "gtol": 1e-15, "jac": "3-point"}
    fits[name] = {
        "y": y,
        "parameters": [float(v) for v in best],
        "covariance": [[float(v) for v in row] for row in covariance.tolist()],
        "robust": {
            loss.replace("_", "-"): least_squares(spoilt, truth, loss=loss, **tight).x.tolist()
            for loss in ["huber", "soft_l1", "cauchy"]
        },
    }
with open("packages/optimization/src/fitting/fits.reference.json", "w") as file:
    json.dump({"x": x, "fits": fits}, file, separators=(",", ":"))
