/**
 * The tail of one wave: its integrals over successive half periods, extrapolated (Lovat and Celozzi n.d. a, after
 * Michalski 1998). Sidi's partition starts where the tail does, and the modified one at the wave's next zero.
 */
import {
  Convergence,
  createWeightedAverages,
  type Extrapolant,
  RemainderTable,
} from '@abscissa/extrapolation/internal';
import { cAbs, cMul, ddMulNumber } from '@abscissa/linalg/internal';
import { ROUNDING } from '../adaptive/panel.js';
import type { Sampler } from '../adaptive/sampler.js';
import { legendreNodes } from '../rules/legendre.js';
import type { Nodes } from '../rules/rule.js';
import type { Part } from '../support/goal.js';
import { phasor } from './factors.js';
import type { Kernel, Wave } from './kernel.js';

export const EXTRAPOLATIONS = ['levin-t', 'levin-u', 'levin-d', 'sidi-w', 'weighted-averages'] as const;

export interface TailOptions {
  extrapolation: (typeof EXTRAPOLATIONS)[number];
  partition: 'sidi' | 'modified';
  /** Whether an amplitude that does not decay is allowed. */
  abel: boolean;
}

export const DEFAULT_TAIL: TailOptions = { extrapolation: 'sidi-w', partition: 'modified', abel: false };

/** Enough for half a period of a wave whose amplitude is smooth over many. */
const GAUSS_POINTS = 10;
const MAX_TERMS = 24;
/** A zero of f spoils the remainder estimates near it, so a table that fails is begun again further on. */
const ATTEMPTS = 4;
/** Further out than this many half periods, the abscissae would differ by little more than rounding. */
const MAX_OFFSET = 1e6;

let gauss: Nodes | undefined;

/** Takes the number of a break point, the integral up to it, the last term, and the noise in that integral. */
type Transformation = (n: number, sum: number, term: number, noise: number) => Extrapolant;

/** Break point n is `offset + n` half periods from 0, and `amplitude(n)` is the size of the wave there. */
function transformation(
  name: TailOptions['extrapolation'],
  offset: number,
  first: number,
  amplitude: (n: number) => number,
): Transformation {
  if (name === 'weighted-averages') {
    // The averages need the amplitude in the form x^power·e^(−decay·x), which three values of it give.
    const [a, b, c] = [1, 5, 9].map((n) => Math.log(Math.abs(amplitude(first + n))));
    const [rise, nextRise] = [1, 5].map((n) => Math.log1p(4 / (offset + first + n)));
    const fitted = (c - 2 * b + a) / (nextRise - rise);
    const power = Math.abs(fitted) < 1e3 ? fitted : 0;
    const averages = createWeightedAverages(power, (power * rise - (b - a)) / 4 || 0);
    return (n, sum, _term, noise) => averages(offset + n, sum, noise);
  }
  const table = new RemainderTable();
  return (n, sum, term, noise) => {
    const x = offset + n;
    if (name === 'levin-d') return table.push(1 / (x - 1), sum - term, term, noise);
    if (name === 'sidi-w') return table.push(1 / x, sum, (n % 2 === 0 ? 1 : -1) * amplitude(n), noise);
    return table.push(1 / x, sum, name === 'levin-u' ? x * term : term, noise);
  };
}

/** The integral of f times one wave of the kernel, from `start` to infinity. */
export function waveTail(sampler: Sampler, kernel: Kernel, wave: Wave, start: number, options: TailOptions): Part {
  gauss ??= legendreNodes(GAUSS_POINTS);
  const { nodes, weights } = gauss;
  const omega = wave.frequency.hi;
  const startAngle = ddMulNumber(wave.frequency, start);
  const startPhasor = phasor(startAngle.hi, startAngle.lo);
  const sample = (x: number): number => sampler.value(x, 2 * x);
  let size = 0;
  /** The integral between two angles from the start, moved on by n half periods. */
  const segment = (from: number, to: number, n: number): number => {
    let sum = 0;
    for (let i = 0; i < GAUSS_POINTS; i++) {
      const angle = from + ((to - from) * (1 + nodes[i])) / 2;
      const x = start + (angle + n * Math.PI) / omega;
      const { re, im } = cMul(kernel.amplitude(wave, x), startPhasor);
      sum += weights[i] * sample(x) * (re * Math.cos(angle) - im * Math.sin(angle));
    }
    return ((n % 2 === 0 ? 1 : -1) * sum * (to - from)) / (2 * omega);
  };

  let shift = 0;
  if (options.partition === 'modified') {
    const { re, im } = cMul(kernel.amplitude(wave, start), startPhasor);
    shift = (1.5 * Math.PI - Math.atan2(im, re)) % Math.PI;
  }
  const amplitude = (n: number): number => {
    const x = start + (shift + n * Math.PI) / omega;
    return (sample(x) * cAbs(kernel.amplitude(wave, x))) / omega;
  };
  const best: Part = { value: 0, error: Infinity, size: 0 };
  if (!sampler.canAfford(4 * GAUSS_POINTS)) return best;
  const offset = Math.min(MAX_OFFSET, (startAngle.hi + shift) / Math.PI);
  const [lead, next] = [0, 1].map((n) => 2 * Math.abs(amplitude(n)));
  // Rounding x moves the amplitude by this much.
  const blur = (Number.EPSILON * Math.abs(next - lead) * startAngle.hi) / Math.PI;
  let sum = shift > 0 ? segment(0, shift, 0) : 0;
  for (let attempt = 0, n = 0; attempt < ATTEMPTS; attempt++) {
    const transform = transformation(options.extrapolation, offset, n, amplitude);
    const convergence = new Convergence();
    for (let terms = 1; terms <= MAX_TERMS && convergence.stalled < 6 && sampler.canAfford(2 * GAUSS_POINTS); terms++) {
      const term = segment(shift, shift + Math.PI, n++);
      sum += term;
      size = Math.max(size, lead, Math.abs(term));
      if (size === 0 && terms > 2) return { value: sum, error: 0, size };
      convergence.push(transform(n, sum, term, ROUNDING * size + blur));
      if (convergence.error <= 8 * (ROUNDING * size + blur)) break;
    }
    const error = convergence.error + 2 * ROUNDING * size;
    if (error < best.error) Object.assign(best, { value: convergence.value, error, size: 4 * size });
    if (best.error <= 16 * (ROUNDING * size + blur)) break;
  }
  return best;
}
