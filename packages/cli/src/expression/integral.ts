/** Sends an integral to the routine that is made for its form. The playground of the manual uses this too. */
import type { Estimate } from '@abscissa/linalg';
import { hankelTransform, integrate, integrateBesselProduct, integrateOscillatory } from '@abscissa/quadrature';
import { isFailureToConverge } from '../errors.js';
import { type Factors, factorize, type Wave } from './factors.js';
import type { Curve, Scope } from './scope.js';
import type { Syntax } from './syntax.js';

/** `method` names the routines of @abscissa/quadrature that gave the value. */
export type Integral = Estimate & { method: string };

export interface Tolerances {
  rtol?: number;
  atol?: number;
}

/** On a finite range, the general routine does well up to this many radians. */
const MANY_RADIANS = 500;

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
function besselProduct({ power, waves, rest }: Factors, options: Tolerances): Integral {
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

function singleWave(f: Curve, wave: Wave, a: number, b: number, options: Tolerances): Integral {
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

/** x ↦ −x in a tree. */
function reflected(node: Syntax): Syntax {
  if (node.kind === 'name' && node.name === 'x') return { kind: 'negate', operand: node };
  if (node.kind === 'negate') return { ...node, operand: reflected(node.operand) };
  if (node.kind === 'binary') return { ...node, left: reflected(node.left), right: reflected(node.right) };
  return node.kind === 'call' ? { ...node, args: node.args.map(reflected) } : node;
}

class Router {
  constructor(
    private readonly scope: Scope,
    private readonly options: Tolerances,
  ) {}

  general(node: Syntax, a: number, b: number): Integral {
    return { ...integrate(this.scope.compile(node, 'x'), a, b, this.options), method: 'integrate' };
  }

  /** The integral over a < b by a special routine, or undefined if none is made for it. */
  special(node: Syntax, a: number, b: number): Integral | undefined {
    if (a >= 0) return this.product(node, a, b) ?? this.sum(node, a, b);
    if (!this.hasWaves(node)) return undefined;
    const left = this.special(reflected(node), Math.max(0, -b), -a);
    if (b <= 0) return left;
    const right = this.special(node, 0, b);
    if (!left && !right) return undefined;
    return combine([
      [1, left ?? this.general(node, a, 0)],
      [1, right ?? this.general(node, 0, b)],
    ]);
  }

  private hasWaves(node: Syntax, depth = 0): boolean {
    if (node.kind !== 'binary' || !'+-'.includes(node.operator))
      return (factorize(node, this.scope)?.waves.length ?? 0) > 0;
    return depth < 32 && (this.hasWaves(node.right, depth + 1) || this.hasWaves(node.left, depth + 1));
  }

  private sum(node: Syntax, a: number, b: number): Integral | undefined {
    if (node.kind !== 'binary' || !'+-'.includes(node.operator) || b < Infinity || !this.hasWaves(node))
      return undefined;
    const [left, right] = [node.left, node.right].map((term) => this.special(term, a, b) ?? this.general(term, a, b));
    return combine([
      [1, left],
      [node.operator === '+' ? 1 : -1, right],
    ]);
  }

  private product(node: Syntax, a: number, b: number): Integral | undefined {
    const factors = factorize(node, this.scope);
    if (!factors || factors.waves.length === 0) return undefined;
    const { waves, constant, rest } = factors;
    const [wave] = waves;
    const options = { ...this.options, atol: this.options.atol && this.options.atol / (Math.abs(constant) || 1) };
    const whole = a === 0 && b === Infinity;
    let integral: Integral;
    if (waves.length > 1 || (whole && wave.kernel === 'bessel' && !rest)) {
      if (b < Infinity || waves.some((each) => each.kernel !== 'bessel' && each.phase !== 0)) return undefined;
      integral = besselProduct(factors, options);
      if (a > 0)
        return combine([
          [constant, integral],
          [-1, this.general(node, 0, a)],
        ]);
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
  options: Tolerances = {},
): Integral {
  if (a > b) return combine([[-1, integrateExpression(node, scope, b, a, options)]]);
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
