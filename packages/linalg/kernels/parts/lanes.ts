export function addScaled(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function lanesSum(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** The number at a byte address, and the one `apart` bytes further on. */
export function pairAt(address: usize, apart: usize): v128 {
  return v128.load64_lane(address + apart, v128.load64_zero(address), 1);
}
