/**
 * Clenshaw and Curtis (1960), doubling the points. The error is judged by the last quarter of the Chebyshev
 * coefficients, which a jump or a singularity keeps large where two sums might agree by chance. A few points off
 * every grid expose aliasing.
 */
import { dct } from '@abscissa/linalg';
import { ROUNDING } from '../adaptive/panel.js';
import { midpoint, type Sampler } from '../adaptive/sampler.js';
import { chebyshevMoment } from '../rules/chebyshev.js';
import type { Part } from '../support/goal.js';

const FIRST_DEGREE = 64;
/** A spike in one sample may be a singularity, which holds many times the mass that it shows. */
const HIDDEN_MASS = 40;
/** In radians, so that none is a rational multiple of π. */
const CHECK_ANGLES = [0.6, 1.3, 2.3];

/** The interpolant at an angle, from the cosine transform of its samples. */
function interpolate(coefficients: Float64Array, angle: number): number {
  const degree = coefficients.length - 1;
  let sum = (coefficients[0] + coefficients[degree] * Math.cos(degree * angle)) / 2;
  for (let k = 1; k < degree; k++) sum += coefficients[k] * Math.cos(k * angle);
  return sum / degree;
}

export function* byClenshawCurtis(sampler: Sampler, lo: number, hi: number): Generator<Part, void> {
  if (!sampler.canAfford(FIRST_DEGREE + CHECK_ANGLES.length + 1)) return;
  const half = hi / 2 - lo / 2;
  const center = midpoint(lo, hi);
  const checks = CHECK_ANGLES.map((angle) => sampler.value(center - half * Math.cos(angle), center));
  let values = new Float64Array(0);
  let previous = NaN;
  for (let degree = FIRST_DEGREE; sampler.canAfford(degree + 1 - values.length); degree *= 2) {
    const coarse = values;
    values = new Float64Array(degree + 1).map((_, j) => {
      if (j % 2 === 0 && coarse.length > 0) return coarse[j / 2];
      const inset = 2 * Math.sin((Math.PI * Math.min(j, degree - j)) / (2 * degree)) ** 2 * half;
      return sampler.value(2 * j < degree ? lo + inset : hi - inset, center);
    });
    if (values.some(Number.isNaN)) return;
    const coefficients = dct(values, { type: 1 });
    let [value, size, tail] = [0, 0, 0];
    for (let k = degree; k >= 0; k--) {
      value += (coefficients[k] / degree) * chebyshevMoment(k) * (k === 0 || k === degree ? 0.5 : 1);
      size += (Math.abs(values[k]) * Math.sin((Math.PI * k) / degree) * Math.PI) / degree;
      if (4 * k > 3 * degree) tail = Math.max(tail, Math.abs(coefficients[k]) / degree);
    }
    const noise = ROUNDING * degree * sampler.peak.height + 4 * Math.sqrt(degree) * tail;
    const misses = checks.map((y, i) => Math.abs(y - interpolate(coefficients, CHECK_ANGLES[i])));
    const aliased = Math.max(0, Math.max(...misses) - noise);
    const atFloor = tail <= ROUNDING * size && aliased === 0;
    const change = Number.isNaN(previous) ? Infinity : Math.abs(value - previous);
    const error = change + HIDDEN_MASS * aliased + (atFloor ? tail : HIDDEN_MASS * tail) + 2 * ROUNDING * size;
    yield { value: half * value, error: half * error, size: half * size };
    if (atFloor && change <= 2 * ROUNDING * size) return;
    previous = value;
  }
}
