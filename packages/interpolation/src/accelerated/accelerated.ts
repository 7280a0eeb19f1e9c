/**
 * Trigonometric interpolation of smooth data that is not periodic: a correction takes over the behaviour at the ends,
 * and the FFT the rest. The Fourier basis is Lanczos's representation (Lyness 1974, Part II), and the sine and cosine
 * bases are Methods 2 and 3 of Jones and Hardy (1970).
 */
import {
  checkArray,
  checkChoice,
  checkInteger,
  checkLength,
  checkLimit,
  checkObject,
  finiteVector,
  largestMagnitude,
  refuse,
  unitScale,
} from '@abscissa/linalg/internal';
import { FourierSum, MAX_TERMS } from '../trigonometric/fourier-sum.js';
import { jumpCorrection, lidstoneCorrection, subtractCorrection } from './correction.js';
import { estimateEndDerivatives, isSmoothAcrossSeam } from './end-derivatives.js';
import { type RationalOptions, readParameters, withRationalCorrection } from './rational-correction.js';
import {
  createRepresentation,
  type FourierApproximant,
  Frame,
  MAX_JUMPS,
  type Representation,
} from './representation.js';

/** The grid of `acceleratedTrigonometric`, its basis, and what is known of the function at the ends. */
export interface AcceleratedOptions {
  /** What the grid covers: a finite [a, b] with a < b. Default [−1, 1]. */
  interval?: ArrayLike<number>;
  /** Where the values are: from end to end, the default, or at the midpoints of equal cells. */
  grid?: 'endpoints' | 'midpoints';
  /** `'fourier'`, the default, has the interval as its period. `'sine'` and `'cosine'` have twice that. */
  basis?: 'fourier' | 'sine' | 'cosine';
  /**
   * The jumps f⁽ᵏ⁾(b) − f⁽ᵏ⁾(a) from k = 0, for the Fourier basis; or, for any basis, how many orders of derivative to
   * estimate from the values. At most 40. By default the values decide that too.
   */
  jumps?: ArrayLike<number> | number;
  /** At a and at b: f, f″, … for the sine basis, and f′, f‴, … for the cosine basis. By default they are estimated. */
  endDerivatives?: readonly [ArrayLike<number>, ArrayLike<number>];
  /** Rational corrections, for the Fourier basis on an odd count of midpoints. Default none. */
  rational?: RationalOptions;
}

/** A polynomial correction plus a trigonometric polynomial, through equispaced values. */
export interface AcceleratedInterpolant extends FourierApproximant {
  /** The points of the grid, ascending. */
  readonly nodes: Float64Array;
  /** The datum at each node. */
  readonly values: Float64Array;
  /** As given or estimated. Empty for the sine and cosine bases. */
  readonly jumps: Float64Array;
  /** The τ of the rational corrections, if any. */
  readonly parameters: Float64Array;
}

/** Fewer values than this are too few to show that they are periodic. */
const MIN_PERIODIC_VALUES = 6;

/** Values near 1 in size, the first of them `offset` steps into the interval. */
interface Samples {
  values: Float64Array;
  offset: number;
  frame: Frame;
}

function readCount(jumps: number | undefined, { values }: Samples): number | undefined {
  return jumps === undefined ? jumps : checkLimit('jumps', checkInteger('jumps', jumps, 0, values.length), MAX_JUMPS);
}

function estimateJumps({ values, offset, frame }: Samples, count: number | undefined): Float64Array {
  const { atA, atB, uncertainty } = estimateEndDerivatives(values, offset, count);
  const jumps = atB.map((derivative, k) => derivative - atA[k]);
  if (count !== undefined || values.length < MIN_PERIODIC_VALUES) return jumps;
  // On a grid with both ends, the first jump is no estimate.
  return isSmoothAcrossSeam(values.subarray(0, frame.steps), uncertainty)
    ? jumps.slice(0, offset === 0 ? 1 : 0)
    : jumps;
}

function fourierRepresentation(samples: Samples, given: AcceleratedOptions['jumps']): Required<Representation> {
  const { values, offset, frame } = samples;
  const jumps =
    typeof given === 'number' || given === undefined
      ? estimateJumps(samples, readCount(given, samples))
      : frame.readDerivatives('jumps', given);
  const correction = jumpCorrection(jumps, frame.steps);
  const rest = subtractCorrection(values, correction, offset);
  // The two ends share one place in the period, as in the trapezoidal rule.
  if (offset === 0) rest[0] = (rest[0] + rest[frame.steps]) / 2;
  return { correction, jumps, sum: FourierSum.through(rest.subarray(0, frame.steps), offset, frame.steps) };
}

