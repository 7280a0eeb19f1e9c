/** The stored steps of a solution. */
import { NumericalError } from '@abscissa/linalg';
import { MAX_ENTRIES } from '@abscissa/linalg/internal';
import { stateAt } from '../steps/segment.js';
import { HEADER, recordsPerBlock, recordWidth } from './recorder.js';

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
    this.width = recordWidth(size);
    this.perBlock = recordsPerBlock(size);
  }

  /** Copies the first `count` records of a block. Only the last block may have fewer than it holds. */
  add(block: Float64Array, count: number): void {
    if ((this.count + count) * this.width > this.limit) {
      const found = `the ${this.count} steps up to t = ${block[0]} fill the ${this.limit} numbers that may be stored`;
      throw new NumericalError('LIMIT_EXCEEDED', `${found}; use keep: 'end', or a shorter span`);
    }
    this.blocks.push(block.slice(0, count * this.width));
    this.count += count;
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
    for (const block of this.blocks)
      for (let at = 0; at < block.length; at += this.width)
        if (distinct === 0 || block[at] !== times[distinct - 1]) times[distinct++] = block[at];
    if (distinct === 0 || end !== times[distinct - 1]) times[distinct++] = end;
    return times.subarray(0, distinct);
  }
}
