// Fits piecewise polynomials of degree 9, and evaluates them. src/batch/kernels.ts has the contract, the layout of
// memory, the reasons for the tolerances, and the twins. Addresses here count bytes.

const PIECE_BYTES: usize = 80;
const SAMPLE_BYTES: usize = 88;
const CAPACITY: usize = 6400;
const CHUNK_BYTES: usize = 8 * 2048;

/** Room for one piece with two lanes to a term comes first. */
const NODES: usize = 160;
const DIRECTORY: usize = 256;
const PARTS: usize = DIRECTORY + 16 * 512;
const CHECKS: usize = PARTS + 8 * CAPACITY;
const PIECES: usize = CHECKS + 8 * CAPACITY;
const SAMPLES: usize = PIECES + PIECE_BYTES * CAPACITY;
const POINTS: usize = SAMPLES + SAMPLE_BYTES * CAPACITY;
const MISSED: usize = POINTS + CHUNK_BYTES;
const PLACES: usize = MISSED + CHUNK_BYTES;

const MAX_PARTS: f64 = 16;
/** Adding this leaves a whole number in the low word of a double, sooner than a conversion would. */
const SHIFTER: f64 = 6755399441055744;

export function place(piece: usize, cell: f64, density: f64): void {
  const centre = cell + 0.5;
  const width = 1 / density;
  for (let k: usize = 0; k < SAMPLE_BYTES; k += 8)
    store<f64>(piece * SAMPLE_BYTES + k, (centre + load<f64>(k, NODES)) * width, SAMPLES);
  store<f64>(8 * piece, centre + load<f64>(PIECE_BYTES, NODES) - centre, CHECKS);
}

export function divide(cells: usize, firstCell: f64, density: f64, piece: usize): usize {
  for (let entry: usize = 1; entry <= cells; entry++) {
    const parts = load<f64>(8 * entry, PARTS);
    if (parts === 0) continue;
    const first = (firstCell + <f64>(entry - 1)) * parts;
    v128.store(16 * entry, f64x2(parts, <f64>piece - first), DIRECTORY);
    for (let part: f64 = 0; part < parts; part++) place(piece++, first + part, density * parts);
  }
  return piece;
}

/** Two pieces at once, one in each lane. */
function interpolate(first: usize, second: usize): void {
  for (let k: usize = 0; k < PIECE_BYTES; k += 8) {
    const low = v128.load64_zero(first * SAMPLE_BYTES + k, SAMPLES);
    v128.store(2 * k, v128.load64_lane(second * SAMPLE_BYTES + k, low, 1, SAMPLES));
  }
  for (let order: usize = 8; order < PIECE_BYTES; order += 8) {
    for (let k = PIECE_BYTES - 8; k >= order; k -= 8) {
      const width = f64x2.splat(load<f64>(k, NODES) - load<f64>(k - order, NODES));
      v128.store(2 * k, f64x2.div(f64x2.sub(v128.load(2 * k), v128.load(2 * k - 16)), width));
    }
  }
  for (let order = <isize>PIECE_BYTES - 16; order >= 0; order -= 8) {
    const node = v128.load64_splat(order, NODES);
    for (let at = <usize>order * 2; at < 2 * PIECE_BYTES - 16; at += 16)
      v128.store(at, f64x2.sub(v128.load(at), f64x2.mul(node, v128.load(at, 16))));
  }
  for (let k: usize = 0; k < PIECE_BYTES; k += 8) {
    store<f64>(first * PIECE_BYTES + k, load<f64>(2 * k), PIECES);
    store<f64>(second * PIECE_BYTES + k, load<f64>(2 * k, 8), PIECES);
  }
}

function partsWanted(piece: usize): f64 {
  const samples = SAMPLES + piece * SAMPLE_BYTES;
  const c = PIECES + piece * PIECE_BYTES;
  const sign: f64 = load<f64>(samples) < 0 ? -1 : 1;
  const checkPoint = load<f64>(8 * piece, CHECKS);
  let least: f64 = Infinity;
  let most: f64 = 0;
  let check: f64 = 0;
  for (let k = <isize>PIECE_BYTES - 8; k >= 0; k -= 8) {
    const size = load<f64>(samples + k) * sign;
    if (size < least) least = size;
    if (size > most) most = size;
    check = check * checkPoint + load<f64>(c + k);
  }
  if (!(least > 1e-290 && least < 1e290)) return MAX_PARTS;
  const rise = (most / least - 1) / 1.5;
  const last = abs(load<f64>(c, 72)) / least / (131072 * 4e-15);
  const nextToLast = abs(load<f64>(c, 64)) / least / (32768 * 3e-13);
  if (rise <= 1 && last <= 1 && nextToLast <= 1)
    return abs(check - load<f64>(samples, PIECE_BYTES)) <= 4e-15 * most ? 0 : MAX_PARTS;
  let parts: f64 = 2;
  for (let gain: f64 = 256 / 8; parts < MAX_PARTS; parts *= 2, gain *= 256)
    if (1.25 * rise <= parts && last <= gain * parts && nextToLast <= gain) break;
  return parts;
}

