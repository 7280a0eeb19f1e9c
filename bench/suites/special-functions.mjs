import { gzipSync } from 'node:zlib';
import { besselJ, erf, gamma, legendreP } from '@abscissa/special-functions';
import * as batch from '@abscissa/special-functions/batch';
import stdlibJ0 from '@stdlib/math-base-special-besselj0';
import stdlibErf from '@stdlib/math-base-special-erf';
import stdlibGamma from '@stdlib/math-base-special-gamma';
import { buildSync } from 'esbuild';
import { agree, inTurns, python, runPython, time } from '../harness.mjs';

const GOLDEN = 0.6180339887498949;
const POINTS = 10_000;
let loops = 0;

/** Evenly spread but unordered, so that no branch is predictable. `pythonPoints` makes the same ones. */
function points(count, low, high) {
  return Float64Array.from({ length: count }, (_, i) => low + (high - low) * (((i + 1) * GOLDEN) % 1));
}

function pythonPoints(count, low, high) {
  return `import numpy as np, json
from scipy import special
x = ${low} + (${high - low}) * (np.arange(1, ${count} + 1) * ${GOLDEN} % 1)`;
}

/** Each function gets a loop of its own, as it would in a user's program. */
function loopOver(f, xs) {
  const body = `let sum = 0; for (let i = 0; i < xs.length; i++) sum += f(xs[i]); return sum; // loop ${loops++}`;
  const loop = new Function('f', 'xs', body);
  return () => loop(f, xs);
}

const timeEach = (f, xs) => time(loopOver(f, xs)) / xs.length;

function agreeWithScipy(work, ours, low, high, expression, tolerance) {
  const theirs = runPython(`${pythonPoints(100, low, high)}\nprint(json.dumps(${expression}.tolist()))`);
  if (theirs) agree(work, ours.slice(0, 100), theirs, tolerance);
}

function perElement(seconds, count) {
  return seconds === undefined ? undefined : seconds / count;
}

function gzippedBundle(name) {
  const { outputFiles } = buildSync({
    stdin: { contents: `export { ${name} } from '@abscissa/special-functions';`, resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return gzipSync(outputFiles[0].contents).length;
}

export default function specialFunctions(report) {
  for (const [work, ours, theirs, xs] of [
    ['J₀ on (0, 100)', (x) => besselJ(0, x), (x) => stdlibJ0(x), points(POINTS, 0, 100)],
    ['gamma on (0, 30)', (x) => gamma(x), (x) => stdlibGamma(x), points(POINTS, 0, 30)],
    ['gamma on (0, 170)', (x) => gamma(x), (x) => stdlibGamma(x), points(POINTS, 0, 170)],
    ['erf on (−4, 4)', (x) => erf(x), (x) => stdlibErf(x), points(POINTS, -4, 4)],
  ]) {
    agree(work, xs.map(ours), xs.map(theirs), 1e-14);
    report({
      work: `scalar ${work}`,
      peer: 'stdlib',
      ...inTurns(loopOver(ours, xs), loopOver(theirs, xs), { count: xs.length }),
      atLeast: 1,
    });
  }

  const xs = points(POINTS, 0, 100);
  for (const nu of [2.5, 10.3]) {
    const work = `scalar J of order ${nu} on (0, 100)`;
    const f = (x) => besselJ(nu, x);
    agreeWithScipy(work, xs.map(f), 0, 100, `special.jv(${nu}, x)`, 1e-13);
    const theirs = perElement(python(pythonPoints(POINTS, 0, 100), `special.jv(${nu}, x)`), POINTS);
    report({ work, peer: 'SciPy jv, per element', ours: timeEach(f, xs), theirs, atLeast: 2 });
  }

  const many = points(1e6, 0, 100);
  agreeWithScipy('batch J', batch.besselJ(10.3, many), 0, 100, 'special.jv(10.3, x)', 1e-13);
  report({
    work: 'batch of 10⁶, J of order 10.3',
    peer: 'SciPy jv',
    ours: time(() => batch.besselJ(10.3, many)),
    theirs: python(pythonPoints(1e6, 0, 100), 'special.jv(10.3, x)'),
    atLeast: 15,
  });

  const cut = points(1000, -1, 1);
  const legendreLoop = (degree) => loopOver((x) => legendreP(degree, x), cut);
  agreeWithScipy(
    'legendreP',
    cut.map((x) => legendreP(1e5, x)),
    -1,
    1,
    'special.eval_legendre(100000, x)',
    1e-9,
  );
  report({
    work: 'legendreP, degree 10⁵',
    peer: 'SciPy eval_legendre, per element',
    ours: time(legendreLoop(1e5)) / cut.length,
    theirs: perElement(python(pythonPoints(100, -1, 1), 'special.eval_legendre(100000, x)'), 100),
    atLeast: 100,
  });
  report({
    work: 'legendreP, degree 10⁹',
    peer: 'our own at degree 10³',
    ...inTurns(legendreLoop(1e9), legendreLoop(1e3), { count: cut.length }),
    atMost: 2,
  });
  report({
    work: 'bundle of gamma alone, gzipped',
    peer: 'a budget of 3 kB',
    unit: 'bytes',
    ours: gzippedBundle('gamma'),
    theirs: 3000,
    atMost: 1,
  });
}
