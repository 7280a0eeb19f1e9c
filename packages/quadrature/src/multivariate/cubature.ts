/**
 * Globally adaptive cubature: the box with the largest error is halved across its least resolved variable. A box
 * remembers the largest sample ever taken in it, and is split until its own nodes find that peak again.
 */
import type { Estimate } from '@abscissa/linalg';
import { RunningSum } from '@abscissa/linalg/internal';
import { ROUNDING } from '../adaptive/panel.js';
import { midpoint, ulp } from '../adaptive/sampler.js';
import { integrate } from '../general/integrate.js';
import {
  addParts,
  conclude,
  type Goal,
  isMet,
  type Part,
  readGoal,
  scalePart,
  type ToleranceOptions,
} from '../support/goal.js';
import { Heap } from '../support/heap.js';
import { NODES } from '../tables/kronrod.js';
import type { Bounds, BoxRule } from './box.js';
import { Domain, type Limit, type MultivariateIntegrand } from './domain.js';
import { genzMalikRule } from './genz-malik.js';
import { findLandmarks } from './landmarks.js';
import { tensorRule } from './tensor-rule.js';

/** A box has 2ᵈ corners. */
const MAX_DIMENSION = 20;
const MAX_TENSOR_DIMENSION = 3;
const DEFAULT_EVALUATIONS = 1e7;
/** A constant, such as zero, is believed only after this many equal samples. */
const CONSTANT_SAMPLES = 2e5;
/** The outer faces are glanced at from this share of the box's width inside them. */
const FACE_INSET = 2 ** -40;
/** A box whose samples are all this far below one that was seen in it has lost a peak. */
const LOST = 0.01;

interface Box extends Bounds, Part {
  axis: number;
  priority: number;
  /** The largest sample that has been seen in the box, and where. */
  summit: Summit;
  /** The tops of hills in the box, which were found before the boxes were. */
  landmarks: Summit[];
  widest: number;
  halves?: Box[];
}

interface Summit {
  height: number;
  at: Float64Array;
}

function contains({ lo, hi }: Bounds, point: Float64Array): boolean {
  return point.every((x, i) => x >= lo[i] && x <= hi[i]);
}

function volumeOf({ lo, hi }: Bounds): number {
  return lo.reduce((volume, low, i) => volume * (hi[i] - low), 1);
}

function nearestNode(t: number): number {
  return NODES.reduce((best, node) => (Math.abs(node - t) < Math.abs(best - t) ? node : best));
}

class Cubature {
  private readonly rule: BoxRule;
  private boxes = new Heap<Box>();
  private readonly settled: Box[] = [];

  constructor(private readonly domain: Domain) {
    const { dimension } = domain;
    this.rule = dimension <= MAX_TENSOR_DIMENSION ? tensorRule(dimension) : genzMalikRule(dimension);
  }

  private measure({ lo, hi }: Bounds, known: Summit, marks: Summit[]): Box {
    const { domain } = this;
    const center = lo.map((low, i) => midpoint(low, hi[i]));
    const half = lo.map((low, i) => hi[i] / 2 - low / 2);
    const point = new Float64Array(lo.length);
    let summit = { height: 0, at: center };
    const place = (t: Float64Array): Float64Array => {
      for (let i = 0; i < point.length; i++) point[i] = center[i] + half[i] * t[i];
      return point;
    };
    const sample = (t: Float64Array): number => {
      const y = domain.value(place(t));
      if (Math.abs(y) > summit.height) summit = { height: Math.abs(y), at: point.slice() };
      return y;
    };
    // Just inside, so that a jump on the face itself is no error. An outer face may be singular, so it is left out.
    const glance = (t: Float64Array): number => {
      const axis = t.findIndex((entry) => Math.abs(entry) === 1);
      const face = t[axis] < 0 ? lo[axis] : hi[axis];
      const isOuter = face === domain.lo[axis] || face === domain.hi[axis];
      place(t)[axis] = face - t[axis] * Math.max(ulp(face), isOuter ? FACE_INSET * half[axis] : 0);
      const y = domain.peek(point);
      if (!Number.isFinite(y)) return NaN;
      // A singularity on an outer face shows in the nodes too, and would be counted here at far more than its mass.
      return isOuter && Math.abs(y) * LOST > summit.height && summit.height > 0 ? NaN : y;
    };
    const { axis, ...mean } = this.rule.measure(sample, glance);
    const part = scalePart(mean, volumeOf({ lo, hi }));
    const isFlat = part.error <= 8 * ROUNDING * part.size;
    part.error += 2 * ROUNDING * part.size;

    const landmarks = marks.filter(({ at }) => contains({ lo, hi }, at));
    const seen = landmarks.reduce(
      (a, b) => (b.height > a.height ? b : a),
      contains({ lo, hi }, known.at) ? known : summit,
    );
    const shares = half.map((length, i) => length / (domain.hi[i] / 2 - domain.lo[i] / 2));
    const widest = shares.indexOf(Math.max(...shares));
    // A hill may also hide beside a higher one, where the node nearest its top sees far less than it.
    const isHidden = landmarks.some(({ height, at }) => {
      const nearest = at.map((t, i) => center[i] + half[i] * nearestNode((t - center[i]) / half[i]));
      return Math.abs(domain.peek(nearest)) < LOST * height;
    });
    const hasLostPeak = (isHidden || summit.height < LOST * seen.height) && shares[widest] > FACE_INSET;
    return {
      ...part,
      lo,
      hi,
      axis: axis < 0 || hasLostPeak || isFlat ? widest : axis,
      widest,
      landmarks,
      priority: hasLostPeak ? Infinity : part.error || shares[widest] * 1e-300,
      summit: seen.height > summit.height ? seen : summit,
    };
  }

