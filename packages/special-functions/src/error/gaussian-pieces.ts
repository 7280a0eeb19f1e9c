/**
 * The upper tail of a Gaussian as Taylor polynomials about the nodes of a fine grid, which need no exponential. A table
 * of them would be too large to ship, so each is worked out from the value at its node when it is first needed.
 */

import { expOfSum } from '../support/exponential.js';
import { polynomial12 } from '../support/polynomial.js';
import { SQRT_PI, SQRT_TWO_PI } from '../tables/constants.js';

/** The pieces serve between these. Below, the tail has reached its limit to the last digit. */
export const GAUSSIAN_START = -9;
export const GAUSSIAN_END = 16;
/** Pieces are made this many at a time, which is so seldom that the engine leaves the making out of the caller's loop. */
const RUN = 16;

/** A multiple of ∫ e^(−weight·u²) du from t up: erfc for the weight 1, and the normal tail for ½. */
export class GaussianPieces {
  /** Nodes to a unit. At GAUSSIAN_END the logarithm of the tail changes by ¼ in half a step, which twelve terms follow. */
  readonly density: number;
  private readonly pieces: (readonly number[] | undefined)[];

  constructor(
    private readonly weight: 1 | 0.5,
    private readonly tailAtNode: (t: number) => number,
  ) {
    this.density = 64 * weight;
    this.pieces = new Array((GAUSSIAN_END - GAUSSIAN_START) * this.density + RUN);
  }

  /** The tail at `offset` from node number `index`, which is at GAUSSIAN_START + index/density. */
  at(index: number, offset: number): number {
    return +polynomial12(this.pieces[index] ?? this.fillAround(index), 0, offset);
  }

  private fillAround(index: number): readonly number[] {
    const first = index - (index % RUN);
    for (let k = first; k < first + RUN; k++) this.pieces[k] = this.expand(k);
    return this.expand(index);
  }

  private expand(index: number): readonly number[] {
    const t = GAUSSIAN_START + index / this.density;
    const piece = [this.tailAtNode(t)];
    let older = 0;
    let term = -(this.weight === 1 ? 2 / SQRT_PI : 1 / SQRT_TWO_PI) * expOfSum(-this.weight * t * t, 0);
    for (let k = 1; k < 12; k++) {
      piece.push(term / k);
      const next = (-2 * this.weight * (t * term + older)) / k;
      older = term;
      term = next;
    }
    return piece;
  }
}
