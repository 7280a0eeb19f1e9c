/** What the masses on every rung of a ladder say of the integrand beyond any one of them. */
import { RunningSum } from '@abscissa/linalg/internal';
import type { Ladder } from './ladder.js';
import { ROUNDING } from './panel.js';
import { MAX_TERMS, restOf } from './rest.js';

export interface MassSums {
  /** For each rung, the sum of the masses from there on. */
  from: number[];
  /** The doubt about the part beyond the last rung. */
  doubt: number;
}

/** A bend below this is the rounding of three masses. */
export const LEAST_BEND = 8 * ROUNDING;
/** A bend grows if it is this many times that of three rungs before. */
const BEND_GROWTH = 2;
/** A singularity off the end bends the law by about 1/64 where it starts to take mass away. */
const BREAKING_BEND = 1 / 64;
/** The most that a sample may differ from the ladder, in logarithm, and be put down to interpolation. */
const MOST_SLACK = 0.05;
/** And the least, for the rounding of the logarithms and of their differences. */
const LEAST_SLACK = 1e-11;

/** The mass beyond the last rung, and the doubt about it. */
function overhangingMass(ladder: Ladder): { mass: number; doubt: number } {
  const { depth, overhang } = ladder;
  if (!(overhang > 0)) return { mass: 0, doubt: 0 };
  const geometric = ladder.mass(depth) * overhang;
  const count = Math.min(depth, MAX_TERMS);
  const terms = Array.from({ length: count }, (_, k) => ladder.mass(depth + 1 - count + k));
  const { rest, error } = restOf(terms, (k) => ROUNDING * Math.abs(terms[k]));
  const agrees = error + Math.abs(rest - geometric) < Math.abs(geometric) / 2;
  // A power law that bends more and more, as near a singularity just off the end, will not last.
  const bend = (k: number): number => Math.abs((terms[k] / terms[k - 1]) * (terms[k - 2] / terms[k - 1]) - 1);
  const isBending = bend(count - 1) > Math.max(LEAST_BEND, BEND_GROWTH * bend(count - 4));
  const lost = isBending ? Math.min(1, (bend(count - 1) / BREAKING_BEND) ** Math.log2(1 + 1 / overhang)) : 0;
  return { mass: agrees ? rest : geometric, doubt: 2 * Math.abs(geometric) * (lost + (agrees ? 0 : 1)) };
}

export function sumMasses(ladder: Ladder): MassSums {
  const { mass, doubt } = overhangingMass(ladder);
  const from = [] as number[];
  const sum = new RunningSum();
  for (let k = ladder.depth + 1; k >= 0; k--) {
    sum.add(k > ladder.depth ? mass : ladder.mass(k));
    from.push(sum.value);
  }
  return { from: from.reverse(), doubt };
}

/** The mass by which a sample between the rungs departs from what they foretell, and from the `noises` at them. */
export function surprise(ladder: Ladder, x: number, y: number, noises?: number[]): number {
  const { depth } = ladder;
  const distance = Math.abs(x - ladder.anchor);
  const position = Math.log(distance / Math.abs(ladder.offset)) * (ladder.ratio < 1 ? -Math.LOG2E : Math.LOG2E);
  if (!(position < depth)) return 0;
  const first = Math.max(0, Math.min(depth - 4, Math.floor(position - 1.5)));
  // Newton's forward differences of the logarithms. The last one says how good the interpolation is.
  const a = ladder.rise(first + 1);
  const b = ladder.rise(first + 2);
  const c = ladder.rise(first + 3);
  const last = ladder.rise(first + 4) - 3 * (c - b) - a;
  const u = position - first;
  const rise = u * (a + ((u - 1) / 2) * (b - a + ((u - 2) / 3) * (c - 2 * b + a + ((u - 3) / 4) * last)));
  const miss = Math.log(ladder.height(first) / y) + rise;
  if (noises && first + 4 >= noises.length) return 0;
  if (!Number.isFinite(miss)) {
    const [before, after] = [0, 1].map((step) => ladder.height(Math.max(0, Math.floor(position) + step)));
    return Math.max(0, Math.abs(y) - 2 * Math.max(Math.abs(before), Math.abs(after))) * distance || 0;
  }
  const excess = Math.abs(miss) - Math.min(MOST_SLACK, Math.abs(last) + LEAST_SLACK) - 2 * (noises?.[first + 4] ?? 0);
  return excess > 0 ? Math.min(1, excess) * Math.abs(y) * distance : 0;
}