export function fit(from: usize, to: usize): i32 {
  let holding = 0;
  for (let piece = from; piece < to; piece++) {
    if (((piece - from) & 1) === 0) interpolate(piece, min(piece + 1, to - 1));
    const parts = partsWanted(piece);
    store<f64>(8 * piece, parts, PARTS);
    if (parts === 0) holding++;
    else store<f64>(piece * PIECE_BYTES, NaN, PIECES);
  }
  return holding;
}

/** The polynomial at `first` in lane 0 and that at `second` in lane 1, each at its own lane of t. */
function twoPieces(first: usize, second: usize, t: v128): v128 {
  const square = f64x2.mul(t, t);
  // Each vector holds the even and the odd part of one polynomial.
  const firstSquare = v128.shuffle<f64>(square, square, 0, 0);
  const secondSquare = v128.shuffle<f64>(square, square, 1, 1);
  let a = v128.load(first, PIECES + 64);
  let b = v128.load(second, PIECES + 64);
  a = f64x2.add(f64x2.mul(a, firstSquare), v128.load(first, PIECES + 48));
  b = f64x2.add(f64x2.mul(b, secondSquare), v128.load(second, PIECES + 48));
  a = f64x2.add(f64x2.mul(a, firstSquare), v128.load(first, PIECES + 32));
  b = f64x2.add(f64x2.mul(b, secondSquare), v128.load(second, PIECES + 32));
  a = f64x2.add(f64x2.mul(a, firstSquare), v128.load(first, PIECES + 16));
  b = f64x2.add(f64x2.mul(b, secondSquare), v128.load(second, PIECES + 16));
  a = f64x2.add(f64x2.mul(a, firstSquare), v128.load(first, PIECES));
  b = f64x2.add(f64x2.mul(b, secondSquare), v128.load(second, PIECES));
  return f64x2.add(v128.shuffle<f64>(a, b, 0, 2), f64x2.mul(t, v128.shuffle<f64>(a, b, 1, 3)));
}

/** Leaves each point's place in its piece, and the piece, in the two lists. A loop of its own keeps both chains short. */
function locate(count: usize, cells: i32, firstCell: f64, density: f64): void {
  const scale = f64x2.splat(density);
  const below = f64x2.splat(firstCell - 1);
  const above = f64x2.splat(firstCell + <f64>cells);
  const toEntry = f64x2.splat(SHIFTER + 1 - firstCell);
  const shifter = v128.load64_splat(NODES + SAMPLE_BYTES);
  for (let at: usize = 0; at < 8 * count; at += 16) {
    // NaN goes below, since pmax gives its first argument unless that is the less.
    const position = f64x2.pmin(above, f64x2.pmax(below, f64x2.mul(v128.load(at, POINTS), scale)));
    const entry = i32x4.shl(f64x2.add(f64x2.floor(position), toEntry), 4);
    const first = v128.load(i32x4.extract_lane(entry, 0), DIRECTORY);
    const second = v128.load(i32x4.extract_lane(entry, 2), DIRECTORY);
    const fine = f64x2.mul(position, v128.shuffle<f64>(first, second, 0, 2));
    const part = f64x2.floor(fine);
    v128.store(at, f64x2.sub(fine, part), MISSED);
    v128.store(at, f64x2.add(f64x2.add(part, v128.shuffle<f64>(first, second, 1, 3)), shifter), PLACES);
  }
}

export function evaluate(count: usize, cells: i32, firstCell: f64, density: f64): usize {
  store<f64>(NODES + SAMPLE_BYTES, SHIFTER);
  locate(count, cells, firstCell, density);
  store<f64>(0, 0.5);
  const half = v128.load64_splat(0);
  let listed: usize = 0;
  // The lists of misses grow no faster than those of `locate` are read.
  for (let at: usize = 0; at < 8 * count; at += 16) {
    const first = load<usize>(at, PLACES) * PIECE_BYTES;
    const second = load<usize>(at, PLACES + 8) * PIECE_BYTES;
    const values = inline.always(twoPieces(first, second, f64x2.sub(v128.load(at, MISSED), half)));
    const missed = i64x2.bitmask(f64x2.ne(values, values));
    if (missed !== 0) {
      store<f64>(listed, load<f64>(at, POINTS), MISSED);
      store<usize>(listed, at, PLACES);
      listed += (<usize>(missed & 1)) << 3;
      store<f64>(listed, load<f64>(at, POINTS + 8), MISSED);
      store<usize>(listed, at + 8, PLACES);
      if (at + 8 < 8 * count) listed += (<usize>(missed & 2)) << 2;
    }
    v128.store(at, values, POINTS);
  }
  return listed >> 3;
}

export function scatter(misses: usize): void {
  for (let at: usize = 0; at < 8 * misses; at += 8) store<f64>(load<usize>(at, PLACES), load<f64>(at, MISSED), POINTS);
}
