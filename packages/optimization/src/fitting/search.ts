/**
 * One search for a start. From values drawn at random, each parameter in turn tries many others; the best set is then
 * refined by a short descent.
 */
import { allFinite, euclideanNorm, type Random } from '@abscissa/linalg/internal';
import type { Candidates } from './candidates.js';
import { type Data, type Model, misfit } from './data.js';
import { project } from './projection.js';
import { Task } from './task.js';

/** For each parameter in each sweep. */
const DRAWS = 60;
const SWEEPS = 2;
const DESCENT_STEPS = 40;
const DESCENT_RTOL = 1e-6;

export interface Found {
  parameters: Float64Array;
  /** The norm of the residuals; Infinity where the model is not finite. */
  size: number;
}

export class Search {
  /** A bound on how many values of the model it has taken. */
  values = 0;

  constructor(
    private readonly model: Model<number>,
    private readonly linear: number[],
    private readonly curved: number[],
  ) {}

  private residuals(data: Data<number>, parameters: Float64Array): Float64Array {
    this.values += (this.linear.length + 2) * data.y.length;
    return project(this.model, data, this.linear, parameters);
  }

  /** Takes over `parameters`. The size is that of the model itself, which cancelling linear terms can spoil. */
  judge(data: Data<number>, parameters: Float64Array, best?: Found): Found {
    const size = allFinite(parameters) ? euclideanNorm(this.residuals(data, parameters)) : Infinity;
    if (best && !(size < best.size)) return best;
    const checked =
      size < Infinity && allFinite(parameters) ? euclideanNorm(misfit(this.model, data, parameters.slice())) : Infinity;
    return checked < (best?.size ?? Infinity)
      ? { parameters, size: checked }
      : (best ?? { parameters, size: Infinity });
  }

  scan(data: Data<number>, base: Float64Array, open: number[], candidates: Candidates, random: Random): Found {
    const drawAll = (): Float64Array => base.map((value, j) => (open.includes(j) ? candidates.draw() : value));
    let best = this.judge(data, drawAll());
    for (let k = 0; k < DRAWS || (best.size === Infinity && k < DRAWS ** 2); k++)
      best = this.judge(data, drawAll(), best);
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      const first = random.uint32();
      for (let k = 0; k < open.length; k++) {
        const j = open[(first + k) % open.length];
        for (const value of [...candidates.notable, ...Array.from({ length: DRAWS }, candidates.draw)]) {
          const trial = best.parameters.slice();
          trial[j] = value;
          best = this.judge(data, trial, best);
        }
      }
    }
    return best;
  }

  refine(data: Data<number>, from: Found): Found {
    const { curved } = this;
    if (from.size === Infinity || curved.length === 0) return from;
    const whole = (part: Float64Array): Float64Array =>
      from.parameters.map((value, j) => part[curved.indexOf(j)] ?? value);
    const start = Float64Array.from(curved, (j) => from.parameters[j]);
    const options = { maxIterations: DESCENT_STEPS, rtol: DESCENT_RTOL };
    const residuals = (part: Float64Array, out?: Float64Array): Float64Array => {
      const values = this.residuals(data, whole(part));
      out?.set(values);
      return out ?? values;
    };
    return this.judge(data, whole(new Task({ residuals }, 'model(x, known)', start, options).descend()), from);
  }
}
