// Roots, minima, fits and linear programs against SciPy, and fits against ml-levenberg-marquardt.
import { SparseMatrix } from '@abscissa/linalg';
import { curveFit, findRoot, linearProgram, minimize, solveNonlinear } from '@abscissa/optimization';
import { levenbergMarquardt } from 'ml-levenberg-marquardt';
import { agree, inTurns, python, runPython, time } from '../harness.mjs';

const PRELUDE = 'import json, math, numpy as np, scipy.optimize as so, scipy.sparse as ss';
/** That peer gains nothing after so many steps, and then has five digits where we have ten. */
const PEER_ITERATIONS = 8;
const range = (n, f) => Array.from({ length: n }, (_, i) => f(i));
const noise = (i) => ((((Math.sin(i + 1) * 43758.5453) % 1) + 1) % 1) - 0.5;

function rosenbrock(x) {
  let sum = 0;
  for (let i = 1; i < x.length; i++) sum += 100 * (x[i] - x[i - 1] ** 2) ** 2 + (1 - x[i - 1]) ** 2;
  return sum;
}

function peakRow(n) {
  const x = range(n, (i) => (10 * i) / n - 5);
  const y = x.map((t, i) => 3 * Math.exp(-((t - 1) ** 2) / 2) + 0.2 * noise(i));
  const model = (t, p) => p[0] * Math.exp(-((t - p[1]) ** 2) / p[2]);
  return {
    work: `\`curveFit\`, a peak on ${n.toLocaleString('en')} points`,
    data: { x, y },
    ours: () => curveFit(model, x, y, [1, 0, 1]).parameters,
    peer: 'curve_fit',
    setup: `x = np.array(${JSON.stringify(x)}); y = np.array(${JSON.stringify(y)})`,
    theirs:
      'so.curve_fit(lambda t, a, b, c: a * np.exp(-(t - b) ** 2 / c), x, y, [1, 0, 1], xtol=1e-12, ftol=1e-12)[0]',
  };
}

/** Goods from `n` works to `n` towns, each along six routes. */
function transportRow(n) {
  const routes = range(6 * n, (k) => [k % n, ((k % n) + Math.floor(k / n) ** 3) % n]);
  const rows = routes.flatMap(([from, to]) => [from, n + to]);
  const [columns, values] = [rows.map((_, k) => k >> 1), rows.map((_, k) => (k & 1 ? -1 : 1))];
  const bounds = range(2 * n, (i) => (i < n ? 12 : -10) + 2 * noise(i));
  const cost = routes.map((_, k) => 2 + 3 * noise(3 * k));
  const matrix = SparseMatrix.fromTriplets(2 * n, 6 * n, rows, columns, values);
  return {
    work: `\`linearProgram\`, transport, ${2 * n} × ${6 * n}`,
    ours: () => linearProgram({ cost, inequalities: { matrix, bounds } }).value,
    peer: 'linprog (HiGHS)',
    setup: `r, c, v, b, cost = ${JSON.stringify([rows, columns, values, bounds, cost])}; A = ss.csr_array((v, (r, c)))`,
    theirs: 'so.linprog(cost, A, b).fun',
  };
}

const STIFFNESS = Float64Array.from({ length: 1e5 }, (_, i) => 1 + (i % 50));
const CENTRES = STIFFNESS.map((_, i) => Math.sin(i));

function bowl(x) {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += STIFFNESS[i] * (x[i] - CENTRES[i]) ** 2;
  return sum;
}

function bowlGradient(x) {
  for (let i = 0; i < x.length; i++) x[i] = 2 * STIFFNESS[i] * (x[i] - CENTRES[i]);
  return x;
}

const rows = () => [
  {
    work: '`findRoot`, cos x = x',
    ours: () => findRoot((x) => Math.cos(x) - x, [0, 1]).value,
    peer: 'brentq',
    theirs: 'so.brentq(lambda x: math.cos(x) - x, 0, 1, xtol=1e-15)',
  },
  {
    work: '`solveNonlinear`, 2 equations',
    ours: () => solveNonlinear((v) => [v[0] ** 2 + v[1] ** 2 - 25, v[0] * v[1] - 12], [5, 1]).x,
    peer: 'fsolve',
    theirs: 'so.fsolve(lambda v: [v[0] ** 2 + v[1] ** 2 - 25, v[0] * v[1] - 12], [5, 1], xtol=1e-12)',
  },
  {
    work: '`minimize`, Rosenbrock in 30 variables',
    ours: () => minimize(rosenbrock, new Array(30).fill(-0.5)).x,
    peer: 'BFGS',
    theirs: "so.minimize(so.rosen, np.full(30, -0.5), method='BFGS').x",
    tolerance: 1e-4,
  },
  {
    work: '`minimize`, 4 variables, 2 constraints',
    ours: () =>
      minimize((v) => v[0] * v[3] * (v[0] + v[1] + v[2]) + v[2], [1, 5, 5, 1], {
        lower: 1,
        upper: 5,
        inequalities: (v) => [25 - v[0] * v[1] * v[2] * v[3]],
        equalities: (v) => [v[0] ** 2 + v[1] ** 2 + v[2] ** 2 + v[3] ** 2 - 40],
      }).value,
    peer: 'SLSQP',
    setup: "c = [{'type': 'ineq', 'fun': lambda v: np.prod(v) - 25}, {'type': 'eq', 'fun': lambda v: v @ v - 40}]",
    theirs:
      'so.minimize(lambda v: v[0] * v[3] * (v[0] + v[1] + v[2]) + v[2], [1, 5, 5, 1], bounds=[(1, 5)] * 4, constraints=c, tol=1e-12).fun',
  },
  {
    work: '`minimize`, 10⁵ bounded variables',
    ours: () => minimize(bowl, new Float64Array(1e5), { lower: 0, gradient: bowlGradient }).value,
    peer: 'L-BFGS-B',
    setup: 'i = np.arange(10 ** 5); k = 1 + i % 50; c = np.sin(i)',
    theirs:
      "so.minimize(lambda x: (k @ (x - c) ** 2, 2 * k * (x - c)), 0 * c, jac=True, method='L-BFGS-B', bounds=so.Bounds(0, np.inf), tol=1e-15).fun",
  },
  peakRow(100),
  peakRow(10_000),
  transportRow(100),
  transportRow(1000),
];

export default function suite(report) {
  for (const { work, ours, peer, setup = '', theirs, tolerance = 1e-7 } of rows()) {
    const answer = runPython(`${PRELUDE}\n${setup}\nprint(json.dumps(np.asarray(${theirs}).tolist()))`);
    if (answer !== undefined) agree(work, ours(), answer, tolerance);
    report({ work, peer: `SciPy ${peer}`, ours: time(ours), theirs: python(`${PRELUDE}\n${setup}`, theirs) });
  }
  const { work, data, ours } = peakRow(100);
  const options = {
    initialValues: [1, 0, 1],
    gradientDifference: 1e-6,
    centralDifference: true,
    maxIterations: PEER_ITERATIONS,
  };
  const theirs = () =>
    levenbergMarquardt(
      data,
      ([a, b, c]) =>
        (t) =>
          a * Math.exp(-((t - b) ** 2) / c),
      options,
    ).parameterValues;
  agree(work, ours(), theirs(), 1e-4);
  report({ work, peer: 'ml-levenberg-marquardt, to 5 digits', ...inTurns(ours, theirs) });
}
