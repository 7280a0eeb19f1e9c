/** Chooses the interval, the degree and the path for conditions in one variable. */
import { Matrix } from '@abscissa/linalg';
import { checkInterval, checkObject, refuse } from '@abscissa/linalg/internal';
import { basisRow, checkInside } from '../core/chebyshev.js';
import { conditionRow, type PointCondition } from '../core/condition.js';
import { checkDenseSize, denseSolver, type Solver } from '../core/dense.js';
import { type Interval, type MsnOptions, readDegree, readMethod, readSmoothness } from '../core/options.js';
import { fastSolver } from './fast.js';
import { checkDegreeSuffices, findPattern, patternDegree, type Sites, separationDegree } from './layout.js';

const FAST_PATH = 'the fast path needs first-kind Chebyshev points, chebyshevPoints(n, { kind: 1 })';

/** `combinations` are the conditions at the sites, where some combine several derivatives. */
export function lineSolver(
  sites: Sites,
  options: MsnOptions,
  combinations?: PointCondition[],
): { interval: Interval; degree: number; solve: Solver } {
  const { x, orders } = sites;
  const smoothness = readSmoothness(checkObject('options', options).smoothness);
  const method = readMethod(options.method);
  const given = options.interval ? checkInterval('interval', options.interval) : undefined;
  if (options.degree !== undefined && options.degree !== null) readDegree(options.degree);
  const span: [number, number] = [x[0], x[0]];
  for (let i = 1; i < x.length; i++) {
    if (x[i] < span[0]) span[0] = x[i];
    if (x[i] > span[1]) span[1] = x[i];
  }
  for (const end of given ? span : []) checkInside('every node', end, given as Interval);
  if (!given && span[0] === span[1]) refuse('interval', undefined, 'given when all the conditions are at one point');

  const pattern = combinations ? undefined : findPattern(sites, given, span);
  if (!pattern && method === 'fast') refuse('method', method, `'dense' for these nodes: ${FAST_PATH}`);
  const fast = pattern && method !== 'dense';
  if (!fast) checkDenseSize(x.length, Math.max(x.length, options.degree ?? 2 * x.length), FAST_PATH);
  const interval = pattern?.interval ?? given ?? span;
  const degree = readDegree(
    options.degree ?? (pattern ? patternDegree(pattern, sites) : separationDegree(sites, interval)),
  );
  checkDegreeSuffices(sites, degree);
  if (fast) return { interval, degree, solve: fastSolver(pattern, sites, degree, smoothness) };

  checkDenseSize(x.length, degree + 1, FAST_PATH);
  const V = Matrix.zeros(x.length, degree + 1);
  for (let i = 0; i < x.length; i++) {
    const row = combinations
      ? conditionRow(combinations[i], degree, interval)
      : basisRow(x[i], orders[i], degree, interval);
    V.data.set(row, i * V.cols);
  }
  return {
    interval,
    degree,
    solve: denseSolver(
      V,
      new Float64Array(V.cols).map((_, k) => (1 + k) ** -smoothness),
    ),
  };
}
