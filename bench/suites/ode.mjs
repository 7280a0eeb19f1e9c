import { solveOde } from '@abscissa/ode';
import { solveODE } from 'mathjs';
import { Solver } from 'odex';
import { inTurns, python, runPython, time } from '../harness.mjs';

/** Every solver gets the loosest of these tolerances at which its error at the end is within the goal. */
const TOLERANCES = Array.from({ length: 23 }, (_, k) => 10 ** (-3 - k / 2));
const GOAL = 1e-8;

const CUBE = '(y[0] * y[0] + y[1] * y[1]) ** 1.5';
const PROBLEMS = [
  ['predator and prey', '1.5 * y[0] - y[0] * y[1], y[0] * y[1] - 3 * y[1]', 15, [10, 5], 'DOP853'],
  ['a Kepler orbit', `y[2], y[3], -y[0] / ${CUBE}, -y[1] / ${CUBE}`, 20, [0.4, 0, 0, 2], 'DOP853'],
  [
    "Lorenz's system",
    '10 * (y[1] - y[0]), y[0] * (28 - y[2]) - y[1], y[0] * y[1] - 8 / 3 * y[2]',
    10,
    [1, 1, 1],
    'DOP853',
  ],
  ['van der Pol, μ = 1000', 'y[1], 1000 * (1 - y[0] ** 2) * y[1] - y[0]', 2000, [2, 0], 'LSODA'],
  [
    "Robertson's reactions",
    '-0.04 * y[0] + 1e4 * y[1] * y[2], 0.04 * y[0] - 1e4 * y[1] * y[2] - 3e7 * y[1] ** 2, 3e7 * y[1] ** 2',
    1e6,
    [1, 0, 0],
    'LSODA',
  ],
];

/** Neither has a method for stiff problems. */
const PEERS = {
  odex: (f, end, y0, tolerance) => {
    const solver = new Solver(y0.length);
    solver.absoluteTolerance = solver.relativeTolerance = tolerance;
    return solver.solve(f, 0, y0, end).y;
  },
  'math.js `solveODE`': (f, end, y0, tol) => solveODE(f, [0, end], y0, { tol, maxIter: 1e6 }).y.at(-1),
};

const onePass = (f, end, y0, rtol) => solveOde(f, [0, end], y0, { rtol, estimateError: false, keep: 'end' }).value;

export default function (report) {
  for (const [name, slopes, end, y0, method] of PROBLEMS) {
    const f = new Function('t', 'y', `return [${slopes}]`);
    const exact = solveOde(f, [0, end], y0, { rtol: 1e-12 }).value;
    const allowed = GOAL * Math.max(...exact.map(Math.abs));
    const tuned = (solve) => {
      const isAccurate = (tolerance) => solve(f, end, y0, tolerance).every((y, i) => Math.abs(y - exact[i]) <= allowed);
      const tolerance = TOLERANCES.find(isAccurate);
      if (!tolerance) throw new Error(`${name}: no tolerance reaches ${GOAL}`);
      return () => solve(f, end, y0, tolerance);
    };
    const work = `${name}, to 1e-8 in one pass`;
    const ours = tuned(onePass);
    for (const [peer, solve] of method === 'DOP853' ? Object.entries(PEERS) : []) {
      report({ work, peer, ...inTurns(ours, tuned(solve), { budget: 1 }), atLeast: 1 });
    }

    const setup = `from scipy.integrate import solve_ivp
solve = lambda tol: solve_ivp(lambda t, y: [${slopes}], [0, ${end}], [${y0}], '${method}', rtol=tol, atol=tol / 1000)`;
    const tolerance = runPython(`${setup}
print(next(tol for tol in [${TOLERANCES}] if abs(solve(tol).y[:, -1] - [${exact}]).max() <= ${allowed}))`);
    const theirs = tolerance && python(setup, `solve(${tolerance})`);
    const peer = `SciPy ${method}`;
    report({ work, peer, ours: time(ours), theirs, atLeast: 2 });
    const checked = time(() => solveOde(f, [0, end], y0, { rtol: GOAL }));
    report({ work: `${name}, with the estimate and dense output`, peer, ours: checked, theirs, atLeast: 2 });
  }

  const [few, many] = [500, 5000].map((n) => {
    const y0 = Float64Array.from({ length: n }, (_, i) => Math.sin((Math.PI * (i + 1)) / (n + 1)));
    const heat = (_, u, slope) => {
      for (let i = 0; i < n; i++) slope[i] = ((i > 0 ? u[i - 1] : 0) - 2 * u[i] + (i < n - 1 ? u[i + 1] : 0)) * n * n;
    };
    return time(() => solveOde(heat, [0, 0.1], y0, { band: [1, 1], rtol: 1e-6 }));
  });
  report({
    work: 'the heat equation with a band, 5000 points',
    peer: 'the same at 500',
    ours: many,
    theirs: few,
    atMost: 15,
  });
}
