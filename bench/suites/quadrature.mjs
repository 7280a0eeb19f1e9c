import {
  gaussHermite,
  gaussJacobi,
  gaussLaguerre,
  gaussLegendre,
  hankelTransform,
  integrate,
  integrateBesselProduct,
  sphericalBesselIntegral,
} from '@abscissa/quadrature';
import stdlibJ0 from '@stdlib/math-base-special-besselj0';
import { agree, python, runPython, time } from '../harness.mjs';

const { abs, cos, exp, floor, log, PI, sin, sqrt } = Math;
const SCIPY =
  'from math import *\nfrom scipy.integrate import quad, dblquad\nfrom scipy.special import roots_legendre, roots_hermite, roots_jacobi, roots_laguerre';
const RTOL = 1e-10;

/** Each integrand in JavaScript and in Python, its range, and its integral. NaN marks a divergent one. */
const HARD = [
  [(x) => exp(-x * x), 'exp(-x*x)', -1e6, 3e6, sqrt(PI)],
  [(x) => exp(-x * x), 'exp(-x*x)', -Infinity, 38, sqrt(PI)],
  [(x) => exp(-((x - 800) ** 2)), 'exp(-(x-800)**2)', -Infinity, Infinity, sqrt(PI)],
  [(x) => exp(-x * x) + exp(-((x - 200) ** 2)), 'exp(-x*x) + exp(-(x-200)**2)', -Infinity, Infinity, 2 * sqrt(PI)],
  [(x) => exp(-(((x - 0.3137) / 5e-4) ** 2)), 'exp(-((x-0.3137)/5e-4)**2)', 0, 1, 5e-4 * sqrt(PI)],
  [(x) => exp(-x), 'exp(-x)', 0, 1e12, 1],
  [(x) => x ** -3, 'x**-3', 100, 1e7, 4.9999999995e-5],
  [(x) => 1 / x, '1/x', 1e-20, 1e20, 40 * log(10)],
  [(x) => 1 / sqrt(x + 1e-10), '1/sqrt(x+1e-10)', 0, 1, 2 * sqrt(1 + 1e-10) - 2e-5],
  [(x) => x ** -0.99, 'x**-0.99', 0, 1, 100],
  [(x) => log(1 - x) / sqrt(1 - x), 'log(1-x)/sqrt(1-x)', 0, 1, -4],
  [(x) => x ** -1.1, 'x**-1.1', 1, Infinity, 10],
  [(x) => (x > 0.4995 ? 1 : 0), 'float(x > 0.4995)', 0, 1, 0.5005],
  [(x) => floor(exp(x)), 'floor(exp(x))', 0, 3, 17.664383539246515],
  [(x) => abs(x - 0.3) ** -0.5, 'abs(x-0.3)**-0.5', 0, 1, 2 * (sqrt(0.3) + sqrt(0.7))],
  [(x) => (1 - cos(x)) / x ** 2, '(1-cos(x))/x**2', 0, 1, 0.48638537623532274],
  [(x) => sin(x) / x, 'sin(x)/x', 0, Infinity, PI / 2],
  [(x) => x ** -2, 'x**-2', 0, 1, NaN],
  [(x) => x ** -1.5, 'x**-1.5', 0, 1, NaN],
  [(x) => x / (1 + x * x), 'x/(1+x*x)', -Infinity, Infinity, NaN],
];

function verdict({ value, error, converged }, exact) {
  if (!converged) return 'refused';
  return abs(value - exact) <= Math.max(error, RTOL * abs(exact)) ? 'right' : 'wrong';
}

function hardIntegrands(report) {
  const limit = (x) => (Number.isFinite(x) ? x : `float('${x}')`);
  const calls = HARD.map(([, f, a, b]) => `attempt(lambda x: ${f}, ${limit(a)}, ${limit(b)})`);
  const theirs = runPython(`${SCIPY}
import json
def attempt(f, a, b):
    try:
        result = quad(f, a, b, epsabs=0, epsrel=${RTOL}, limit=1000, full_output=1)
    except (ArithmeticError, ValueError):
        return {'converged': False}
    return {'value': result[0], 'error': result[1], 'converged': True} if len(result) == 3 else {'converged': False}
print(json.dumps([${calls.join(', ')}]))`);
  const rows = HARD.map(([f, text, a, b, exact], i) => [
    `\`${text}\` on [${a}, ${b}]${Number.isNaN(exact) ? ', divergent' : ''}`,
    verdict(integrate(f, a, b, { rtol: RTOL }), exact),
    theirs ? verdict(theirs[i], exact) : 'not run',
  ]);
  const tally = (column) =>
    ['right', 'refused', 'wrong']
      .map((word) => `${rows.filter((row) => row[column] === word).length} ${word}`)
      .join(', ');
  report({
    title: `Hard integrands at rtol ${RTOL}. An answer is wrong if it comes without warning and is off by more than its error and the tolerance`,
    columns: ['integrand', 'integrate', 'SciPy quad'],
    rows: [...rows, ['all', tally(1), tally(2)]],
  });
}