  private halves(box: Box): Box[] {
    const { lo, hi, axis } = box;
    const [leftHi, rightLo] = [hi.slice(), lo.slice()];
    leftHi[axis] = rightLo[axis] = midpoint(lo[axis], hi[axis]);
    const halves = [
      this.measure({ lo, hi: leftHi }, box.summit, box.landmarks),
      this.measure({ lo: rightLo, hi }, box.summit, box.landmarks),
    ];
    box.halves = halves;
    if (lo.length <= MAX_TENSOR_DIMENSION) return halves;
    // A rule of low degree is also held to how far it moved (Berntsen, Espelid and Genz 1991).
    const change = Math.abs(box.value - halves[0].value - halves[1].value);
    for (const half of halves) {
      half.error += change / 2;
      half.priority = Math.max(half.priority, half.error);
    }
    return halves;
  }

  /** A peak may spill over a face into a box that is blind to it. Marks such boxes, and says if there were any. */
  private findSpills(root: Box, allowed: number): boolean {
    const { domain } = this;
    const leaves = this.boxes.items;
    let found = false;
    for (const box of leaves) {
      if (box.summit.height * volumeOf(box) * leaves.length < LOST * allowed) continue;
      for (let face = 0; face < 2 * domain.dimension; face++) {
        const axis = face >> 1;
        const at = box.summit.at.slice();
        const edge = face % 2 === 0 ? box.lo[axis] : box.hi[axis];
        at[axis] = edge + (face % 2 === 0 ? -1 : 1) * Math.max(ulp(edge), FACE_INSET * (box.hi[axis] - box.lo[axis]));
        if (!contains(root, at)) continue;
        let neighbour = root;
        while (neighbour.halves) neighbour = neighbour.halves[contains(neighbour.halves[0], at) ? 0 : 1];
        if (neighbour.summit.height >= LOST * box.summit.height) continue;
        const height = Math.abs(domain.peek(at));
        if (!(neighbour.summit.height < LOST * height && height <= box.summit.height / LOST)) continue;
        Object.assign(neighbour, { summit: { height, at }, priority: Infinity, axis: neighbour.widest });
        found = true;
      }
    }
    this.boxes = new Heap();
    for (const box of leaves) this.boxes.push(box);
    return found;
  }

  /** The point nearest the origin, where integrands are apt to have their mass. */
  private firstSummit(): Summit {
    const { lo, hi } = this.domain;
    const at = lo.map((low, i) => {
      const inset = Math.min(1, (hi[i] - low) / 64);
      return Math.max(low + inset, Math.min(0, hi[i] - inset));
    });
    const height = Math.abs(this.domain.peek(at));
    return { height: Number.isFinite(height) ? height : 0, at };
  }

  private total(): Part {
    const boxes = [...this.boxes.items, ...this.settled];
    const value = new RunningSum();
    for (const box of boxes) value.add(box.value);
    return { ...boxes.reduce<Part>(addParts, { value: 0, error: 0, size: 0 }), value: value.value };
  }

