/**
 * Sums of hypergeometric series with gamma-function coefficients, at a precision that rises until the error bound
 * allows a full double. Where the coefficients have poles that cancel, the parameters are moved a little to either
 * side and the two results averaged, which leaves an error of second order.
 */

import type { DoubleDouble } from '@abscissa/linalg/internal';
import { isGammaPole } from '../gamma/gamma.js';
import { splitInteger } from '../gamma/log-gamma.js';
import { type Arithmetic, DOUBLE_DOUBLE } from './arithmetic.js';
import { bigFloatArithmetic } from './big-float.js';
import { compensatedRealSeries } from './real-series.js';
import { type Bounded, sumSeries } from './series.js';

/** The widest arithmetic. Cancellation beyond it gives NaN. */
const MAX_BITS = 9000;
/** A result is accepted with this many correct bits. */
const WANTED_BITS = 53;
/** log₂ of an error that no double can show. */
const UNDERFLOW = -1080;

/** factor·e^exponent·∏ base^power·∏Γ(above)/∏Γ(below) times the series in `upper`, `lower` and `z`. */
export interface Term<T> {
  factor?: T;
  exponent?: T;
  powers?: readonly (readonly [base: T, power: T])[];
  above?: readonly T[];
  below?: readonly T[];
  upper: readonly T[];
  lower: readonly T[];
  z: T;
}

/** A formula as its terms. It adds `nudge` to its parameters in a way that moves them off every pole. */
export interface Formula {
  terms<T>(arithmetic: Arithmetic<T>, nudge: T): Term<T>[];
  /** The differences of parameters that make the formula singular when they are integers. */
  singularAt?: readonly DoubleDouble[];
}

function isPole<T>(arithmetic: Arithmetic<T>, x: T): boolean {
  const rough = arithmetic.toNumber(x);
  return isGammaPole(rough) && arithmetic.sign(arithmetic.sub(x, arithmetic.from(rough))) === 0;
}

function evaluateTerm<T>(arithmetic: Arithmetic<T>, term: Term<T>): Bounded<T> {
  const { add, sub, mul, from, magnitude, bits } = arithmetic;
  const { factor = from(1), exponent = from(0), powers = [], above = [], below = [] } = term;
  if (below.some((x) => isPole(arithmetic, x))) return { value: from(0), error: -Infinity };
  if (above.some((x) => isPole(arithmetic, x))) return { value: from(0), error: NaN };
  const series = sumSeries(arithmetic, term.upper, term.lower, term.z);
  if (!(series.error < Infinity)) return series;
  const logs = [exponent, ...powers.map(([base, power]) => mul(arithmetic.log(base), power))];
  let sign = 1;
  for (const [index, x] of [...above, ...below].entries()) {
    const gammaOfX = arithmetic.logGamma(x);
    logs.push(index < above.length ? gammaOfX.log : sub(from(0), gammaOfX.log));
    sign *= gammaOfX.sign;
  }
  const log = logs.reduce((sum, part) => add(sum, part));
  const scale = arithmetic.toNumber(log) / Math.LN2;
  if (Number.isNaN(sign) || Number.isNaN(scale)) return { value: from(0), error: bits < 128 ? NaN : Infinity };
  const size = scale + Math.max(magnitude(series.value), series.error);
  if (size < UNDERFLOW - 100) return { value: from(0), error: size };
  // A scale beyond this overflows whatever the series is, and only its sign is left to find.
  const excess = Math.max(0, scale - 1e6);
  const value = mul(
    mul(series.value, arithmetic.exp(excess > 0 ? from(1e6 * Math.LN2) : log)),
    mul(factor, from(sign)),
  );
  // Double-double loses its low part near underflow.
  if (bits < 128 && scale < -900) return { value: from(0), error: size };
  const logError = Math.max(above.length + below.length > 0 ? 7 : 0, ...logs.map(magnitude)) - bits;
  return { value, error: Math.max(series.error + Math.min(scale, 1e6), magnitude(value) + logError) };
}

function evaluateSum<T>(arithmetic: Arithmetic<T>, formula: Formula, nudge: number): Bounded<T> {
  let value = arithmetic.from(0);
  let error = -Infinity;
  for (const term of formula.terms(arithmetic, arithmetic.from(nudge))) {
    const part = evaluateTerm(arithmetic, term);
    if (!(part.error < Infinity)) return part;
    value = arithmetic.add(value, part.value);
    error = Math.max(error, part.error);
  }
  return { value, error };
}

/** The value, or undefined where more precision may help, or NaN where it will not. */
function attempt<T>(arithmetic: Arithmetic<T>, formula: Formula): number | undefined {
  const { add, sub, mul, from, magnitude, bits } = arithmetic;
  const nudgeSize = -Math.min(1000, Math.round(bits / 3) + 2);
  const isSingular = formula.singularAt?.some((x) => Math.abs(splitInteger(x).rest.hi) < 2 ** (nudgeSize - 4));
  let { value, error } = evaluateSum(arithmetic, formula, isSingular ? 2 ** nudgeSize : 0);
  if (isSingular && error < Infinity) {
    const other = evaluateSum(arithmetic, formula, -(2 ** nudgeSize));
    // The second derivative is taken to be at most 2¹⁰ times the first.
    error = Math.max(error, other.error, magnitude(sub(value, other.value)) + nudgeSize + 10);
    value = mul(add(value, other.value), from(0.5));
  }
  if (error === Infinity && Number.isFinite(magnitude(add(value, from(1))))) return NaN;
  const isAccurate = error < Math.max(magnitude(value) - WANTED_BITS, UNDERFLOW) && magnitude(value) < Infinity;
  return isAccurate ? arithmetic.toNumber(value) : undefined;
}

/** The first of these equivalent formulas to reach full precision, or NaN. */
export function evaluateFormulas(...formulas: Formula[]): number {
  let remaining = formulas;
  for (let bits = 0; bits < MAX_BITS && remaining.length > 0; bits = Math.max(256, 2 * bits)) {
    const hopeful: Formula[] = [];
    for (const formula of remaining) {
      const value = bits === 0 ? attempt(DOUBLE_DOUBLE, formula) : attempt(bigFloatArithmetic(bits), formula);
      if (value === undefined) hopeful.push(formula);
      else if (!Number.isNaN(value)) return value;
    }
    remaining = hopeful;
  }
  return NaN;
}

/** The series alone, as a formula. */
export function seriesFormula(upper: readonly number[], lower: readonly number[], z: number): Formula {
  return { terms: ({ from }) => [{ upper: upper.map(from), lower: lower.map(from), z: from(z) }] };
}

/** The series for parameters that are not doubles. */
export function preciseSeries(upper: readonly DoubleDouble[], lower: readonly DoubleDouble[], z: DoubleDouble): number {
  if (![...upper, ...lower, z].every((x) => Number.isFinite(x.hi))) return NaN;
  const quick = compensatedRealSeries(upper, lower, z);
  if (!Number.isNaN(quick)) return quick;
  return evaluateFormulas({
    terms<T>({ from, add }: Arithmetic<T>): Term<T>[] {
      const lift = (x: DoubleDouble): T => add(from(x.hi), from(x.lo));
      return [{ upper: upper.map(lift), lower: lower.map(lift), z: lift(z) }];
    },
  });
}
