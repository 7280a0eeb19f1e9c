/**
 * The last check of a minimum: f is sampled around it, along each line out to where it differs by more than rounding.
 * A line may end on the edge of f's domain. If that edge is a limit on one variable it becomes a bound. Along any other
 * edge f may fall in a direction that no sample takes, so nothing is claimed.
 */
import { createRandom, euclideanNorm } from '@abscissa/linalg/internal';
import { type Box, isBlocked, nudged } from '../support/box.js';
import { MAX_VARIABLES } from '../support/dense.js';
import { stepped } from '../support/vectors.js';
import { followLevel } from './asymptote.js';
import { nelderMead } from './nelder-mead.js';
import type { Objective, Sample } from './objective.js';

/** Up to this many variables, the diagonals between the axes are probed too. */
const MAX_PAIRED = 12;
/** With this many, and a gradient to trust, a few lines through all the variables replace the axes. */
export const MAX_AXES = MAX_VARIABLES / 4;
/** Ten times further out, a line has risen 10 times as much and a parabola 100. */
const LINEAR_RISE = 30;
/** A simplex is of little use with more variables. */
const MAX_CREASED = 20;
const RANDOM_LINES = 2;
/** The nearest sample, as a share of a variable's size: just past where a smooth minimum is lost in rounding. */
const NEAREST = 1e-7;
/** An edge is a limit on one variable if it stays in place while each other one moves by this share of its size. */
const SLIDE = 1e-2;
const MAX_HALVINGS = 1200;

/** A lower point, or a new bound to go on with; else whether the point is a minimum. */
type Finding = Sample | boolean;
type Line = (distance: number) => Sample;

export class Surroundings {
  /** The limits of the domain that have become bounds. */
  private readonly walls: { j: number; side: number }[] = [];
  readonly nearest: number;

  /** `outer` is the box as the user gave it. */
  constructor(
    private readonly objective: Objective,
    private readonly outer: Box,
  ) {
    const { rtol, atol } = objective.settings.tolerance;
    this.nearest = Math.max(NEAREST, Math.min(0.1, 10 * Math.max(rtol, atol)));
  }

  noiseAt({ value }: Sample): number {
    return 8 * this.objective.roundingOf(value);
  }

  check(centre: Sample): Finding {
    const { objective } = this;
    const { x } = centre;
    const n = x.length;
    const sizes = x.map((_, j) => objective.spanOf(x, j));
    if (!this.walls.every(({ j, side }) => this.isWall(x, sizes, j, side))) return false;
    const lineAlong =
      (direction: Float64Array): Line =>
      (distance) =>
        objective.at(stepped(x, distance, direction));
    if (n > MAX_AXES && objective.landscape.isExact) return this.checkLines(centre, sizes, lineAlong);

    const level: Line[] = [];
    let hasKink = false;
    for (let j = 0; j < n; j++) {
      const axis: Line = (distance) => objective.at(nudged(objective.box, x, j, distance * sizes[j]));
      const sides = [1, -1].filter((side) => !isBlocked(objective.box, x, j, side));
      let isEndless = false;
      for (const side of sides) {
        const found = this.firstChange(axis, side, centre);
        if (found?.value === Infinity) return this.buildWall(centre, sizes, j, side, found.x[j]);
        if (found && found.value < centre.value) return found;
        hasKink ||= n <= MAX_CREASED && sides.length === 2 && side > 0 && this.isKink(axis, side, centre, found);
        // A level stretch that ends at a bound is a minimum, even if it is an asymptote.
        isEndless ||= !found && !Number.isFinite(side > 0 ? objective.box.upper[j] : objective.box.lower[j]);
      }
      if (isEndless) level.push(axis);
    }
    for (let i = 0; i < n && n <= MAX_PAIRED; i++) {
      for (let j = 0; j < 2 * i; j++) {
        const direction = new Float64Array(n);
        direction[i] = sizes[i];
        direction[j >> 1] = (j & 1 ? -1 : 1) * sizes[j >> 1];
        for (const side of [1, -1]) {
          const found = this.firstChange(lineAlong(direction), side, centre);
          if (found && found.value < centre.value) return found;
        }
      }
    }
    // A crease can lead downhill in a direction that no line takes. A simplex finds it.
    if (hasKink && objective.settings.method !== 'nelder-mead') {
      const along = nelderMead(objective, centre);
      const hasMoved = along.x.some((entry, j) => Math.abs(entry - x[j]) > this.nearest * sizes[j]);
      if (objective.isStopped || (hasMoved && along.value < centre.value - this.noiseAt(centre))) return along;
    }
    return this.checkLevel(level, centre);
  }

