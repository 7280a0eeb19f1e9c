/**
 * Normalized associated Legendre functions of one order on the northern half of an equiangular grid, in scratch,
 * a strip of colatitudes at a time.
 *
 * The recurrence in the degree runs on t = 1 − cos θ and on the differences from the growth at the pole, as in
 * Reinsch's modification, so that it loses no digits near the poles. Values carry the factor TABLE_SCALE, which
 * keeps the starting values sinᵐθ from underflowing (Holmes and Featherstone 2002).
 */
import { type Block, lazyKernel, scratch, type Workspace } from '@abscissa/linalg/internal';
import { wasm } from '../generated/legendre.js';

/** 2⁹³⁰. With it, a start that still underflows stays negligible up to degree 3300. */
export const TABLE_SCALE = 9.076030935533344e279;
const NEGLIGIBLE_START = 1e-290;
/** An even number of points whose table stays in cache. */
const STRIP = 64;

/** rise ← carry·rise − gain·t·from, and to ← ratio·from + rise, at an even number n of points. */
function step(
  n: number,
  ratio: number,
  carry: number,
  gain: number,
  t: number,
  rise: number,
  from: number,
  to: number,
): void {
  const heap = scratch(0);
  for (let i = 0; i < n; i++) {
    heap[rise + i] = carry * heap[rise + i] - gain * heap[t + i] * heap[from + i];
    heap[to + i] = ratio * heap[from + i] + heap[rise + i];
  }
}

const simd = /* @__PURE__ */ lazyKernel<{ step: typeof step }>(wasm);

/** The colatitudes πi/intervals from the north pole to the equator. */
export class Hemisphere {
  readonly count: number;
  private readonly sines: Float64Array;
  private readonly versines: Float64Array;

  constructor(intervals: number) {
    this.count = (intervals >> 1) + 1;
    const angles = Float64Array.from({ length: this.count }, (_, i) => Math.PI * (i / intervals));
    this.sines = angles.map(Math.sin);
    this.versines = angles.map((angle) => 2 * Math.sin(angle / 2) ** 2);
  }

  /** Shows `visit` each strip's table, with a row for each degree from `order` to `degree`, and its first point. */
  forEachStrip(space: Workspace, order: number, degree: number, visit: (table: Block, first: number) => void): void {
    const rows = degree - order + 1;
    const [table, work] = [space.zeros(rows, STRIP), space.zeros(2, STRIP)];
    const { heap } = space;
    const advance = simd()?.step ?? step;
    const ratios = new Float64Array(rows);
    for (let l = order + 1; l <= degree; l++)
      ratios[l - order] = Math.sqrt(((2 * l + 1) * (l + order)) / ((2 * l - 1) * (l - order)));
    let norm = Math.SQRT1_2 * TABLE_SCALE;
    for (let m = 1; m <= order; m++) norm *= Math.sqrt(1 + 0.5 / m);
    const startAt = (i: number): number => {
      const root = this.sines[i] ** (order / 2);
      return norm * root * root;
    };

    let first = 0;
    while (first < this.count && startAt(first) < NEGLIGIBLE_START) first++;
    for (; first < this.count; first += STRIP) {
      const width = Math.min(STRIP, this.count - first);
      for (let i = 0; i < STRIP; i++) {
        heap[table.at + i] = i < width ? startAt(first + i) : 0;
        heap[work.index(0, i)] = i < width ? this.versines[first + i] : 0;
        heap[work.index(1, i)] = 0;
      }
      for (let row = 1, l = order + 1, to = table.index(1, 0); row < rows; row++, l++, to += table.down) {
        const share = ratios[row] / (l + order);
        advance(
          width + (width % 2),
          ratios[row],
          share * (row - 1),
          share * (2 * l - 1),
          work.at,
          work.at + work.down,
          to - table.down,
          to,
        );
      }
      visit(table.part(0, 0, rows, width), first);
    }
  }
}
