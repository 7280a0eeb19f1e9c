/**
 * Cauchy's integral for a derivative, by the trapezoidal rule on a circle (Lyness and Moler 1967). The radius is
 * the one that minimizes the rounding error max|f|/rⁿ (Bornemann 2011), among circles on which f proves analytic.
 */
import type { Complex } from '@abscissa/linalg';
import { derivativeFromCoefficient } from '../shared/scaling.js';

export interface Circle {
  value: number;
  /** Infinite where the circle is not inside the region in which f is analytic. */
  error: number;
  /** The logarithm of the error, which neither overflows nor underflows. */
  logError: number;
  radius: number;
}

export interface ContourProblem {
  readonly f: (z: Complex) => Complex;
  readonly x: number;
  readonly centre: number;
  readonly order: number;
}

const EPS = Number.EPSILON;
/** How many of the negative powers, which an analytic function lacks, are examined. */
const NEGATIVE_POWERS = 8;
const MAX_CIRCLES = 100;

/** The coefficient of e^(ikθ), from samples on the upper half of the circle; the lower half is their conjugate. */
function coefficient(samples: Complex[], k: number): number {
  const half = samples.length - 1;
  let sum = (samples[0].re + (k % 2 === 0 ? 1 : -1) * samples[half].re) / (2 * half);
  for (let j = 1; j < half; j++) {
    const angle = (Math.PI * ((j * k) % (2 * half))) / half;
    sum += (samples[j].re * Math.cos(angle) + samples[j].im * Math.sin(angle)) / half;
  }
  return sum;
}

/** Doubles the points on one circle until the negative powers are down to rounding, or stop falling. */
export function integrateCircle({ f, x, centre, order }: ContourProblem, radius: number): Circle {
  const firstHalf = 2 ** Math.ceil(Math.log2(Math.max(16, order + NEGATIVE_POWERS + 1)));
  let samples: Complex[] = [];
  let previous = Infinity;
  for (let half = firstHalf; half <= 64 * firstHalf; half *= 2) {
    const coarse = samples;
    let [largest, variation] = [0, 0];
    samples = Array.from({ length: half + 1 }, (_, j) => {
      const angle = (Math.PI * j) / half;
      const reused = j % 2 === 0 ? coarse[j / 2] : undefined;
      const w = reused ?? f({ re: x + radius * Math.cos(angle), im: j === half ? 0 : radius * Math.sin(angle) });
      largest = Math.max(largest, Math.abs(w.re), Math.abs(w.im));
      variation = Math.max(variation, Math.abs(w.re - centre), Math.abs(w.im));
      return w;
    });
    let defect = Math.abs(coefficient(samples, 0) - centre);
    for (let k = 1; k <= NEGATIVE_POWERS; k++) defect = Math.max(defect, Math.abs(coefficient(samples, -k)));
    const rounding = EPS * (2 * largest + (Math.abs(x) / radius) * variation) + Number.MIN_VALUE;
    // Aliasing falls geometrically. A pole inside leaves the defect as it is, and a cut only halves it.
    const falling = defect < previous / 3;
    if (largest < Infinity && defect <= (falling ? 2 : 256) * rounding) {
      const noise = rounding + 4 * defect;
      return {
        value: derivativeFromCoefficient(coefficient(samples, order), order, radius),
        error: derivativeFromCoefficient(noise, order, radius),
        logError: Math.log(noise) - order * Math.log(radius),
        radius,
      };
    }
    if (!falling) break;
    previous = defect;
  }
  const value = derivativeFromCoefficient(coefficient(samples, order), order, radius);
  return { value, error: Infinity, logError: Infinity, radius };
}

/** Shrinks the circle until f is analytic on it, then searches the radius by ever finer factors. */
export function bestCircle(problem: ContourProblem, suffices: (circle: Circle) => boolean): Circle {
  const size = Math.abs(problem.x);
  let best = integrateCircle(problem, Math.max(size, 1) / 2);
  let circles = 1;
  for (; best.logError === Infinity && circles < MAX_CIRCLES; circles++) {
    const radius = circles >= 3 && size > 0 ? Math.min(best.radius / 4, size / 2) : best.radius / 4;
    if (radius < Math.max(2 ** -30 * size, 1e-300)) return best;
    best = integrateCircle(problem, radius);
  }
  // A change of the radius by the factor e^(1/order) changes the error by less than e.
  for (let stride = Math.log(4); stride * problem.order > 0.6 && circles < MAX_CIRCLES && !suffices(best); circles++) {
    let next = integrateCircle(problem, best.radius * Math.exp(stride));
    if (!(next.logError < best.logError - 0.1)) next = integrateCircle(problem, best.radius * Math.exp(-stride));
    if (next.logError < best.logError - 0.1) best = next;
    else stride /= 2;
  }
  return best;
}
