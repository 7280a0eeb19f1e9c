/**
 * Trigonometric interpolation on any nodes (Austin 2016, §1.3 and chapters 2 and 3). Values come from the barycentric
 * formulas, and derivatives and integrals from the Fourier coefficients. Equispaced nodes get those by one FFT, and
 * many equispaced nodes are evaluated from them too, as are many that are nearly so.
 */
import { type ComplexVector, Matrix, NumericalError, svd } from '@abscissa/linalg';
import {
  addMultiple,
  checkChoice,
  checkFinite,
  checkLimit,
  checkObject,
  checkPositive,
  cMul,
  complex,
  innerProduct,
  largestMagnitude,
} from '@abscissa/linalg/internal';
import {
  type Approximant,
  createApproximant,
  type Definition,
  derivativeIdentity,
  type Interval,
} from '../approximant/approximant.js';
import { readColumn, readNodes, spanOf } from '../approximant/data.js';
import type { Identity } from '../approximant/identity.js';
import { maximumBetweenNodes } from '../approximant/maximum.js';
import { Cardinals, type CardinalWeights } from './cardinal.js';
import { FourierSum, MAX_TERMS, rotation } from './fourier-sum.js';
import { MAX_PERTURBATION, perturbedInterpolant, perturbedWeights } from './perturbed.js';

/** A trigonometric polynomial through given points. Its interval is one period, from the least node a. */
export interface TrigonometricInterpolant extends Approximant {
  /** As they were given, in the same order. */
  readonly nodes: Float64Array;
  /** The datum at each node. */
  readonly values: Float64Array;
  /** The distance after which it repeats. */
  readonly period: number;
  /** The interpolant is Re Σ cᵣ·exp(2πir(x − a)/period), from r = 0. */
  readonly coefficients: ComplexVector;
  /** The integral over a period is Σ quadratureWeights[k]·values[k]. */
  readonly quadratureWeights: Float64Array;
  /**
   * The most by which errors in the values are magnified.
   * @param options The `norm` that they are measured in.
   * @throws `LIMIT_EXCEEDED` for over 8192 nodes that are not equispaced, or over 2048 with `norm: 2`.
   */
  lebesgueConstant(options?: {
    /** `Infinity`, the default, for the error at any point, or 2 for the mean square. */
    norm?: number;
  }): number;
}

/** For work that is quadratic in the count of nodes, and for the 2-norm, which is cubic. */
const MAX_SCATTERED_NODES = 2 ** 15;
const MAX_LEBESGUE_NODES = 8192;
const MAX_TWO_NORM_NODES = 2048;
const MAX_SPLIT_PEAK_NODES = 1024;
/** Up to this many equispaced nodes, the relative accuracy of the barycentric formula is worth its cost. */
const MAX_BARYCENTRIC_NODES = 256;

/** What takes work to find from the data. With `cardinals`, values come from the barycentric formula. */
interface Fitted {
  sum: FourierSum;
  cardinals?: CardinalWeights;
}

/** What differs between equispaced and scattered nodes. */
interface Scheme extends Fitted {
  quadratureWeights(): Float64Array;
  at(x: number): number;
  lebesgueConstant(norm: number): number;
}

/** The offsets of the nodes from the origin, in [0, period). Nodes a whole number of periods apart are refused. */
function phasesOf(nodes: Float64Array, origin: number, period: number, rounding: number): Float64Array {
  const phases = nodes.map((x) => (x - origin) % period);
  const order = Array.from(nodes.keys()).sort((i, j) => phases[i] - phases[j] || nodes[i] - nodes[j]);
  order.forEach((i, k) => {
    const j = order[(k + 1) % order.length];
    const gap = phases[j] - phases[i] + (k + 1 < order.length ? 0 : period);
    const isImage = Math.abs(nodes[i] - nodes[j]) > period / 2 && gap <= rounding;
    if (i === j || !(isImage || nodes[i] === nodes[j])) return;
    const pair = `nodes[${Math.min(i, j)}] = ${nodes[Math.min(i, j)]} and nodes[${Math.max(i, j)}] = ${nodes[Math.max(i, j)]}`;
    throw new NumericalError(
      'INVALID_ARGUMENT',
      `nodes must be distinct modulo the period ${period}, but ${pair} are not`,
    );
  });
  return phases;
}

/** For each point of the even grid from the origin, the index of the node there, if all are within `slack` of it. */
function gridOrder(nodes: Float64Array, origin: number, period: number, slack: number): Int32Array | undefined {
  const n = nodes.length;
  const order = new Int32Array(n).fill(-1);
  for (let k = 0; k < n; k++) {
    const steps = ((nodes[k] - origin) / period) * n;
    const place = Math.round(steps);
    if (!(Math.abs(steps - place) <= (slack / period) * n) || order[place % n] >= 0) return undefined;
    order[place % n] = k;
  }
  return order;
}

