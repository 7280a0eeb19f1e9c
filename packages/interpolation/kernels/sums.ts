// Clenshaw and barycentric sums over many points, in place. Their twins are in src/chebyshev/clenshaw.ts and
// src/barycentric/sum.ts. Offsets are in doubles, and the count of points is a multiple of 8.

/** The count of coefficients is odd. Eight points at a time hide the latency of the recurrence. */
export function clenshaw(coefficients: usize, terms: usize, points: usize, count: usize): void {
  const first = coefficients << 3;
  const half = f64x2.splat(0.5);
  for (let at = points << 3, end = (points + count) << 3; at < end; at += 64) {
    const x0 = f64x2.add(v128.load(at), v128.load(at));
    const x1 = f64x2.add(v128.load(at, 16), v128.load(at, 16));
    const x2 = f64x2.add(v128.load(at, 32), v128.load(at, 32));
    const x3 = f64x2.add(v128.load(at, 48), v128.load(at, 48));
    let a0 = f64x2.splat(0);
    let a1 = a0;
    let a2 = a0;
    let a3 = a0;
    let b0 = a0;
    let b1 = a0;
    let b2 = a0;
    let b3 = a0;
    for (let term = first + ((terms - 1) << 3); term > first; term -= 16) {
      const even = v128.load64_splat(term);
      b0 = f64x2.add(f64x2.sub(even, b0), f64x2.mul(x0, a0));
      b1 = f64x2.add(f64x2.sub(even, b1), f64x2.mul(x1, a1));
      b2 = f64x2.add(f64x2.sub(even, b2), f64x2.mul(x2, a2));
      b3 = f64x2.add(f64x2.sub(even, b3), f64x2.mul(x3, a3));
      const odd = v128.load64_splat(term - 8);
      a0 = f64x2.add(f64x2.sub(odd, a0), f64x2.mul(x0, b0));
      a1 = f64x2.add(f64x2.sub(odd, a1), f64x2.mul(x1, b1));
      a2 = f64x2.add(f64x2.sub(odd, a2), f64x2.mul(x2, b2));
      a3 = f64x2.add(f64x2.sub(odd, a3), f64x2.mul(x3, b3));
    }
    const constant = v128.load64_splat(first);
    v128.store(at, f64x2.add(f64x2.sub(constant, b0), f64x2.mul(f64x2.mul(half, x0), a0)));
    v128.store(at, f64x2.add(f64x2.sub(constant, b1), f64x2.mul(f64x2.mul(half, x1), a1)), 16);
    v128.store(at, f64x2.add(f64x2.sub(constant, b2), f64x2.mul(f64x2.mul(half, x2), a2)), 32);
    v128.store(at, f64x2.add(f64x2.sub(constant, b3), f64x2.mul(f64x2.mul(half, x3), a3)), 48);
  }
}

/** NaN where the terms of the denominator cancel by more than `limit`. */
function ratio(numerator: v128, denominator: v128, mass: v128, limit: f64): v128 {
  const cancels = f64x2.gt(mass, f64x2.mul(f64x2.splat(limit), f64x2.abs(denominator)));
  return v128.or(f64x2.div(numerator, denominator), cancels);
}

