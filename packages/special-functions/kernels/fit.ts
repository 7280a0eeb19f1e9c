// The algebra of polynomial pieces of ten terms. Addresses count doubles. src/batch/fit-kernels.ts has the contract and the twins.

const TERMS: usize = 10;
const PIECE_BYTES: usize = 80;
const SAMPLE_BYTES: usize = 88;
/** Room for one piece with two lanes to a term, at the start of memory. The nodes follow. */
const WORK_BYTES: usize = 160;

/** Two pieces at a time, one in each lane. An odd count ends on the same piece in both. */
export function interpolate(samples: usize, count: usize): void {
  for (let first = samples * 8, end = first + count * SAMPLE_BYTES; first < end; first += 2 * SAMPLE_BYTES) {
    const second = min(first + SAMPLE_BYTES, end - SAMPLE_BYTES);
    for (let k: usize = 0; k < PIECE_BYTES; k += 8)
      v128.store(2 * k, v128.load64_lane(second + k, v128.load64_zero(first + k), 1));
    for (let order: usize = 8; order < PIECE_BYTES; order += 8) {
      for (let k = PIECE_BYTES - 8; k >= order; k -= 8) {
        const width = f64x2.splat(load<f64>(k, WORK_BYTES) - load<f64>(k - order, WORK_BYTES));
        v128.store(2 * k, f64x2.div(f64x2.sub(v128.load(2 * k), v128.load(2 * k - 16)), width));
      }
    }
    for (let order = <isize>PIECE_BYTES - 16; order >= 0; order -= 8) {
      const node = v128.load64_splat(order, WORK_BYTES);
      for (let at = <usize>order * 2; at < WORK_BYTES - 16; at += 16)
        v128.store(at, f64x2.sub(v128.load(at), f64x2.mul(node, v128.load(at, 16))));
    }
    for (let k: usize = 0; k < PIECE_BYTES; k += 8) {
      store<f64>(first + k, load<f64>(2 * k));
      store<f64>(second + k, load<f64>(2 * k, 8));
    }
  }
}

/** Two neighbouring parts at a time, one in each lane. */
export function subdivide(from: usize, count: usize, factor: usize, to: usize): void {
  const width = 1 / <f64>factor;
  to *= 8;
  for (let parent = from * 8; count > 0; count--, parent += PIECE_BYTES) {
    for (let part: usize = 0; part < factor; part += 2, to += 2 * PIECE_BYTES) {
      const centre = f64x2((<f64>part + 0.5) * width - 0.5, (<f64>part + 1.5) * width - 0.5);
      for (let k: usize = 0; k < TERMS; k++) v128.store(16 * k, v128.load64_splat(parent + 8 * k));
      let scale: f64 = 1;
      for (let order: usize = 0; order < PIECE_BYTES; order += 8, scale *= width) {
        let sum = v128.load(WORK_BYTES - 16);
        for (let at = WORK_BYTES - 16; at > 2 * order; at -= 16) {
          sum = f64x2.add(v128.load(at - 16), f64x2.mul(centre, sum));
          v128.store(at - 16, sum);
        }
        sum = f64x2.mul(sum, f64x2.splat(scale));
        v128.store64_lane(to + order, sum, 0);
        v128.store64_lane(to + order, sum, 1, PIECE_BYTES);
      }
    }
  }
}
