/** Long products of node differences, as a mantissa and a power of two, so that they neither overflow nor underflow. */
import { timesPowerOfTwo } from '@abscissa/differentiation/internal';

/** Two factors within this range have a product that is in the range of doubles. */
const SAFE = 2 ** 400;

export class ScaledProduct {
  mantissa = 1;
  exponent = 0;

  times(factor: number): void {
    const product = this.mantissa * factor;
    const size = Math.abs(product);
    if ((size < SAFE && size > 1 / SAFE) || factor === 0 || !Number.isFinite(factor) || this.mantissa === 0) {
      this.mantissa = product;
      return;
    }
    const [own, other] = [this.mantissa, factor].map((part) => Math.round(Math.log2(Math.abs(part))));
    this.mantissa = timesPowerOfTwo(this.mantissa, -own) * timesPowerOfTwo(factor, -other);
    this.exponent += own + other;
  }
}

/** ∏ (x − nodes[k]) over all k but `skipped`. */
export function nodeProduct(nodes: Float64Array, x: number, skipped: number): ScaledProduct {
  const product = new ScaledProduct();
  for (let k = 0; k < nodes.length; k++) if (k !== skipped) product.times(x - nodes[k]);
  return product;
}

/** The numbers mantissas[k]·2^exponents[k], times the one power of two that brings the largest near 1. */
export function commonScale(mantissas: Float64Array, exponents: Float64Array): Float64Array {
  let top = -Infinity;
  for (let k = 0; k < mantissas.length; k++) top = Math.max(top, exponents[k] + Math.log2(Math.abs(mantissas[k])));
  return mantissas.map((mantissa, k) => timesPowerOfTwo(mantissa, exponents[k] - Math.round(top)));
}
