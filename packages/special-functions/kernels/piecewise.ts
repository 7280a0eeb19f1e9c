// Piecewise polynomials of degree 9 on a uniform grid. The twin is in src/batch/piecewise.ts.

const PIECE_BYTES: usize = 80;

/** The polynomial at `first` in lane 0 and that at `second` in lane 1, each at its own lane of t. */
function twoPieces(first: usize, second: usize, t: v128): v128 {
  const square = f64x2.mul(t, t);
  // Each vector holds the even and the odd part of one polynomial.
  const firstSquare = v128.shuffle<f64>(square, square, 0, 0);
  const secondSquare = v128.shuffle<f64>(square, square, 1, 1);
  let a = v128.load(first, 64);
  let b = v128.load(second, 64);
  a = f64x2.add(f64x2.mul(a, firstSquare), v128.load(first, 48));
  b = f64x2.add(f64x2.mul(b, secondSquare), v128.load(second, 48));
  a = f64x2.add(f64x2.mul(a, firstSquare), v128.load(first, 32));
  b = f64x2.add(f64x2.mul(b, secondSquare), v128.load(second, 32));
  a = f64x2.add(f64x2.mul(a, firstSquare), v128.load(first, 16));
  b = f64x2.add(f64x2.mul(b, secondSquare), v128.load(second, 16));
  a = f64x2.add(f64x2.mul(a, firstSquare), v128.load(first));
  b = f64x2.add(f64x2.mul(b, secondSquare), v128.load(second));
  return f64x2.add(v128.shuffle<f64>(a, b, 0, 2), f64x2.mul(t, v128.shuffle<f64>(a, b, 1, 3)));
}

/**
 * Replaces `count` points (an even number) at the offset `points` by their values. The table starts at address 0, and
 * its piece number `pieces` takes every point outside the grid. The indices of the values that are NaN are listed after
 * the points, and their number is returned.
 */
export function evaluate(points: i32, count: i32, pieces: i32, density: f64, firstCell: f64): i32 {
  const half = f64x2.splat(0.5);
  const shifter = f64x2.splat(4503599627370496);
  const outside = f64x2.splat(<f64>pieces);
  const end = (<usize>(points + count)) << 3;
  let list = end;
  for (let at = (<usize>points) << 3; at < end; at += 16) {
    const position = f64x2.mul(v128.load(at), f64x2.splat(density));
    const cell = f64x2.floor(position);
    const index = f64x2.sub(cell, f64x2.splat(firstCell));
    const inside = v128.and(f64x2.ge(index, f64x2.splat(0)), f64x2.lt(index, outside));
    // Adding 2⁵² leaves a whole number in the low word of each lane, sooner than a conversion would.
    const piece = f64x2.add(v128.bitselect(index, outside, inside), shifter);
    const first = <usize>i32x4.extract_lane(piece, 0) * PIECE_BYTES;
    const second = <usize>i32x4.extract_lane(piece, 2) * PIECE_BYTES;
    const values = twoPieces(first, second, f64x2.sub(f64x2.sub(position, cell), half));
    v128.store(at, values);
    const missed = i64x2.bitmask(f64x2.ne(values, values));
    if (missed !== 0) {
      const place = <f64>(<i32>(at >> 3) - points);
      store<f64>(list, place);
      list += (<usize>(missed & 1)) << 3;
      store<f64>(list, place + 1);
      list += (<usize>(missed & 2)) << 2;
    }
  }
  return <i32>((list - end) >> 3);
}
