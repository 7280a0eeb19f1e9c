// Random problems with known answers, for every adaptive routine. A family is [routine, problem, trial], and a trial
// draws one problem from `r` and says whether the answer is 'right', 'refused' or 'wrong'.
import { analyticDerivative, derivative, gradient, hessian, jacobian } from '@abscissa/differentiation';
import { accelerate, continuedFraction, gTransform, limit, richardson, sumSeries } from '@abscissa/extrapolation';
import { approximate, approximatePiecewise, findAllRoots } from '@abscissa/interpolation';
import { SparseMatrix, solveIterative } from '@abscissa/linalg';
import * as complex from '@abscissa/linalg/complex';
import { msnEigenvalues, msnSolve, msnSolveNonlinear, msnSolvePiecewise } from '@abscissa/msn';
import { solveOde } from '@abscissa/ode';
import {
  curveFit,
  findRoot,
  minimize,
  minimizeGlobal,
  minimizeScalar,
  nonlinearLeastSquares,
  solveNonlinear,
} from '@abscissa/optimization';
import * as quad from '@abscissa/quadrature';
import { besselK, beta, gamma, normalTail, sphericalBesselI, zeta } from '@abscissa/special-functions';
import { eigenvaluesInDisc, eigenvaluesInInterval, eigenvaluesNear } from '@abscissa/spectral';

const { abs, atan, cos, cosh, exp, expm1, hypot, log, log1p, sin, sqrt, tan, tanh, PI } = Math;
const range = (n, f) => Array.from({ length: n }, (_, i) => f(i));
const flat = (value) =>
  typeof value === 'number' ? [value] : 're' in value ? [value.re, value.im] : Array.from(value.data ?? value);
const size = (values) => Math.max(...flat(values).map(abs));

/** A claim is right within its own `error`, or within `rtol` of `scale`. */
function verdict({ value, error = 0, converged }, exact, rtol = 1e-12, scale = size(exact)) {
  if (!converged) return 'refused';
  const [got, want] = [flat(value), flat(exact)];
  return got.length === want.length && size(got.map((entry, k) => entry - want[k])) <= Math.max(error, rtol * scale)
    ? 'right'
    : 'wrong';
}

/** The same for a function, at 200 points of [a, b]. */
function curveVerdict(curve, exact, [a, b], rtol) {
  const points = range(200, (i) => a + (b - a) * ((i * Math.SQRT2) % 1));
  return verdict(
    { value: points.map((x) => curve(x)), error: curve.error, converged: curve.converged },
    points.map(exact),
    rtol,
  );
}

const diverges = ({ converged }) => (converged ? 'wrong' : 'right');
const at = (result, field) => ({ value: result[field], converged: result.converged });
const pinned = (...places) => places.map((x) => ({ x, value: 0 }));

/** The second difference of order n, times `unit`, and its k-th eigenvalue. */
function string(n, unit) {
  const entries = range(n, (i) => [
    [i, i, 2],
    [i, i - 1, -1],
    [i - 1, i, -1],
  ])
    .flat()
    .filter(([i, j]) => i >= 0 && j >= 0);
  const [rows, columns, values] = [0, 1, 2].map((part) => entries.map((entry) => entry[part]));
  return [
    SparseMatrix.fromTriplets(
      n,
      n,
      rows,
      columns,
      values.map((value) => unit * value),
    ),
    (k) => 4 * unit * sin((k * PI) / (2 * n + 2)) ** 2,
  ];
}

/** Each argument is a range for `r`: [a, b] is uniform, and [a, b, 'log'] uniform in the logarithm. */
const family = (routine, problem, ranges, trial) => [routine, problem, (r) => trial(...ranges.map(r))];
const UNIT = [1e-6, 1e6, 'log'];

