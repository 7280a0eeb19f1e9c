// The step between a real transform and a complex one of half its length. src/fft/real.ts has the contract and the twin.

function reversed(pair: v128): v128 {
  return f64x2.shuffle(pair, pair, 1, 0);
}

export function untangle(
  half: usize,
  from: usize,
  to: usize,
  imag: usize,
  roots: usize,
  count: usize,
  sign: f64,
): void {
  const halves = f64x2.splat(0.5);
  const signs = f64x2.splat(sign);
  from *= 8;
  to *= 8;
  imag *= 8;
  // The last pair may pass the middle. It then makes again what its mirror image makes.
  for (let k: usize = 0, m = half * 8 - 8; k <= half * 4; k += 16, m -= 16) {
    const lowRe = v128.load(from + k);
    const lowIm = v128.load(from + k + imag);
    const highRe = reversed(v128.load(from + m));
    const highIm = reversed(v128.load(from + m + imag));
    const evenRe = f64x2.mul(halves, f64x2.add(lowRe, highRe));
    const evenIm = f64x2.mul(halves, f64x2.sub(lowIm, highIm));
    const oddRe = f64x2.mul(halves, f64x2.add(lowIm, highIm));
    const oddIm = f64x2.mul(halves, f64x2.sub(highRe, lowRe));
    const c = f64x2.mul(signs, v128.load(roots * 8 + k));
    const s = v128.load((roots + count) * 8 + k);
    const turnedRe = f64x2.sub(f64x2.mul(oddRe, c), f64x2.mul(oddIm, s));
    const turnedIm = f64x2.add(f64x2.mul(oddRe, s), f64x2.mul(oddIm, c));
    v128.store(to + k, f64x2.add(evenRe, turnedRe));
    v128.store(to + k + imag, f64x2.add(evenIm, turnedIm));
    v128.store(to + m, reversed(f64x2.sub(evenRe, turnedRe)));
    v128.store(to + m + imag, reversed(f64x2.sub(turnedIm, evenIm)));
  }
}

/** Steps may be negative: addresses wrap around. */
export function move(count: usize, from: usize, fromStep: usize, to: usize, toStep: usize, factor: f64): void {
  const factors = f64x2.splat(factor);
  fromStep *= 8;
  toStep *= 8;
  for (from *= 8, to *= 8; count >= 2; count -= 2, from += 2 * fromStep, to += 2 * toStep) {
    const pair = f64x2.mul(factors, v128.load64_lane(from + fromStep, v128.load64_zero(from), 1));
    v128.store64_lane(to, pair, 0);
    v128.store64_lane(to + toStep, pair, 1);
  }
  if (count) store<f64>(to, factor * load<f64>(from));
}
