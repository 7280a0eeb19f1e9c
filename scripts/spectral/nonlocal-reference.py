"""Writes reference eigenvalues of nonlocal diffusion, from the 2F3 form (2.19) of Li and Slevinsky (2018)."""
import json
import pathlib
import random

import mpmath as mp

mp.mp.dps = 60
random.seed(1)
rows = []
for d in [1, 2, 3, 4, 7, 12, 31, 64, 129, 256]:
    near = [d + sign * 10.0**-random.randint(1, 12) for sign in (-1, 1)]
    for alpha in [0, 1e-3, d - 1, d, *near, d + 1, d + 2 - 1e-6, *(random.uniform(0, d + 2) for _ in range(3))]:
        for z in [random.uniform(0, 7), random.uniform(6, 12 + d / 3), random.uniform(0.3, 1.5) * (d + 12), 10 ** random.uniform(2, 7)]:
            a, k = mp.mpf(alpha), mp.mpf(z)
            value = -k * k * mp.hyp2f3(1, (d + 2 - a) / 2, 2, mp.mpf(d + 2) / 2, (d + 4 - a) / 2, -k * k / 4)
            rows.append([d, alpha, z, float(value)])

target = pathlib.Path(__file__).parents[2] / "packages/spectral/src/nonlocal/eigenvalue.reference.json"
target.write_text("[\n" + ",\n".join(map(json.dumps, rows)) + "\n]\n")
