/**
 * Roots and extrema of a partition. Where a function has decayed below the error of its series, the series has roots
 * that mean nothing, so a root counts only if the series stands clear of its error on either side.
 */
import { chebyshevSum } from '../chebyshev/clenshaw.js';
import { absoluteSum } from '../chebyshev/coefficients.js';
import { realRoots } from '../chebyshev/roots.js';
import { derivativeOf } from './calculus.js';
import { breakpointsOf, type Partition, type Piece, pointAt, toUnit, valueAt } from './piece.js';

/** A point at which the sign is certain, or else 0. */
interface Mark {
  x: number;
  sign: number;
  isRoot?: boolean;
  /** Whether the function itself is zero there. */
  isExact?: boolean;
  /** Whether it is a breakpoint, to within rounding. */
  isEnd?: boolean;
}

/** Where the series is looked at between two of its roots. */
const LOOKOUTS = [0.02, 0.3, 0.5, 0.7, 0.98];
/** Without a change of sign, a root must be this narrow beside the distance to where the series is clear of zero. */
const NARROW = 0.25;

function rootsOfSeries(piece: Piece): number[] {
  if (!piece.tail) return realRoots(piece.coefficients, piece.interval);
  const roots = realRoots(piece.coefficients, [-1, 1]).map((t) => pointAt(piece, t));
  return roots.filter(Number.isFinite).sort((p, q) => p - q);
}

function marksOn(piece: Piece, error: number): Mark[] {
  if (piece.error === Infinity) return [];
  const roots = rootsOfSeries(piece);
  const ts = [piece.interval[0], ...roots, piece.interval[1]].map((x) => toUnit(piece, x));
  const noise = Math.max(error, 4 * Number.EPSILON * absoluteSum(piece.coefficients));
  const marks: Mark[] = [];
  for (let k = 1; k < ts.length; k++) {
    for (const share of LOOKOUTS) {
      const t = ts[k - 1] + share * (ts[k] - ts[k - 1]);
      const value = chebyshevSum(piece.coefficients, t);
      marks.push({ x: pointAt(piece, t), sign: Math.abs(value) > noise ? Math.sign(value) : 0 });
    }
    if (k <= roots.length)
      marks.push({ x: roots[k - 1], sign: 0, isRoot: true, isEnd: 1 - Math.abs(ts[k]) <= 16 * Number.EPSILON });
  }
  return marks;
}

/** The one root, if any, that a run of marks of sign 0 between two certain signs or ends of the interval stands for. */
function rootOfRun(run: Mark[], before: Mark | undefined, after: Mark | undefined, [a, b]: number[]): number[] {
  const roots = run.filter(({ isRoot }) => isRoot);
  if (roots.length === 0 || !(before || after)) return [];
  const [from, to] = [before ? run[0].x : a, after ? run[run.length - 1].x : b];
  const room = Math.max(before ? from - before.x : 0, after ? after.x - to : 0);
  const crosses = before && after && before.sign !== after.sign;
  if (!crosses && !(to - from <= NARROW * room)) return [];
  if (!(before && after)) return [before ? b : a];
  const exact = run.filter(({ isExact }) => isExact);
  return [(exact.length > 0 ? exact[exact.length >> 1] : roots[roots.length >> 1]).x + 0];
}

/**
 * `isTrusted` says whether the errors of the pieces are those of a converged fit, and so tell noise from signal.
 * `innerCrossings` keeps only the changes of sign that need a new breakpoint.
 */
export function rootsOf({ pieces, values }: Partition, isTrusted: boolean, innerCrossings = false): Float64Array {
  const breakpoints = breakpointsOf(pieces);
  const ends = [breakpoints[0], breakpoints[pieces.length]];
  const roots: number[] = [];
  let [run, before]: [Mark[], Mark | undefined] = [[], undefined];
  breakpoints.forEach((x, k) => {
    if (values[k] === 0 && Number.isFinite(x)) run.push({ x, sign: 0, isRoot: true, isExact: true, isEnd: true });
    // A sign that a neighbouring piece could not have seen would make a root of that piece's noise.
    const error = isTrusted ? Math.max(...pieces.slice(Math.max(0, k - 1), k + 2).map((piece) => piece.error)) : 0;
    for (const mark of k < pieces.length ? marksOn(pieces[k], error) : []) {
      if (mark.sign === 0) {
        run.push(mark);
      } else {
        const isWanted = !innerCrossings || (before?.sign === -mark.sign && !run.some(({ isEnd }) => isEnd));
        if (isWanted) roots.push(...rootOfRun(run, before, mark, ends));
        [run, before] = [[], mark];
      }
    }
  });
  if (!innerCrossings) roots.push(...rootOfRun(run, before, undefined, ends));
  return Float64Array.from(new Set(roots));
}

export function extremaOf({ pieces, values }: Partition): Record<'min' | 'max', { x: number; value: number }> {
  const points = Array.from(breakpointsOf(pieces), (x, k) => ({ x, value: values[k] }));
  for (const piece of pieces) {
    for (const x of rootsOfSeries(derivativeOf(piece))) points.push({ x, value: valueAt(piece, x) });
  }
  const best = (sign: number): { x: number; value: number } => {
    let top = points.reduce((p, q) => (sign * q.value > sign * p.value ? q : p));
    // The limit from one side of a jump counts too, where it is more than an error of the series.
    for (const piece of pieces) {
      for (const x of piece.interval) {
        const value = valueAt(piece, x);
        if (sign * (value - top.value) > piece.error) top = { x, value };
      }
    }
    return top;
  };
  return { min: best(-1), max: best(1) };
}
