// The step between a real transform and a complex one of half its length. src/fft/real.ts has the contract and the twin.

function reversed(pair: v128): v128 {
  return f64x2.shuffle(pair, pair, 1, 0);
}

export function untangle(half: usize, roots: usize, sign: f64, at: usize, imag: usize): void {
  const halves = f64x2.splat(0.5);
  const signs = f64x2.splat(sign);
  imag *= 8;
  for (let k = at * 8, m = k + half * 8 - 8, w = roots * 8; k <= m; k += 16, m -= 16, w += 32) {
    const lowRe = v128.load(k);
    const lowIm = v128.load(k + imag);
    const highRe = reversed(v128.load(m));
    const highIm = reversed(v128.load(m + imag));
    const evenRe = f64x2.mul(halves, f64x2.add(lowRe, highRe));
    const evenIm = f64x2.mul(halves, f64x2.sub(lowIm, highIm));
    const oddRe = f64x2.mul(halves, f64x2.add(lowIm, highIm));
    const oddIm = f64x2.mul(halves, f64x2.sub(highRe, lowRe));
    const c = f64x2.mul(signs, v128.load(w));
    const s = v128.load(w, 16);
    const turnedRe = f64x2.sub(f64x2.mul(oddRe, c), f64x2.mul(oddIm, s));
    const turnedIm = f64x2.add(f64x2.mul(oddRe, s), f64x2.mul(oddIm, c));
    v128.store(k, f64x2.add(evenRe, turnedRe));
    v128.store(k + imag, f64x2.add(evenIm, turnedIm));
    v128.store(m, reversed(f64x2.sub(evenRe, turnedRe)));
    v128.store(m + imag, reversed(f64x2.sub(turnedIm, evenIm)));
  }
  // The middle entry is its own mirror image, and becomes its conjugate. No pair has reached it.
  const middle = at * 8 + half * 4 + imag;
  if (half % 4 === 0) store<f64>(middle, -load<f64>(middle));
}
