/**
 * The cardinal functions of trigonometric interpolation on any nodes, by the barycentric formulas (Austin 2016,
 * §1.3): cosecants for an odd count, cotangents for an even one. As in his chapter 2, a distance that is near a whole
 * period is reduced without rounding, with 2π in two parts, so that every term has full relative accuracy. Distances
 * near half a period get the same care, which the cotangent needs. The first formula serves where the second cancels.
 */
import { timesPowerOfTwo } from '@abscissa/differentiation/internal';
import { DD_PI, sumError } from '@abscissa/linalg/internal';
import { commonScale, ScaledProduct } from '../barycentric/scaled-product.js';
import { absoluteSum } from '../chebyshev/coefficients.js';

/** A sine or cosine above this is accurate enough from the addition formula. */
const SAFE_FROM = 0.125;
/** The same for the Lebesgue function, which can spare three digits. */
const ROUGHLY_SAFE_FROM = 1e-3;
/** The second formula loses as many digits as the Lebesgue function has. */
const MAX_LEBESGUE = 32;

/** Barycentric weights. The true ones are these divided by mantissa·2^exponent. */
export interface CardinalWeights {
  weights: Float64Array;
  mantissa: number;
  exponent: number;
}

export class Cardinals {
  readonly scaled: CardinalWeights;
  private readonly period: number;
  /** What the true period exceeds the double by. */
  private readonly periodTail: number;
  /** The nodes, reduced by whole periods, in two parts. */
  private readonly heads: Float64Array;
  private readonly tails: Float64Array;
  private readonly nodeSines: Float64Array;
  private readonly nodeCosines: Float64Array;
  /** sin(π(x − xₖ)/period) at the latest point. */
  private readonly sines: Float64Array;
  private readonly terms: Float64Array;

  constructor(nodes: Float64Array, period: number, known?: CardinalWeights) {
    this.period = period;
    this.periodTail = period === 2 * Math.PI ? 2 * DD_PI.lo : 0;
    this.heads = nodes.map((x) => x % period);
    this.tails = nodes.map((x) => this.tailOf(x));
    this.nodeSines = this.heads.map((head, k) => Math.sin(Math.PI * ((head + this.tails[k]) / period)));
    this.nodeCosines = this.heads.map((head, k) => Math.cos(Math.PI * ((head + this.tails[k]) / period)));
    this.sines = new Float64Array(nodes.length);
    this.terms = new Float64Array(nodes.length);
    this.scaled = known ?? this.computeWeights(nodes);
  }

  private computeWeights(nodes: Float64Array): CardinalWeights {
    const products = Array.from(nodes, (x, k) => {
      this.fillSines(x, false, SAFE_FROM);
      return this.sineProduct(k);
    });
    const weights = commonScale(
      Float64Array.from(products, ({ mantissa }) => 1 / mantissa),
      Float64Array.from(products, ({ exponent }) => -exponent),
    );
    const anchor = weights.findIndex((weight) => Math.abs(weight) > 0.1);
    products[anchor].times(weights[anchor]);
    return { weights, mantissa: products[anchor].mantissa, exponent: products[anchor].exponent };
  }

  /** Their values at a finite x, in an array that the next call overwrites. */
  at(x: number, safeFrom = SAFE_FROM): Float64Array {
    const { sines, terms } = this;
    const { weights } = this.scaled;
    const isEven = terms.length % 2 === 0;
    this.fillSines(x, isEven, safeFrom);
    let sum = 0;
    let mass = 0;
    for (let k = 0; k < terms.length; k++) {
      terms[k] = (isEven ? weights[k] * terms[k] : weights[k]) / sines[k];
      sum += terms[k];
      mass += Math.abs(terms[k]);
    }
    if (!(mass < Infinity)) {
      const node = terms.findIndex((term) => !Number.isFinite(term));
      terms.fill(0)[node] = 1;
      return terms;
    }
    let factor = 1 / sum;
    if (!(mass < MAX_LEBESGUE * Math.abs(sum))) {
      const { mantissa, exponent } = this.sineProduct(-1);
      factor = timesPowerOfTwo(mantissa / this.scaled.mantissa, exponent - this.scaled.exponent);
    }
    for (let k = 0; k < terms.length; k++) terms[k] *= factor;
    return terms;
  }

  lebesgueAt(x: number): number {
    return absoluteSum(this.at(x, ROUGHLY_SAFE_FROM));
  }

  private tailOf(x: number): number {
    if (this.periodTail === 0) return 0;
    const turns = Math.round((x - (x % this.period)) / this.period);
    return (-turns * this.periodTail) % this.period;
  }

  private sineProduct(skipped: number): ScaledProduct {
    const product = new ScaledProduct();
    for (let k = 0; k < this.sines.length; k++) if (k !== skipped) product.times(this.sines[k]);
    return product;
  }

  /** The cosines, if wanted, go to `terms`. */
  private fillSines(x: number, withCosines: boolean, safeFrom: number): void {
    const { sines, terms, nodeSines, nodeCosines } = this;
    const head = x % this.period;
    const tail = this.tailOf(x);
    const sin = Math.sin(Math.PI * ((head + tail) / this.period));
    const cos = Math.cos(Math.PI * ((head + tail) / this.period));
    for (let k = 0; k < sines.length; k++) {
      const sine = sin * nodeCosines[k] - cos * nodeSines[k];
      sines[k] = Math.abs(sine) > safeFrom ? sine : this.smallSine(head, tail, k, 0);
      if (!withCosines) continue;
      const cosine = cos * nodeCosines[k] + sin * nodeSines[k];
      terms[k] = Math.abs(cosine) > safeFrom ? cosine : this.smallSine(head, tail, k, 0.5);
    }
  }

  /** sin(π((x − xₖ)/period + shift)), to relative accuracy near its zeros. */
  private smallSine(head: number, tail: number, k: number, shift: number): number {
    const distance = head - this.heads[k];
    const whole = Math.round(distance / this.period + shift);
    const turns = whole - shift;
    const lost = sumError(head, -this.heads[k], distance) + (tail - this.tails[k]) - turns * this.periodTail;
    const sine = Math.sin(Math.PI * ((distance - whole * this.period + shift * this.period + lost) / this.period));
    return (whole & 1) === 0 ? sine : -sine;
  }
}