function besselIntegrals(report) {
  const product = { orders: [0, 0, 0, 0, 0], scales: [2, 3, 5, 7, 11].map(sqrt), power: 1 };
  agree('five factors', integrateBesselProduct(product).value, 0.0610643499087217, 1e-13);
  report({
    work: 'integrateBesselProduct, five factors',
    peer: "50,000 calls of stdlib's J₀",
    ours: time(() => integrateBesselProduct(product)),
    theirs: time(() => {
      let sum = 0;
      for (let i = 0; i < 50000; i++) sum += stdlibJ0(i / 1000);
      return sum;
    }),
    atLeast: 1,
  });

  const transform = () => hankelTransform((x) => exp(-x), 0, 10);
  agree('hankelTransform', transform().value, 101 ** -1.5, 1e-12);
  report({
    work: 'hankelTransform of e^(−x), order 0, ω = 10',
    peer: 'mpmath quadosc, 15 digits',
    ours: time(transform),
    theirs: python('from mpmath import *', 'quadosc(lambda x: exp(-x) * besselj(0, 10 * x) * x, [0, inf], omega=10)'),
    atLeast: 1000,
  });

  const alphas = Array.from({ length: 100 }, (_, i) => 0.1 * (i + 1));
  const sweep = (method) => {
    const options = { method, rtol: 1e-8 };
    return () => alphas.map((alpha) => sphericalBesselIntegral(3, 3, 0, alpha, options).value);
  };
  const [series, quadrature] = [sweep('series'), sweep('quadrature')];
  const parts = (values) => values.flatMap(({ re, im }) => [re, im]);
  agree('sphericalBesselIntegral', parts(series()), parts(quadrature()), 1e-8);
  report({
    work: 'sphericalBesselIntegral(3, 3, 0, α) by series, 100 α in [0.1, 10], rtol 1e-8',
    peer: 'our own quadrature',
    ours: time(series),
    theirs: time(quadrature),
    atLeast: 200,
  });
}

const EXACT = 'epsabs=0, epsrel=1e-12';
/** Each row's name, our work, SciPy's, and the value that ours must give. */
const EVERYDAY = [
  [
    'integrate e^(−x²) on [0, 1]',
    () => integrate((x) => exp(-x * x), 0, 1).value,
    `quad(lambda x: exp(-x * x), 0, 1, ${EXACT})`,
    0.746824132812427,
  ],
  [
    'integrate 1/(1 + x²) on [0, 3]',
    () => integrate((x) => 1 / (1 + x * x), 0, 3).value,
    `quad(lambda x: 1 / (1 + x * x), 0, 3, ${EXACT})`,
    Math.atan(3),
  ],
  [
    'integrate log x/√x on [0, 1]',
    () => integrate((x) => log(x) / sqrt(x), 0, 1).value,
    `quad(lambda x: log(x) / sqrt(x), 0, 1, ${EXACT})`,
    -4,
  ],
  [
    'integrate e^(xy) on a triangle, nested',
    () => integrate((x) => integrate((y) => exp(x * y), 0, x).value, 0, 1).value,
    `dblquad(lambda y, x: exp(x * y), 0, 1, 0, lambda x: x, ${EXACT})`,
    0.658951075727202,
  ],
  ['gaussHermite(2000)', () => gaussHermite(2000).integrate(cos), 'roots_hermite(2000)', sqrt(PI) * exp(-0.25)],
  [
    'gaussJacobi(1000, ½, 3/2)',
    () => gaussJacobi(1000, 0.5, 1.5).integrate(() => 1),
    'roots_jacobi(1000, 0.5, 1.5)',
    PI / 2,
  ],
  ['gaussLaguerre(100)', () => gaussLaguerre(100).integrate(sin), 'roots_laguerre(100)', 0.5],
];

export default function quadrature(report) {
  for (const [work, ours, theirs, value] of EVERYDAY) {
    agree(work, ours(), value, 1e-12);
    report({ work, peer: `SciPy ${theirs.split('(')[0]}`, ours: time(ours), theirs: python(SCIPY, theirs) });
  }
  const damped = () => integrate((x) => exp(-x) * cos(x), 0, Infinity);
  agree('integrate', damped().value, 0.5, 1e-12);
  report({
    work: 'integrate e^(−x) cos x on [0, ∞), rtol 1e-12',
    peer: 'SciPy quad',
    ours: time(damped, { budget: 3 }),
    theirs: python(SCIPY, 'quad(lambda x: exp(-x) * cos(x), 0, inf, epsabs=0, epsrel=1e-12)', { budget: 3 }),
    atLeast: 2,
  });
  report({
    work: 'gaussLegendre(5000)',
    peer: 'SciPy roots_legendre',
    ours: time(() => gaussLegendre(5000)),
    theirs: python(SCIPY, 'roots_legendre(5000)'),
    atLeast: 500,
  });
  besselIntegrals(report);
  hardIntegrands(report);
}
