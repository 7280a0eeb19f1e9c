/**
 * Many Legendre coefficients from one composite rule. Its panels are narrow enough for the last polynomial and are
 * halved until they resolve f, so that nothing is aliased. What the rule misses of a singular end is put back as a
 * point mass there, since every polynomial is flat on that scale.
 */
import { NumericalError } from '@abscissa/linalg';
import { checkFunction, checkSize, RunningSum } from '@abscissa/linalg/internal';
import { POINTS } from '../adaptive/interpolant.js';
import type { Panel, Witness } from '../adaptive/panel.js';
import { PanelRule } from '../adaptive/panel-rule.js';
import { resolve } from '../adaptive/resolve.js';
import { midpoint, Peak, Sampler } from '../adaptive/sampler.js';
import { integrate } from '../general/integrate.js';
import { Budget, type Integrand } from '../support/goal.js';
import { NODES, WEIGHTS } from '../tables/kronrod.js';

/** The time grows as n², and is some seconds here. */
const MAX_COUNT = 20000;
const MAX_EVALUATIONS = 4e6;
/** The radians of the last polynomial on one panel. */
const PANEL_RADIANS = 8;
const MIN_PANELS = 16;
/** The panels halve towards each end down to this distance from it. */
const END_GAP = 2 ** -46;
/** The error, as a share of ∫|f|, past which no coefficients are returned. */
const WORST_ERROR = 1e-6;

interface Masses {
  points: number[];
  masses: number[];
}

/** The edges in [0, 1), equally spaced in angle and then halving the distance to 1. */
function rightEdges(count: number): number[] {
  const panels = Math.max(MIN_PANELS, Math.ceil((count * Math.PI) / (2 * PANEL_RADIANS)));
  const edges = Array.from({ length: panels }, (_, i) => Math.sin((i * Math.PI) / (2 * panels)));
  for (let gap = 2 ** Math.floor(Math.log2((1 - edges[panels - 1]) / 2)); gap >= END_GAP; gap /= 2) edges.push(1 - gap);
  return edges;
}

/** A rule on [0, 1] with f in its weights. */
function weightedRule(f: Integrand, count: number): Masses & { error: number; size: number } {
  const sampler = new Sampler(f, new Budget(MAX_EVALUATIONS), 1, new Peak());
  const rule = new PanelRule(sampler);
  const edges = rightEdges(count).map((x): Witness => ({ x, y: x > 0 ? sampler.peek(x) : NaN, reach: 0 }));
  const scale = edges.reduce(
    (sum, { x, y }, i) => sum + (i > 0 && Number.isFinite(y) ? Math.abs(y) * (x - edges[i - 1].x) : 0),
    0,
  );
  const panels: Panel[] = [];
  const isComplete = edges
    .slice(1)
    .every((hi, i) => resolve(rule, [edges[i], hi], ({ error }) => error < 1e-18 * scale, panels));

  const endStart = 1 - 2 ** -Math.ceil(2 * Math.log2(count + 8));
  const from = panels.find(({ lo }) => lo >= endStart)?.lo ?? 0;
  const end = integrate(f, from, 1, { rtol: 1e-15, maxEvaluations: 20000 });
  const missing = new RunningSum();
  missing.add(end.value);
  const result: Masses & { error: number; size: number } = {
    points: [],
    masses: [],
    error: isComplete ? end.error : Infinity,
    size: 0,
  };
  for (const { lo, hi, samples, error, size } of panels) {
    for (let i = 0; i < POINTS; i++) {
      const mass = ((hi - lo) / 2) * WEIGHTS[i] * samples[i];
      result.points.push(midpoint(lo, hi) + ((hi - lo) / 2) * NODES[i]);
      result.masses.push(mass);
      if (lo >= from) missing.add(-mass);
    }
    result.error += error * (lo >= from ? (1 - lo) / (1 - from) : 1);
    result.size += size;
  }
  result.points.push(1);
  result.masses.push(missing.value);
  return result;
}

/** Σ masses·Pₖ(points) for each k, by the recurrence for the differences Pₖ₊₁ − Pₖ, which is stable near 1. */
function legendreSums({ points, masses }: Masses, count: number): Float64Array {
  const values = Float64Array.from(masses);
  const steps = new Float64Array(values.length);
  const offsets = Float64Array.from(points, (x) => x - 1);
  return new Float64Array(count).map((_, k) => {
    const [rise, carry] = [(2 * k + 1) / (k + 1), k / (k + 1)];
    const total = new RunningSum();
    for (let first = 0; first < values.length; first += POINTS) {
      let sum = 0;
      for (let i = first; i < Math.min(first + POINTS, values.length); i++) {
        sum += values[i];
        steps[i] = rise * offsets[i] * values[i] + carry * steps[i];
        values[i] += steps[i];
      }
      total.add(sum);
    }
    return total.value;
  });
}

/**
 * The first n coefficients of the Legendre series f = Σ cₖ·Pₖ, in O(n²) time.
 * @param f A function on [−1, 1]. It may have jumps, and singularities at the ends.
 * @param n How many, from 1 to 20,000.
 * @returns cₖ at index k. There is no estimate of their error.
 * @throws `NO_CONVERGENCE` if f cannot be integrated to 1e-6 of ∫|f|; `NOT_FINITE` where it is not finite on more than
 *   isolated points; `LIMIT_EXCEEDED` past the limit.
 * @example legendreCoefficients((x) => x * x, 3) // [1/3, 0, 2/3]
 */
export function legendreCoefficients(f: Integrand, n: number): Float64Array {
  checkFunction('f', f);
  checkSize('n', n, 1, MAX_COUNT);
  const halves = [weightedRule(f, n), weightedRule((x) => f(-x), n)];
  const error = halves[0].error + halves[1].error;
  if (!(error <= WORST_ERROR * (halves[0].size + halves[1].size))) {
    throw new NumericalError('NO_CONVERGENCE', `f could not be integrated over [−1, 1]: the error is ${error}`);
  }
  const [right, left] = halves.map((half) => legendreSums(half, n));
  return right.map((sum, k) => (k + 0.5) * (k % 2 === 0 ? sum + left[k] : sum - left[k]));
}
