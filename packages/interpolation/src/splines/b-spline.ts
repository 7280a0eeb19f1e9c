/** Splines in the B-spline basis, which is stable at any degree (de Boor 2001, chapters 9, 10 and 13). */
import { BandedMatrix, solve } from '@abscissa/linalg';
import { checkLength, checkObject, checkSize, finiteVector, innerProduct, refuse } from '@abscissa/linalg/internal';
import { Locator } from '../approximant/locate.js';
import { createSpline, type ExtrapolateOption, type Outside, type Pieces, readOutside, type Spline } from './spline.js';

/** Σ coefficients[j]·Bⱼ(x). */
export interface BSpline extends Spline {
  /** The whole knot vector, ascending and with its repeats: degree + 1 more than there are coefficients. */
  readonly knots: Float64Array;
  /** Entry j multiplies the B-spline that lives between knots j and j + degree + 1. */
  readonly coefficients: Float64Array;
}

/** The condition number of the basis grows as 2^degree. */
export const MAX_SPLINE_DEGREE = 50;

export class BSplineBasis {
  readonly knots: Float64Array;
  readonly degree: number;
  readonly breakpoints: Float64Array;
  /** For each piece, the first of the degree + 1 B-splines that are nonzero on it. */
  readonly firsts: Int32Array;
  private readonly row: Float64Array;

  constructor(knots: Float64Array, degree: number) {
    this.knots = knots;
    this.degree = degree;
    this.row = new Float64Array(degree + 1);
    const count = knots.length - degree - 1;
    const firsts = new Int32Array(count - degree);
    const breakpoints = new Float64Array(count - degree + 1);
    let pieces = 0;
    for (let j = degree; j < count; j++) {
      if (knots[j] === knots[j + 1]) continue;
      firsts[pieces] = j - degree;
      breakpoints[pieces++] = knots[j];
    }
    breakpoints[pieces] = knots[count];
    this.firsts = firsts.subarray(0, pieces);
    this.breakpoints = breakpoints.slice(0, pieces + 1);
  }

  /** Those B-splines at x, by the Cox–de Boor recurrence. The next call overwrites the result. */
  at(piece: number, x: number): Float64Array {
    const { knots, degree, row } = this;
    const span = this.firsts[piece] + degree;
    row[0] = 1;
    for (let level = 1; level <= degree; level++) {
      let carried = 0;
      for (let j = 0; j < level; j++) {
        const left = knots[span + 1 + j - level];
        const right = knots[span + 1 + j];
        const value = row[j];
        row[j] = carried + value * ((right - x) / (right - left));
        carried = value * ((x - left) / (right - left));
      }
      row[level] = carried;
    }
    return row;
  }
}

/** The basis on these inner knots, with degree + 1 knots at each end. */
export function clampedBasis(a: number, inner: Float64Array, b: number, degree: number): BSplineBasis {
  const knots = new Float64Array(inner.length + 2 * degree + 2).fill(a).fill(b, degree + 1);
  knots.set(inner, degree + 1);
  return new BSplineBasis(knots, degree);
}

export function bSplinePieces(basis: BSplineBasis, c: Float64Array): Pieces {
  const { knots, degree, breakpoints, firsts } = basis;
  const active = (piece: number): Float64Array => c.subarray(firsts[piece], firsts[piece] + degree + 1);
  return {
    breakpoints,
    degree,
    at(piece, x) {
      const row = basis.at(piece, x);
      let sum = 0;
      for (let j = 0; j <= degree; j++) sum += row[j] * c[firsts[piece] + j];
      return sum;
    },
    state: () => ({ form: 'b-spline', count: c.length, knots, coefficients: c }),
    mayVanish: (piece) =>
      Math.min(...active(piece)) <= 1e-14 * Math.max(...active(piece)) &&
      Math.max(...active(piece)) >= 1e-14 * Math.min(...active(piece)),
    differentiate() {
      if (degree === 0) return bSplinePieces(basis, new Float64Array(c.length));
      const slopes = c.subarray(1).map((next, j) => {
        const width = knots[j + degree + 1] - knots[j + 1];
        return width > 0 ? (degree * (next - c[j])) / width : 0;
      });
      return bSplinePieces(new BSplineBasis(knots.subarray(1, -1), degree - 1), slopes);
    },
    antidifferentiate() {
      const longer = new Float64Array(knots.length + 2).fill(knots[0]).fill(knots[knots.length - 1], 1);
      longer.set(knots, 1);
      const wider = new BSplineBasis(longer, degree + 1);
      const sums = new Float64Array(c.length + 1);
      for (let j = 0; j < c.length; j++)
        sums[j + 1] = sums[j] + (c[j] * (knots[j + degree + 1] - knots[j])) / (degree + 1);
      const atLeftEnd = innerProduct(wider.at(0, breakpoints[0]), sums.subarray(wider.firsts[0]));
      return bSplinePieces(
        wider,
        sums.map((sum) => sum - atLeftEnd),
      );
    },
  };
}

