/**
 * The FFT by decimation in frequency (Gentleman and Sande 1966), on pairs of lines whose length has small prime factors.
 * The passes work in place and depth first, so that all but the first few find their numbers in cache. The last one
 * undoes the reversal of digits.
 */

import { type FftKernels, fftKernels } from './kernels.js';
import { type Layout, writeRoot } from './tables.js';

/** Beyond this prime, a butterfly's r² work costs more than Bluestein's three longer transforms. */
const MAX_RADIX = 89;
/** So many quads stay in the fastest cache, beside their twiddles. */
const BLOCK = 512;
/** The last pass writes a single pair of lines in runs of up to this many pairs of entries. */
const MAX_RUN = 32;

/** The prime factors of n, the least first, or undefined if one is too large for a pass. */
export function smallFactors(n: number): number[] | undefined {
  const factors: number[] = [];
  let rest = n;
  for (let prime = 2; prime <= MAX_RADIX; prime++) {
    for (; rest % prime === 0; rest /= prime) factors.push(prime);
  }
  return rest === 1 ? factors : undefined;
}

/** The radices whose product is n, that of the last pass first. That pass has no twiddles, so it gets the largest. */
function radicesOf(n: number): number[] {
  const factors = smallFactors(n) as number[];
  const radices = factors.filter((prime) => prime > 2);
  let twos = factors.length - radices.length;
  const last = twos % 2 === 1 && twos > 1 ? [8] : [];
  for (twos -= 3 * last.length; twos > 0; twos -= 2) radices.push(twos > 1 ? 4 : 2);
  return n === 1 ? [1] : [...last, ...radices.sort((a, b) => b - a)];
}

/** Each number, times `unit`, with its digits reversed. The first radix is that of its lowest digit. */
function digitReversal(radices: number[], unit: number): Int32Array {
  const reversal = new Int32Array(radices.reduce((product, radix) => product * radix, 1));
  let known = 1;
  for (const radix of radices) {
    const weight = (unit * reversal.length) / (known * radix);
    for (let i = known; i < known * radix; i++) reversal[i] = reversal[i - known] + weight;
    known *= radix;
  }
  return reversal;
}

/** The table of a pass that leaves transforms of the given length. */
function tableOf(radix: number, length: number): Float64Array {
  const table = new Float64Array(6 * radix + 2 * (radix - 1) * length);
  for (let j = 0; j < radix; j++) writeRoot(table, 2 * j, 1, j, radix);
  for (let k = 0, at = 6 * radix; k < length; k++) {
    for (let j = 1; j < radix; j++, at += 2) writeRoot(table, at, 1, j * k, radix * length);
  }
  return table;
}

/** The passes for up to `most` pairs of lines of one length. Without `most`, for one pair whose results alternate. */
export class Passes {
  /** Where they expect their quads. */
  readonly work: number;
  /** For each pass from the last on: its radix, its table, and the length of the transforms that it is given. */
  private readonly radices: number[];
  private readonly tables: number[] = [];
  private readonly lengths: number[] = [];
  /** The last pass takes a single pair for this many, which the first passes have made of it. */
  private readonly strands: number;
  private readonly groups: number;
  private readonly order: number;
  private readonly places: number;

  // biome-ignore format: one line.
  constructor(layout: Layout, private readonly n: number, most?: number) {
    const radices = radicesOf(n);
    this.radices = radices;
    let length = 1;
    for (const radix of radices) {
      this.tables.push(layout.add(tableOf(radix, length)));
      length *= radix;
      this.lengths.push(length);
    }
    let inner = radices.length;
    while (!most && inner > 1 && n <= MAX_RUN * this.lengths[inner - 2]) inner--;
    length = this.lengths[inner - 1];
    this.strands = n / length;
    this.groups = length / radices[0];
    this.order = layout.addIntegers(digitReversal(radices.slice(1, inner), 1));
    this.places = layout.addIntegers(digitReversal(most ? [most] : radices.slice(inner).reverse(), 4 * length));
    this.work = layout.reserve(4 * n * (most ?? 1) + 4);
  }

  /** Writes the transforms of the pairs side by side, with their entries `step` apart. */
  run(pairs: number, to: number, step: number, imag: number): void {
    const { radices, strands, work } = this;
    const { pass, lastPass } = fftKernels();
    this.divide(pass, radices.length - 1, work, pairs * this.n);
    // biome-ignore format: the radix, the source, the groups, the target.
    lastPass(
      radices[0], this.tables[0],
      work, this.places, strands * pairs,
      this.order, this.groups,
      to, strands * step, imag,
    );
  }

  /** Passes `first` down to 1 on `count` quads. */
  private divide(pass: FftKernels['pass'], first: number, at: number, count: number): void {
    const { radices, tables, lengths } = this;
    let i = first;
    for (; i > 0 && (count <= BLOCK || count === lengths[i]); i--)
      pass(radices[i], tables[i], lengths[i - 1], at, count);
    if (i === 0) return;
    const piece = lengths[i] * Math.max(1, (BLOCK / lengths[i]) | 0);
    for (let done = 0; done < count; done += piece) this.divide(pass, i, at + 4 * done, Math.min(piece, count - done));
  }
}

/** About how many quads of lines are transformed together. */
const TILE = 1024;
/** But at least so many pairs, which share the cache lines that they are written to. */
const MIN_PAIRS = 16;

/** The transforms of many lines of one length, a few at a time so that they stay in cache. */
export class Lines {
  private readonly most: number;
  private readonly passes: Passes;

  // biome-ignore format: one line.
  constructor(layout: Layout, private readonly n: number) {
    this.most = Math.max(MIN_PAIRS, Math.floor(TILE / n));
    this.passes = new Passes(layout, n, this.most);
  }

  /**
   * Two lines or more start `next` apart, with their entries `step` apart. Their transforms go side by side to another
   * place. Imaginary parts lie `imag` and `toImag` further on.
   */
  run(count: number, from: number, step: number, imag: number, next: number, to: number, toImag: number): void {
    const { n, most, passes } = this;
    const { pairUp } = fftKernels();
    for (let done = 0; done < count; ) {
      // An odd count ends on a pair that overlaps the last.
      const line = Math.min(done, count - 2);
      const pairs = Math.min(most, (count - line) >> 1);
      pairUp(n, from + line * next, step, imag, next, pairs, passes.work);
      passes.run(pairs, to + line, count, toImag);
      done = line + 2 * pairs;
    }
  }
}