// Division is the bottleneck, so two nodes share one: 1/u = v/(uv) and 1/v = u/(uv).
function barycentricPass(table: usize, nodes: usize, points: usize, count: usize, limit: f64, guarded: bool): void {
  const one = f64x2.splat(1);
  for (let at = points << 3, end = (points + count) << 3; at < end; at += 32) {
    const x0 = v128.load(at);
    const x1 = v128.load(at, 16);
    let top0 = f64x2.splat(0);
    let top1 = top0;
    let bottom0 = top0;
    let bottom1 = top0;
    let mass0 = top0;
    let mass1 = top0;
    for (let row = table << 3, last = (table + 3 * nodes) << 3; row < last; row += 48) {
      const u0 = f64x2.sub(x0, v128.load64_splat(row));
      const u1 = f64x2.sub(x1, v128.load64_splat(row));
      const v0 = f64x2.sub(x0, v128.load64_splat(row, 24));
      const v1 = f64x2.sub(x1, v128.load64_splat(row, 24));
      const shared0 = f64x2.div(one, f64x2.mul(u0, v0));
      const shared1 = f64x2.div(one, f64x2.mul(u1, v1));
      const p0 = f64x2.mul(f64x2.mul(v0, v128.load64_splat(row, 8)), shared0);
      const p1 = f64x2.mul(f64x2.mul(v1, v128.load64_splat(row, 8)), shared1);
      const q0 = f64x2.mul(f64x2.mul(u0, v128.load64_splat(row, 32)), shared0);
      const q1 = f64x2.mul(f64x2.mul(u1, v128.load64_splat(row, 32)), shared1);
      const f = v128.load64_splat(row, 16);
      const g = v128.load64_splat(row, 40);
      top0 = f64x2.add(top0, f64x2.add(f64x2.mul(p0, f), f64x2.mul(q0, g)));
      top1 = f64x2.add(top1, f64x2.add(f64x2.mul(p1, f), f64x2.mul(q1, g)));
      bottom0 = f64x2.add(bottom0, f64x2.add(p0, q0));
      bottom1 = f64x2.add(bottom1, f64x2.add(p1, q1));
      if (guarded) {
        mass0 = f64x2.add(mass0, f64x2.add(f64x2.abs(p0), f64x2.abs(q0)));
        mass1 = f64x2.add(mass1, f64x2.add(f64x2.abs(p1), f64x2.abs(q1)));
      }
    }
    v128.store(at, ratio(top0, bottom0, mass0, limit));
    v128.store(at, ratio(top1, bottom1, mass1, limit), 16);
  }
}

/** The table has a node, its weight and its value in each row, and an even count of rows. */
export function barycentric(table: usize, nodes: usize, points: usize, count: usize, limit: f64): void {
  if (limit < Infinity) inline.always(barycentricPass(table, nodes, points, count, limit, true));
  else inline.always(barycentricPass(table, nodes, points, count, limit, false));
}

/**
 * Adds Σᵢ factors[i]·Tₖ(points[i]) to the pair of doubles at sums + 2k, for k below `terms`, which is even. The twin is in
 * src/polynomial/moments.ts.
 */
export function moments(sums: usize, terms: usize, points: usize, factors: usize, count: usize): void {
  const shift = (factors - points) << 3;
  for (let at = points << 3, end = (points + count) << 3; at < end; at += 64) {
    const x0 = f64x2.add(v128.load(at, 0), v128.load(at, 0));
    const x1 = f64x2.add(v128.load(at, 16), v128.load(at, 16));
    const x2 = f64x2.add(v128.load(at, 32), v128.load(at, 32));
    const x3 = f64x2.add(v128.load(at, 48), v128.load(at, 48));
    let a0 = v128.load(at + shift, 0);
    let a1 = v128.load(at + shift, 16);
    let a2 = v128.load(at + shift, 32);
    let a3 = v128.load(at + shift, 48);
    let b0 = f64x2.mul(a0, v128.load(at, 0));
    let b1 = f64x2.mul(a1, v128.load(at, 16));
    let b2 = f64x2.mul(a2, v128.load(at, 32));
    let b3 = f64x2.mul(a3, v128.load(at, 48));
    for (let sum = sums << 3, last = (sums + 2 * terms) << 3; sum < last; sum += 32) {
      v128.store(sum, f64x2.add(v128.load(sum), f64x2.add(f64x2.add(a0, a1), f64x2.add(a2, a3))));
      v128.store(sum, f64x2.add(v128.load(sum, 16), f64x2.add(f64x2.add(b0, b1), f64x2.add(b2, b3))), 16);
      a0 = f64x2.sub(f64x2.mul(x0, b0), a0);
      a1 = f64x2.sub(f64x2.mul(x1, b1), a1);
      a2 = f64x2.sub(f64x2.mul(x2, b2), a2);
      a3 = f64x2.sub(f64x2.mul(x3, b3), a3);
      b0 = f64x2.sub(f64x2.mul(x0, a0), b0);
      b1 = f64x2.sub(f64x2.mul(x1, a1), b1);
      b2 = f64x2.sub(f64x2.mul(x2, a2), b2);
      b3 = f64x2.sub(f64x2.mul(x3, a3), b3);
    }
  }
}
