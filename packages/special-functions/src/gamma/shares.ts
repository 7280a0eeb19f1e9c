/** The point of an incomplete beta function, as x and y = 1 − x in two parts each, so that neither end of [0, 1] loses digits. */

import { productError, sumError } from '@abscissa/linalg/internal';

/** There is one instance, so that nothing is allocated: set it, and then call what reads it. */
class Shares {
  x = 0.5;
  xLow = 0.5;
  y = 0.5;
  yLow = 0.5;

  at(x: number): this {
    this.x = x;
    this.xLow = 0;
    this.y = 1 - x;
    this.yLow = 1 - this.y - x;
    return this;
  }

  /** Goes to where x is to y as part + partLow is to `rest`. Their sum is below 10³⁰⁰. */
  inRatio(part: number, partLow: number, rest: number): this {
    const total = part + rest;
    const totalLow = sumError(part, rest, total) + partLow;
    const least = Math.min(part, rest);
    const small = least / total;
    const back = small * total;
    const isXSmall = part < rest;
    const smallLow =
      (least - back - productError(small, total, back) + ((isXSmall ? partLow : 0) - small * totalLow)) / total;
    const large = 1 - small;
    const largeLow = 1 - large - small - smallLow;
    this.x = isXSmall ? small : large;
    this.xLow = isXSmall ? smallLow : largeLow;
    this.y = isXSmall ? large : small;
    this.yLow = isXSmall ? largeLow : smallLow;
    return this;
  }

  /** Exchanges x and y. */
  mirror(): this {
    const { x, xLow } = this;
    this.x = this.y;
    this.xLow = this.yLow;
    this.y = x;
    this.yLow = xLow;
    return this;
  }
}

export const shares = /* @__PURE__ */ new Shares();
