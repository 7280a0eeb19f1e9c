/**
 * All roots of a polynomial at once, by the iteration of Ehrlich and Aberth from starting circles that the Newton
 * polygon gives (Bini 1996). Once rounding hides the polynomial's value at a root, the last steps use twice the
 * precision, so each root is accurate relative to its own size, whatever the sizes of the others.
 */

import { type Complex, type ComplexVector, cAbs, cMul, complex, cSub } from '../core/complex.js';
import { cQuotient } from '../core/complex-elementary.js';
import { NumericalError } from '../core/errors.js';
import { unitScale } from '../core/vector.js';
import type { Polynomial } from './evaluate.js';

/** A root of multiplicity m gains a factor (m + 1)/(m − 1) a sweep, and is done at ε^(2/m): some forty sweeps. */
const MAX_SWEEPS = 400;

/** Each edge of the upper hull of the points (k, log|aₖ|) tells the modulus of as many roots as it is long. */
function startingPoints({ sizes, degree }: Polynomial): ComplexVector {
  const logs = sizes.map(Math.log);
  const slope = (i: number, j: number): number => (logs[j] - logs[i]) / (j - i);
  const hull = [0];
  for (let k = 1; k <= degree; k++) {
    if (sizes[k] === 0) continue;
    while (
      hull.length > 1 &&
      slope(hull[hull.length - 2], hull[hull.length - 1]) <= slope(hull[hull.length - 1], k) + 1e-3
    )
      hull.pop();
    hull.push(k);
  }
  const points = { re: new Float64Array(degree), im: new Float64Array(degree) };
  for (let edge = 1; edge < hull.length; edge++) {
    const [from, to] = [hull[edge - 1], hull[edge]];
    const radius = Math.exp(-slope(from, to));
    if (!(radius > 1e-307 && radius < 1e307))
      throw new NumericalError('NOT_FINITE', 'a root is beyond the range of doubles: scale the variable');
    for (let k = from; k < to; k++) {
      // The turn of each circle keeps the points off the real axis, and out of line with those of the others.
      const angle = (2 * Math.PI * (k - from)) / (to - from) + 0.7 + 2.4 * edge;
      points.re[k] = radius * Math.cos(angle);
      points.im[k] = radius * Math.sin(angle);
    }
  }
  return points;
}

/** Σ z/(z − other) over the other points, which is free of their scale. */
function repulsion({ re, im }: ComplexVector, i: number): Complex {
  const unit = unitScale(Math.max(Math.abs(re[i]), Math.abs(im[i])));
  let sumRe = 0;
  let sumIm = 0;
  for (let j = 0; j < re.length; j++) {
    const dx = (re[i] - re[j]) * unit;
    const dy = (im[i] - im[j]) * unit;
    const square = dx * dx + dy * dy;
    if (!(square > 0 && square < Infinity)) continue;
    sumRe += dx / square;
    sumIm -= dy / square;
  }
  return cMul(complex(re[i] * unit, im[i] * unit), complex(sumRe, sumIm));
}

export function aberthRoots(p: Polynomial): ComplexVector {
  const roots = startingPoints(p);
  const { re, im } = roots;
  const isClose = new Uint8Array(p.degree);
  /** Moves a root, and says whether it may move further. */
  const improve = (i: number): boolean => {
    const z = complex(re[i], im[i]);
    let found = p.evaluate(z, isClose[i] === 1);
    if (found.vanishes && !isClose[i]) {
      isClose[i] = 1;
      found = p.evaluate(z, true);
    }
    if (found.vanishes) return false;
    const share = cQuotient(complex(1), cSub(found.slope, repulsion(roots, i)));
    const next = cSub(z, cMul(z, share));
    const isUsable = Number.isFinite(next.re + next.im) && cAbs(next) > 0;
    ({ re: re[i], im: im[i] } = isUsable ? next : cMul(z, complex(0.8, 0.5)));
    return !(isClose[i] && cAbs(share) <= 2 * Number.EPSILON);
  };
  for (let sweep = 0, active = [...re.keys()]; active.length > 0; sweep++, active = active.filter(improve)) {
    if (sweep === MAX_SWEEPS)
      throw new NumericalError('NO_CONVERGENCE', `${active.length} roots did not settle in ${MAX_SWEEPS} sweeps`);
  }
  return roots;
}
