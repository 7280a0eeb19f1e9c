/**
 * A local minimum within a box. Every method can stall short of one, so it is started afresh from where it stopped until
 * that gains nothing, and the point must then be no higher than its surroundings.
 */
import type { Box } from '../support/box.js';
import { Bfgs, type Curvature, limitedBfgs, newton } from './curvature.js';
import { descend } from './descent.js';
import { nelderMead } from './nelder-mead.js';
import { type Landscape, Objective, type Sample, type Settings } from './objective.js';
import { Surroundings } from './surroundings.js';
import { followValley } from './valley.js';

const MAX_RESTARTS = 40;

/** With up to this many variables a Hessian is cheap, and a restart begins with Newton's step, which sees along a valley. */
const MAX_NEWTON_RESTART = 12;

function curvatureFor(objective: Objective, isRestart: boolean): Curvature {
  const { method } = objective.settings;
  const n = objective.start.length;
  if (method === 'newton') return newton(objective);
  const learnt: Curvature = method === 'bfgs' ? new Bfgs() : limitedBfgs(n);
  if (!isRestart || n > MAX_NEWTON_RESTART) return learnt;
  return {
    learn: (s, y) => learnt.learn(s, y),
    diagonal: (j) => learnt.diagonal(j),
    step: (...at) => learnt.step(...at) ?? newton(objective).step(...at),
  };
}

/** One run of the method from a fresh start. */
export function run(objective: Objective, from: Sample, isRestart = false): Sample {
  objective.rescale(from);
  const end =
    objective.settings.method === 'nelder-mead'
      ? nelderMead(objective, from)
      : descend(objective, curvatureFor(objective, isRestart), from);
  objective.isStopped ||= end.value === -Infinity;
  return end;
}

export function search(
  landscape: Landscape,
  box: Box,
  settings: Settings,
  start: Sample,
): Sample & { converged: boolean } {
  const objective = new Objective(landscape, { lower: box.lower.slice(), upper: box.upper.slice() }, settings, start.x);
  const surroundings = new Surroundings(objective, box);
  let current = run(objective, start);
  for (let round = 0; round < MAX_RESTARTS && !objective.isStopped; round++) {
    const before = current;
    current = run(objective, before, true);
    const hasMoved = current.x.some(
      (entry, j) => Math.abs(entry - before.x[j]) > surroundings.nearest * objective.spanOf(current.x, j),
    );
    if (objective.isStopped || (hasMoved && current.value < before.value - surroundings.noiseAt(current))) continue;
    let found = surroundings.check(current);
    if (found === true) {
      const valley = followValley(objective, current, start.value - current.value, surroundings.noiseAt(current), run);
      found = typeof valley === 'boolean' ? !valley : valley;
    }
    if (typeof found === 'boolean') return { x: current.x, value: current.value, converged: found };
    current = found;
  }
  return { x: current.x, value: current.value, converged: false };
}