export function createBSpline<Fields extends object>(
  basis: BSplineBasis,
  coefficients: Float64Array,
  outside: Outside,
  fields: Fields,
  kind: string,
): BSpline & Readonly<Fields> {
  return createSpline(
    bSplinePieces(basis, coefficients),
    outside,
    { knots: basis.knots, coefficients, ...fields },
    kind,
  );
}

/** The basis for interpolation. Its knots are at the nodes for an odd degree, and midway between them for an even one. */
export function notAKnotBasis(x: Float64Array, degree: number): BSplineBasis {
  const n = x.length;
  const skipped = (degree + 1) >> 1;
  const inner = new Float64Array(n - degree - 1).map((_, j) =>
    degree % 2 === 1 ? x[j + skipped] : x[j + skipped] / 2 + x[j + skipped + 1] / 2,
  );
  return clampedBasis(x[0], inner, x[n - 1], degree);
}

export function interpolatingBSpline(x: Float64Array, y: Float64Array, degree: number): [BSplineBasis, Float64Array] {
  const [n, basis] = [x.length, notAKnotBasis(x, degree)];
  const locator = new Locator(basis.breakpoints);
  let [current, piece] = [-1, 0];
  let row: Float64Array = new Float64Array(0);
  const collocation = BandedMatrix.generate(n, n, degree, degree, (i, j) => {
    if (i !== current) {
      current = i;
      piece = locator.locate(x[i], piece);
      row = basis.at(piece, x[i]);
    }
    const k = j - basis.firsts[piece];
    return k >= 0 && k <= degree ? row[k] : 0;
  });
  return [basis, solve(collocation, y)];
}

export function checkNonDecreasing(name: string, knots: Float64Array): void {
  const fall = knots.findIndex((knot, j) => j > 0 && knot < knots[j - 1]);
  if (fall >= 0) refuse(`${name}[${fall}]`, knots[fall], `at least ${name}[${fall - 1}] = ${knots[fall - 1]}`);
}

/**
 * A spline from its knots and B-spline coefficients.
 * @param knots Ascending, and they may repeat: degree + 1 more than there are coefficients.
 * @param coefficients At least degree + 1.
 * @param degree From 0 to 50.
 * @param options What happens outside the interval.
 * @returns The spline. Its interval leaves out `degree` knots at each end.
 * @throws `SHAPE_MISMATCH` for another count of knots; `INVALID_ARGUMENT` for knots that fall or leave no interval;
 *   `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` past degree 50.
 * @example bSpline([0, 0, 0, 1, 1, 1], [0, 1, 0], 2)(0.5) // 0.5
 */
export function bSpline(
  knots: ArrayLike<number>,
  coefficients: ArrayLike<number>,
  degree: number,
  options: ExtrapolateOption = {},
): BSpline {
  checkSize('degree', degree, 0, MAX_SPLINE_DEGREE);
  const c = finiteVector('coefficients', coefficients);
  checkLength('knots', knots, c.length + degree + 1);
  const t = finiteVector('knots', knots, 2 * degree + 2);
  checkNonDecreasing('knots', t);
  if (t[degree] === t[c.length]) refuse(`knots[${c.length}]`, t[c.length], `above knots[${degree}]`);
  return createBSpline(new BSplineBasis(t, degree), c, readOutside(checkObject('options', options)), {}, 'b-spline');
}
