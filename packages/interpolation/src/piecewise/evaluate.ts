/** Values of a partition. A batch is sorted by piece, so that each piece runs the Clenshaw kernel on all its points. */
import type { Evaluator } from '../approximant/approximant.js';
import { bisect, Locator } from '../approximant/locate.js';
import { breakpointsOf, evaluatorOf, type Partition, valueAt } from './piece.js';

/** A chunk stays in the cache, yet has enough points for each piece to fill the kernel's lanes. */
const MIN_CHUNK = 8192;
const CHUNK_PER_PIECE = 64;

export function partitionEvaluators({ pieces, values }: Partition): { at(x: number): number; many: Evaluator } {
  const breakpoints = breakpointsOf(pieces);
  const b = breakpoints[pieces.length];
  const at = (x: number): number => {
    const k = bisect(breakpoints, x);
    if (x === breakpoints[k]) return values[k];
    return x === b ? values[k + 1] : valueAt(pieces[k], x);
  };
  const locator = new Locator(breakpoints);
  const evaluators = pieces.map(evaluatorOf);

  const many: Evaluator = (xs, out) => {
    const chunk = Math.min(xs.length, Math.max(MIN_CHUNK, CHUNK_PER_PIECE * pieces.length));
    const [places, sorted] = [new Int32Array(chunk), new Float64Array(chunk)];
    const starts = new Int32Array(pieces.length + 1);
    for (let from = 0; from < xs.length; from += chunk) {
      const count = Math.min(chunk, xs.length - from);
      starts.fill(0);
      locator.locateAll(xs, from, count, places);
      for (let i = 0; i < count; i++) {
        const x = xs[from + i];
        if (x > breakpoints[places[i]] && x < b) starts[places[i] + 1]++;
        else places[i] = -1;
      }
      for (let k = 1; k < starts.length; k++) starts[k] += starts[k - 1];
      for (let i = 0; i < count; i++) {
        if (places[i] < 0) continue;
        places[i] = starts[places[i]]++;
        sorted[places[i]] = xs[from + i];
      }
      // Each start has moved on to the end of its piece's points.
      for (let k = 0, first = 0; k < pieces.length; first = starts[k++]) {
        if (starts[k] === first) continue;
        const points = sorted.subarray(first, starts[k]);
        evaluators[k](points, points);
      }
      for (let i = 0; i < count; i++) out[from + i] = places[i] < 0 ? at(xs[from + i]) : sorted[places[i]];
    }
  };
  return { at, many };
}
