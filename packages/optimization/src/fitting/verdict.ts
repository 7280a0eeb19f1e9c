/**
 * Whether a descent has ended at a minimum. The slopes must vanish. Where the Jacobian is blind, along a parameter or a
 * combination of them, that proves nothing: the residual is then probed, and must turn upward on both sides.
 */
import { euclideanNorm, type Int, innerProduct } from '@abscissa/linalg/internal';
import { isBlocked } from '../support/box.js';
import { stepInto } from '../support/vectors.js';
import { Point, type Problem } from './problem.js';
import type { TrustRegion } from './trust-region.js';

/** The cosine between the residual and a column that passes for a right angle. */
const STATIONARY = 1e-6;
/** Noise in the model may excuse a step of at most this many standard errors. */
const MOST_HIDDEN = 0.03;
/** A direction is blind if the Jacobian's effect along it is below this share of the usual. */
const BLIND = 1e-6;
/** A probe goes out until the residual has changed by this share of itself. */
const VISIBLE = 1e-5;
/** It has turned upward if the change has at least this cosine with the residual. In a curved valley that is 0. */
const UPWARD = 1e-2;
const PROBE_GROWTH = 4;
const MAX_PROBES = 40;

type Side = 'level' | 'valley' | 'rises' | 'falls';

export class Examiner {
  /** The first lower point that the last examination found, if it found any. */
  readonly lower: Point;
  private hasLower = false;
  /** For each parameter, how large it is or how far it has come. */
  private readonly lengths: Float64Array;
  private readonly isSeen: Uint8Array;
  private readonly direction: Float64Array;
  private readonly change: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly region: TrustRegion,
  ) {
    const { x, raw } = problem.settings;
    this.lower = new Point(problem.settings);
    this.lengths = new Float64Array(x.length);
    this.isSeen = new Uint8Array(x.length);
    this.direction = new Float64Array(x.length);
    this.change = new Float64Array(raw.length);
  }

  /** What the residual does along `sign` times the direction. */
  private probe(sign: number): Side {
    const { problem, direction, change } = this;
    const { point, noise } = this.region.tangent;
    const { x, residual, size } = point;
    let canMove = false;
    for (let j = 0; j < x.length && !canMove; j++)
      canMove = direction[j] !== 0 && !isBlocked(problem.box, x, j, sign * direction[j]);
    if (!canMove) return 'rises';
    let level = 0.0;
    let outside = Infinity;
    for (let count = 0, stride = VISIBLE; count < MAX_PROBES; count++, stride *= PROBE_GROWTH) {
      // A stride can pass from no change at all to an overflow, and is then halved.
      const distance = outside < Infinity ? (level + outside) / 2 : stride;
      const next = problem.tryStep(x, sign * distance, direction);
      if (next.size === Infinity) {
        outside = distance;
        continue;
      }
      level = distance;
      if (next.size < size * (1 - VISIBLE ** 2) - noise) {
        if (!this.hasLower) this.lower.copy(next);
        this.hasLower = true;
        return 'falls';
      }
      const length = euclideanNorm(stepInto(next.residual, -1, residual, change));
      if (length > VISIBLE * size + noise)
        return innerProduct(change, residual) > UPWARD * length * size ? 'rises' : 'valley';
    }
    return 'level';
  }

  private isSloping(j: Int): boolean {
    const { isFree, slopes, norms, noise, point } = this.region.tangent;
    return isFree[j] !== 0 && Math.abs(slopes[j]) > (STATIONARY + 2 * Math.sqrt(noise / point.size)) * norms[j];
  }

  /** A model that is noisy in itself, such as one that solves an equation, hides the gain of a step with this reach. */
  private hiddenReach(): number {
    const { settings, differences } = this.problem;
    const { norms, point } = this.region.tangent;
    let measured = 0.0;
    for (let j = 0; j < norms.length && !settings.hasJacobian; j++)
      measured = Math.max(measured, differences.noiseOf(j, norms[j]));
    return Math.min(2 * Math.sqrt(measured / point.size), MOST_HIDDEN / Math.sqrt(point.residual.length));
  }

  /** Whether the residual rises along every combination of the seen parameters to which the model is blind. */
  private combinationsRise(): boolean {
    const { direction, isSeen, lengths } = this;
    const { model } = this.problem;
    const { norms } = this.region.tangent;
    if (!(model.weakestPivot < Math.sqrt(BLIND))) return true;
    let allRise = true;
    for (let k = model.count - 1; k >= 0 && model.singularValue(k) < BLIND; k--) {
      model.singularVector(k, direction);
      let stretch = 0.0;
      for (let j = 0; j < norms.length; j++) {
        if (isSeen[j] !== 0) direction[j] /= norms[j];
        stretch = Math.max(stretch, Math.abs(direction[j]) / lengths[j]);
      }
      for (let j = 0; j < norms.length; j++) direction[j] /= stretch;
      for (let sign = 1; sign >= -1; sign -= 2) allRise = this.probe(sign) === 'rises' && allRise;
    }
    return allRise;
  }

  /** Whether the descent is at a minimum, or else on a plateau or a slope, or beside the point `lower`. */
  examine(isSettled: boolean): 'minimum' | 'none' | 'lower' {
    const { problem, region, lengths, isSeen } = this;
    const { model, box, start } = problem;
    const { point, norms, columns, noise, isFree } = region.tangent;
    const { x, size } = point;
    if (size <= 4 * noise) return 'minimum';
    this.hasLower = false;
    let hasSlope = false;
    let areUnused = true;
    let areSound = true;
    for (let j = 0; j < x.length; j++) {
      lengths[j] = Math.max(Math.abs(x[j]), Math.abs(x[j] - start.x[j])) || 1;
      const isSloping = !isSettled && this.isSloping(j);
      const hasFaded = norms[j] <= BLIND * region.largest[j];
      // The direction of a column that has all but vanished means nothing.
      const isFaint = norms[j] * lengths[j] <= BLIND * size || (isSloping && hasFaded);
      isSeen[j] = isFaint ? 0 : isFree[j];
      if (isSloping && !isFaint) hasSlope = true;
      if (!isFaint || box.lower[j] === box.upper[j]) continue;
      this.direction.fill(0)[j] = lengths[j];
      for (let sign = 1; sign >= -1; sign -= 2) {
        const side = this.probe(sign);
        areUnused = areUnused && region.largest[j] === 0 && side === 'level';
        // A faint parameter that is merely near 0 has its own slope to answer for it.
        areSound = areSound && (side === 'rises' || (side === 'valley' && !hasFaded));
      }
    }
    model.load(columns, isSeen, norms, point.residual);
    if (hasSlope && !(model.reach() <= this.hiddenReach())) return 'none';
    const combinationsRise = this.combinationsRise();
    if (this.hasLower) return 'lower';
    // Parameters that the model never used, or never told apart, are no plateau: the fit is as good as it can be.
    const wereNeverApart = region.bestPivot < 10 * Math.max(BLIND, model.weakestPivot);
    return ((areUnused && model.count > 0) || areSound) && (wereNeverApart || combinationsRise) ? 'minimum' : 'none';
  }
}