function barycentric(cardinals: Cardinals, values: Float64Array): (x: number) => number {
  return (x) => (Number.isFinite(x) ? innerProduct(cardinals.at(x), values) : NaN);
}

function exactAtNodes(sum: FourierSum, x: Float64Array, y: Float64Array, order: Int32Array): (point: number) => number {
  return (point) => {
    const k = order[Math.round(((point - sum.origin) / sum.period) * x.length) % x.length];
    return x[k] === point ? y[k] : sum.at(point);
  };
}

function equispaced(
  x: Float64Array,
  y: Float64Array,
  order: Int32Array,
  origin: number,
  period: number,
  known?: Fitted,
): Scheme {
  const n = x.length;
  const sum =
    known?.sum ??
    FourierSum.through(
      y.map((_, place) => y[order[place]]),
      origin,
      period,
    );
  const isBarycentric = known ? known.cardinals !== undefined : n <= MAX_BARYCENTRIC_NODES;
  const cardinals = isBarycentric ? new Cardinals(x, period, known?.cardinals) : undefined;
  return {
    sum,
    cardinals: cardinals?.scaled,
    quadratureWeights: () => new Float64Array(n).fill(period / n),
    at: cardinals ? barycentric(cardinals, y) : exactAtNodes(sum, x, y, order),
    lebesgueConstant(norm) {
      if (norm === 2) return 1;
      // The Lebesgue function peaks midway between nodes.
      let total = 0;
      for (let k = 0; k < n; k++) {
        const angle = (Math.PI * (Math.min(k, n - 1 - k) + 0.5)) / n;
        total += (n % 2 === 0 ? Math.cos(angle) : 1) / Math.sin(angle);
      }
      return total / n;
    },
  };
}

function scattered(
  x: Float64Array,
  y: Float64Array,
  phases: Float64Array,
  origin: number,
  period: number,
  known?: Fitted,
): Scheme {
  const n = x.length;
  const cardinals = new Cardinals(x, period, known?.cardinals);
  // On this many equispaced points, the trapezoidal rule is exact for a product of two cardinal functions.
  const count = n | 1;
  const gridPoint = (j: number): number => origin + period * (j / count);
  const fit = (): FourierSum => {
    const samples = Float64Array.from({ length: count }, (_, j) => innerProduct(cardinals.at(gridPoint(j)), y));
    if (samples.every(Number.isFinite)) return FourierSum.through(samples, origin, period);
    throw new NumericalError(
      'NOT_FINITE',
      `the interpolant overflows: the nodes leave too much of the period ${period} empty`,
    );
  };

  return {
    sum: known?.sum ?? fit(),
    cardinals: cardinals.scaled,
    quadratureWeights() {
      const weights = new Float64Array(n);
      for (let j = 0; j < count; j++) addMultiple(weights, period / count, cardinals.at(gridPoint(j)));
      return weights;
    },
    at: barycentric(cardinals, y),
    lebesgueConstant(norm) {
      checkLimit(
        'the count of nodes for this Lebesgue constant',
        n,
        norm === 2 ? MAX_TWO_NORM_NODES : MAX_LEBESGUE_NODES,
      );
      // A cotangent changes sign opposite its node, which splits a peak in two, by a share of about 1/n².
      const opposite =
        n % 2 === 0 && n <= MAX_SPLIT_PEAK_NODES ? phases.map((phase) => (phase + period / 2) % period) : [];
      const edges = Float64Array.from([...phases, ...opposite], (phase) => origin + phase);
      if (norm !== 2)
        return maximumBetweenNodes((point) => cardinals.lebesgueAt(point), edges, [origin, origin + period]);
      const rows = Matrix.zeros(count, n);
      for (let j = 0; j < count; j++) rows.data.set(cardinals.at(gridPoint(j)), j * n);
      return svd(rows, { vectors: false }).S[0] * Math.sqrt(n / count);
    },
  };
}

