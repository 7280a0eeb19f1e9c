/** Exponentials whose exponent is known to more digits than a double holds, or lies beyond its range. */
import { type DoubleDouble, ddLog, twoProduct } from '@abscissa/linalg/internal';

/** Double-double products overflow above this, so larger arguments take a plain formula. */
export const HUGE = 1e290;

/** Whether x is positive and far enough from overflow and underflow to carry all its digits through a product. */
export function isWellScaled(x: number): boolean {
  return x > 1e-290 && x < HUGE;
}

/** factor·e^exponent, which overflows or underflows only if the product does. */
export function timesExp(factor: number, exponent: DoubleDouble): number {
  if (Math.abs(exponent.hi) < 700) return factor * (Math.exp(exponent.hi) * (1 + exponent.lo));
  if (factor === 0) return factor;
  if (!(Math.abs(exponent.hi) < 1500)) return factor * Math.exp(exponent.hi);
  const quarter = Math.exp(exponent.hi / 4);
  return factor * (1 + exponent.lo) * quarter * quarter * quarter * quarter;
}

/** log x in double-double. */
export function preciseLog(x: number): DoubleDouble {
  return ddLog({ hi: x, lo: 0 });
}

/** x²·factor, exactly for a factor that is a power of two. Where x² is out of any exponent's range, roughly. */
export function exactSquare(x: number, factor: number): DoubleDouble {
  return Math.abs(x) < 1e100 ? twoProduct(x, factor * x) : { hi: factor * x * x, lo: 0 };
}

/** log(1 + x) − x, without cancellation. */
export function log1pMinusX(x: number): number {
  if (Math.abs(x) > 0.4) return Math.log1p(x) - x;
  const s = x / (2 + x);
  let sum = 0;
  for (let k = Math.abs(x) < 0.05 ? 13 : 29; k >= 3; k -= 2) sum = (sum + 1 / k) * s * s;
  return s * (2 * sum - x);
}

/** (eˣ − 1)/x. */
export function relativeExpm1(x: number): number {
  return x === 0 ? 1 : Math.expm1(x) / x;
}
