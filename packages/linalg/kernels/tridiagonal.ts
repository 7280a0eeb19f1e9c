// Elimination in a tridiagonal system. src/banded/tridiagonal.ts has the contract and the twins.
import { addScaled, lanesSum } from './parts/lanes';

function avalanche(word: u32): i32 {
  const first = (word ^ (word >>> 16)) * 0x85ebca6b;
  const second = (first ^ (first >>> 13)) * 0xc2b2ae35;
  return second ^ (second >>> 16);
}

function lessScaled(sum: v128, factor: f64, pair: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(f64x2.splat(factor), pair));
}

export function eliminate(count: usize, index: u32, band: usize, b: usize, state: usize, work: usize): bool {
  state *= 8;
  // The waiting row: its first entry, its second with its right side, and its two probes.
  let lead = load<f64>(state);
  let size = load<f64>(state, 8);
  let rest = v128.load(state, 16);
  let probes = v128.load(state, 32);
  for (band *= 8, b *= 8, work *= 8; count > 0; count--, band += 24, b += 8, work += 32) {
    const below = load<f64>(band);
    const above = load<f64>(band, 16);
    const newSize = abs(below) + abs(load<f64>(band, 8)) + abs(above);
    if (!(newSize > 1e-100 && newSize < 1e100)) return false;
    const newRest = v128.load64_lane(b, v128.load64_zero(band, 8), 1);
    const bits = avalanche(++index);
    const uniform = f64x2.convert_low_i32x4_s(i32x4.replace_lane(i32x4.splat(bits), 1, bits << 16));
    const newProbes = f64x2.mul(f64x2.splat(newSize * 2.3283064365386963e-10), uniform);
    let solved: v128;
    if (abs(below) * size > abs(lead) * newSize) {
      const row = f64x2.div(newRest, f64x2.splat(below));
      const far = above / below;
      solved = f64x2.div(newProbes, f64x2.splat(below));
      v128.store(work, row);
      store<f64>(work, far, 16);
      probes = inline.always(lessScaled(probes, lead, solved));
      const left = inline.always(lessScaled(rest, lead, row));
      rest = f64x2.replace_lane(left, 0, -lead * far);
      lead = f64x2.extract_lane(left, 0);
    } else {
      const row = f64x2.div(rest, f64x2.splat(lead));
      solved = f64x2.div(probes, f64x2.splat(lead));
      v128.store(work, row);
      store<f64>(work, 0, 16);
      probes = inline.always(lessScaled(newProbes, below, solved));
      const left = inline.always(lessScaled(newRest, below, row));
      rest = f64x2.replace_lane(left, 0, above);
      lead = f64x2.extract_lane(left, 0);
      size = newSize;
    }
    v128.store64_lane(work, f32x4.demote_f64x2_zero(solved), 0, 24);
  }
  store<f64>(state, lead);
  store<f64>(state, size, 8);
  v128.store(state, rest, 16);
  v128.store(state, probes, 32);
  return true;
}

export function substitute(count: usize, work: usize, state: usize, x: usize): f64 {
  state *= 8;
  let value = load<f64>(state);
  let farValue = load<f64>(state, 8);
  let probes = v128.load(state, 16);
  let farProbes = v128.load(state, 32);
  let squares = f64x2.splat(0);
  let flaw: f64 = 0;
  for (work = work * 8 + count * 32, x = (x + count) * 8; count > 0; count--) {
    work -= 32;
    x -= 8;
    const near = load<f64>(work);
    const far = load<f64>(work, 16);
    const newValue = load<f64>(work, 8) - far * farValue - near * value;
    const sides = f64x2.promote_low_f32x4(v128.load64_zero(work, 24));
    const newProbes = inline.always(lessScaled(inline.always(lessScaled(sides, far, farProbes)), near, probes));
    farValue = value;
    farProbes = probes;
    value = newValue;
    probes = newProbes;
    store<f64>(x, value);
    squares = addScaled(squares, probes, probes);
    flaw += 0 * value;
  }
  store<f64>(state, value);
  store<f64>(state, farValue, 8);
  v128.store(state, probes, 16);
  v128.store(state, farProbes, 32);
  return lanesSum(squares) + flaw;
}
