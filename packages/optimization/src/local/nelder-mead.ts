/** The simplex search of Nelder and Mead (1965), with the coefficients of Gao and Han (2012) for many variables. */
import { nudged, stepsWithin } from '../support/box.js';
import { stepped } from '../support/vectors.js';
import type { Objective, Sample } from './objective.js';

const FIRST_EDGE = 0.1;

/** One search from a fresh simplex, whose edges follow the scales, until it has collapsed. Bounds cut steps off. */
export function nelderMead(objective: Objective, start: Sample): Sample {
  const { box, scales } = objective;
  const n = start.x.length;
  const dimension = Math.max(n, 2);
  const [expansion, contraction, shrinkage] = [1 + 2 / dimension, 0.75 - 0.5 / dimension, 1 - 1 / dimension];
  const corner = (i: number): Sample =>
    objective.at(nudged(box, start.x, i, stepsWithin(box, start.x, i, FIRST_EDGE * scales[i]).a));
  let simplex = [start, ...Array.from({ length: n }, (_, i) => corner(i))];
  while (true) {
    simplex.sort((a, b) => (a.value === b.value ? 0 : a.value - b.value));
    const [best, worst] = [simplex[0], simplex[n]];
    const hasCollapsed = simplex.every(({ x }) => objective.isNegligible(best.x, x));
    if (hasCollapsed || !objective.mayContinue(best)) return best;

    const centroid = new Float64Array(n);
    for (let k = 0; k < n; k++) for (let i = 0; i < n; i++) centroid[i] += simplex[k].x[i] / n;
    const away = stepped(centroid, -1, worst.x);
    const reflected = objective.at(stepped(centroid, 1, away));
    if (reflected.value < best.value) {
      const expanded = objective.at(stepped(centroid, expansion, away));
      simplex[n] = expanded.value < reflected.value ? expanded : reflected;
    } else if (reflected.value < simplex[n - 1].value) {
      simplex[n] = reflected;
    } else {
      const contracted = objective.at(
        stepped(centroid, reflected.value < worst.value ? contraction : -contraction, away),
      );
      if (contracted.value < Math.min(reflected.value, worst.value)) simplex[n] = contracted;
      else
        simplex = simplex.map((vertex, k) =>
          k === 0 ? best : objective.at(stepped(best.x, shrinkage, stepped(vertex.x, -1, best.x))),
        );
    }
  }
}
