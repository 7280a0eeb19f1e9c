/** A function on an interval as a correction plus a trigonometric polynomial, both in steps of the grid. */
import type { Complex } from '@abscissa/linalg';
import {
  cAdd,
  cDiv,
  checkArray,
  checkFinite,
  checkInterval,
  checkLimit,
  cMul,
  complex,
  cScale,
  cSub,
  finiteVector,
  refuse,
} from '@abscissa/linalg/internal';
import {
  type Approximant,
  createApproximant,
  type Definition,
  derivativeIdentity,
  type Interval,
  pointwise,
} from '../approximant/approximant.js';
import type { Identity } from '../approximant/identity.js';
import { MAX_DERIVATIVE_ORDER } from '../chebyshev/formula.js';
import { integrateSmooth } from '../chebyshev/integrate.js';
import { type FourierSum, rotation } from '../trigonometric/fourier-sum.js';
import { correctionAt, correctionIntegral, differentiatePiece, type Piece, pieceAt } from './correction.js';

/** An approximant whose Fourier coefficients are known at every frequency. */
export interface FourierApproximant extends Approximant {
  /**
   * (1/(b − a)) ∫ f(x)·exp(−2πir(x − a)/(b − a)) dx over the interval [a, b], also for r far beyond the grid.
   * @param r The number of waves in the interval: any finite number, whole or not.
   * @throws `NOT_FINITE` for any other.
   */
  fourierCoefficient(r: number): Complex;
}

/** The most derivatives that a correction matches. */
export const MAX_JUMPS = 40;

/** How x and f map to the units of the work: steps of the grid, and values near 1. */
export class Frame {
  readonly interval: Interval;
  readonly steps: number;
  readonly step: number;
  readonly valueScale: number;

  constructor(interval: ArrayLike<number>, steps: number, valueScale: number) {
    this.interval = checkInterval('interval', interval);
    this.steps = steps;
    this.step = checkFinite('the length of interval', this.interval[1] - this.interval[0]) / steps;
    this.valueScale = valueScale;
  }

  toSteps(x: number): number {
    return ((x - this.interval[0]) / (this.interval[1] - this.interval[0])) * this.steps;
  }

  fromSteps(u: number): number {
    return u === this.steps
      ? this.interval[1]
      : this.interval[0] + (this.interval[1] - this.interval[0]) * (u / this.steps);
  }

  /** A derivative of f in the units of the work. One factor at a time, so that no power of the step overflows. */
  toWork(derivative: number, order: number): number {
    let scaled = derivative;
    for (let k = 0; k < order; k++) scaled *= this.step;
    return scaled * this.valueScale;
  }

  fromWork(derivative: number, order: number): number {
    let scaled = derivative / this.valueScale;
    for (let k = 0; k < order; k++) scaled /= this.step;
    return scaled;
  }

  /** A checked list of derivatives of orders first, first + stride, …, in the units of the work and by order. */
  readDerivatives(name: string, list: ArrayLike<number>, first = 0, stride = 1): Float64Array {
    checkLimit(`the length of ${name}`, checkArray(name, list).length, MAX_JUMPS / stride);
    const byOrder = new Float64Array(stride * list.length);
    finiteVector(name, list).forEach((derivative, k) => {
      const order = first + stride * k;
      byOrder[order] = this.toWork(derivative, order);
      if (!Number.isFinite(byOrder[order]))
        refuse(`${name}[${k}]`, derivative, 'in proportion to the values', 'NOT_FINITE');
    });
    return byOrder;
  }
}

export interface Representation {
  correction: Piece[];
  sum: FourierSum;
  /** The correction's jumps, if the sum has the interval as its period. */
  jumps?: Float64Array;
}

/** ∫ piece(u)·exp(−2πiru/steps) du over [0, steps]. Integration by parts is stable once it outruns the derivatives. */
function pieceTransform(piece: Piece, r: number, steps: number): Complex {
  const [from, to] = [Math.max(0, piece.from), Math.min(steps, piece.to)];
  if (from >= to) return complex(0);
  const frequency = (2 * Math.PI * r) / steps;
  const phase = (u: number): Complex => rotation(-r * (u / steps));
  const terms = piece.coefficients.length;
  if (Math.abs(frequency * piece.radius) <= (terms * terms) / 8 + 1) {
    const local = { ...piece, center: piece.center - from };
    const part = (wave: (angle: number) => number): number =>
      integrateSmooth(
        pointwise((y) => pieceAt(local, y) * wave(-frequency * y)),
        0,
        to - from,
      );
    return cMul(phase(from), complex(part(Math.cos), part(Math.sin)));
  }
  let total = complex(0);
  let factor = complex(0, 1 / frequency);
  for (let k = 0, derivative = piece; k < terms; k++, derivative = differentiatePiece(derivative)) {
    const ends = cSub(cScale(phase(to), pieceAt(derivative, to)), cScale(phase(from), pieceAt(derivative, from)));
    total = cAdd(total, cMul(factor, ends));
    factor = cMul(factor, complex(0, -1 / frequency));
  }
  return total;
}

