/**
 * Finds events on the dense output. Over a step, an event's function is interpolated at nine Chebyshev points, and the
 * step is halved until on each part the series either keeps clear of zero or is monotonic. So crossings are found
 * that leave no change of sign between the ends of a step.
 */
import { checkFinite } from '@abscissa/linalg/internal';
import { findRoot } from '@abscissa/optimization';
import type { OdeEvent } from '../problem/options.js';
import { type Segment, stateAt } from '../steps/segment.js';

const DEGREE = 8;
/** A part this short, as a share of its step, is judged by its ends. A jump or a flat zero comes to that. */
const NARROWEST = 2 ** -40;
/** The most parts of one step. A function that needs more is noise, or oscillates thousands of times in a step. */
const MAX_PARTS = 2 ** 15;
/** A crossing within so many roundings of the start is the one at which an earlier solution stopped. */
const RESTART_ROUNDINGS = 8;

/** cos(πk/8), for a whole period. */
const COSINES = /* @__PURE__ */ Float64Array.from({ length: 2 * DEGREE }, (_, k) => Math.cos((Math.PI * k) / DEGREE));

export class Watch {
  /** False once a step was too intricate to search. */
  isThorough = true;
  private readonly name: string;
  private readonly state: Float64Array;
  private readonly samples = new Float64Array(DEGREE + 1);
  private segment!: Segment;
  /** The function where the search stands; NaN before the first step. */
  private current = NaN;
  private parts = 0;
  private found: number[] = [];

  constructor(
    readonly event: Required<OdeEvent>,
    readonly index: number,
    private readonly start: number,
    size: number,
  ) {
    this.name = `events[${index}].when(t, y)`;
    this.state = new Float64Array(size);
  }

  private readonly at = (theta: number): number => {
    const { start, length, coefficients } = this.segment;
    const y = stateAt(coefficients, 0, theta, this.state);
    return checkFinite(this.name, this.event.when(start.plus(theta * length), y));
  };

  /** The events within the next step, in order, as shares of it. */
  search(segment: Segment): number[] {
    this.segment = segment;
    this.parts = 0;
    this.found = [];
    if (Number.isNaN(this.current)) this.current = this.at(0);
    this.searchPart(0, 1, this.at(1));
    return this.found;
  }

  private searchPart(a: number, b: number, atEnd: number): void {
    if (this.event.stop && this.found.length > 0) return;
    if (++this.parts > MAX_PARTS) this.isThorough = false;
    const blur = Math.abs((Number.EPSILON * this.segment.start.high) / this.segment.length);
    const isNarrow = b - a <= Math.max(NARROWEST, blur < 1 ? 16 * blur : 0);
    if (isNarrow || !this.isThorough || this.isSimple(a, b, atEnd)) {
      const sign = Math.sign(this.current);
      if (sign !== 0 && Math.sign(atEnd) !== sign && this.event.direction !== sign) this.locate(a, b, atEnd);
      this.current = atEnd;
      return;
    }
    const middle = (a + b) / 2;
    this.searchPart(a, middle, this.samples[DEGREE / 2]);
    this.searchPart(middle, b, atEnd);
  }

  /** Whether the function has at most one zero between a and b. */
  private isSimple(a: number, b: number, atEnd: number): boolean {
    const { samples } = this;
    samples[0] = this.current;
    samples[DEGREE] = atEnd;
    for (let j = 1; j < DEGREE; j++) samples[j] = this.at((a + b) / 2 - ((b - a) / 2) * COSINES[j]);
    let clearance = 0;
    let steepness = 0;
    for (let k = 0; k <= DEGREE; k++) {
      let sum = (samples[0] + (k & 1 ? -atEnd : atEnd)) / 2;
      for (let j = 1; j < DEGREE; j++) sum += samples[j] * COSINES[(j * k) % (2 * DEGREE)];
      // The last terms count many times over, for those that the series lacks.
      const size = Math.abs(sum) * (k > DEGREE - 3 ? 16 : 1);
      clearance += k === 0 ? size / 2 : -size;
      steepness += k === 1 ? size : -k * k * size;
    }
    return clearance >= 0 || steepness > 0;
  }

  private locate(a: number, b: number, atEnd: number): void {
    const { current, segment } = this;
    // The ends keep the values that showed the crossing: the last step's end may round otherwise than this one's start.
    const g = (theta: number): number => (theta === a ? current : theta === b ? atEnd : this.at(theta));
    const theta = atEnd === 0 ? b : findRoot(g, [a, b]).value;
    const elapsed = Math.abs(segment.start.high - this.start + segment.start.low + theta * segment.length);
    if (elapsed >= RESTART_ROUNDINGS * Number.EPSILON * Math.abs(this.start)) this.found.push(theta);
  }
}
