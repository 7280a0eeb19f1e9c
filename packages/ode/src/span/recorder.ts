/** Gathers steps into blocks of records. */
import type { Int } from '@abscissa/linalg/internal';
import type { Host } from '../problem/course.js';
import { COEFFICIENTS, type Segment } from '../steps/segment.js';

/** A record begins with the two parts of its start and with its length. */
export const HEADER = 3;
/** A block has about so many numbers. */
const BLOCK = 2048;

export function recordWidth(size: Int): Int {
  return HEADER + COEFFICIENTS * size;
}

export function recordsPerBlock(size: Int): Int {
  let count = 1;
  while (count * recordWidth(size) < BLOCK) count++;
  return count;
}

export class Recorder {
  private readonly block: Float64Array;
  private readonly width: Int;
  private count = 0;

  constructor(
    size: Int,
    private readonly host: Host,
  ) {
    this.width = recordWidth(size);
    this.block = new Float64Array(recordsPerBlock(size) * recordWidth(size));
  }

  add({ start, length, coefficients }: Segment): void {
    const { block, width } = this;
    const at = this.count * width;
    block[at] = start.high;
    block[at + 1] = start.low;
    block[at + 2] = length;
    for (let k = HEADER; k < width; k++) block[at + k] = coefficients[k - HEADER];
    this.count++;
    if (at + width === block.length) this.flush();
  }

  flush(): void {
    if (this.count > 0) this.host.keep(this.block, this.count);
    this.count = 0;
  }
}
