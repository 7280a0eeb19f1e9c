/**
 * Arithmetic on truncated power series, as arrays of coefficients of one length. An elementary function solves a
 * differential equation, whose recurrence costs O(order²) (Griewank and Walther 2008, chapter 13).
 */

export function product(a: Float64Array, b: Float64Array): Float64Array {
  const result = new Float64Array(a.length);
  for (let k = 0; k < a.length; k++) {
    let sum = a[0] * b[k];
    for (let j = 1; j <= k; j++) sum += a[j] * b[k - j];
    result[k] = sum;
  }
  return result;
}

export function quotient(a: Float64Array, b: Float64Array): Float64Array {
  const result = new Float64Array(a.length);
  for (let k = 0; k < a.length; k++) {
    let sum = a[k];
    for (let j = 1; j <= k; j++) sum -= b[j] * result[k - j];
    result[k] = sum / b[0];
  }
  return result;
}

export function constant(value: number, length: number): Float64Array {
  const result = new Float64Array(length);
  result[0] = value;
  return result;
}

export function isConstant(a: Float64Array): boolean {
  for (let k = 1; k < a.length; k++) if (a[k] !== 0) return false;
  return true;
}

/** Coefficient k of y, where y′ = a′·slope. It reads `slope` only below k. */
function chainTerm(a: Float64Array, slope: Float64Array, k: number): number {
  let sum = 0;
  for (let j = 1; j <= k; j++) sum += j * a[j] * slope[k - j];
  return sum / k;
}

/** The y with y(0) = value and y′ = a′/divisor: logarithms and the inverse trigonometric functions. */
export function integrateQuotient(value: number, a: Float64Array, divisor: Float64Array): Float64Array {
  const y = constant(value, a.length);
  if (Number.isNaN(value)) return y.fill(NaN);
  if (isConstant(a)) return y;
  for (let k = 1; k < a.length; k++) y[k] = (a[k] - chainTerm(y, divisor, k)) / divisor[0];
  return y;
}

/** The exponential of a, scaled so that its value is `value`. */
export function exponential(value: number, a: Float64Array): Float64Array {
  const y = constant(value, a.length);
  for (let k = 1; k < a.length; k++) y[k] = chainTerm(a, y, k);
  return y;
}

/** [sin a, cos a] for sign −1, and [sinh a, cosh a] for sign 1. */
export function sinePair(a: Float64Array, sign: 1 | -1): [Float64Array, Float64Array] {
  const sine = constant(sign < 0 ? Math.sin(a[0]) : Math.sinh(a[0]), a.length);
  const cosine = constant(sign < 0 ? Math.cos(a[0]) : Math.cosh(a[0]), a.length);
  for (let k = 1; k < a.length; k++) {
    sine[k] = chainTerm(a, cosine, k);
    cosine[k] = sign * chainTerm(a, sine, k);
  }
  return [sine, cosine];
}

/** The y with y′ = a′·(1 + sign·y²). The first slope is given, since 1 − tanh² cancels. */
export function tangent(value: number, firstSlope: number, a: Float64Array, sign: 1 | -1): Float64Array {
  const y = constant(value, a.length);
  const slope = constant(firstSlope, a.length);
  for (let k = 1; k < a.length; k++) {
    y[k] = chainTerm(a, slope, k);
    let square = 0;
    for (let j = 0; j <= k; j++) square += y[j] * y[k - j];
    slope[k] = sign * square;
  }
  return y;
}

/** a to a real power, given the power of its value. */
export function realPower(value: number, a: Float64Array, exponent: number): Float64Array {
  const y = constant(value, a.length);
  if (Number.isNaN(value)) return y.fill(NaN);
  if (isConstant(a)) return y;
  if (a[0] === 0) {
    // The power vanishes to this order at the branch point, and has no derivatives beyond.
    const leading = a.findIndex((entry) => entry !== 0);
    const vanishes = leading * exponent;
    for (let k = 1; k < a.length; k++) y[k] = k < vanishes ? 0 : NaN;
    if (leading === 1 && exponent > 0 && exponent < 1) y[1] = a[1] * Infinity;
    return y;
  }
  for (let k = 1; k < a.length; k++) {
    let sum = 0;
    for (let j = 1; j <= k; j++) sum += (exponent * j - (k - j)) * (a[j] / a[0]) * y[k - j];
    y[k] = sum / k;
  }
  return y;
}

/** a to a power from 0 up, by repeated squaring, which also holds where a's value is zero. */
export function wholePower(a: Float64Array, exponent: number): Float64Array {
  let result: Float64Array | undefined;
  let square = a;
  for (let rest = exponent; rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2 === 1) result = result ? product(result, square) : square.slice();
    if (rest > 1) square = product(square, square);
  }
  return result ?? constant(1, a.length);
}
