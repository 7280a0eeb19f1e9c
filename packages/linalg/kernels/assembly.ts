// The work inside a front. src/sparse/front-kernels.ts has the contract and the twins.
import { addOuter, divide, largest } from './blas';

// biome-ignore format: the source, then the target.
export function extendAdd(
  order: usize, upper: bool, from: usize, down: usize,
  places: usize, to: usize, toDown: usize,
): void {
  const end = (places + order) * 4;
  for (let i: usize = 0; i < order; i++, from += down) {
    const row = (to + load<usize>((places + i) * 4) * toDown) * 8;
    const first: usize = upper ? i : 0;
    for (let place = (places + first) * 4, entry = (from + first) * 8; place < end; ) {
      const j = load<usize>(place);
      const sum = row + j * 8;
      if (place + 12 < end && load<usize>(place, 12) === j + 3) {
        v128.store(sum, f64x2.add(v128.load(sum), v128.load(entry)));
        v128.store(sum, f64x2.add(v128.load(sum, 16), v128.load(entry, 16)), 16);
        place += 16;
        entry += 32;
      } else {
        store<f64>(sum, load<f64>(sum) + load<f64>(entry));
        place += 4;
        entry += 8;
      }
    }
  }
}

export function moveDown(
  rows: usize,
  cols: usize,
  upper: bool,
  from: usize,
  down: usize,
  to: usize,
  toDown: usize,
): void {
  for (let i: usize = 0; i < rows; i++, from += down, to += toDown) {
    const first: usize = upper ? i : 0;
    let p = (from + first) * 8;
    let q = (to + first) * 8;
    const last = (to + cols - 1) * 8;
    for (; q < last; p += 16, q += 16) v128.store(q, v128.load(p));
    if (q === last) store<f64>(q, load<f64>(p));
  }
}

// biome-ignore format: the front, the panel, the test.
export function takePlainPivots(
  order: usize, at: usize, down: usize,
  first: usize, ready: usize, unscaled: usize,
  threshold: f64,
): usize {
  for (let k = first; k < ready; k++, unscaled += down) {
    const corner = at + k * down + k;
    const pivot = load<f64>(corner * 8);
    const length = order - k - 1;
    if (threshold === 0 ? !(pivot > 0) : pivot === 0 || !(abs(pivot) >= threshold * largest(length, corner + 1))) return k;
    const kept = unscaled + k + 1;
    moveDown(1, length, false, corner + 1, 0, kept, 0);
    divide(length, corner + 1, 1, pivot);
    if (k > 0) store<f64>(corner * 8 - 8, 0);
    addOuter(ready - k - 1, length, -1, corner + 1, 1, kept, corner + down + 1, down);
  }
  return ready;
}
