"""Writes small degenerate linear programs with their optima by HiGHS. Run from the root; needs SciPy."""
import json

import numpy as np
from scipy.optimize import linprog

STATUS = {0: "optimal", 2: "infeasible", 3: "unbounded"}
random = np.random.default_rng(7)
rows = []
for trial in range(40):
    n, m = random.integers(2, 8, 2)
    matrix, equal = random.integers(-4, 6, (m, n)), random.integers(-2, 3, (1, n))
    point, cost = random.integers(0, 3, n), random.integers(-5, 6, n)
    bounds = matrix @ point + random.integers(-6 if trial % 3 == 0 else 0, 2, m)
    result = linprog(cost, matrix, bounds, equal, equal @ point, options={"presolve": False})
    problem = {
        "cost": cost.tolist(),
        "inequalities": {"matrix": matrix.tolist(), "bounds": bounds.tolist()},
        "equalities": {"matrix": equal.tolist(), "values": (equal @ point).tolist()},
    }
    rows.append({"problem": problem, "status": STATUS[result.status], "value": result.fun})
with open("packages/optimization/src/linear/linear-program.reference.json", "w") as file:
    json.dump(rows, file, separators=(",", ":"))
