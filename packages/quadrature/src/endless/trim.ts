/** Cuts the ends that oscillate without stopping off the pieces of a range. */
import type { Layout, Piece } from '../adaptive/layout.js';
import { type Endless, findEndless } from './endless.js';

/** An infinite end may start anywhere up to this distance. */
const FURTHEST = 1e280;

const startOf = ({ way, stations }: Endless): number => way.anchor + way.side * stations[0].distance;

/** The pieces that are left and the ends that were cut off, if there are any. `layouts` are the first looks at the pieces. */
export function withoutEndless(
  pieces: Piece[],
  layouts: (Layout | undefined)[],
  allowed: number,
): { pieces: Piece[]; ends: Endless[] } | undefined {
  const ends: Endless[] = [];
  const trimmed = pieces.map((piece, i) => {
    const { first, last, tail } = layouts[i] ?? {};
    const range = { lo: piece.lo, hi: piece.hi };
    let taken = 0;
    for (const ladder of [first, last]) {
      const end = ladder && findEndless(ladder, ladder.probes, 0, Math.abs(ladder.offset), allowed);
      if (!end) continue;
      range[ladder === first ? 'lo' : 'hi'] = startOf(end);
      taken = end.stations[0].distance;
      ends.push(end);
    }
    const end = tail && findEndless(tail.ladder, tail.samples, 2 * taken, FURTHEST, allowed);
    if (end) {
      range[piece.hi === Infinity ? 'hi' : 'lo'] = startOf(end);
      ends.push(end);
    }
    return { ...piece, ...range };
  });
  return ends.length > 0 ? { pieces: trimmed, ends } : undefined;
}
