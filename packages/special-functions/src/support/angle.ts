/** The sine and cosine of one angle from a short table, in a third of the time of those in `Math`. */

import { QUARTER_PI_HEAD, QUARTER_PI_TAIL } from '../tables/constants.js';
import { SINE_NODES } from '../tables/elementary.js';

/** Below this angle, the multiples of QUARTER_PI_HEAD that reduce it are exact. */
const EXACT_REDUCTION = 5e5;

/** A point on the unit circle. There is one instance, so that nothing is allocated: read it before it is turned again. */
class Turn {
  cos = 0.5;
  sin = 0.5;
  /** sin(πk/32) around the whole circle. */
  private readonly nodes = Float64Array.from(
    { length: 64 },
    (_, k) => (k > 32 ? -1 : 1) * SINE_NODES[16 - Math.abs(16 - (k & 31))],
  );

  /** Goes to the angle head + tail. Both parts err by about 2⁻⁵³, and the sine of a small angle keeps its digits. */
  to(head: number, tail: number): this {
    if (!(Math.abs(head) + Math.abs(tail) < EXACT_REDUCTION)) return this.toFar(head, tail);
    const k = Math.floor((head + tail) * (32 / Math.PI) + 0.5) | 0;
    return this.fromNode(k, head - k * 0.125 * QUARTER_PI_HEAD + (tail - k * 0.125 * QUARTER_PI_TAIL));
  }

  /** Goes to the angle x + π·halfTurns, for |halfTurns| below 10⁷. Neither term is rounded. */
  toShifted(x: number, halfTurns: number): this {
    const steps = Math.floor(32 * halfTurns + 0.5) | 0;
    const rest = Math.PI * (halfTurns - steps / 32);
    if (!(Math.abs(x) < EXACT_REDUCTION)) return this.fromNode(steps, rest).turnBy(x);
    const k = Math.floor((x + rest) * (32 / Math.PI) + 0.5) | 0;
    return this.fromNode(k + steps, x - k * 0.125 * QUARTER_PI_HEAD + (rest - k * 0.125 * QUARTER_PI_TAIL));
  }

  private fromNode(k: number, r: number): this {
    const s = r * r;
    const rise = r - r * s * (1 / 6 - s * (1 / 120) + s * s * (1 / 5040 - s * (1 / 362880)));
    const drop = s * (0.5 - s * (1 / 24) + s * s * (1 / 720 - s * (1 / 40320)));
    const sine = this.nodes[k & 63];
    const cosine = this.nodes[(k + 16) & 63];
    this.cos = cosine - (sine * rise + cosine * drop);
    this.sin = sine + (cosine * rise - sine * drop);
    return this;
  }

  private toFar(head: number, tail: number): this {
    this.cos = Math.cos(head);
    this.sin = Math.sin(head);
    return this.turnBy(tail);
  }

  private turnBy(angle: number): this {
    const { cos, sin } = this;
    const rise = Math.sin(angle);
    const run = Math.cos(angle);
    this.cos = cos * run - sin * rise;
    this.sin = sin * run + cos * rise;
    return this;
  }
}

export const turn = /* @__PURE__ */ new Turn();