  refine(goal: Goal): Part {
    const { domain, rule } = this;
    const { frame, tops } = domain.isInfinite.includes(true)
      ? findLandmarks(domain, goal.maxEvaluations)
      : { frame: domain.frame, tops: [] };
    domain.frame = frame;
    const landmarks = tops
      .map((top) => domain.pointAt(top))
      .map((at) => ({ at, height: Math.abs(domain.peek(at)) }))
      .filter(({ height }) => height < Infinity);
    const canAfford = (count: number): boolean =>
      domain.evaluations + count * (rule.points + 1 + landmarks.length) <= goal.maxEvaluations;
    if (!canAfford(1)) return { value: 0, error: Infinity, size: 0 };
    const root = this.measure(domain, this.firstSummit(), landmarks);
    this.boxes.push(root);
    const fewestSplits = domain.dimension > MAX_TENSOR_DIMENSION ? 2 * domain.dimension : 1;
    // The boxes are summed after each growth of their number by a few percent, which keeps the cost linear.
    for (let splits = 0, nextSum = fewestSplits; this.boxes.items.length > 0 && canAfford(2); splits++) {
      if (splits >= nextSum && this.boxes.items[0].priority < Infinity) {
        const total = this.total();
        const isBelieved = domain.most > domain.least || domain.evaluations >= CONSTANT_SAMPLES;
        if (isBelieved && (isMet(goal, total) || !(total.error > 8 * ROUNDING * total.size))) {
          const canLook =
            domain.evaluations + 2 * (domain.dimension * this.boxes.items.length + rule.points) <= goal.maxEvaluations;
          if (!canLook || !this.findSpills(root, total.error)) break;
        }
        nextSum = 1.03 * splits;
      }
      const box = this.boxes.pop();
      const [lo, hi] = [box.lo[box.axis], box.hi[box.axis]];
      if (hi - lo < Math.max(1024 * ulp(Math.max(-lo, hi)), 1e-100 * (domain.hi[box.axis] - domain.lo[box.axis])))
        this.settled.push(box);
      else for (const half of this.halves(box)) this.boxes.push(half);
    }
    const total = this.total();
    return this.boxes.items[0]?.priority === Infinity ? { ...total, error: Infinity } : total;
  }
}

/** The tolerance of `cubature`, whose defaults are looser than those of one variable. */
export interface CubatureOptions extends ToleranceOptions {
  /** The error allowed, as a share of the value. Default 1e-10 for up to three variables, and 1e-6 for more. */
  rtol?: number;
  /** The most calls of f, after which the result is not converged. Default 10⁷, and at most 10⁸. */
  maxEvaluations?: number;
}

/**
 * The integral of f over a box in up to 20 variables, or over a region such as a triangle or a ball, in which a limit
 * is a function of the variables before it. Where a side is infinite, it first searches for the mass across scales.
 * @param f The integrand. It gets one array, which is reused from call to call.
 * @param lower One limit for each variable: a number, which may be infinite, or after the first a finite function.
 * @param upper As many limits, of the same kinds. Where they cross the lower ones, the integral counts as negative.
 * @param options By default `rtol` is 1e-10 for up to three variables and 1e-6 for more, and `maxEvaluations` is 10⁷.
 * @returns The integral, with its error.
 * @throws `SHAPE_MISMATCH` if the limits differ in number; `NOT_FINITE` where f is not finite on more than isolated
 *   points; `LIMIT_EXCEEDED` past 20 variables.
 * @example cubature(([x, y]) => Math.exp(x * y), [0, 0], [1, 1]).value // 1.3179021514544
 * @example cubature(([x, y]) => x * y, [0, 0], [1, ([x]) => 1 - x]).value // 1/24
 */
export function cubature(
  f: MultivariateIntegrand,
  lower: ArrayLike<Limit>,
  upper: ArrayLike<Limit>,
  options?: CubatureOptions,
): Estimate;
/**
 * The integral of f over the box from `lower` to `upper`, in up to 20 variables.
 * @param f The integrand. It gets one array, which is reused from call to call.
 * @param lower One limit for each variable, which may be infinite.
 * @param upper As many limits, which may be infinite.
 * @param options By default `rtol` is 1e-10 for up to three variables and 1e-6 for more, and `maxEvaluations` is 10⁷.
 * @returns The integral, with its error.
 * @throws `SHAPE_MISMATCH` if the limits differ in number; `NOT_FINITE` where f is not finite on more than isolated
 *   points; `LIMIT_EXCEEDED` past 20 variables.
 */
export function cubature(
  f: MultivariateIntegrand,
  lower: ArrayLike<number>,
  upper: ArrayLike<number>,
  options?: ToleranceOptions,
): Estimate;
export function cubature(
  f: MultivariateIntegrand,
  lower: ArrayLike<Limit>,
  upper: ArrayLike<Limit>,
  options: CubatureOptions = {},
): Estimate {
  const domain = new Domain(f, lower, upper, MAX_DIMENSION);
  const goal = readGoal(options, domain.dimension <= MAX_TENSOR_DIMENSION ? 1e-10 : 1e-6, DEFAULT_EVALUATIONS);
  if (domain.sign === 0) return { value: 0, error: 0, evaluations: 0, converged: true };
  if (domain.dimension === 1) {
    const { rtol, maxEvaluations } = goal;
    return integrate((x) => f(Float64Array.of(x)), lower[0] as number, upper[0] as number, {
      rtol,
      atol: options.atol,
      maxEvaluations,
    });
  }
  return conclude(goal, scalePart(new Cubature(domain).refine(goal), domain.sign), domain.evaluations);
}
