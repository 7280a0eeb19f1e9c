/** The names that expressions know. The special functions are loaded only when an expression needs them. */

export type RealFunction = (...args: number[]) => number;

/** A function takes `fn.length` arguments. */
export type Functions = ReadonlyMap<string, RealFunction>;

export const CONSTANTS: ReadonlyMap<string, number> = new Map(
  Object.entries({
    pi: Math.PI,
    π: Math.PI,
    e: Math.E,
    inf: Infinity,
    Inf: Infinity,
    infinity: Infinity,
    Infinity,
    '∞': Infinity,
  }),
);

const FROM_MATH = [
  ...['abs', 'sign', 'floor', 'ceil', 'round', 'trunc', 'min', 'max', 'hypot', 'pow', 'sqrt', 'cbrt'],
  ...['exp', 'expm1', 'log', 'log1p', 'log2', 'log10', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'atan2'],
  ...['sinh', 'cosh', 'tanh', 'asinh', 'acosh', 'atanh'],
];

export const ELEMENTARY: Functions = new Map<string, RealFunction>([
  ...FROM_MATH.map((name): [string, RealFunction] => [name, Math[name as keyof Math] as RealFunction]),
  ['ln', Math.log],
  ['arcsin', Math.asin],
  ['arccos', Math.acos],
  ['arctan', Math.atan],
  ['sec', (x) => 1 / Math.cos(x)],
  ['csc', (x) => 1 / Math.sin(x)],
  ['cot', (x) => 1 / Math.tan(x)],
  ['sech', (x) => 1 / Math.cosh(x)],
  ['csch', (x) => 1 / Math.sinh(x)],
  ['coth', (x) => 1 / Math.tanh(x)],
]);

/** Exports that take or return something other than real numbers. */
const NOT_SCALAR =
  /^NumericalError$|Complex$|Sequence$|Zeros$|^(faddeeva|jacobiElliptic|legendrePhase|hypergeometricPFQ)$/;

export async function allFunctions(): Promise<Functions> {
  const special = await import('@abscissa/special-functions');
  const scalar = Object.entries(special).filter(([name]) => !NOT_SCALAR.test(name)) as [string, RealFunction][];
  const bessel = { J: special.besselJ, Y: special.besselY, I: special.besselI, K: special.besselK };
  const shorthands = Object.entries(bessel).flatMap(([letter, fn]) =>
    [0, 1].map((order): [string, RealFunction] => [`${letter}${order}`, (x) => fn(order, x)]),
  );
  const jacobi = (['sn', 'cn', 'dn'] as const).map((name): [string, RealFunction] => [
    name,
    (first, second) => special.jacobiElliptic(first, second)[name],
  ]);
  return new Map([...ELEMENTARY, ...scalar, ...shorthands, ...jacobi]);
}
