/** What lets a step of a large program cost as much as it changes, and not as much as the program is large. */
import type { Int } from '@abscissa/linalg/internal';
import type { Lines } from './lines.js';

/** A set of whole numbers as bits, to be visited in order while it grows. */
export class Pattern {
  private readonly words: Int32Array;

  constructor(size: Int) {
    this.words = new Int32Array((size >> 5) + 2);
  }

  add(k: Int): void {
    this.words[k >> 5] |= 1 << k;
  }

  /** Adds or removes it, without a branch that could be mispredicted. */
  put(k: Int, isMember: Int): void {
    this.words[k >> 5] = (this.words[k >> 5] & ~(1 << k)) | (isMember << k);
  }

  addLine({ starts, indices }: Lines, line: Int): void {
    for (let k = starts[line], end = starts[line + 1]; k < end; k++) this.add(indices[k]);
  }

  /** Adds what `map` makes of the indices of a line. */
  addMapped({ starts, indices }: Lines, line: Int, map: Int32Array): void {
    for (let k = starts[line], end = starts[line + 1]; k < end; k++) this.add(map[indices[k]]);
  }

  /** Makes it the numbers below `size`. */
  reset(size: Int): void {
    this.words.fill(-1, 0, size >> 5).fill(0, size >> 5);
    this.words[size >> 5] = ~(-1 << size);
  }

  /** The least member from k on, or −1. */
  from(k: Int): Int {
    const { words } = this;
    let at = k >> 5;
    let word = words[at] & (-1 << k);
    while (word === 0) {
      if (++at === words.length) return -1;
      word = words[at];
    }
    return 32 * at + 31 - Math.clz32(word & -word);
  }

  /** The greatest member below k, or −1. */
  below(k: Int): Int {
    const { words } = this;
    let at = k >> 5;
    let word = words[at] & ~(-1 << k);
    while (word === 0) {
      if (--at < 0) return -1;
      word = words[at];
    }
    return 32 * at + 31 - Math.clz32(word);
  }
}

/** A dense vector with a list of the places where it may not be zero. */
export class ListedVector {
  readonly values: Float64Array;
  readonly places: Int32Array;
  count = 0;

  constructor(size: Int) {
    this.values = new Float64Array(size);
    this.places = new Int32Array(size);
  }

  push(place: Int, value: number): void {
    this.values[place] = value;
    this.places[this.count++] = place;
  }

  clear(): void {
    const { values, places, count } = this;
    if (4 * count > values.length) values.fill(0);
    else for (let k = 0; k < count; k++) values[places[k]] = 0;
    this.count = 0;
  }

  /** Makes it the entries of `source` that are larger than `least`. About half are, so it takes no branch on them. */
  gather(source: Float64Array, least: number): void {
    const { values, places } = this;
    let count = 0;
    for (let place = 0; place < values.length; place++) {
      const isKept = Math.abs(source[place]) > least ? 1 : 0;
      values[place] = source[place] * isKept;
      places[count] = place;
      count += isKept;
    }
    this.count = count;
  }
}
