/** Looks for a point where an integrand that has shown only zeros is not zero. */
import type { Budget, Part } from '../support/goal.js';
import type { Piece } from './layout.js';
import { Peak, Sampler } from './sampler.js';

/** The last pass has 2¹¹ equal steps, and 64 steps to the octave. */
const PASSES = 6;
/** Distances from an end are searched closely within this many octaves of 1, and once an octave beyond. */
const CLOSE_OCTAVES = 40;
const ALL_OCTAVES = 1020;

/** Each pass lies between the points of the earlier ones: evenly over the piece, and by octaves from each end. */
function* candidates({ lo, hi }: Piece, pass: number): Generator<number> {
  const steps = 2 ** (pass + 5);
  const stride = pass === 0 ? 1 : 2;
  if (Number.isFinite(lo + hi)) for (let i = 1; i < steps; i += stride) yield lo * (1 - i / steps) + hi * (i / steps);
  const perOctave = 2 ** pass;
  const octaves = pass === 0 ? ALL_OCTAVES : CLOSE_OCTAVES;
  for (let i = 1 - octaves * perOctave; i < octaves * perOctave; i += stride) {
    const distance = 2 ** (i / perOctave);
    if (distance > hi / 2 - lo / 2) return;
    yield lo + distance;
    yield hi - distance;
  }
}

/** The pieces, with one of them cut at such a point. 'none' if there is none, and 'spent' if the budget ran out. */
function cutAtNonzero(pieces: Piece[], budget: Budget): Piece[] | 'none' | 'spent' {
  for (let pass = 0; pass <= PASSES; pass++) {
    for (const piece of pieces) {
      const sampler = new Sampler(piece.f, budget, piece.cost ?? 1, new Peak());
      for (const x of candidates(piece, pass)) {
        if (!(x > piece.lo && x < piece.hi)) continue;
        if (!sampler.canAfford(1)) return pass > 0 ? 'none' : 'spent';
        sampler.peek(x);
        if (sampler.peak.height === 0) continue;
        return pieces.flatMap((each) =>
          each === piece
            ? [
                { ...piece, hi: x },
                { ...piece, lo: x },
              ]
            : [each],
        );
      }
    }
  }
  return 'none';
}

/** Integrates by `method`, and searches before it believes that the integrand is zero. */
export function withSearch(method: (pieces: Piece[]) => Part, pieces: Piece[], budget: Budget): Part {
  const isBlank = ({ size, error }: Part): boolean => size === 0 && error === 0;
  const part = method(pieces);
  if (!isBlank(part) || budget.shared?.searches === false) return part;
  const found = cutAtNonzero(pieces, budget);
  if (typeof found !== 'string') return method(found);
  return found === 'none' ? part : { ...part, error: Infinity };
}
