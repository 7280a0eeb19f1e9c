// biome-ignore-all lint/performance/noDynamicNamespaceImportAccess: the catalogue names its functions in strings
import { gzipSync } from 'node:zlib';
import * as special from '@abscissa/special-functions';
import * as batch from '@abscissa/special-functions/batch';
import stdlibJ0 from '@stdlib/math-base-special-besselj0';
import stdlibErf from '@stdlib/math-base-special-erf';
import stdlibGamma from '@stdlib/math-base-special-gamma';
import { buildSync } from 'esbuild';
import { agree, inTurns, python, runPython, time } from '../harness.mjs';
import { COMPLEX_CALLS, LIST_CALLS, REAL_CALLS } from '../special-catalogue.mjs';

const { besselJ, erf, gamma, legendreP } = special;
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

const CATALOGUE_POINTS = 1000;
const BATCH_POINTS = 100_000;
const SILVER = 0.41421356237309503;
const BUDGET = { budget: 0.05 };
/** SciPy's least accurate functions here have about eight digits. */
const AGREEMENT = 1e-7;

/** For each call, SciPy's time for one element of an array, and its first values as a flat list. Undefined without SciPy. */
function scipyCatalogue(calls) {
  return runPython(`import json, timeit, numpy as np
from scipy import special
k = np.arange(1, ${CATALOGUE_POINTS} + 1)
results = []
for _, call, *box in json.loads(${JSON.stringify(JSON.stringify(calls))}):
    low, high, height = (box + [0, 0, 0])[:3]
    x = low + (high - low) * (k * ${GOLDEN} % 1)
    z = x + 1j * height * (2 * (k * ${SILVER} % 1) - 1)
    timer = timeit.Timer('special.' + call, globals=globals())
    first = timer.timeit(1)
    seconds = min([first, *timer.repeat(min(200, int(${BUDGET.budget} / first)), 1)])
    results.append([seconds / (len(x) if box else 1), np.ascontiguousarray(eval('special.' + call)[:50]).view(float).tolist()])
print(json.dumps(results))`);
}

/** Our time for one call in a loop, and for one element of a batch where the call has that form. */
function timeCall([call, , low, high, height], expected) {
  const [, name] = /^(\w+)/.exec(call);
  const f = new Function(name, `return (${height ? 'z' : 'x'}) => ${call};`)(special[name]);
  if (low === undefined) {
    if (expected) agree(call, f().slice(0, 50), expected, AGREEMENT);
    return [time(f, BUDGET)];
  }
  const xs = points(CATALOGUE_POINTS, low, high);
  const inputs = height ? Array.from(xs, (re, i) => ({ re, im: height * (2 * (((i + 1) * SILVER) % 1) - 1) })) : xs;
  const values = Array.from(inputs.slice(0, 50), f).flatMap((value) => (height ? [value.re, value.im] : value));
  if (expected) agree(call, values, expected, AGREEMENT);
  const body = `let sum = 0; for (let i = 0; i < inputs.length; i++) { const ${height ? 'z' : 'x'} = inputs[i]; sum += ${call}${height ? '.re' : ''}; } return sum;`;
  const single = time(new Function(name, 'inputs', `return () => { ${body} };`)(special[name], inputs), {
    budget: height ? 0.3 : 0.1,
  });
  if (!/[( ]x\)$/.test(call)) return [single / inputs.length];
  const many = new Function(name, 'x', `return () => ${call};`)(batch[name], points(BATCH_POINTS, low, high));
  return [single / inputs.length, time(many, BUDGET) / BATCH_POINTS];
}

function reportCatalogue(report, title, calls, area) {
  const peer = scipyCatalogue(calls);
  const shown = (x, unit = '') => (x > 0 ? `${Number(x.toPrecision(x < 100 ? 2 : 3))}${unit}` : '');
  const measured = calls.map((call, k) => [call, peer?.[k][0], ...timeCall(call, peer?.[k][1])]);
  const mean = (column) => {
    const logs = measured.filter((row) => row[column]).map((row) => Math.log(row[1] / row[column]));
    return shown(Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length), '×');
  };
  const columns = ['call', 'x', 'SciPy, ns', 'in a loop, ns', 'ahead', 'in a batch of 10⁵, ns', 'ahead'];
  const rows = measured.map(([[call, , low, high, height], theirs, single, many]) => [
    `\`${call}\``,
    low === undefined ? '' : `${low} to ${high}${height ? `, ± ${height}i` : ''}`,
    shown(theirs * 1e9),
    ...[single, many].flatMap((ours) => [shown(ours * 1e9), shown(theirs / ours, '×')]),
  ]);
  rows.push(['geometric mean', '', '', '', mean(2), '', mean(3)]);
  const width = measured.some((row) => row[3]) ? columns.length : columns.length - 2;
  const comparisons = measured.flatMap(([[call], theirs, single, many]) => [
    { area, work: `\`${call}\``, peer: 'SciPy', ours: single, theirs },
    { area: 'special functions, batches', work: `\`${call}\``, peer: 'SciPy', ours: many, theirs },
  ]);
  report({ title, comparisons, columns: columns.slice(0, width), rows: rows.map((row) => row.slice(0, width)) });
}

export default function specialFunctions(report) {
  reportCatalogue(report, 'Real functions beside SciPy, for one value', REAL_CALLS, 'special functions, real');
  reportCatalogue(report, 'Complex functions beside SciPy, for one value', COMPLEX_CALLS, 'special functions, complex');
  reportCatalogue(report, 'Zeros beside SciPy, for the whole list', LIST_CALLS, 'special functions, real');

  for (const [work, ours, theirs, xs] of [
    ['J₀ on (0, 100)', (x) => besselJ(0, x), (x) => stdlibJ0(x), points(POINTS, 0, 100)],
    ['gamma on (0, 30)', (x) => gamma(x), (x) => stdlibGamma(x), points(POINTS, 0, 30)],
    ['gamma on (0, 170)', (x) => gamma(x), (x) => stdlibGamma(x), points(POINTS, 0, 170)],
    ['erf on (−4, 4)', (x) => erf(x), (x) => stdlibErf(x), points(POINTS, -4, 4)],
  ]) {
    agree(work, xs.map(ours), xs.map(theirs), 1e-14);
    report({
      work: `scalar ${work}`,
      area: 'special functions, real',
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
    report({ work, area: null, peer: 'SciPy jv, per element', ours: timeEach(f, xs), theirs, atLeast: 2 });
  }

  const many = points(1e6, 0, 100);
  agreeWithScipy('batch J', batch.besselJ(10.3, many), 0, 100, 'special.jv(10.3, x)', 1e-13);
  report({
    work: 'batch of 10⁶, J of order 10.3',
    area: null,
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
    area: null,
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
