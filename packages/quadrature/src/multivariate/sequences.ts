/**
 * Points that fill the unit cube evenly. Sobol's come in Gray-code order (Antonov and Saleev 1979) from the
 * direction numbers of Joe and Kuo (2008). Both they and Halton's are scrambled by the random linear maps of
 * Matoušek (1998), which keep their strata and make each point uniform.
 */
import { Matrix } from '@abscissa/linalg';
import {
  checkChoice,
  checkLimit,
  checkObject,
  checkSize,
  createRandom,
  MAX_ENTRIES,
  type Random,
} from '@abscissa/linalg/internal';
import { JOE_KUO } from '../tables/sobol.js';

/** Writes the next point. */
export type Sequence = (point: Float64Array) => void;

/** As far as Joe and Kuo's numbers have Sobol's property A. */
export const MAX_SEQUENCE_DIMENSION = 1111;
const BITS = 32;

/** The direction numbers of one variable, from its primitive polynomial and its initial numbers. */
function directionsFrom([polynomial, ...initial]: number[]): number[] {
  const degree = initial.length;
  const directions = initial.map((number, k) => number << (BITS - 1 - k));
  for (let k = degree; k < BITS; k++) {
    let next = directions[k - degree] >>> degree;
    for (let j = 1; j <= degree; j++) if ((polynomial >> (degree - j)) & 1) next ^= directions[k - j];
    directions.push(next);
  }
  return directions;
}

/** Multiplies by a random lower triangular matrix of bits with a unit diagonal. */
function scrambled(directions: number[], random: Random): number[] {
  const columns = Array.from({ length: BITS }, (_, k) => (random.uint32() | (1 << (BITS - 1))) >>> k);
  return directions.map((direction) =>
    columns.reduce((sum, column, k) => ((direction << k) >>> (BITS - 1) ? sum ^ column : sum), 0),
  );
}

function sobol(dimension: number, random?: Random): Sequence {
  const rows = JOE_KUO.split(',', dimension - 1).map((row) =>
    directionsFrom(row.split(' ').map((word) => Number.parseInt(word, 36))),
  );
  rows.unshift(Array.from({ length: BITS }, (_, k) => 1 << (BITS - 1 - k)));
  const directions = Int32Array.from(rows.flatMap((row) => (random ? scrambled(row, random) : row)));
  const state = new Uint32Array(dimension).map(() => random?.uint32() ?? 0);
  // The bits beyond the last keep a scrambled point off the faces of the cube.
  const fractions = new Float64Array(dimension).map(() => (random ? ((random.uint32() >>> 13) + 0.5) / 2 ** 19 : 0));
  let index = 0;
  return (point) => {
    index++;
    const bit = BITS - 1 - Math.clz32(index & -index);
    for (let i = 0; i < dimension; i++) {
      point[i] = (state[i] + fractions[i]) / 2 ** BITS;
      state[i] ^= directions[i * BITS + bit];
    }
  };
}

function primes(count: number): number[] {
  const found: number[] = [];
  for (let candidate = 2; found.length < count; candidate++) {
    if (found.every((prime) => prime * prime > candidate || candidate % prime !== 0)) found.push(candidate);
  }
  return found;
}

/** The radical inverses of 0, 1, 2, … in one base. An odometer of digits makes each step cost O(1) on average. */
function radicalInverses(base: number, random?: Random): () => number {
  const places = Math.ceil(BITS / Math.log2(base));
  const draw = (count: number): number => (random ? Math.floor(random.uniform() * count) : 0);
  const slopes = Array.from({ length: places }, () => 1 + draw(base - 1));
  const digits = Array.from({ length: places }, () => draw(base));
  const counts = new Int32Array(places);
  const units = digits.map((_, place) => digits.slice(place + 1).reduce((unit) => unit * base, 1));
  const whole = units[0] * base;
  const fraction = random ? (1 + draw(63)) / 64 : 0;
  let numerator = digits.reduce((sum, digit, place) => sum + digit * units[place], 0);
  return () => {
    const value = (numerator + fraction) / whole;
    for (let place = 0; place < places; place++) {
      const digit = (digits[place] + slopes[place]) % base;
      numerator += (digit - digits[place]) * units[place];
      digits[place] = digit;
      if (++counts[place] < base) break;
      counts[place] = 0;
    }
    return value;
  };
}

function halton(dimension: number, random?: Random): Sequence {
  const variables = primes(dimension).map((base) => radicalInverses(base, random));
  return (point) => {
    for (let i = 0; i < dimension; i++) point[i] = variables[i]();
  };
}

/** The sequence, scrambled if there is a source of random numbers. */
export function createSequence(method: 'sobol' | 'halton', dimension: number, random?: Random): Sequence {
  checkLimit('the number of variables', dimension, MAX_SEQUENCE_DIMENSION);
  return method === 'sobol' ? sobol(dimension, random) : halton(dimension, random);
}

/** Which sequence `lowDiscrepancy` draws from. */
export interface LowDiscrepancyOptions {
  /** Default 'sobol', which is at its best when n is a power of two. */
  method?: 'sobol' | 'halton';
  /** An integer that scrambles the points. Without it they are the classical ones, starting at the origin. */
  seed?: number;
}

/**
 * The first points of a sequence that fills the unit cube more evenly than random ones do.
 * @param n How many points, at least 1.
 * @param dimension The number of variables, from 1 to 1111.
 * @param options The sequence, and whether to scramble it.
 * @returns A point in each row, with entries in [0, 1).
 * @throws `INVALID_ARGUMENT` unless both sizes are positive integers; `LIMIT_EXCEEDED` past 1111 variables or 2²⁷
 *   entries.
 * @example lowDiscrepancy(4, 2).toArray() // [[0, 0], [0.5, 0.5], [0.75, 0.25], [0.25, 0.75]]
 */
export function lowDiscrepancy(n: number, dimension: number, options: LowDiscrepancyOptions = {}): Matrix {
  const { method = 'sobol', seed } = checkObject('options', options);
  checkChoice('method', method, ['sobol', 'halton']);
  checkSize('dimension', dimension, 1, MAX_SEQUENCE_DIMENSION);
  checkLimit('n·dimension', checkSize('n', n, 1, MAX_ENTRIES) * dimension, MAX_ENTRIES);
  const next = createSequence(method, dimension, seed === undefined ? undefined : createRandom(seed));
  const points = Matrix.zeros(n, dimension);
  const point = new Float64Array(dimension);
  for (let i = 0; i < n; i++) {
    next(point);
    for (let j = 0; j < dimension; j++) points.set(i, j, point[j]);
  }
  return points;
}
