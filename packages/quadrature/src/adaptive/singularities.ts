/**
 * Bisection closes in on a singularity inside the range, but ends among a few doubles with much of the mass unseen.
 * The point is then known to the last bit, and as a break point it gets the treatment of an end.
 */
import type { Budget } from '../support/goal.js';
import type { Piece } from './layout.js';
import { Peak, Sampler, ulp } from './sampler.js';

/** A panel that is unresolved and too narrow to split. */
export interface Knot {
  piece: Piece;
  lo: number;
  hi: number;
}

const MAX_SINGULARITIES = 100;

/** The double near a knot at which the integrand blows up, or NaN if it merely jumps or is steep there. */
function locate({ piece, lo, hi }: Knot, budget: Budget): number {
  const sampler = new Sampler(piece.f, budget, piece.cost ?? 1, new Peak());
  const step = 2 ** Math.floor(Math.log2(ulp(Math.min(Math.abs(lo), Math.abs(hi)))));
  const margin = 64 * step;
  if (hi - lo > margin || lo - margin <= piece.lo || hi + margin >= piece.hi || !sampler.canAfford(80)) return NaN;
  for (let i = -1; lo + i * step <= hi + step; i++) {
    if (!Number.isFinite(sampler.peek(lo + i * step))) return lo + i * step;
  }
  const { at, height } = sampler.peak;
  const [left, right, farLeft, farRight] = [-step, step, -margin, margin].map((offset) =>
    Math.abs(sampler.peek(at + offset)),
  );
  if (!(Math.max(left, right) < height && 1.05 * Math.max(farLeft, farRight) < height)) return NaN;
  // A one-sided singularity is at its largest one step from where it starts.
  return left < right / 8 ? at - step : right < left / 8 ? at + step : at;
}

/** The pieces, cut at the singularities among the knots. Undefined if there are none. */
export function cutAtSingularities(pieces: Piece[], knots: Knot[], budget: Budget): Piece[] | undefined {
  if (knots.length > 4 * MAX_SINGULARITIES) return undefined;
  const found = knots
    .map((knot) => ({ piece: knot.piece, x: locate(knot, budget) }))
    .filter(({ x }) => !Number.isNaN(x));
  if (found.length === 0) return undefined;
  return pieces.flatMap((piece) => {
    const points = new Set(found.filter((point) => point.piece === piece).map(({ x }) => x));
    const edges = [piece.lo, ...[...points].sort((a, b) => a - b), piece.hi];
    return edges.slice(1).map((hi, i) => ({ ...piece, lo: edges[i], hi }));
  });
}
