/** The tolerances of an adaptive routine, and the count of its evaluations. */
import { checkFunction, checkNonNegative, checkObject, refuse } from '@abscissa/linalg/internal';

export interface ToleranceOptions {
  /** Relative tolerance. Without it, the routine goes on for as long as it gains digits. */
  rtol?: number;
  /** Absolute tolerance. Default 0. */
  atol?: number;
}

export interface Tolerance {
  /** The relative error that counts as converged. */
  readonly rtol: number;
  /** Whether the caller left `rtol` to us. */
  readonly automatic: boolean;
  /** Whether `error` counts as converged for a result of this size. */
  accepts(error: number, size: number): boolean;
  /** Whether `error` is small enough to stop at once, though more digits may be within reach. */
  suffices(error: number, size: number): boolean;
}

/** A relative error that further work cannot usefully lower. */
const NEAR_ROUNDING = 2e-14;

export function readTolerance(options: ToleranceOptions, defaultRtol: number): Tolerance {
  const { rtol = defaultRtol, atol = 0 } = checkObject('options', options);
  checkNonNegative('rtol', rtol);
  checkNonNegative('atol', atol);
  const automatic = options.rtol === undefined;
  const aim = automatic ? Math.min(rtol, NEAR_ROUNDING) : rtol;
  return {
    rtol,
    automatic,
    accepts: (error, size) => error < Infinity && error <= Math.max(atol, rtol * Math.abs(size)),
    suffices: (error, size) => error < Infinity && error <= Math.max(atol, aim * Math.abs(size)),
  };
}

export interface Counted<Argument> {
  (argument: Argument): number;
  evaluations: number;
}

/** Wraps a user's function to count its calls and to refuse results that are not numbers. NaN passes. */
export function counted<Argument>(name: string, f: (argument: Argument) => number): Counted<Argument> {
  checkFunction(name, f);
  const wrapped = (argument: Argument): number => {
    wrapped.evaluations++;
    const value = f(argument);
    return typeof value === 'number' ? value : refuse(`the result of ${name}`, value, 'a number');
  };
  wrapped.evaluations = 0;
  return wrapped;
}
