/** Cuts a range into pieces at its break points and at 0, and takes a pole and powers at the ends out of the way. */
import type { Integrand } from '../support/goal.js';
import { type Piece, unitAt } from './layout.js';
import { midpoint, Peak, ulp } from './sampler.js';

export interface Features {
  points: number[];
  /** The powers of x − a and of b − x. */
  powers: [number, number];
  pole?: number;
  /** Whether to cut at 0, where integrands are apt to be singular or to have all of their mass. */
  cutAtZero: boolean;
}

const CHORD_ULPS = 4096;

/** ∫ |x − end|^power·g(x) between `end` and `inner`. With |x − end| = width·s^(1/(1 + power)) the weight drops out. */
function weightedEnd(g: Integrand, end: number, inner: number, power: number): Piece {
  const width = Math.abs(inner - end);
  const direction = Math.sign(inner - end);
  // Much of the weight may lie nearer the end than any double does, so g is carried there along a chord.
  const chord = Math.min(CHORD_ULPS * ulp(end), width / 4);
  const at = (distance: number): number => {
    const x = end + direction * Math.max(distance, ulp(end));
    const y = g(x);
    return end === 0 ? y : y + ((g(x + direction * chord) - y) * (distance - Math.abs(x - end))) / chord;
  };
  const cost = end === 0 ? 1 : 2;
  if (power > 0) return { f: (distance) => distance ** power * at(distance), lo: 0, hi: width, cost };
  const factor = width ** (1 + power) / (1 + power);
  return { f: (s) => factor * at(width * s ** (1 / (1 + power))), lo: 0, hi: 1, cost };
}

/** The pieces of ∫ₐᵇ, for a < b. */
export function piecesOf(f: Integrand, a: number, b: number, { points, powers, pole, cutAtZero }: Features): Piece[] {
  if (points.length === 0 && pole === undefined && powers[0] === 0 && powers[1] === 0 && !(a < 0 && b > 0))
    return [{ f, lo: a, hi: b }];
  const weighted = (left: number, right: number): Integrand =>
    left === 0 && right === 0 ? f : (x) => (x - a) ** left * (b - x) ** right * f(x);
  const overPole = (g: Integrand): Integrand => (pole === undefined ? g : (x) => g(x) / (x - pole));
  const numerator = weighted(powers[0], powers[1]);
  const whole = overPole(numerator);
  const peak = new Peak();

  const inner = points.filter((x) => x > a && x < b);
  const pieces: Piece[] = [];
  let gap = [NaN, NaN];
  if (pole !== undefined && pole > a && pole < b) {
    // The principal value is the integral of the odd part about the pole.
    const clearance = [a, b, ...inner].reduce((least, x) => Math.min(least, Math.abs(x - pole) || least), Infinity);
    const radius = 2 ** Math.floor(Math.log2(Math.min(clearance / 2, Math.max(1, Math.abs(pole)))));
    const odd: Integrand = (t) => {
      const step = Math.max(Math.abs(pole) + t - Math.abs(pole), ulp(pole));
      return (numerator(pole + step) - numerator(pole - step)) / step;
    };
    pieces.push({ f: odd, lo: 0, hi: radius, cost: 2 });
    gap = [pole - radius, pole + radius];
    inner.push(...gap);
  }
  if (cutAtZero && a < 0 && b > 0) inner.push(0);
  const edges = [a, ...new Set(inner.filter((x) => !(x > gap[0] && x < gap[1])).sort((x, y) => x - y)), b];

  for (let i = 1; i < edges.length; i++) {
    let [lo, hi] = [edges[i - 1], edges[i]];
    if (lo === gap[0]) continue;
    const middle = hi === Infinity ? lo + unitAt(lo) : lo === -Infinity ? hi - unitAt(hi) : midpoint(lo, hi);
    if (lo === a && powers[0] !== 0) {
      pieces.push(weightedEnd(overPole(weighted(0, powers[1])), a, middle, powers[0]));
      lo = middle;
    }
    if (hi === b && powers[1] !== 0) {
      pieces.push(weightedEnd(overPole(weighted(powers[0], 0)), b, middle, powers[1]));
      hi = middle;
    }
    if (lo < hi) pieces.push({ f: whole, lo, hi, peak });
  }
  return pieces;
}
