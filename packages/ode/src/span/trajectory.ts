/** The stored steps of a solution. */
import { NumericalError } from '@abscissa/linalg';
import { MAX_ENTRIES } from '@abscissa/linalg/internal';
import { COEFFICIENTS, type Segment, stateAt } from '../steps/segment.js';

/** A record begins with the two parts of its start and with its length. */
const HEADER = 3;
/** Steps are stored in blocks of about so many numbers, which are never copied. */
const BLOCK = 2048;

export class Trajectory {
  private count = 0;
  private readonly blocks: Float64Array[] = [];
  private readonly width: number;
  private readonly perBlock: number;

  constructor(
    size: number,
    private readonly direction: number,
    private readonly limit = MAX_ENTRIES,
  ) {
    this.width = HEADER + COEFFICIENTS * size;
    this.perBlock = Math.ceil(BLOCK / this.width);
  }

  add({ start, length, coefficients }: Segment): void {
    if ((this.count + 1) * this.width > this.limit) {
      const found = `the ${this.count} steps up to t = ${start.high} fill the ${this.limit} numbers that may be stored`;
      throw new NumericalError('LIMIT_EXCEEDED', `${found}; use keep: 'end', or a shorter span`);
    }
    const at = this.placeOf(this.count);
    if (at === 0) this.blocks.push(new Float64Array(this.perBlock * this.width));
    const block = this.blockOf(this.count++);
    block[at] = start.high;
    block[at + 1] = start.low;
    block[at + 2] = length;
    block.set(coefficients, at + HEADER);
  }

  private blockOf(step: number): Float64Array {
    return this.blocks[Math.floor(step / this.perBlock)];
  }

  private placeOf(step: number): number {
    return (step % this.perBlock) * this.width;
  }

  private timeSince(step: number, t: number): number {
    const block = this.blockOf(step);
    const at = this.placeOf(step);
    return t - block[at] - block[at + 1];
  }

  /** Fills `state` for a time within the steps. */
  read(t: number, state: Float64Array): Float64Array {
    let step = 0;
    for (let last = this.count - 1; step < last; ) {
      const middle = (step + last + 1) >> 1;
      if (this.direction * this.timeSince(middle, t) >= 0) step = middle;
      else last = middle - 1;
    }
    const block = this.blockOf(step);
    const at = this.placeOf(step);
    return stateAt(block, at + HEADER, this.timeSince(step, t) / block[at + 2], state);
  }

  /** The starts of the steps and then `end`, each once. */
  times(end: number): Float64Array {
    const times = new Float64Array(this.count + 1);
    let distinct = 0;
    for (let step = 0; step <= this.count; step++) {
      const t = step < this.count ? this.blockOf(step)[this.placeOf(step)] : end;
      if (distinct === 0 || t !== times[distinct - 1]) times[distinct++] = t;
    }
    return times.subarray(0, distinct);
  }
}