function correctionCoefficient({ correction, jumps }: Representation, r: number, steps: number): Complex {
  // Bernoulli polynomials have these in closed form (Lyness 1974), and fading changes only those within the band.
  if (jumps && Number.isInteger(r) && 2 * Math.abs(r) >= steps) {
    const frequency = complex(0, (2 * Math.PI * r) / steps);
    return jumps.reduceRight((sum, jump) => cDiv(cSub(sum, complex(jump / steps)), frequency), complex(0));
  }
  return correction.reduce((sum, piece) => cAdd(sum, cScale(pieceTransform(piece, r, steps), 1 / steps)), complex(0));
}

function sumCoefficient({ coefficients, origin, period }: FourierSum, r: number, steps: number): Complex {
  const { re, im } = coefficients;
  // The two-sided coefficient of exp(2πiju/period).
  const term = (j: number): Complex => {
    if (j === 0) return complex(re[0]);
    const own = complex(re[Math.abs(j)] / 2, (Math.sign(j) * im[Math.abs(j)]) / 2);
    return cMul(own, rotation((-j * origin) / period));
  };
  if (period === steps && Number.isInteger(r)) return Math.abs(r) < re.length ? term(r) : complex(0);
  let total = complex(0);
  for (let j = 1 - re.length; j < re.length; j++) {
    const turns = j * (steps / period) - r;
    const half = rotation(turns / 2);
    total = cAdd(total, cMul(term(j), turns === 0 ? half : cScale(half, half.im / (Math.PI * turns))));
  }
  return total;
}

/** Of the function itself, or with `derivative` of its derivative of that order. */
function definitionOf(
  base: Representation,
  frame: Frame,
  identity: Identity,
  derivative?: number,
): Definition<Approximant> {
  const order = checkLimit('order', derivative ?? 0, MAX_DERIVATIVE_ORDER);
  const sum = derivative === undefined ? base.sum : base.sum.derivative(order);
  let { correction } = base;
  for (let k = 0; k < order; k++) correction = correction.map(differentiatePiece);
  return {
    identity: derivative === undefined ? identity : derivativeIdentity(identity, order),
    interval: frame.interval,
    at(x) {
      const u = frame.toSteps(x);
      return frame.fromWork(correctionAt(correction, u) + sum.at(u), order);
    },
    derivative: (more) => createApproximant(definitionOf(base, frame, identity, order + more), {}),
    integral(a, b) {
      const [from, to] = [frame.toSteps(a), frame.toSteps(b)];
      const mean = (correctionIntegral(correction, from, to) + sum.integral(from, to)) / frame.steps;
      return frame.fromWork(mean, order) * (frame.interval[1] - frame.interval[0]);
    },
  };
}

interface Samples {
  nodes: Float64Array;
  values: Float64Array;
  jumps?: Float64Array;
  parameters?: Float64Array;
}

function stateOf({ correction, sum, jumps }: Representation, frame: Frame, fields: Samples): object {
  const counted = (values: Float64Array): object => ({ count: values.length, values });
  return {
    interval: frame.interval,
    steps: frame.steps,
    valueScale: frame.valueScale,
    sum: sum.state(),
    correctionCount: correction.length,
    correction: correction.map((piece) => ({ degree: piece.coefficients.length - 1, ...piece })),
    reflected: jumps === undefined,
    ...(jumps && { scaledJumps: counted(jumps) }),
    count: fields.nodes.length,
    ...fields,
    ...(fields.jumps && { jumps: counted(fields.jumps) }),
    ...(fields.parameters && { parameters: counted(fields.parameters) }),
  };
}

/** The approximant for a representation, with its fields, which are saved with it. */
export function createRepresentation<Fields extends Samples>(
  representation: Representation,
  frame: Frame,
  fields: Fields,
  kind: string,
): FourierApproximant & Readonly<Fields> {
  const fourierCoefficient = (r: number): Complex => {
    const ofSum = sumCoefficient(representation.sum, checkFinite('r', r), frame.steps);
    return cScale(cAdd(ofSum, correctionCoefficient(representation, r, frame.steps)), 1 / frame.valueScale);
  };
  const identity = { kind, state: () => stateOf(representation, frame, fields) };
  return createApproximant(definitionOf(representation, frame, identity), { fourierCoefficient, ...fields });
}
