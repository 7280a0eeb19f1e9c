/** The matrices M and J = ∂f/∂y of a problem. */
import { type Int, largestMagnitude } from '@abscissa/linalg/internal';
import type { Course } from '../problem/course.js';
import type { RightSide } from '../problem/right-side.js';
import { Band } from './band.js';

/** Enough to find the spectral radius within a factor of two or so, which is all that the choice of method needs. */
const POWER_STEPS = 6;

export class Linearization {
  readonly band: Band;
  readonly mass: Float64Array;
  readonly jacobian: Float64Array;
  /** The calls of f that differences need: columns a whole band apart share one (Curtis, Powell and Reid 1974). */
  readonly groups: Int;
  private radius = NaN;
  private readonly moves: Float64Array;
  private readonly moved: Float64Array;

  constructor(
    private readonly course: Course,
    private readonly f: RightSide,
  ) {
    const { initial, lower, upper, hasMass, massStarts, massColumns, massValues } = course;
    const n = initial.length;
    const band = new Band(n, lower, upper);
    const mass = new Float64Array(band.length);
    for (let i = 0; i < n; i++) {
      if (!hasMass) mass[band.origin(i) + i] = 1;
      else
        for (let k = massStarts[i]; k < massStarts[i + 1]; k++) mass[band.origin(i) + massColumns[k]] = massValues[k];
    }
    this.band = band;
    this.mass = mass;
    this.groups = Math.min(n, lower + upper + 1);
    this.jacobian = new Float64Array(band.length);
    this.moves = new Float64Array(n);
    this.moved = new Float64Array(n);
  }

  /** Finds J at (t, y), where f is `slope`. Differences move component j by `nudges[j]`. */
  update(t: number, y: Float64Array, slope: Float64Array, nudges: Float64Array): void {
    const { groups, course } = this;
    this.radius = NaN;
    if (course.hasJacobian) this.f.host.findJacobian(t, y, this.jacobian);
    for (let group = 0; !course.hasJacobian && group < groups; group++) {
      // At the edge of the domain of f, only the other side has values.
      for (let side = 1; side >= -1; side -= 2) if (this.difference(t, y, slope, nudges, group, side)) break;
    }
  }

  /** Fills one group of columns, and says whether f had values. */
  private difference(
    t: number,
    y: Float64Array,
    slope: Float64Array,
    nudges: Float64Array,
    group: Int,
    side: Int,
  ): boolean {
    const { groups, jacobian, moves, moved } = this;
    const { size, lower, upper, stride, offset } = this.band;
    for (let j = group; j < size; j += groups) moves[j] = y[j] + side * nudges[j] - y[j];
    const poison = this.f.evaluate(t, y, moves, 0, moved, 0);
    for (let j = group; j < size; j += groups) {
      for (let i = Math.max(0, j - upper), last = Math.min(size - 1, j + lower); i <= last; i++) {
        jacobian[i * stride + offset + j] = (moved[i] - slope[i]) / moves[j];
      }
      moves[j] = 0;
    }
    return poison === 0;
  }

  /** Adds factor·Mx to `to`. Each vector starts at the place given after it. */
  addMassTimes(factor: number, x: Float64Array, from: Int, to: Float64Array, at: Int): void {
    const { hasMass, massStarts, massColumns, massValues } = this.course;
    const n = this.band.size;
    if (!hasMass) {
      for (let i = 0; i < n; i++) to[at + i] += factor * x[from + i];
      return;
    }
    for (let i = 0; i < n; i++) {
      let sum = 0.0;
      for (let k = massStarts[i]; k < massStarts[i + 1]; k++) sum += massValues[k] * x[from + massColumns[k]];
      to[at + i] += factor * sum;
    }
  }

  /** The largest magnitude of an eigenvalue of J, roughly, by the power method. It overwrites the two vectors. */
  spectralRadius(x: Float64Array, image: Float64Array): number {
    if (!Number.isNaN(this.radius)) return this.radius;
    const { band, jacobian } = this;
    for (let i = 0; i < band.size; i++) x[i] = i & 1 ? -0.7 : 1;
    // The last two growths are averaged: for an oscillator they alternate with the units of its components.
    let previous = 0.0;
    for (let step = 0; step < POWER_STEPS; step++) {
      for (let i = 0; i < band.size; i++) {
        let sum = 0.0;
        for (let j = band.first(i), last = band.last(i); j <= last; j++) sum += jacobian[band.origin(i) + j] * x[j];
        image[i] = sum;
      }
      const growth = largestMagnitude(image);
      for (let i = 0; i < band.size; i++) x[i] = image[i] / (growth || 1);
      this.radius = Math.sqrt(growth) * Math.sqrt(previous);
      previous = growth;
    }
    return this.radius;
  }
}
