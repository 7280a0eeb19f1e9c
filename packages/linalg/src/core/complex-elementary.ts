/**
 * Elementary functions of a complex number, with the branch cuts and signed zeros of Kahan (1987): on a cut, the sign
 * of a zero part says from which side it is approached. Nothing overflows unless the result does.
 */
import { type Complex, cAbs, cDiv, cExp, cExpTimes, cLog, cMul, complex, cScale, hypot } from './complex.js';
import { unitScale } from './vector.js';

/** Beyond this size a square may overflow, and 1 is lost beside it. */
const HUGE = 1e150;
/** Beyond this, cosh x and |sinh x| are e^|x|/2 to rounding, and tanh x is ±1. */
const FAR = 22;

function isNegative(x: number): boolean {
  return x < 0 || 1 / x < 0;
}

function withSignOf(size: number, sign: number): number {
  return isNegative(sign) ? -Math.abs(size) : Math.abs(size);
}

function timesI({ re, im }: Complex): Complex {
  return { re: -im, im: re };
}

function overI({ re, im }: Complex): Complex {
  return { re: im, im: -re };
}

/** As `cMul`, also where a partial product overflows. */
export function cProduct(a: Complex, b: Complex): Complex {
  const product = cMul(a, b);
  if (Number.isFinite(product.re + product.im)) return product;
  const [down, up] = [2 ** -513, 2 ** 513];
  const { re, im } = cScale(cScale(cMul(cScale(a, down), cScale(b, down)), up), up);
  return { re: Number.isFinite(product.re) ? product.re : re, im: Number.isFinite(product.im) ? product.im : im };
}

/** As `cDiv`, also for zero, infinity and sizes at the ends of the range of doubles. */
export function cQuotient(a: Complex, b: Complex): Complex {
  const top = Math.max(Math.abs(a.re), Math.abs(a.im));
  const bottom = Math.max(Math.abs(b.re), Math.abs(b.im));
  if (top < HUGE && bottom < HUGE && top * HUGE > 1 && bottom * HUGE > 1) return cDiv(a, b);
  if (bottom === 0 && top > 0) return { re: a.re === 0 ? 0 : a.re / b.re, im: a.im === 0 ? 0 : a.im / b.re };
  if (bottom === Infinity && top < Infinity) return cScale(cMul(a, complex(Math.sign(b.re), -Math.sign(b.im))), 0);
  if (b.im === 0) return { re: a.re / b.re, im: a.im / b.re };
  const [aFactor, bFactor] = [unitScale(top), unitScale(bottom)];
  const exponent = Math.round(Math.log2(bFactor) - Math.log2(aFactor));
  const half = exponent >> 1;
  return cScale(cScale(cDiv(cScale(a, aFactor), cScale(b, bFactor)), 2 ** half), 2 ** (exponent - half));
}

/** The root with a real part of at least zero. */
export function cSqrt({ re, im }: Complex): Complex {
  if (Math.abs(im) === Infinity) return { re: Infinity, im };
  const size = Math.max(Math.abs(re), Math.abs(im));
  if (size === 0) return { re: 0, im };
  const factor = size > 1e300 ? 0.5 : size < 1e-290 ? 2 ** 60 : 1;
  const [x, y] = [re * factor * factor, im * factor * factor];
  const large = Math.sqrt((Math.abs(x) + hypot(x, y)) / 2) / factor;
  const small = im / large / 2;
  return re >= 0 ? { re: large, im: small } : { re: Math.abs(small), im: withSignOf(large, im) };
}

/** Up to this whole power, repeated squaring is as accurate as the polar form, and exact on small integers. */
const MAX_SQUARING = 64;

/** The principal power, e^(w·log z). */
export function cPow(z: Complex, w: Complex): Complex {
  if (w.im === 0 && w.re === 0) return complex(1);
  if (z.re === 0 && z.im === 0) return w.re > 0 ? complex(0) : w.im === 0 ? complex(0 ** w.re) : complex(NaN, NaN);
  if (w.im !== 0) return cExp(cMul(w, cLog(z)));
  if (z.im === 0 && (z.re > 0 || Number.isInteger(w.re)))
    return complex(z.re ** w.re, z.im * Math.sign(w.re * z.re ** (w.re - 1) || 1));
  if (w.re === 0.5) return cSqrt(z);
  if (Number.isInteger(w.re) && Math.abs(w.re) <= MAX_SQUARING) {
    let power = complex(1);
    let square = w.re < 0 ? cQuotient(power, z) : z;
    for (let bits = Math.abs(w.re); bits > 0; bits >>= 1, square = cMul(square, square)) {
      if (bits & 1) power = cMul(power, square);
    }
    if (Number.isFinite(power.re + power.im)) return power;
  }
  const log = cLog(z);
  const size = cAbs(z) ** w.re;
  const isOrdinary = Math.abs(log.re) > 1 && Math.abs(log.re) < 700 && size < Infinity;
  return isOrdinary ? cScale(cExp(complex(0, w.re * log.im)), size) : cExp(cScale(log, w.re));
}

