/** Sends an integral to the routine that is made for its form. The playground of the manual uses this too. */
import type { Estimate } from '@abscissa/linalg';
import { hankelTransform, integrate, integrateBesselProduct, integrateOscillatory } from '@abscissa/quadrature';
import { isFailureToConverge } from '../errors.js';
import { evenlySpaced } from '../grid.js';
import { type Factors, factorize, type LoneWave, type Wave } from './factors.js';
import { reflected, termsOf } from './rewrite.js';
import type { Curve, Scope } from './scope.js';
import type { Syntax } from './syntax.js';

/** `method` names the routines of @abscissa/quadrature that gave the value. */
export type Integral = Estimate & { method: string };

interface Settings {
  /** Asks for the Abel sum of a Bessel product that diverges. */
  abel?: boolean;
  /** Where the integrand has a peak, a jump or a singularity. Each stretch between them is routed by itself. */
  points?: number[];
  rtol?: number;
  atol?: number;
}

/** On a finite range, the general routine does well up to this many radians. */
const MANY_RADIANS = 500;
const PHASE_SAMPLES = 38;

function combine(terms: [number, Integral][]): Integral {
  const total = (part: (weight: number, term: Integral) => number): number =>
    terms.reduce((sum, [weight, term]) => sum + part(weight, term), 0);
  return {
    value: total((weight, { value }) => weight * value),
    error: total((weight, { value, error }) => Math.abs(weight) * (error + Number.EPSILON * Math.abs(value))),
    evaluations: total((_, { evaluations }) => evaluations),
    converged: terms.every(([, { converged }]) => converged),
    method: [...new Set(terms.flatMap(([, { method }]) => method.split(' + ')))].join(' + '),
  };
}

function amplitudeOf({ power, rest }: Factors, shift = 0): Curve {
  return (x) => x ** (power + shift) * (rest?.(x) ?? 1);
}

/** sin t = √(πt/2)·J_½(t) and cos t = √(πt/2)·J_−½(t). */
function besselProduct({ power, waves, rest }: Factors, options: Settings): Integral {
  const trigonometric = waves.filter(({ kernel }) => kernel !== 'bessel');
  const product = {
    orders: waves.map((wave) => (wave.kernel === 'bessel' ? wave.order : wave.kernel === 'sin' ? 0.5 : -0.5)),
    scales: waves.map(({ scale }) => scale),
    power: power + trigonometric.length / 2,
    f: rest,
  };
  const constant = trigonometric.reduce((value, { scale }) => value * Math.sqrt((Math.PI * scale) / 2), 1);
  return combine([[constant, { ...integrateBesselProduct(product, options), method: 'integrateBesselProduct' }]]);
}

function singleWave(f: Curve, wave: Wave, a: number, b: number, options: Settings): Integral {
  const part = (kernel: Wave['kernel'], order?: number): Integral => ({
    ...integrateOscillatory(f, a, b, { ...options, kernel, omega: wave.scale, order }),
    method: 'integrateOscillatory',
  });
  if (wave.kernel === 'bessel') return part('bessel', wave.order);
  if (wave.phase === 0) return part(wave.kernel);
  const other = wave.kernel === 'sin' ? part('cos') : combine([[-1, part('sin')]]);
  return combine([
    [Math.cos(wave.phase), part(wave.kernel)],
    [Math.sin(wave.phase), other],
  ]);
}

/** About how far a wave's phase travels from a to b. Infinite or NaN where it has no bound. */
function radiansOf({ omega, phase = (x) => x }: LoneWave, a: number, b: number): number {
  const angles = b < Infinity ? evenlySpaced(a, b, PHASE_SAMPLES).map(phase) : Float64Array.of(0, Infinity);
  return omega * angles.slice(1).reduce((sum, angle, k) => sum + Math.abs(angle - angles[k]), 0);
}

class Router {
  constructor(
    private readonly scope: Scope,
    private readonly options: Settings,
  ) {}

  general(node: Syntax, a: number, b: number): Integral {
    return { ...integrate(this.scope.compile(node, 'x'), a, b, this.options), method: 'integrate' };
  }

  /** The integral over a < b by a special routine, or undefined if none is made for it. */
  special(node: Syntax, a: number, b: number): Integral | undefined {
    if (a >= 0) return this.product(node, a, b) ?? this.sum(node, a, b);
    if (!this.hasWaves(termsOf(node))) return undefined;
    const left = this.special(reflected(node), Math.max(0, -b), -a);
    if (b <= 0) return left;
    const right = this.special(node, 0, b);
    if (!left && !right) return undefined;
    return combine([
      [1, left ?? this.general(node, a, 0)],
      [1, right ?? this.general(node, 0, b)],
    ]);
  }

  private hasWaves(terms: Syntax[]): boolean {
    return terms.map((term) => factorize(term, this.scope)).some((factors) => factors?.lone || factors?.waves.length);
  }

