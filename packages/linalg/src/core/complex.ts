/** Complex numbers as plain objects, for set-up code. Hot loops keep the two parts in separate numbers. */

/** A complex number. */
export interface Complex {
  re: number;
  im: number;
}

/** A complex vector, as its real and imaginary parts. */
export interface ComplexVector {
  re: Float64Array;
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

export function cExp(a: Complex): Complex {
  const size = Math.exp(a.re);
  return { re: size * Math.cos(a.im), im: a.im === 0 ? a.im : size * Math.sin(a.im) };
}

/** The principal logarithm. */
export function cLog(a: Complex): Complex {
  return { re: Math.log(cAbs(a)), im: Math.atan2(a.im, a.re) };
}