export function cSinh({ re, im }: Complex): Complex {
  if (Math.abs(re) > FAR) {
    const half = cExpTimes(complex(Math.abs(re), im), 0.5);
    return { re: Math.sign(re) * half.re, im: half.im };
  }
  return { re: Math.sinh(re) * Math.cos(im), im: Math.cosh(re) * Math.sin(im) };
}

export function cCosh({ re, im }: Complex): Complex {
  if (Math.abs(re) > FAR) return cExpTimes(complex(Math.abs(re), Math.sign(re) * im), 0.5);
  return { re: Math.cosh(re) * Math.cos(im), im: Math.sinh(re) * Math.sin(im) };
}

export function cTanh({ re, im }: Complex): Complex {
  if (Math.abs(re) > FAR)
    return { re: Math.sign(re), im: 4 * Math.sin(im) * Math.cos(im) * Math.exp(-2 * Math.abs(re)) };
  if (im === 0) return { re: Math.tanh(re), im };
  const tangent = Math.tan(im);
  const secantSquared = 1 + tangent * tangent;
  const sinh = Math.sinh(re);
  const denominator = 1 + secantSquared * sinh * sinh;
  return { re: (secantSquared * Math.cosh(re) * sinh) / denominator, im: tangent / denominator };
}

export function cSin(z: Complex): Complex {
  return overI(cSinh(timesI(z)));
}

export function cCos(z: Complex): Complex {
  return cCosh(timesI(z));
}

export function cTan(z: Complex): Complex {
  return overI(cTanh(timesI(z)));
}

/** The imaginary part of asin z, and √(1 − z) and √(1 + z), whose products do not cancel. */
function arcParts(z: Complex): { height: number; minus: Complex; plus: Complex } {
  const minus = cSqrt(complex(1 - z.re, -z.im));
  const plus = cSqrt(complex(1 + z.re, z.im));
  const height = cAbs(z) > HUGE ? cLog(z).re + Math.LN2 : Math.asinh(minus.re * plus.im - minus.im * plus.re);
  return { height: withSignOf(height, z.im), minus, plus };
}

export function cAsin(z: Complex): Complex {
  const { height, minus, plus } = arcParts(z);
  const cosine = cAbs(z) > HUGE ? Math.abs(z.im) : minus.re * plus.re - minus.im * plus.im;
  return { re: Math.atan2(z.re, cosine), im: height };
}

export function cAcos(z: Complex): Complex {
  const { height, minus, plus } = arcParts(z);
  return { re: cAbs(z) > HUGE ? Math.atan2(Math.abs(z.im), z.re) : 2 * Math.atan2(minus.re, plus.re), im: -height };
}

export function cAsinh(z: Complex): Complex {
  return overI(cAsin(timesI(z)));
}

export function cAcosh(z: Complex): Complex {
  const { re, im } = cAcos(z);
  return { re: Math.abs(im), im: withSignOf(re, z.im) };
}

export function cAtanh(z: Complex): Complex {
  const [x, y] = [Math.abs(z.re), Math.abs(z.im)];
  const signed = (re: number, im: number): Complex => complex(withSignOf(re, z.re), withSignOf(im, z.im));
  if (Math.max(x, y) > HUGE) return signed(cQuotient(complex(1), z).re, Math.PI / 2);
  const isBesidePole = x === 1 && y * HUGE < 1;
  const re = isBesidePole ? (Math.LN2 - Math.log(y)) / 2 : Math.log1p((4 * x) / ((1 - x) ** 2 + y * y)) / 4;
  return signed(re, Math.atan2(2 * y, (1 - x) * (1 + x) - y * y) / 2);
}

export function cAtan(z: Complex): Complex {
  return overI(cAtanh(timesI(z)));
}
