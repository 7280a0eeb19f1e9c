/** Reads a product as a constant, a power of x, waves (Bessel functions, sines, cosines), and whatever is left. */
import type { KernelOptions } from '@abscissa/quadrature';
import { type Curve, mentions, nodesOf, type Scope } from './scope.js';
import type { Syntax } from './syntax.js';

/** J_order(scale·x), or sin or cos of scale·x + phase. The scale is positive. */
export type Wave =
  { kernel: 'bessel'; order: number; scale: number } | { kernel: 'sin' | 'cos'; phase: number; scale: number };

/** What only `integrateOscillatory` takes, as the one oscillating factor: Y, or a sine or cosine of any function. */
export type LoneWave = Pick<KernelOptions, 'kernel' | 'omega' | 'order' | 'phase'>;

/** For x > 0, the product is constant · x^power · ∏ waves · rest(x). */
export interface Factors {
  constant: number;
  power: number;
  waves: Wave[];
  /** If there is one, it is a further factor, and there are no waves. */
  lone?: LoneWave;
  rest?: Curve;
}

/** A wave to a higher power than this is left to the general routine. */
const MAX_REPEATS = 32;
const MAX_NODES = 1000;
const OSCILLATING =
  /^(sin|cos|tan|sec|csc|cot|[JY][01]|(b|sphericalB)essel[JY].*|airy.*|fresnel.|(sin|cos)Integral|[scd]n)$/;

/** The slope and intercept of a node that is a straight line in x. */
function asLine(node: Syntax, scope: Scope): [number, number] | undefined {
  if (!mentions(node, 'x')) return [0, scope.value(node)];
  if (node.kind === 'name') return [1, 0];
  if (node.kind === 'negate') return asLine(node.operand, scope)?.map((part) => -part) as [number, number] | undefined;
  if (node.kind !== 'binary') return undefined;
  const [left, right] = [asLine(node.left, scope), asLine(node.right, scope)];
  if (!left || !right) return undefined;
  const [[a, b], [c, d]] = [left, right];
  if (node.operator === '+') return [a + c, b + d];
  if (node.operator === '-') return [a - c, b - d];
  if (node.operator === '*' && (a === 0 || c === 0)) return [a * d + b * c, b * d];
  return node.operator === '/' && c === 0 ? [a / d, b / d] : undefined;
}

/** A call as constant · x^power · wave, if it is one. */
function asWave(node: Syntax & { kind: 'call' }, scope: Scope): Factors | undefined {
  const { name, args } = node;
  const line = asLine(args[args.length - 1], scope);
  if (!line || line[0] === 0 || !line.every(Number.isFinite)) return undefined;
  const [sign, scale] = [Math.sign(line[0]), Math.abs(line[0])];
  if (name === 'sin' || name === 'cos') {
    return { constant: name === 'sin' ? sign : 1, power: 0, waves: [{ kernel: name, scale, phase: sign * line[1] }] };
  }
  if (line[1] !== 0 || !/^(J0|J1|besselJ|sphericalBesselJ)$/.test(name) || (args.length > 1 && mentions(args[0], 'x')))
    return undefined;
  const order = args.length > 1 ? scope.value(args[0]) : Number(name[1]);
  if (sign < 0 && !Number.isInteger(order)) return undefined;
  const constant = sign ** (sign < 0 ? order : 0);
  if (name !== 'sphericalBesselJ') return { constant, power: 0, waves: [{ kernel: 'bessel', order, scale }] };
  return {
    constant: constant * Math.sqrt(Math.PI / (2 * scale)),
    power: -0.5,
    waves: [{ kernel: 'bessel', order: order + 0.5, scale }],
  };
}

function asLoneWave(node: Syntax, scope: Scope): LoneWave | undefined {
  if (node.kind !== 'call') return undefined;
  const { name, args } = node;
  if (name === 'sin' || name === 'cos') return { kernel: name, omega: 1, phase: scope.compile(args[0], 'x') };
  const [omega, shift] = asLine(args[args.length - 1], scope) ?? [];
  if (
    !/^(Y0|Y1|besselY)$/.test(name) ||
    !(omega && omega > 0) ||
    shift !== 0 ||
    (args.length > 1 && mentions(args[0], 'x'))
  )
    return undefined;
  return { kernel: 'bessel-y', omega, order: args.length > 1 ? scope.value(args[0]) : Number(name[1]) };
}

/** The factors of an expression in x. Undefined if what is left over oscillates too. */
export function factorize(root: Syntax, scope: Scope): Factors | undefined {
  if (nodesOf(root).length > MAX_NODES) return undefined;
  const factors: Factors = { constant: 1, power: 0, waves: [] };
  const others: [Syntax, number][] = [];
  /** Only a whole power may be spread over factors whose signs are unknown. */
  const raise = (base: Syntax, inner: number, node: Syntax, outer: number): void => {
    const line = asLine(base, scope);
    if (Number.isInteger(inner)) {
      take(base, inner * outer);
    } else if (line && line[0] > 0 && line[1] === 0) {
      factors.constant *= line[0] ** (inner * outer);
      factors.power += inner * outer;
    } else {
      others.push([node, outer]);
    }
  };
  const takeCall = (node: Syntax & { kind: 'call' }, exponent: number): void => {
    const wave = exponent > 0 && exponent <= MAX_REPEATS ? asWave(node, scope) : undefined;
    if (wave) {
      factors.constant *= wave.constant ** exponent;
      factors.power += wave.power * exponent;
      for (let copy = 0; copy < exponent; copy++) factors.waves.push(...wave.waves);
    } else if (node.name === 'sqrt') {
      raise(node.args[0], 0.5, node, exponent);
    } else {
      others.push([node, exponent]);
    }
  };
  const take = (node: Syntax, exponent: number): void => {
    if (!mentions(node, 'x')) {
      factors.constant *= scope.value(node) ** exponent;
    } else if (node.kind === 'name') {
      factors.power += exponent;
    } else if (node.kind === 'negate') {
      factors.constant *= (-1) ** exponent;
      take(node.operand, exponent);
    } else if (node.kind === 'call') {
      takeCall(node, exponent);
    } else if (node.kind === 'binary' && (node.operator === '*' || node.operator === '/')) {
      take(node.left, exponent);
      take(node.right, node.operator === '*' ? exponent : -exponent);
    } else if (node.kind === 'binary' && node.operator === '^' && !mentions(node.right, 'x')) {
      raise(node.left, scope.value(node.right), node, exponent);
    } else {
      others.push([node, exponent]);
    }
  };
  take(root, 1);

  const oscillates = (node: Syntax): boolean =>
    node.kind === 'call' && OSCILLATING.test(node.name) && mentions(node, 'x');
  const loneAt =
    factors.waves.length === 0 ? others.findIndex(([node, exponent]) => exponent === 1 && oscillates(node)) : -1;
  factors.lone = loneAt < 0 ? undefined : asLoneWave(others[loneAt][0], scope);
  if (factors.lone) others.splice(loneAt, 1);
  if (!Number.isFinite(factors.constant + factors.power) || others.some(([node]) => nodesOf(node).some(oscillates)))
    return undefined;
  if (others.length === 0) return factors;
  const raised = others.map(
    ([left, value]): Syntax =>
      value === 1 ? left : { kind: 'binary', operator: '^', left, right: { kind: 'number', value } },
  );
  return {
    ...factors,
    rest: scope.compile(
      raised.reduce((left, right) => ({ kind: 'binary', operator: '*', left, right })),
      'x',
    ),
  };
}
