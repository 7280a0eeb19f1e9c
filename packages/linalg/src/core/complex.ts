/** Complex numbers as plain objects, for set-up code. Hot loops keep the two parts in separate numbers. */
import { RunningSum } from './sum.js';

/** A complex number. */
export interface Complex {
  /** The real part. */
  re: number;
  /** The imaginary part. */
  im: number;
}

/** A complex vector, as its real and imaginary parts. */
export interface ComplexVector {
  /** The real parts of the entries. */
  re: Float64Array;
  /** The imaginary parts, as many as in `re`. */
  im: Float64Array;
}

export function complex(re: number, im = 0): Complex {
  return { re, im };
}

export function cAdd(a: Complex, b: Complex): Complex {
  return { re: a.re + b.re, im: a.im + b.im };
}

export function cSub(a: Complex, b: Complex): Complex {
  return { re: a.re - b.re, im: a.im - b.im };
}

export function cMul(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

export function cScale(a: Complex, factor: number): Complex {
  return { re: a.re * factor, im: a.im * factor };
}

/** Division without needless overflow (Smith 1962). */
export function cDiv(a: Complex, b: Complex): Complex {
  if (Math.abs(b.re) >= Math.abs(b.im)) {
    const ratio = b.im / b.re;
    const size = b.re + b.im * ratio;
    return { re: (a.re + a.im * ratio) / size, im: (a.im - a.re * ratio) / size };
  }
  const ratio = b.re / b.im;
  const size = b.re * ratio + b.im;
  return { re: (a.re * ratio + a.im) / size, im: (a.im * ratio - a.re) / size };
}

/** √(a² + b²) without overflow, several times faster than `Math.hypot` in the usual range. */
export function hypot(a: number, b: number): number {
  const square = a * a + b * b;
  return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(a, b);
}

export function cAbs(a: Complex): number {
  return hypot(a.re, a.im);
}

/** `factor` times the exponential, for a factor near 1. A part overflows only if its own value does. */
export function cExpTimes({ re, im }: Complex, factor: number): Complex {
  if (re === -Infinity && !Number.isFinite(im)) return { re: 0, im: 0 };
  const cos = factor * Math.cos(im);
  const sin = factor * Math.sin(im);
  if (!(re > 700)) {
    const size = Math.exp(re);
    return { re: size * cos, im: im === 0 ? im : size * sin };
  }
  const root = Math.exp(re / 4);
  return { re: cos * root * root * root * root, im: im === 0 ? im : Math.sin(im) * root * root * factor * root * root };
}

export function cExp(a: Complex): Complex {
  return cExpTimes(a, 1);
}

/** x² − 1 + y², for x ≥ y ≥ 0 near the unit circle, where it cancels. Single precision has exact squares. */
function squareLessOne(x: number, y: number): number {
  const xHigh = Math.fround(x);
  const yHigh = Math.fround(y);
  const total = new RunningSum();
  total.add(xHigh * xHigh - 1);
  total.add(yHigh * yHigh);
  total.add(2 * xHigh * (x - xHigh));
  total.add(2 * yHigh * (y - yHigh));
  total.add((x - xHigh) ** 2 + (y - yHigh) ** 2);
  return total.value;
}

function logAbs({ re, im }: Complex): number {
  const square = re * re + im * im;
  if (square > 0.6 && square < 1.7) {
    const x = Math.abs(re);
    const y = Math.abs(im);
    return Math.log1p(squareLessOne(Math.max(x, y), Math.min(x, y))) / 2;
  }
  if (square > 1e-290 && square < 1e290) return Math.log(square) / 2;
  const exponent = square < 1 ? 64 : -64;
  return Math.log(Math.hypot(re * 2 ** exponent, im * 2 ** exponent)) - exponent * Math.LN2;
}

/** The principal logarithm. */
export function cLog(a: Complex): Complex {
  return { re: logAbs(a), im: Math.atan2(a.im, a.re) };
}