/** The derivatives at both ends, by order. */
function readEnds(samples: Samples, parity: 0 | 1, { jumps, endDerivatives }: AcceleratedOptions): Float64Array[] {
  if (jumps !== undefined && (typeof jumps !== 'number' || endDerivatives !== undefined))
    refuse('jumps', jumps, 'left out with the sine or cosine basis, or a count in place of endDerivatives');
  if (endDerivatives === undefined) {
    const { atA, atB } = estimateEndDerivatives(samples.values, samples.offset, readCount(jumps, samples));
    return [atA, atB];
  }
  checkLength('endDerivatives', endDerivatives, 2);
  const ends = [0, 1].map((k) => samples.frame.readDerivatives(`endDerivatives[${k}]`, endDerivatives[k], parity, 2));
  checkLength('endDerivatives[1]', endDerivatives[1], endDerivatives[0].length);
  return ends;
}

/** The sine series (parity 0) or cosine series (parity 1) is the interpolant of the odd or even extension. */
function reflectedRepresentation(samples: Samples, parity: 0 | 1, options: AcceleratedOptions): Representation {
  const { values, offset, frame } = samples;
  const [atA, atB] = readEnds(samples, parity, options);
  const correction = lidstoneCorrection(atA, atB, parity, frame.steps);
  const rest = subtractCorrection(values, correction, offset);
  if (parity === 0 && offset === 0) [rest[0], rest[frame.steps]] = [0, 0];
  const extended = new Float64Array(2 * frame.steps);
  extended.set(rest);
  for (let k = rest.length; k < extended.length; k++)
    extended[k] = (parity === 0 ? -1 : 1) * rest[extended.length - 2 * offset - k];
  return { correction, sum: FourierSum.through(extended, offset, extended.length) };
}

/** `acceleratedTrigonometric`, as a function that adds any further fields. */
export function prepareAccelerated(
  values: ArrayLike<number>,
  options: AcceleratedOptions,
): <Fields extends object>(fields: Fields, kind?: string) => AcceleratedInterpolant & Readonly<Fields> {
  const { interval = [-1, 1], grid = 'endpoints', basis = 'fourier', rational } = checkObject('options', options);
  const offset = checkChoice('grid', grid, ['endpoints', 'midpoints']) === 'endpoints' ? 0 : 0.5;
  checkChoice('basis', basis, ['fourier', 'sine', 'cosine']);
  checkLimit('the length of values', checkArray('values', values).length, MAX_TERMS + 1);
  const y = finiteVector('values', values, offset === 0 ? 2 : 1);
  if (basis === 'fourier' && options.endDerivatives !== undefined)
    refuse('basis', basis, "'sine' or 'cosine' when endDerivatives are given");
  if (rational !== undefined) {
    if (basis !== 'fourier') refuse('basis', basis, "'fourier' for rational corrections");
    if (grid !== 'midpoints') refuse('grid', grid, "'midpoints' for rational corrections");
    if (y.length % 2 === 0) refuse('the length of values', y.length, 'odd for rational corrections');
  }

  const frame = new Frame(interval, offset === 0 ? y.length - 1 : y.length, unitScale(largestMagnitude(y)));
  const samples = { values: y.map((value) => value * frame.valueScale), offset, frame };
  const plain: Representation =
    basis === 'fourier'
      ? fourierRepresentation(samples, options.jumps)
      : reflectedRepresentation(samples, basis === 'sine' ? 0 : 1, options);
  const jumps = (plain.jumps ?? new Float64Array(0)).map((jump, order) => frame.fromWork(jump, order));
  const parameters = rational === undefined ? new Float64Array(0) : readParameters(rational, y.length, jumps.length);
  const representation = { ...plain, sum: withRationalCorrection(plain.sum, parameters) };
  const nodes = y.map((_, k) => frame.fromSteps(offset + k));
  return (fields, kind = 'accelerated-trigonometric') =>
    createRepresentation(representation, frame, { nodes, values: y, jumps, parameters, ...fields }, kind);
}

/**
 * Interpolates equispaced values of a smooth function that need not be periodic, without Gibbs's oscillations. With q
 * jumps the error falls as h^q. In the Fourier basis, its integral is the Euler–Maclaurin rule.
 * @param values The function on the grid, from left to right: at least 2, or 1 at midpoints, and at most 2²² + 1.
 * @param options The grid, the basis, and the jumps or derivatives at the ends.
 * @returns The interpolant, which also gives Fourier coefficients.
 * @throws `INVALID_ARGUMENT` for options that do not go together; `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED`
 *   for too many values or jumps.
 * @example acceleratedTrigonometric([0, 1, 8, 27, 64], { interval: [0, 4], jumps: [64, 48, 24] })(2.5) // 15.625
 */
export function acceleratedTrigonometric(
  values: ArrayLike<number>,
  options: AcceleratedOptions = {},
): AcceleratedInterpolant {
  return prepareAccelerated(values, options)({});
}
