/**
 * The integral of a panel's polynomial against cos(ωg(x)) or sin(ωg(x)), by Levin's (1982) method: a solution of
 * p′ + iωg′p = f that does not oscillate gives it as p·e^(iωg) at the two edges. The collocation is solved by least
 * squares, since it is singular where the wave is slow (Chen, Serkh and Bremer 2024). Near a stationary point there is
 * no smooth p, and the panels shrink until they hold few enough radians to be integrated as they are.
 */
import { type Complex, lstsq, Matrix } from '@abscissa/linalg';
import { productError } from '@abscissa/linalg/internal';
import { blankSamples, type Interpolant, interpolate, POINTS, slopesOf, valueAt } from '../adaptive/interpolant.js';
import type { Weight, Weighted } from '../adaptive/panel.js';
import { midpoint } from '../adaptive/sampler.js';
import type { Integrand } from '../support/goal.js';
import { NODES, WEIGHTS } from '../tables/kronrod.js';
import { phasor } from './factors.js';

/** Over a panel of up to this many radians, a polynomial resolves the wave itself. */
const DIRECT_RADIANS = 6;
/** Singular values below this share belong to the wave e^(−iωg), which adds nothing to the integral. */
const RANK_TOLERANCE = 1e-15;
/** Differentiating on the nodes magnifies noise by up to about this. */
const SLOPE_NOISE = 200;
/** What the last coefficients of p leave in the integral is up to this many times their size. */
const EDGE_FACTOR = 8;

export interface Phase {
  g: Integrand;
  omega: number;
  kernel: 'cos' | 'sin';
}

/** The cosine or sine of ω·angle, times z, as the real or imaginary part of z·e^(iω·angle). */
export function turned({ omega, kernel }: Phase, angle: number, z: Complex = { re: 1, im: 0 }): number {
  const { re, im } = phasor(omega * angle, productError(omega, angle, omega * angle));
  return kernel === 'cos' ? z.re * re - z.im * im : z.re * im + z.im * re;
}

/** The real and imaginary parts of p at the nodes, where p′ + i·rates·p = values on [−1, 1]. */
function collocate(values: number[], rates: number[]): Interpolant[] {
  const system = Matrix.zeros(2 * POINTS, 2 * POINTS);
  for (let j = 0; j < POINTS; j++) {
    const column = slopesOf(blankSamples().map((_, i) => Number(i === j)));
    for (let i = 0; i < POINTS; i++) for (const at of [0, POINTS]) system.set(at + i, at + j, column[i]);
    system.set(j, POINTS + j, -rates[j]);
    system.set(POINTS + j, j, rates[j]);
  }
  const { solution } = lstsq(system, [...values, ...values.map(() => 0)], { rtol: RANK_TOLERANCE });
  return [0, POINTS].map((at) => interpolate(Array.from(solution.subarray(at, at + POINTS))));
}

export class LevinWeight implements Weight {
  /** At the `open` edges the term of p is left out, which stands for all the rest of the way to an end where p is 0. */
  constructor(
    private readonly phase: Phase,
    private readonly open: number[],
  ) {}

  apply(lo: number, hi: number, samples: Interpolant, noise: number): Weighted {
    const { phase } = this;
    const { g, omega } = phase;
    const half = hi / 2 - lo / 2;
    const angles = Array.from(NODES, (t) => g(midpoint(lo, hi) + half * t));
    const edges = [g(lo), g(hi)];
    const centered = angles.map((angle) => omega * (angle - angles[POINTS >> 1]));
    const shape = interpolate(centered);
    const radians = Math.max(...centered) - Math.min(...centered);
    // What rounding g, and x within it, leaves in the phase.
    const blur =
      Number.EPSILON * (Math.abs(omega * angles[POINTS >> 1]) + radians * (1 + Math.max(-lo, hi) / half / 2));
    const misses = edges.map((angle, side) =>
      Math.abs(omega * (angle - angles[POINTS >> 1]) - valueAt(centered, 2 * side - 1)),
    );
    const size = half * samples.values.reduce((sum, y, i) => sum + WEIGHTS[i] * Math.abs(y), 0);
    const isOpen = [lo, hi].map((edge) => this.open.includes(edge));
    const unknown = {
      value: 0,
      error: isOpen.includes(true) ? Infinity : size,
      size: 0,
      gain: 1,
      span: Infinity,
      atFloor: false,
    };
    if (!Number.isFinite(radians + misses[0] + misses[1])) return { ...unknown, error: Infinity };
    if (samples.height === 0) return { ...unknown, error: 0, atFloor: true };
    // A jump of g between the last node and an edge shows only there.
    const unseen =
      Math.max(...misses) > EDGE_FACTOR * (shape.residue + blur)
        ? Math.min(2, Math.max(...misses)) * (1 + NODES[0]) * half * samples.height
        : 0;

    if (radians <= DIRECT_RADIANS && !isOpen.includes(true)) {
      const product = interpolate(samples.values.map((y, i) => y * turned(phase, angles[i])));
      const isNoise = product.residue <= noise + blur * samples.height;
      const value = half * product.values.reduce((sum, y, i) => sum + WEIGHTS[i] * y, 0);
      const error = half * (isNoise ? 3 * product.residue : product.error) + unseen + (blur * size) / 4;
      return { value, error, size, gain: 1, span: Infinity, atFloor: isNoise && unseen === 0 };
    }
    const [re, im] = collocate(
      samples.values.map((y) => y / samples.height),
      slopesOf(centered),
    );
    const unit = half * samples.height;
    const [height, residue] = [Math.max(re.height, im.height), re.residue + im.residue];
    const isNoise = residue <= height * (noise / samples.height + SLOPE_NOISE * (Number.EPSILON + blur / radians));
    const isSmooth = (shape.resolved || shape.residue <= blur) && (isNoise || residue < 1e-4 * height);
    if (!isSmooth || radians <= DIRECT_RADIANS) return unknown;
    const [left, right] = [0, 1].map((side) =>
      isOpen[side]
        ? 0
        : turned(phase, edges[side], { re: valueAt(re.values, 2 * side - 1), im: valueAt(im.values, 2 * side - 1) }),
    );
    const span = half * Math.min(1, EDGE_FACTOR * height);
    return {
      value: unit * (right - left),
      // A phase that is off by its rounding moves the edge terms, unless it is so far out that they only cancel.
      error:
        unit * (EDGE_FACTOR * residue + height * Math.min(blur, (SLOPE_NOISE * blur) / radians)) +
        (samples.resolved ? span : half) * samples.error +
        unseen,
      size: 2 * unit * height,
      gain: 1,
      span,
      atFloor: isNoise && unseen === 0,
    };
  }
}
