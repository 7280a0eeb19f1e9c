import { execFileSync } from 'node:child_process';
import {
  aaa,
  acceleratedTrigonometric,
  approximate,
  approximatePiecewise,
  chebyshevSeries,
  floaterHormann,
  gridInterpolant,
  polynomialFit,
  smoothingSpline,
  splineInterpolant,
} from '@abscissa/interpolation';
import { agree, inTurns, peakMemory, python, time } from '../harness.mjs';

const grid = (n) => Float64Array.from({ length: n }, (_, i) => (2 * i) / (n - 1) - 1);

function clenshawAt(c, x) {
  const twice = 2 * x;
  let next = 0;
  let afterNext = 0;
  for (let k = c.length - 1; k >= 1; k--) {
    const current = c[k] - afterNext + twice * next;
    afterNext = next;
    next = current;
  }
  return c[0] - afterNext + x * next;
}

function plainClenshaw(c, xs, out) {
  for (let i = 0; i < xs.length; i++) out[i] = clenshawAt(c, xs[i]);
  return out;
}

function plainBarycentric(nodes, values, weights, xs, out) {
  for (let i = 0; i < xs.length; i++) {
    const x = xs[i];
    let top = 0;
    let bottom = 0;
    for (let k = 0; k < nodes.length; k++) {
      const term = weights[k] / (x - nodes[k]);
      top += term * values[k];
      bottom += term;
    }
    out[i] = top / bottom;
  }
  return out;
}

/**
 * Times a plain loop in a process of its own. Once a WebAssembly memory has grown, V8 checks every typed array in the
 * process for detachment, which would slow the peer by half.
 */
function timeAlone(functions, arrays) {
  const program = `import { readFileSync } from 'node:fs';
import { time } from ${JSON.stringify(new URL('../harness.mjs', import.meta.url))};
${functions.join('\n')}
const arrays = JSON.parse(readFileSync(0, 'utf8')).map((array) => Float64Array.from(array));
console.log(time(() => ${functions[0].name}(...arrays)));`;
  const input = JSON.stringify(arrays.map((array) => [...array]));
  return Number(execFileSync(process.execPath, ['--input-type=module', '-e', program], { input, encoding: 'utf8' }));
}

function rational(report) {
  const [nodes, xs] = [grid(200), grid(1e5).map((x) => 0.999 * x)];
  const r = floaterHormann(
    nodes,
    nodes.map((x) => Math.sin(5 * x)),
  );
  const setup = `import numpy as np
from scipy.interpolate import AAA, FloaterHormannInterpolator
x, t = np.linspace(-1, 1, 200), np.linspace(-0.999, 0.999, 10**5)
r = FloaterHormannInterpolator(x, np.sin(5 * x), d=3)
z = np.linspace(-1, 1, 1000)`;
  report({
    work: 'floaterHormann, 200 nodes at 10⁵ points',
    peer: 'SciPy FloaterHormannInterpolator',
    ours: time(() => r.evaluate(xs)),
    theirs: python(setup, 'r(t)'),
    atLeast: 4,
  });
  const samples = grid(1000);
  for (const [name, f, numpy] of [
    ['exp x', Math.exp, 'np.exp(z)'],
    ['tanh 50x', (x) => Math.tanh(50 * x), 'np.tanh(50 * z)'],
    ['abs x', Math.abs, 'np.abs(z)'],
  ]) {
    const [work, values] = [`aaa, 1000 samples of ${name}`, samples.map(f)];
    agree(work, aaa(samples, values).evaluate(samples), values, 1e-13);
    const theirs = python(`${setup}\ny = ${numpy}`, 'AAA(z, y, rtol=1e-13)');
    report({ work, peer: 'SciPy AAA', ours: time(() => aaa(samples, values)), theirs, atLeast: 1 });
  }
}

