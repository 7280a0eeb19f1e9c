/** The limit of a function, extrapolated from its values on steps that shrink geometrically. */
import { counted, type ToleranceOptions } from '@abscissa/differentiation/internal';
import type { Estimate } from '@abscissa/linalg';
import { checkChoice, checkFinite, checkNumber, readTolerance, type Tolerance } from '@abscissa/linalg/internal';
import type { Convergence } from '../sequences/convergence.js';
import { Approach } from './approach.js';
import { roughness } from './roughness.js';

/** The side from which `limit` comes, and its tolerance. */
export interface LimitOptions extends ToleranceOptions {
  /** 1 to come from above, the default, or −1 from below. An infinite x0 has only one side. */
  direction?: 1 | -1;
  /** The relative error that counts as converged. Default 1e-8, and then it goes on for as long as it gains digits. */
  rtol?: number;
}

/** Neither is near a round number, with which periodic functions alias. */
const FIRST_STEP = 0.8743;
const STEP_RATIO = 1.87;
const MAX_STEPS = 160;
/** After a collapse the first step grows by this factor, up to about the limit. */
const RETREAT = 100;
const MAX_FIRST_STEP = 1e8;
/** Steps without a gain, after which cancellation in f is taken to have won. */
const PATIENCE = 5;
/** A relative error that chance agreement does not reach. */
const RESOLVED = 1e-5;
/** Where f overflows early, this many steps are taken in each of these ratios. Closer ones would magnify its noise. */
const CLOSE_STEPS = 14;
const CLOSE_RATIOS = [1.27, 1.36];
/** The overflow is located to this ratio. */
const EDGE_RATIO = 1.02;

/** The way to x0, by steps that go to zero. */
interface Path {
  sample: (x: number) => number;
  pointAt(step: number): number;
  /** The step that a rounded point really has. */
  stepTo(x: number): number;
  /** Shorter steps are lost in the rounding of x0. */
  leastStep: number;
}

interface Outcome {
  value: number;
  error: number;
  /** What the error is measured against. */
  size: number;
}

function isExplained(approach: Approach, best: Convergence): boolean {
  return best.error <= RESOLVED * approach.size(best) && approach.hasTravelled(best) && !approach.isCreeping(best);
}

function conclude(
  path: Path,
  approach: Approach,
  best: Convergence,
  hasSettled: boolean,
  tolerance: Tolerance,
): Outcome {
  const size = approach.size(best);
  let error = approach.errorWithNoise(best, (step) => roughness(path.sample, path.pointAt, path.stepTo, step));
  // An extrapolation that never settled is no better than the bare values.
  const isDoubtful = !hasSettled && (approach.isDrifting() || !tolerance.accepts(error, size));
  if (isDoubtful) error = Math.max(error, approach.reach(best.value));
  return { value: error < Infinity ? best.value : (approach.values.at(-1) as number), error, size };
}

/** Steps towards x0 until the extrapolation settles. `lastFinite` is the step after which f first overflowed, if it did. */
function follow(path: Path, tolerance: Tolerance, first = FIRST_STEP): Outcome & { lastFinite?: number } {
  let approach = new Approach();
  let best: Convergence | undefined;
  let latest = NaN;
  let hasSettled = false;
  let lastFinite: number | undefined;
  let fault: [point: number, value: number] | undefined;
  for (let k = 0, step = first; k < MAX_STEPS && !hasSettled && step >= path.leastStep; k++, step /= STEP_RATIO) {
    const x = path.pointAt(step);
    const value = path.sample(x);
    if (!Number.isFinite(value)) {
      // Either f is not defined this far from x0, or it has overflowed on the way there.
      if (approach.values.length > 0) lastFinite = step * STEP_RATIO;
      if (best && tolerance.accepts(best.error, approach.size(best))) break;
      fault = [x, value];
      if (approach.values.length > 0) approach = new Approach();
      best = undefined;
      continue;
    }
    lastFinite = undefined;
    latest = value;
    const candidate = approach.push(path.stepTo(x), value);
    if (approach.hasCollapsed()) {
      // Rounding took over before f had shown its trend, which lies further out.
      const further = first < MAX_FIRST_STEP ? follow(path, tolerance, first * RETREAT) : undefined;
      const hasJoined = further && Math.abs(further.value - approach.values[0]) < Math.abs(further.value - value);
      return hasJoined
        ? { ...further, lastFinite: undefined }
        : { value: approach.values[0], error: Infinity, size: 0 };
    }
    best = candidate.error < Infinity && approach.values.length >= 6 ? candidate : undefined;
    if (!best || !isExplained(approach, best)) continue;
    hasSettled =
      (best.stalled > 0 && tolerance.suffices(best.error, best.value)) ||
      (best.stalled >= PATIENCE && (tolerance.accepts(best.error, approach.size(best)) || !approach.isClosingIn()));
  }
  if (best) return { ...conclude(path, approach, best, hasSettled, tolerance), lastFinite };
  if (fault && Number.isNaN(latest) && Number.isNaN(fault[1])) checkFinite(`f(${fault[0]})`, fault[1]);
  return { value: latest, error: Infinity, size: 0, lastFinite };
}