  /** Term by term. Terms may diverge at 0 though their sum does not, so then the sum is kept whole up to 1. */
  private sum(node: Syntax, a: number, b: number): Integral | undefined {
    const terms = termsOf(node);
    if (terms.length < 2 || b < Infinity || !this.hasWaves(terms)) return undefined;
    const from = (start: number): [number, Integral][] =>
      terms.map((term) => [1, this.product(term, start, b) ?? this.general(term, start, b)]);
    const whole = attempt(() => combine(from(a)));
    if (!(whole instanceof Error) && whole.converged) return whole;
    const split = a < 1 ? attempt(() => combine([...from(1), [1, this.general(node, a, 1)]])) : whole;
    return split instanceof Error ? undefined : split;
  }

  /** From a > 0: the integral from 0, less that up to a. A ramp that is 1 from a on hides any singularity at 0. */
  private productTail(factors: Factors, node: Syntax, a: number, options: Settings): Integral {
    const { constant, power, waves, rest } = factors;
    const leading = waves.reduce(
      (sum, wave) => sum + (wave.kernel === 'bessel' ? wave.order : Number(wave.kernel === 'sin')),
      power,
    );
    if (!rest && leading >= 0)
      return combine([
        [constant, besselProduct(factors, options)],
        [-1, this.general(node, 0, a)],
      ]);
    const ramped =
      (f: Curve): Curve =>
      (x) => {
        const ramp = (1 + Math.tanh(80 * (x / a - 0.5))) / 2;
        return ramp === 0 ? 0 : ramp * f(x);
      };
    const head = { ...integrate(ramped(this.scope.compile(node, 'x')), 0, a, this.options), method: 'integrate' };
    return combine([
      [constant, besselProduct({ ...factors, power: 0, rest: ramped(amplitudeOf(factors)) }, options)],
      [-1, head],
    ]);
  }

  private product(node: Syntax, a: number, b: number): Integral | undefined {
    const factors = factorize(node, this.scope);
    if (!factors || (factors.waves.length === 0 && !factors.lone)) return undefined;
    const { waves, lone, constant, rest } = factors;
    const [wave] = waves;
    const options = { ...this.options, atol: this.options.atol && this.options.atol / (Math.abs(constant) || 1) };
    const whole = a === 0 && b === Infinity;
    let integral: Integral;
    if (lone) {
      if (radiansOf(lone, a, b) <= MANY_RADIANS) return undefined;
      integral = {
        ...integrateOscillatory(amplitudeOf(factors), a, b, { ...options, ...lone }),
        method: 'integrateOscillatory',
      };
    } else if (waves.length > 1 || (whole && wave.kernel === 'bessel' && !rest)) {
      if (b < Infinity || waves.some((each) => each.kernel !== 'bessel' && each.phase !== 0)) return undefined;
      if (a > 0) return this.productTail(factors, node, a, options);
      integral = besselProduct(factors, options);
    } else if (whole && wave.kernel === 'bessel') {
      integral = {
        ...hankelTransform(amplitudeOf(factors, -1), wave.order, wave.scale, options),
        method: 'hankelTransform',
      };
    } else if (wave.scale * (b - a) > MANY_RADIANS) {
      integral = singleWave(amplitudeOf(factors), wave, a, b, options);
    } else {
      return undefined;
    }
    return combine([[constant, integral]]);
  }
}

/** The value of `work`, or the error with which it refused. */
function attempt<Result>(work: () => Result): Result | Error {
  try {
    return work();
  } catch (error) {
    return error as Error;
  }
}

/** ∫ₐᵇ of an expression in x. Where the special routine fails, the general one gets its turn. */
export function integrateExpression(
  node: Syntax,
  scope: Scope,
  a: number,
  b: number,
  options: Settings = {},
): Integral {
  if (a > b) return combine([[-1, integrateExpression(node, scope, b, a, options)]]);
  const inner = [...new Set(options.points)].filter((x) => x > a && x < b).sort((x, y) => x - y);
  if (options.points) {
    const each = { ...options, points: undefined, atol: options.atol && options.atol / (inner.length + 1) };
    return combine([...inner, b].map((to, k) => [1, integrateExpression(node, scope, inner[k - 1] ?? a, to, each)]));
  }
  const router = new Router(scope, options);
  const special = a < b ? attempt(() => router.special(node, a, b)) : undefined;
  if (!special) return router.general(node, a, b);
  if (!(special instanceof Error) && special.converged) return special;
  const general = attempt(() => router.general(node, a, b));
  if (!(general instanceof Error) && general.converged) return general;
  if (!(special instanceof Error))
    return general instanceof Error || !(general.error < special.error) ? special : general;
  if (isFailureToConverge(special)) throw special;
  if (general instanceof Error) throw general;
  return general;
}