function evaluation(report) {
  const xs = grid(1e5).map((x) => 0.999 * x);
  const out = new Float64Array(xs.length);

  const r = floaterHormann(
    grid(200),
    grid(200).map((x) => Math.sin(5 * x)),
  );
  const plain = (points) => plainBarycentric(r.nodes, r.values, r.weights, points, out);
  let work = 'floaterHormann, 200 nodes at 10⁵ points';
  agree(work, r.evaluate(xs), plain(xs), 1e-13);
  report({
    work,
    peer: 'a plain JavaScript loop',
    ours: time(() => r.evaluate(xs, out)),
    theirs: timeAlone([plainBarycentric], [r.nodes, r.values, r.weights, xs, out]),
    atLeast: 2,
  });

  const p = chebyshevSeries(Float64Array.from({ length: 200 }, (_, k) => 1 / (k + 1)));
  work = 'Chebyshev series, 200 terms at 10⁵ points';
  agree(work, p.evaluate(xs), plainClenshaw(p.coefficients, xs, out), 1e-13);
  const ours = time(() => p.evaluate(xs, out));
  report({
    work,
    peer: 'a plain Clenshaw loop',
    ours,
    theirs: timeAlone([plainClenshaw, clenshawAt], [p.coefficients, xs, out]),
    atLeast: 5,
  });
  const setup = 'import numpy as np\nx = np.linspace(-0.999, 0.999, 10**5)\nc = 1 / np.arange(1, 201)';
  report({
    work,
    peer: 'NumPy chebval',
    ours,
    theirs: python(setup, 'np.polynomial.chebyshev.chebval(x, c)'),
    atLeast: 2,
  });
}

function cubicSpline(report) {
  const [nodes, xs] = [grid(1e5), grid(1e6)];
  const values = nodes.map(Math.sin);
  const work = 'cubic spline, build on 10⁵ nodes and evaluate at 10⁶ points';
  const run = () => splineInterpolant(nodes, values).evaluate(xs);
  agree(work, run(), xs.map(Math.sin), 1e-14);
  const setup = `import numpy as np
from scipy.interpolate import CubicSpline
x, t = np.linspace(-1, 1, 10**5), np.linspace(-1, 1, 10**6)
y = np.sin(x)`;
  report({
    work,
    peer: 'SciPy CubicSpline',
    ours: time(run),
    theirs: python(setup, 'CubicSpline(x, y)(t)'),
    atLeast: 1.5,
  });
}

/** Points of [−1, 1] in no order, and the same in NumPy. */
const scattered = (n) => Float64Array.from({ length: n }, (_, i) => 2 * ((i * 0.6180339887498949) % 1) - 1);
const NUMPY = `import numpy as np
from scipy import interpolate as si
grid = lambda n: np.linspace(-1, 1, n)
scattered = lambda n: 2 * (np.arange(n) * 0.6180339887498949 % 1) - 1`;

function piecewise(report) {
  const f = (x) => Math.abs(Math.sin(20 * x));
  const [p, xs] = [approximatePiecewise(f), scattered(1e6)];
  const work = 'approximatePiecewise of abs sin 20x, at 10⁶ unordered points';
  agree(work, p.evaluate(xs), xs.map(f), 1e-13);
  const setup = `${NUMPY}
b, x = np.array([${p.breakpoints}]), scattered(10**6)
pieces = [np.polynomial.Chebyshev(c, b[k:k + 2]) for k, c in enumerate(${JSON.stringify(p.pieces.map((piece) => [...piece.coefficients]))})]
def evaluate():
    index = np.searchsorted(b[1:-1], x, side='right')
    return np.piecewise(x, [index == k for k in range(len(pieces))], pieces)`;
  const theirs = python(setup, 'evaluate()');
  report({ work, peer: 'NumPy Chebyshev and piecewise', ours: time(() => p.evaluate(xs)), theirs, atLeast: 2 });
  report({ work: 'approximatePiecewise of abs sin 20x, build', ours: time(() => approximatePiecewise(f)) });
}

