// One step of the Legendre recurrence at many points. src/sphere/legendre-table.ts has the contract and the twin.

export function step(n: usize, ratio: f64, carry: f64, gain: f64, t: usize, rise: usize, from: usize, to: usize): void {
  const r = f64x2.splat(ratio);
  const g = f64x2.splat(carry);
  const a = f64x2.splat(gain);
  for (let i: usize = 0; i < n; i += 2) {
    const last = v128.load((from + i) * 8);
    const drop = f64x2.mul(f64x2.mul(a, v128.load((t + i) * 8)), last);
    const difference = f64x2.sub(f64x2.mul(g, v128.load((rise + i) * 8)), drop);
    v128.store((rise + i) * 8, difference);
    v128.store((to + i) * 8, f64x2.add(f64x2.mul(r, last), difference));
  }
}
