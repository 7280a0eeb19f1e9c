/** Drives the methods that double their points over a whole piece: the piece with the largest error goes next. */
import type { Piece } from '../adaptive/layout.js';
import { Peak, Sampler } from '../adaptive/sampler.js';
import { addParts, type Budget, type Goal, isMet, type Part } from '../support/goal.js';
import { Heap } from '../support/heap.js';

/** Yields ever better values of ∫ over [lo, hi], and ends when it can afford or gain no more. */
export type LevelMethod = (sampler: Sampler, lo: number, hi: number) => Generator<Part, void>;

export function refineLevels(method: LevelMethod, pieces: Piece[], goal: Goal, budget: Budget): Part {
  const states = pieces.map(({ f, lo, hi, cost = 1 }) => ({
    levels: method(new Sampler(f, budget, cost, new Peak()), lo, hi),
    part: { value: 0, error: Infinity, size: 0 },
    priority: Infinity,
  }));
  const queue = new Heap<(typeof states)[number]>();
  for (const state of states) queue.push(state);
  const total = (): Part => states.map(({ part }) => part).reduce(addParts);
  // Summing costs as much as the pieces are many, so it is done once in that many steps.
  for (let step = 0; queue.items.length > 0 && (step % states.length > 0 || !isMet(goal, total())); step++) {
    const state = queue.pop();
    const next = state.levels.next();
    if (next.done) continue;
    state.part = next.value;
    state.priority = next.value.error;
    queue.push(state);
  }
  return total();
}
