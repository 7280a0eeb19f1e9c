/** The matrices M and J = ∂f/∂y of a problem. */
import { type Entries, forEachNonzero, largestMagnitude } from '@abscissa/linalg/internal';
import type { Problem } from '../problem/problem.js';
import { Band } from './band.js';

/** Enough to find the spectral radius within a factor of two or so, which is all that the choice of method needs. */
const POWER_STEPS = 6;

export class Linearization {
  readonly band: Band;
  readonly mass: Float64Array;
  readonly jacobian: Float64Array;
  /** The calls of f that differences need: columns a whole band apart share one (Curtis, Powell and Reid 1974). */
  readonly groups: number;
  private radius = NaN;

  constructor(private readonly problem: Problem) {
    const { initial, lower, upper, mass } = problem;
    this.band = new Band(initial.length, lower, upper);
    this.groups = Math.min(initial.length, lower + upper + 1);
    this.mass = new Float64Array(this.band.length);
    this.jacobian = new Float64Array(this.band.length);
    if (mass) this.load(mass, this.mass);
    else for (let i = 0; i < initial.length; i++) this.mass[this.band.origin(i) + i] = 1;
  }

  private load(entries: Entries, to: Float64Array): void {
    to.fill(0);
    forEachNonzero(entries, (i, j, value) => {
      to[this.band.origin(i) + j] = value;
    });
  }

  /** Finds J at (t, y), where f is `slope`. Differences move component j by `nudges[j]`. */
  update(t: number, y: Float64Array, slope: Float64Array, nudges: Float64Array): void {
    const { band, groups, jacobian, problem } = this;
    const { f } = problem;
    const n = y.length;
    this.radius = NaN;
    if (problem.jacobian) {
      f.state.set(y);
      this.load(problem.jacobian(t, f.state), jacobian);
      return;
    }
    for (let group = 0; group < groups; group++) {
      // At the edge of the domain of f, only the other side has values.
      for (let side = 1, total = NaN; side >= -1 && !Number.isFinite(total); side -= 2) {
        for (let j = 0; j < n; j++) f.state[j] = y[j];
        for (let j = group; j < n; j += groups) f.state[j] += side * nudges[j];
        f.evaluate(t);
        total = 0;
        for (let j = group; j < n; j += groups) {
          const moved = y[j] + side * nudges[j] - y[j];
          for (let i = Math.max(0, j - band.upper), last = Math.min(n - 1, j + band.lower); i <= last; i++) {
            jacobian[band.origin(i) + j] = (f.slope[i] - slope[i]) / moved;
            total += f.slope[i];
          }
        }
      }
    }
  }

  /** Adds factor·Mx to `to`. Each vector starts at the place given after it. */
  addMassTimes(factor: number, x: Float64Array, from: number, to: Float64Array, at: number): void {
    const { mass } = this.problem;
    const n = this.band.size;
    if (!mass) {
      for (let i = 0; i < n; i++) to[at + i] += factor * x[from + i];
      return;
    }
    for (let i = 0; i < n; i++) {
      let sum = 0;
      for (let k = mass.start(i), end = mass.end(i); k < end; k++) sum += mass.values[k] * x[from + mass.column(i, k)];
      to[at + i] += factor * sum;
    }
  }

  /** The largest magnitude of an eigenvalue of J, roughly, by the power method. It overwrites the two vectors. */
  spectralRadius(x: Float64Array, image: Float64Array): number {
    if (!Number.isNaN(this.radius)) return this.radius;
    const { band, jacobian } = this;
    for (let i = 0; i < band.size; i++) x[i] = i & 1 ? -0.7 : 1;
    // The last two growths are averaged: for an oscillator they alternate with the units of its components.
    let previous = 0;
    for (let step = 0; step < POWER_STEPS; step++) {
      for (let i = 0; i < band.size; i++) {
        let sum = 0;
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