function perturbed(
  x: Float64Array,
  y: Float64Array,
  order: Int32Array,
  origin: number,
  period: number,
  known?: Fitted,
): Scheme {
  const n = x.length;
  const step = period / n;
  const raw = Float64Array.from(order, (k) => (x[k] - origin) / step).map((steps) => steps - Math.round(steps));
  // On the grid that the nodes straddle evenly, the highest term for an even count is that of the general formula.
  const shift = raw.reduce((total, offset) => total + offset, 0) / n;
  const offsets = raw.map((offset) => offset - shift);
  const fit = (): FourierSum => {
    const { coefficients } = perturbedInterpolant(
      offsets,
      y.map((_, place) => y[order[place]]),
    );
    const { re, im } = coefficients;
    for (let r = 0; r < re.length; r++)
      ({ re: re[r], im: im[r] } = cMul(complex(re[r], im[r]), rotation((-r * shift) / n)));
    return new FourierSum(coefficients, origin, period);
  };
  const sum = known?.sum ?? fit();
  return {
    sum,
    at: exactAtNodes(sum, x, y, order),
    quadratureWeights() {
      const weights = new Float64Array(n);
      for (const [place, weight] of perturbedWeights(offsets).entries()) weights[order[place]] = weight * step;
      return weights;
    },
    lebesgueConstant: () => checkLimit('the count of nodes for this Lebesgue constant', n, MAX_LEBESGUE_NODES),
  };
}

function chooseScheme(
  x: Float64Array,
  y: Float64Array,
  origin: number,
  period: number,
  rounding: number,
  known?: Fitted,
): Scheme {
  const exact = gridOrder(x, origin, period, rounding);
  if (exact) return equispaced(x, y, exact, origin, period, known);
  const isByTransform = known ? known.cardinals === undefined : x.length > MAX_LEBESGUE_NODES;
  const near = isByTransform && gridOrder(x, origin, period, (MAX_PERTURBATION * period) / x.length);
  if (near) return perturbed(x, y, near, origin, period, known);
  checkLimit('the count of nodes that are not evenly spread over the period', x.length, MAX_SCATTERED_NODES);
  return scattered(x, y, phasesOf(x, origin, period, rounding), origin, period, known);
}

function definitionOf(scheme: Scheme, interval: Interval, identity: Identity, order?: number): Definition<Approximant> {
  const sum = order === undefined ? scheme.sum : scheme.sum.derivative(order);
  return {
    identity: order === undefined ? identity : derivativeIdentity(identity, order),
    interval,
    at: order ? (x) => sum.at(x) : scheme.at,
    derivative: (more) => createApproximant(definitionOf(scheme, interval, identity, (order ?? 0) + more), {}),
    integral: (a, b) => sum.integral(a, b),
  };
}

/** The interpolant that owns these arrays. Given what is `known` of it, nothing is fitted. */
export function createTrigonometric(
  x: Float64Array,
  y: Float64Array,
  period: number,
  known?: Fitted,
): TrigonometricInterpolant {
  const span = spanOf(x);
  const origin = span[0];
  const interval: Interval = [
    origin,
    checkFinite('the least node plus period', origin + checkPositive('period', period)),
  ];
  const rounding = 4 * Number.EPSILON * Math.max(period, largestMagnitude(span));
  const scheme = chooseScheme(x.slice(), y.slice(), origin, period, rounding, known);

  const { re, im } = scheme.sum.coefficients;
  let weights: Float64Array | undefined;
  const fields = {
    nodes: x,
    values: y,
    period,
    coefficients: { re: re.slice(), im: im.slice() },
    get quadratureWeights(): Float64Array {
      weights ??= scheme.quadratureWeights();
      return weights;
    },
    lebesgueConstant(choice: { norm?: number } = {}): number {
      const { norm = Infinity } = checkObject('options', choice);
      return scheme.lebesgueConstant(checkChoice('norm', norm, [2, Infinity]));
    },
  };
  const state = (): object => ({
    count: x.length,
    nodes: x,
    values: y,
    sum: scheme.sum.state(),
    form: scheme.cardinals ? 'barycentric' : 'fourier',
    ...scheme.cardinals,
  });
  return createApproximant(definitionOf(scheme, interval, { kind: 'trigonometric', state }), fields);
}

/**
 * The trigonometric polynomial of least degree through given points. On an even count of equispaced nodes, its highest
 * term is a cosine that peaks at the nodes.
 * @param nodes Distinct modulo the period, in any order. At most 2¹⁵, or 2²² if each is within a twentieth of a step of
 *   an even grid.
 * @param values One for each node.
 * @param options The `period`.
 * @returns The interpolant, with its Fourier coefficients and quadrature weights.
 * @throws `INVALID_ARGUMENT` for nodes that coincide modulo the period; `SHAPE_MISMATCH` for lengths that differ;
 *   `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` for too many nodes.
 * @example trigonometricInterpolant([0, 1, 2], [2, -1, -1], { period: 3 })(1.5) // -2
 */
export function trigonometricInterpolant(
  nodes: ArrayLike<number>,
  values: ArrayLike<number>,
  options: {
    /** Positive and finite. Default 2π. */
    period?: number;
  } = {},
): TrigonometricInterpolant {
  const x = readNodes(nodes, 1, MAX_TERMS);
  const y = readColumn('values', values, x);
  const { period = 2 * Math.PI } = checkObject('options', options);
  return createTrigonometric(x, y, period);
}