/** For an f that overflows beyond the step `lastFinite`: closer steps, which end just short of the overflow. */
function crowd(path: Path, lastFinite: number, tolerance: Tolerance): Outcome {
  // One factor may overflow before the other, which makes f zero.
  const isSound = (step: number): boolean => Number.isFinite(Math.log(Math.abs(path.sample(path.pointAt(step)))));
  let last = lastFinite * STEP_RATIO;
  for (let ratio = STEP_RATIO; ratio > EDGE_RATIO; ratio = Math.sqrt(ratio)) if (isSound(last / ratio)) last /= ratio;
  const [first, second] = CLOSE_RATIOS.map((ratio) => {
    const approach = new Approach();
    let best: Convergence | undefined;
    for (let k = CLOSE_STEPS - 1; k >= 0; k--) {
      const step = last * EDGE_RATIO * ratio ** k;
      const value = step <= FIRST_STEP ? path.sample(path.pointAt(step)) : NaN;
      if (Number.isFinite(value)) best = approach.push(path.stepTo(path.pointAt(step)), value);
    }
    return best && isExplained(approach, best) ? conclude(path, approach, best, true, tolerance) : undefined;
  });
  if (!first || !second) return { value: NaN, error: Infinity, size: 0 };
  // No later values can show a chance agreement, so the other set of steps must.
  const better = first.error < second.error ? first : second;
  return { ...better, error: better.error + 2 * Math.abs(first.value - second.value) };
}

/**
 * The one-sided limit of f at x0.
 * @param f Never evaluated at x0. It may be undefined far from x0, and may overflow on the way there.
 * @param x0 A number or an infinity.
 * @param options The side, and the tolerance.
 * @returns The limit, not converged where there is no finite one. Without `rtol`, `converged` means 1e-8.
 * @throws `NOT_FINITE` if x0 is NaN, or f is NaN all the way.
 * @example limit((x) => (1 + 1 / x) ** x, Infinity).value // 2.71828182845
 */
export function limit(f: (x: number) => number, x0: number, options: LimitOptions = {}): Estimate {
  const sample = counted('f', f);
  checkNumber('x0', x0);
  const tolerance = readTolerance(options, 1e-8);
  const { direction = 1 } = options;
  checkChoice('direction', direction, [1, -1]);

  const scale = Math.max(Math.abs(x0), 1);
  const path: Path = Number.isFinite(x0)
    ? {
        sample,
        pointAt: (step) => x0 + direction * step * scale,
        stepTo: (x) => Math.abs(x - x0) / scale,
        leastStep: (8 * Number.EPSILON * Math.abs(x0)) / scale,
      }
    : { sample, pointAt: (step) => Math.sign(x0) / step, stepTo: (x) => 1 / Math.abs(x), leastStep: 0 };
  const plain = follow(path, tolerance);
  const isCutOff = plain.lastFinite !== undefined && !tolerance.accepts(plain.error, plain.size);
  const crowded = isCutOff ? crowd(path, plain.lastFinite as number, tolerance) : plain;
  const { value, error, size } = crowded.error < plain.error ? crowded : plain;
  return { value, error, evaluations: sample.evaluations, converged: tolerance.accepts(error, size) };
}