  /** Whether f rises from the centre like a line and not like a parabola. */
  private isKink(axis: Line, side: number, centre: Sample, first?: Sample): boolean {
    if (!first) return false;
    const [near, far] = [1, 10].map((times) => axis(side * times * this.nearest).value - centre.value);
    return near > LINEAR_RISE * this.noiseAt(centre) && far < LINEAR_RISE * near;
  }

  private checkLines(centre: Sample, sizes: Float64Array, lineAlong: (direction: Float64Array) => Line): Finding {
    const { objective } = this;
    const random = createRandom(1);
    const downhill = objective
      .gradient(centre, 'adaptive')
      .map((slope, j) => (isBlocked(objective.box, centre.x, j, -slope) ? 0 : -slope * sizes[j]));
    const size = euclideanNorm(downhill) / Math.sqrt(sizes.length);
    if (!(size < Infinity)) return false;
    const directions = [stepped(centre.x, -1, objective.start)];
    if (size > 0) directions.push(downhill.map((slope, j) => (slope / size) * sizes[j]));
    for (let k = 0; k < RANDOM_LINES; k++) directions.push(sizes.map((entry) => entry * (2 * random.uniform() - 1)));
    const level: Line[] = [];
    for (const line of directions.map(lineAlong)) {
      const found = [1, -1].map((side) => this.firstChange(line, side, centre));
      if (found.some((sample) => sample?.value === Infinity)) return false;
      const lower = found.find((sample) => sample && sample.value < centre.value);
      if (lower) return lower;
      // A line that the bounds stop is level too, but only for want of room.
      if (found.some((sample, k) => !sample && !objective.isNegligible(line(1 - 2 * k).x, line(2 - 4 * k).x)))
        level.push(line);
    }
    return this.checkLevel(level, centre);
  }

  private checkLevel(lines: Line[], centre: Sample): Finding {
    let isMinimum = true;
    for (const line of lines) {
      const found = followLevel(line, centre, 1, this.noiseAt(centre));
      if (typeof found === 'object') return found;
      isMinimum &&= !found;
    }
    return isMinimum;
  }

  private firstChange(line: Line, side: number, centre: Sample): Sample | undefined {
    for (let distance = this.nearest; distance < 1; distance *= 10) {
      const sample = line(side * distance);
      if (Math.abs(sample.value - centre.value) > this.noiseAt(centre)) return sample;
    }
    return undefined;
  }

  /** Finds the edge between the centre and `outside` along variable j, and makes it a bound if it is a wall. */
  private buildWall(centre: Sample, sizes: Float64Array, j: number, side: number, outside: number): Finding {
    const { objective } = this;
    let [inside, beyond] = [centre, outside];
    for (let count = 0; count < MAX_HALVINGS; count++) {
      const x = centre.x.slice();
      x[j] = inside.x[j] * beyond < 0 ? 0 : (inside.x[j] + beyond) / 2;
      if (x[j] === inside.x[j] || x[j] === beyond || Math.abs(beyond - inside.x[j]) < Number.EPSILON ** 2 * sizes[j])
        break;
      const sample = objective.at(x);
      if (sample.value < Infinity) inside = sample;
      else beyond = x[j];
    }
    if (!this.isWall(inside.x, sizes, j, side)) return false;
    (side > 0 ? objective.box.upper : objective.box.lower)[j] = inside.x[j];
    this.walls.push({ j, side });
    return inside.value <= centre.value ? inside : centre;
  }

  /** Whether the domain still ends just past x in variable j when any other variable moves. It holds away from it. */
  private isWall(x: Float64Array, sizes: Float64Array, j: number, side: number): boolean {
    const { box, landscape } = this.objective;
    const bound = side > 0 ? box.upper[j] : box.lower[j];
    if (this.walls.some((wall) => wall.j === j && wall.side === side) && x[j] !== bound) return true;
    return x.every((_, i) =>
      [SLIDE, -SLIDE].every((slide) => {
        const past = nudged(box, x, i, i === j ? 0 : slide * sizes[i]);
        past[j] = Math.max(this.outer.lower[j], Math.min(this.outer.upper[j], x[j] + side * NEAREST * sizes[j]));
        return !(landscape.value(past) < Infinity);
      }),
    );
  }
}