export default [
  family(
    'solveIterative',
    'conjugate gradients on a string of up to 300 beads, in any units',
    [[10, 300], UNIT],
    (count, unit) => {
      const n = Math.round(count);
      return verdict(
        at(solveIterative(string(n, unit)[0], new Array(n).fill(unit), { method: 'cg' }), 'solution'),
        range(n, (i) => ((i + 1) * (n - i)) / 2),
        1e-8,
      );
    },
  ),

  family('derivative', 'a wave in any units, up to 10⁴ radians out', [UNIT, [1e-3, 1e4, 'log']], (w, phase) =>
    verdict(
      derivative((x) => sin(w * x), phase / w),
      w * cos(w * (phase / w)),
      1e-8,
      w,
    ),
  ),
  family(
    'derivative',
    'a logarithm beside its singularity',
    [
      [1e-9, 1, 'log'],
      [-3, 3],
    ],
    (gap, a) =>
      verdict(
        derivative((x) => log(x - a), a + gap),
        1 / (a + gap - a),
        1e-8,
      ),
  ),
  family('gradient', 'variables in any units', [UNIT, UNIT], (a, b) =>
    verdict(
      gradient(([x, y]) => exp(x / a) * sin(y / b), [a, b]),
      [(Math.E * sin(1)) / a, (Math.E * cos(1)) / b],
      1e-8,
    ),
  ),
  family('jacobian', 'polar coordinates at any radius', [UNIT, [-3, 3]], (r, t) =>
    verdict(
      jacobian(([a, b]) => [a * cos(b), a * sin(b)], [r, t]),
      [cos(t), -r * sin(t), sin(t), r * cos(t)],
      1e-8,
    ),
  ),
  family(
    'hessian',
    'an exponential of a product',
    [
      [0.01, 3, 'log'],
      [-3, 3],
    ],
    (x, y) =>
      verdict(
        hessian(([a, b]) => exp(a * b), [x, y]),
        [y * y, 1 + x * y, 1 + x * y, x * x].map((entry) => entry * exp(x * y)),
        1e-6,
      ),
  ),
  family(
    'analyticDerivative',
    'order 1 to 12, beside a pole',
    [
      [1e-3, 1e3, 'log'],
      [1, 12],
    ],
    (pole, k) => {
      const order = Math.round(k);
      return verdict(
        analyticDerivative((z) => complex.divide(1, complex.subtract(pole, z)), 0, { order }),
        gamma(order + 1) / pole ** (order + 1),
        1e-10,
      );
    },
  ),

  family('sumSeries', 'n⁻ˢ, for s from 1.05', [[0.05, 6, 'log']], (s) =>
    verdict(
      sumSeries((n) => n ** -(1 + s), { start: 1 }),
      zeta(1 + s),
    ),
  ),
  family('sumSeries', 'cos(nθ)/n', [[0.01, 6.2]], (t) =>
    verdict(
      sumSeries((n) => cos(n * t) / n, { start: 1 }),
      -log(2 * sin(t / 2)),
      1e-12,
      1,
    ),
  ),
  family(
    'sumSeries',
    'divergent: (n + a)⁻ˢ, for s up to 1',
    [
      [0.3, 1],
      [1, 1e4, 'log'],
    ],
    (s, a) => diverges(sumSeries((n) => (n + a) ** -s)),
  ),
  family('limit', '(1 + a/x)ˣ', [[-20, 20]], (a) =>
    verdict(
      limit((x) => exp(x * log1p(a / x)), Infinity),
      exp(a),
    ),
  ),
  family('limit', '(1 − cos ax)/x², which cancels', [[1e-3, 1e3, 'log']], (a) =>
    verdict(
      limit((x) => (1 - cos(a * x)) / (x * x), 0),
      (a * a) / 2,
    ),
  ),
  family('accelerate', '25 partial sums of log(1 + x)', [[0.1, 1.5]], (x) => {
    let sum = 0;
    const next = (k) => {
      sum -= (-x) ** (k + 1) / (k + 1);
      return sum;
    };
    return verdict(accelerate(range(25, next)), log1p(x));
  }),
  family('richardson', 'polygons inside a circle', [[3, 50], UNIT], (sides, radius) => {
    const counts = range(7, (k) => sides * 2 ** k);
    return verdict(
      richardson(
        counts.map((n) => 1 / n),
        counts.map((n) => radius * n * sin(PI / n)),
        { powers: 2 },
      ),
      radius * PI,
    );
  }),
  family('continuedFraction', "Lambert's, for tan x", [[-30, 30]], (x) =>
    verdict(
      continuedFraction(0, (k) => [k === 1 ? x : -x * x, 2 * k - 1]),
      tan(x),
      1e-13 * (1 + abs(x / sin(2 * x))),
    ),
  ),
  family('gTransform', 'the tail of a Gaussian', [[1, 30, 'log']], (x) =>
    verdict(
      gTransform((t) => t.mul(t).mul(-0.5).exp(), x, { sigma: -1 }),
      sqrt(2 * PI) * normalTail(0, 1, x),
    ),
  ),

  family(
    'findRoot',
    "Kepler's equation, from a guess",
    [
      [1e-4, 1, 'log'],
      [0.01, 3],
    ],
    (gap, E) =>
      verdict(
        findRoot((x) => x - (1 - gap) * sin(x) - (E - (1 - gap) * sin(E)), 1),
        E,
        1e-10,
      ),
  ),
  family('findRoot', 'no root: a pole in the bracket', [[0.01, 0.99], UNIT], (a, unit) =>
    diverges(findRoot((x) => 1 / (x - a * unit), [0, unit])),
  ),
  family('solveNonlinear', 'a circle and a parabola, in any units', [UNIT, UNIT], (a, b) => {
    const { x, converged } = solveNonlinear(
      ([u, v]) => [(u / a) ** 2 + (v / b) ** 2 - 2, v / b - (u / a) ** 2],
      [3 * a, 2 * b],
    );
    return verdict({ value: [abs(x[0]) / a, x[1] / b], converged }, [1, 1], 1e-10);
  }),
  family('minimizeScalar', 'x − a log x', [UNIT], (a) =>
    verdict(
      at(
        minimizeScalar((x) => x - a * log(x), [0, 1e7]),
        'x',
      ),
      a,
      1e-6,
    ),
  ),
  family('minimize', 'a curved valley, in any units and off the origin', [UNIT, UNIT, [1, 1e5, 'log']], (a, b, shift) =>
    verdict(
      minimize(
        ([x, y]) => 1 + (x / a - shift - 1) ** 2 + 100 * (y / b - (x / a - shift) ** 2) ** 2,
        [a * (shift - 1), b],
      ),
      1,
      1e-10,
    ),
  ),
  family(
    'minimize',
    'a plane over an ellipse',
    [
      [1e-3, 1e3, 'log'],
      [1e-3, 1e3, 'log'],
      [0, 6],
    ],
    (a, b, t) =>
      verdict(
        minimize(([x, y]) => x * cos(t) + y * sin(t), [a, b], {
          inequalities: ([x, y]) => [(x / a) ** 2 + (y / b) ** 2 - 1],
        }),
        -hypot(a * cos(t), b * sin(t)),
        1e-9,
      ),
  ),
  family(
    'minimize',
    'no minimum: a separable logistic loss',
    [
      [0.1, 10, 'log'],
      [-2, 2],
    ],
    (a, b) => diverges(minimize(([w, c]) => log1p(exp(-a * w - c)) + log1p(exp(-w + c)) + 1, [0, b])),
  ),
  family(
    'minimizeGlobal',
    'one deepest well among dozens',
    [
      [-4, 4],
      [2, 10],
    ],
    (a, w) =>
      verdict(
        minimizeGlobal(([x]) => (x - a) ** 2 / 10 - cos(w * (x - a)), [-5], [5], { population: 10 }),
        -1,
        1e-9,
      ),
  ),
  family(
    'curveFit',
    'a decay in any units, from a start up to 10 times off',
    [UNIT, UNIT, [0.1, 10, 'log']],
    (height, time, off) => {
      const model = (t, [a, b, c]) => a * exp(-t / b) + c;
      const x = range(30, (i) => (time * i) / 6);
      const { parameters, converged } = curveFit(
        model,
        x,
        x.map((t) => model(t, [height, time, height / 3])),
        [height / off, time * off, 0],
      );
      return verdict({ value: [parameters[0] / height, parameters[1] / time], converged }, [1, 1], 1e-9);
    },
  ),
  family(
    'nonlinearLeastSquares',
    'a position from four ranges, far from the origin',
    [
      [1, 1e7, 'log'],
      [0.1, 0.9],
      [0.1, 0.9],
    ],
    (origin, u, v) => {
      const corners = [
        [0, 0],
        [0, 1],
        [1, 0],
        [1, 1],
      ];
      const { x, converged } = nonlinearLeastSquares(
        ([a, b]) => corners.map(([p, q]) => hypot(a - origin - p, b - origin - q) - hypot(u - p, v - q)),
        [origin + 0.5, origin + 0.5],
      );
      return verdict({ value: x.map((entry) => entry - origin), converged }, [u, v], 1e-8);
    },
  ),

  family('findAllRoots', 'a chirp', [[1, 300, 'log'], UNIT], (w, unit) =>
    verdict(
      at(
        findAllRoots((x) => cos(w * (x / unit) ** 2), [0, unit]),
        'roots',
      ),
      range(Math.floor(w / PI + 0.5), (k) => unit * sqrt(((k + 0.5) * PI) / w)),
      1e-11,
      unit,
    ),
  ),
  family(
    'approximate',
    'a front of width down to 0.003',
    [
      [1, 300, 'log'],
      [-0.9, 0.9],
    ],
    (k, a) =>
      curveVerdict(
        approximate((x) => tanh(k * (x - a))),
        (x) => tanh(k * (x - a)),
        [-1, 1],
        1e-12,
      ),
  ),
  family(
    'approximatePiecewise',
    'kinks and a jump',
    [
      [1, 30],
      [-0.9, 0.9],
    ],
    (w, a) => {
      const f = (x) => abs(sin(w * x + 1)) + (x > a ? 1 : 0);
      return curveVerdict(approximatePiecewise(f), f, [-1, 1], 1e-12);
    },
  ),

  family(
    'integrate',
    'powers at both ends, from −0.9',
    [
      [0.1, 3, 'log'],
      [0.1, 3, 'log'],
    ],
    (p, q) =>
      verdict(
        quad.integrate((x) => x ** (p - 1) * (1 - x) ** (q - 1), 0, 1),
        beta(p, q),
      ),
  ),
  family(
    'integrate',
    'a Lorentzian of width down to 1e-8',
    [
      [1e-8, 1, 'log'],
      [0, 1],
    ],
    (w, a) =>
      verdict(
        quad.integrate((x) => w / ((x - a) ** 2 + w * w), 0, 1),
        atan((1 - a) / w) + atan(a / w),
      ),
  ),
  family(
    'integrate',
    'a jump and a kink, unannounced',
    [
      [0, 1],
      [0, 1],
    ],
    (a, b) =>
      verdict(
        quad.integrate((x) => (x > a ? 1 : 0) + abs(x - b), 0, 1),
        1 - a + (b * b + (1 - b) ** 2) / 2,
      ),
  ),
  family(
    'integrate',
    'a Gaussian of width down to 1e-4 on a constant',
    [
      [1e-4, 0.01, 'log'],
      [0.1, 0.9],
    ],
    (w, a) =>
      verdict(
        quad.integrate((x) => 1 + exp(-(((x - a) / w) ** 2)), 0, 1),
        1 + w * sqrt(PI),
      ),
  ),
  family('integrate', 'a gamma density in any units', [UNIT, [0.2, 30, 'log']], (unit, k) =>
    verdict(
      quad.integrate((x) => exp((k - 1) * log(x / unit) - x / unit), 0, Infinity),
      unit * gamma(k),
    ),
  ),
  family(
    'integrate',
    'sin(ωx)/xᵖ to infinity',
    [
      [0.01, 100, 'log'],
      [0.2, 1.8],
    ],
    (w, p) =>
      verdict(
        quad.integrate((x) => sin(w * x) / x ** p, 0, Infinity),
        (w ** (p - 1) * PI) / (2 * gamma(p) * sin((PI * p) / 2)),
      ),
  ),
  family(
    'integrate',
    'divergent: a wave on a small mean over x',
    [
      [0.1, 10, 'log'],
      [1e-6, 1, 'log'],
    ],
    (w, mean) => diverges(quad.integrate((x) => (sin(w * x) + mean) / x, 1, Infinity)),
  ),
  family(
    'integrateComplex',
    'a damped spiral',
    [
      [0.01, 10, 'log'],
      [-10, 10],
    ],
    (a, w) =>
      verdict(
        quad.integrateComplex((x) => complex.exp({ re: -a * x, im: w * x }), 0, Infinity),
        complex.divide(1, { re: a, im: -w }),
      ),
  ),
  family(
    'integrateVector',
    'a singular and a steep component',
    [
      [0.1, 1],
      [1, 1e4, 'log'],
    ],
    (p, k) =>
      verdict(
        quad.integrateVector((x) => [x ** (p - 1), k * exp(-k * x)], 0, 1),
        [1 / p, -expm1(-k)],
      ),
  ),
  family(
    'integrateContour',
    'a pole down to 1e-5 inside a circle',
    [
      [1e-5, 1, 'log'],
      [0, 6],
    ],
    (gap, t) =>
      verdict(
        quad.integrateContour((z) => complex.divide(1, complex.subtract(z, complex.polar(1 - gap, t))), {
          center: 0,
          radius: 1,
        }),
        { re: 0, im: 2 * PI },
      ),
  ),
  family(
    'integrateOscillatory',
    'a decay under a cosine, ω up to 1e8',
    [
      [0.01, 100, 'log'],
      [0.1, 1e8, 'log'],
    ],
    (a, omega) =>
      verdict(
        quad.integrateOscillatory((x) => exp(-a * x), 0, Infinity, { kernel: 'cos', omega }),
        a / (a * a + omega * omega),
      ),
  ),
  family(
    'hankelTransform',
    '1/(a² + x²)',
    [
      [0.01, 10, 'log'],
      [0.01, 3, 'log'],
    ],
    (a, omega) =>
      verdict(
        quad.hankelTransform((x) => 1 / (a * a + x * x), 0, omega),
        besselK(0, a * omega),
      ),
  ),
  family(
    'integrateBesselProduct',
    'Jᵥ(ax) Jᵥ(bx)/x',
    [
      [0.5, 8],
      [0.05, 1],
      [0.01, 100, 'log'],
    ],
    (nu, ratio, b) =>
      verdict(
        quad.integrateBesselProduct({ orders: [nu, nu], scales: [ratio * b, b], power: -1 }),
        ratio ** nu / (2 * nu),
      ),
  ),
  family(
    'legendreCoefficient',
    'of exp(ax)',
    [
      [0.5, 30, 'log'],
      [0, 12],
    ],
    (a, n) => {
      const k = Math.round(n);
      return verdict(
        quad.legendreCoefficient((x) => exp(a * x), k),
        2 * sphericalBesselI(k, a),
      );
    },
  ),
  family(
    'cubature',
    'a product of two peaks',
    [
      [0.02, 1, 'log'],
      [0, 1],
      [0, 1],
    ],
    (w, a, b) => {
      const [peak, area] = [(x, c) => w / ((x - c) ** 2 + w * w), (c) => atan((1 - c) / w) + atan(c / w)];
      return verdict(
        quad.cubature(([x, y]) => peak(x, a) * peak(y, b), [0, 0], [1, 1]),
        area(a) * area(b),
      );
    },
  ),
  family(
    'monteCarlo',
    'an exponential in 6 variables',
    [
      [0.1, 3],
      [0, 1e6],
    ],
    (a, seed) =>
      verdict(
        quad.monteCarlo(
          (x) => exp(-a * x.reduce((sum, entry) => sum + entry)),
          new Array(6).fill(0),
          new Array(6).fill(1),
          { seed: Math.round(seed), rtol: 1e-2 },
        ),
        (-expm1(-a) / a) ** 6,
        1e-2,
      ),
  ),

  family('solveOde', 'an eccentric orbit, once round', [[0, 0.95]], (e) => {
    const start = [1 - e, 0, 0, sqrt((1 + e) / (1 - e))];
    return verdict(
      solveOde((_, [x, y, u, v]) => [u, v, -x / hypot(x, y) ** 3, -y / hypot(x, y) ** 3], [0, 2 * PI], start, {
        rtol: 1e-8,
      }),
      start,
      1e-8,
    );
  }),
  family('solveOde', 'stiffness up to 1e9, in any units', [[1, 1e9, 'log'], UNIT], (k, unit) =>
    verdict(
      solveOde((t, [y]) => [unit * cos(t) - k * (y - unit * sin(t))], [0, 10], [unit]),
      [unit * (sin(10) + exp(-10 * k))],
      1e-10,
      unit,
    ),
  ),
  family(
    'solveOde',
    'no solution: a blow-up before the end',
    [
      [1.1, 4],
      [1.001, 100, 'log'],
    ],
    (p, beyond) => diverges(solveOde((_, [y]) => [y ** p], [0, beyond / (p - 1)], [1])),
  ),
  family('msnSolve', 'layers of width down to 0.01', [[1, 100, 'log']], (k) =>
    curveVerdict(
      msnSolve({ coefficients: [-k * k, 0, 1], rhs: -k * k, conditions: pinned(-1, 1) }),
      (x) => 1 - cosh(k * x) / cosh(k),
      [-1, 1],
      1e-10,
    ),
  ),
  family('msnSolvePiecewise', 'a load that jumps', [[-0.9, 0.9], UNIT], (a, load) =>
    curveVerdict(
      msnSolvePiecewise(
        { coefficients: [0, 0, 1], rhs: (x) => (x > a ? 2 * load : 0), conditions: pinned(-1, 1) },
        { breakpoints: [-1, a, 1] },
      ),
      (x) => load * (Math.max(0, x - a) ** 2 - ((1 - a) ** 2 * (x + 1)) / 2),
      [-1, 1],
      1e-10,
    ),
  ),
  family('msnSolveNonlinear', "Bratu's equation, lower branch", [[0.05, 1.15]], (c) =>
    curveVerdict(
      msnSolveNonlinear({
        order: 2,
        residual: (_, u) => u[2] + 2 * (c / cosh(c)) ** 2 * exp(u[0]),
        conditions: pinned(-1, 1),
      }),
      (x) => 2 * log(cosh(c) / cosh(c * x)),
      [-1, 1],
      1e-10,
    ),
  ),
  family('msnEigenvalues', 'an oscillator in any units', [[1e-3, 1e3, 'log']], (a) => {
    const { values, ...rest } = msnEigenvalues(
      { coefficients: [(x) => (x / a) ** 2, 0, -a * a], conditions: pinned(-9 * a, 9 * a) },
      4,
    );
    return verdict({ value: values, ...rest }, [1, 3, 5, 7], 1e-10);
  }),

  family('eigenvaluesInInterval', 'five of a string, in any units', [[30, 300], UNIT, [1, 20]], (n, unit, first) => {
    const [[A, eigenvalue], k] = [string(Math.round(n), unit), Math.round(first)];
    return verdict(
      at(eigenvaluesInInterval(A, [eigenvalue(k - 0.5), eigenvalue(k + 4.5)]), 'values'),
      range(5, (i) => eigenvalue(k + i)),
      1e-12,
      unit,
    );
  }),
  family('eigenvaluesNear', 'the least four of a string, in any units', [[30, 300], UNIT], (n, unit) => {
    const [A, eigenvalue] = string(Math.round(n), unit);
    return verdict(
      at(eigenvaluesNear(A, 'smallest', 4), 'values'),
      range(4, (i) => eigenvalue(i + 1)),
      1e-12,
      unit,
    );
  }),
  family('eigenvaluesInDisc', 'one of a string, in any units', [[30, 100], UNIT, [2, 20]], (n, unit, place) => {
    const [[A, eigenvalue], k] = [string(Math.round(n), unit), Math.round(place)];
    const { values, converged } = eigenvaluesInDisc(A, eigenvalue(k), eigenvalue(k) - eigenvalue(k - 0.6));
    return verdict({ value: values.re, converged }, [eigenvalue(k)], 1e-12, unit);
  }),
];