function tables(report) {
  const [axis, xs] = [grid(200), scattered(1e5)];
  const ys = xs.toReversed();
  const table = Array.from(axis, (x) => axis.map((y) => Math.sin(x + 2 * y)));
  const setup = `${NUMPY}
a, x = grid(200), scattered(10**5)
V, y = np.sin(a[:, None] + 2 * a), x[::-1]`;
  for (const [method, error, peer, call] of [
    ['cubic', 1e-7, 'RectBivariateSpline', 'si.RectBivariateSpline(a, a, V).ev(x, y)'],
    ['linear', 1e-4, 'RegularGridInterpolator', 'si.RegularGridInterpolator((a, a), V)((x, y))'],
  ]) {
    const work = `gridInterpolant, ${method}, build on 200² nodes and evaluate at 10⁵ points`;
    const run = () => gridInterpolant([axis, axis], table, { method }).evaluate(xs, ys);
    agree(
      work,
      run(),
      xs.map((x, i) => Math.sin(x + 2 * ys[i])),
      error,
    );
    report({ work, peer: `SciPy ${peer}`, ours: time(run), theirs: python(setup, call), atLeast: 1.2 });
  }
}

function fits(report) {
  const [x, nodes, many] = [scattered(1e5), grid(2000), scattered(1e6)];
  const y = x.map(Math.exp);
  const noisy = nodes.map((t, i) => Math.sin(5 * t) + 0.1 * Math.sin(i * i));
  agree('polynomialFit', polynomialFit(x, y, 10).evaluate(x), y, 1e-10);
  const setup = `${NUMPY}
x, nodes, many = scattered(10**5), grid(2000), scattered(10**6)
y, noisy = np.exp(x), np.sin(5 * nodes) + 0.1 * np.sin(np.arange(2000) ** 2)`;
  for (const [work, run, peer, call] of [
    [
      'polynomialFit, degree 10 on 10⁵ points',
      () => polynomialFit(x, y, 10),
      'NumPy Polynomial.fit',
      'np.polynomial.Polynomial.fit(x, y, 10)',
    ],
    [
      'smoothingSpline, cross-validated on 2000 points',
      () => smoothingSpline(nodes, noisy),
      'SciPy make_smoothing_spline',
      'si.make_smoothing_spline(nodes, noisy)',
    ],
    [
      'pchip on 2000 nodes, at 10⁶ unordered points',
      () => splineInterpolant(nodes, noisy, { method: 'pchip' }).evaluate(many),
      'SciPy PchipInterpolator',
      'si.PchipInterpolator(nodes, noisy)(many)',
    ],
  ])
    report({ work, peer, ours: time(run), theirs: python(setup, call), atLeast: 2 });
}

function growth(report) {
  const imports = "import { acceleratedTrigonometric, approximate, splineInterpolant } from '@abscissa/interpolation'";
  const jobs = [
    {
      work: 'approximate, sin(ωx) at ω = 10⁵',
      size: 1e4,
      prepare: (omega) => () => approximate((x) => Math.sin(omega * x), { maxDegree: 2 ** 20 }),
      memory: (omega) => peakMemory(imports, `approximate((x) => Math.sin(${omega} * x), { maxDegree: 2 ** 20 })`),
    },
    {
      work: 'acceleratedTrigonometric, build on 10⁶ samples',
      size: 1e5,
      prepare(n) {
        const y = grid(n + 1).map(Math.exp);
        return () => acceleratedTrigonometric(y);
      },
      memory: (n) =>
        peakMemory(
          `${imports};\nconst y = new Float64Array(${n + 1}).map((_, i) => Math.exp(i / ${n}))`,
          'acceleratedTrigonometric(y)',
        ),
    },
    // Past 32 MiB, glibc maps an array afresh each time. From 2²⁰ pieces, the page faults would be timed on one side only.
    {
      work: 'cubic spline, build on 10⁶ nodes',
      size: 1e5,
      prepare(n) {
        const x = grid(n);
        return () => splineInterpolant(x, x);
      },
      memory: (n) =>
        peakMemory(`${imports};\nconst x = new Float64Array(${n}).map((_, i) => i)`, 'splineInterpolant(x, x)'),
    },
  ];
  for (const { work, size, prepare, memory } of jobs) {
    const peer = 'a tenth of the size';
    report({ work, peer, ...inTurns(prepare(10 * size), prepare(size)), atMost: 15 });
    report({ work: `${work}, memory`, peer, ours: memory(10 * size), theirs: memory(size), unit: 'bytes', atMost: 15 });
  }
}

export default function run(report) {
  evaluation(report);
  rational(report);
  cubicSpline(report);
  piecewise(report);
  tables(report);
  fits(report);
  growth(report);
}
