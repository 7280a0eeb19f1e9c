/** Globally adaptive cubature: the box with the largest error is halved across its least resolved variable. */
import type { Estimate } from '@abscissa/linalg';
import { integrate } from '../adaptive/integrate.js';
import { ROUNDING } from '../adaptive/panel.js';
import { midpoint, ulp } from '../adaptive/sampler.js';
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
import { RunningSum } from '../support/sum.js';
import type { Bounds, BoxRule } from './box.js';
import { Domain, type MultivariateIntegrand } from './domain.js';
import { genzMalikRule } from './genz-malik.js';
import { tensorRule } from './tensor-rule.js';

/** A box has 2ᵈ corners. */
const MAX_DIMENSION = 20;
const MAX_TENSOR_DIMENSION = 3;
const DEFAULT_EVALUATIONS = 1e7;
/** Zeros alone are believed only after this many of them. */
const ZERO_SEARCH = 2e5;
/** The outer faces are glanced at from this share of the box's width inside them. */
const FACE_INSET = 2 ** -40;
/** A box whose samples are all this far below one that was seen in it has lost a peak. */
const LOST = 0.01;

interface Box extends Bounds, Part {
  axis: number;
  priority: number;
  /** The largest sample that has been seen in the box, and where. */
  summit: { height: number; at: Float64Array };
}

class Cubature {
  private readonly rule: BoxRule;
  private readonly boxes = new Heap<Box>();
  private readonly settled: Box[] = [];

  constructor(private readonly domain: Domain) {
    const { dimension } = domain;
    this.rule = dimension <= MAX_TENSOR_DIMENSION ? tensorRule(dimension) : genzMalikRule(dimension);
  }

  private measure({ lo, hi }: Bounds, parent?: Box): Box {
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
    const part = scalePart(
      mean,
      half.reduce((volume, length) => volume * 2 * length, 1),
    );
    part.error += 2 * ROUNDING * part.size;

    const seen = parent?.summit.at.every((x, i) => x >= lo[i] && x <= hi[i]) ? parent.summit : summit;
    const shares = half.map((length, i) => length / (domain.hi[i] / 2 - domain.lo[i] / 2));
    const widest = shares.indexOf(Math.max(...shares));
    const hasLostPeak = summit.height < LOST * seen.height && shares[widest] > FACE_INSET;
    return {
      ...part,
      lo,
      hi,
      axis: axis < 0 || hasLostPeak || part.size === 0 ? widest : axis,
      priority: hasLostPeak ? Infinity : part.error || shares[widest] * 1e-300,
      summit: seen.height > summit.height ? seen : summit,
    };
  }

  private halves(box: Box): Box[] {
    const { lo, hi, axis } = box;
    const [leftHi, rightLo] = [hi.slice(), lo.slice()];
    leftHi[axis] = rightLo[axis] = midpoint(lo[axis], hi[axis]);
    const halves = [this.measure({ lo, hi: leftHi }, box), this.measure({ lo: rightLo, hi }, box)];
    if (lo.length <= MAX_TENSOR_DIMENSION) return halves;
    // A rule of low degree is also held to how far it moved (Berntsen, Espelid and Genz 1991).
    const change = Math.abs(box.value - halves[0].value - halves[1].value);
    for (const half of halves) {
      half.error += change / 2;
      half.priority = Math.max(half.priority, half.error);
    }
    return halves;
  }

  private total(): Part {
    const boxes = [...this.boxes.items, ...this.settled];
    const value = new RunningSum();
    for (const box of boxes) value.add(box.value);
    return { ...boxes.reduce<Part>(addParts, { value: 0, error: 0, size: 0 }), value: value.value };
  }

  refine(goal: Goal): Part {
    const { boxes, domain, rule } = this;
    const canAfford = (count: number): boolean => domain.evaluations + count * rule.points <= goal.maxEvaluations;
    if (!canAfford(1)) return { value: 0, error: Infinity, size: 0 };
    boxes.push(this.measure(domain));
    const fewestSplits = domain.dimension > MAX_TENSOR_DIMENSION ? 2 * domain.dimension : 1;
    // The boxes are summed after each growth of their number by a few percent, which keeps the cost linear.
    for (let splits = 0, nextSum = fewestSplits; boxes.items.length > 0 && canAfford(2); splits++) {
      if (splits >= nextSum && boxes.items[0].priority < Infinity) {
        const total = this.total();
        const isBelieved = total.size > 0 || domain.evaluations >= ZERO_SEARCH;
        if (isBelieved && (isMet(goal, total) || !(total.error > 8 * ROUNDING * total.size))) break;
        nextSum = 1.03 * splits;
      }
      const box = boxes.pop();
      const [lo, hi] = [box.lo[box.axis], box.hi[box.axis]];
      if (hi - lo < Math.max(1024 * ulp(Math.max(-lo, hi)), 1e-100 * (domain.hi[box.axis] - domain.lo[box.axis])))
        this.settled.push(box);
      else for (const half of this.halves(box)) boxes.push(half);
    }
    const total = this.total();
    return boxes.items[0]?.priority === Infinity ? { ...total, error: Infinity } : total;
  }
}

/**
 * The integral of f over the box from `lower` to `upper`, whose sides may be infinite. By default `rtol` is 1e-10
 * for up to three variables and 1e-6 for more, and `maxEvaluations` is 10⁷.
 * @example cubature(([x, y]) => Math.exp(x * y), [0, 0], [1, 1]).value // 1.3179021514544
 */
export function cubature(
  f: MultivariateIntegrand,
  lower: ArrayLike<number>,
  upper: ArrayLike<number>,
  options: ToleranceOptions = {},
): Estimate {
  const domain = new Domain(f, lower, upper, MAX_DIMENSION);
  const goal = readGoal(options, domain.dimension <= MAX_TENSOR_DIMENSION ? 1e-10 : 1e-6, DEFAULT_EVALUATIONS);
  if (domain.sign === 0) return { value: 0, error: 0, evaluations: 0, converged: true };
  if (domain.dimension === 1) {
    const { rtol, maxEvaluations } = goal;
    return integrate((x) => f(Float64Array.of(x)), lower[0], upper[0], { rtol, atol: options.atol, maxEvaluations });
  }
  return conclude(goal, scalePart(new Cubature(domain).refine(goal), domain.sign), domain.evaluations);
}
