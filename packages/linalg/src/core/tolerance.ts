/** How every adaptive routine reads `rtol` and `atol`, and what error they allow. Each brings its own default. */
import { checkNonNegative, checkObject } from './checks.js';

/** What decides the error that a result may have. */
export interface ErrorBounds {
  readonly rtol: number;
  readonly atol: number;
  /** The share of the size of a sum's terms that passes for rounding. It is 0 once the caller has given `atol`. */
  readonly floor: number;
}

export interface Tolerance extends ErrorBounds {
  /** Whether the caller left `rtol` to us. */
  readonly automatic: boolean;
  /** Whether `error` counts as converged for a result of this size. */
  accepts(error: number, size: number): boolean;
  /** Whether `error` is small enough to stop at once, though more digits may be within reach. */
  suffices(error: number, size: number): boolean;
}

/** A relative error that further work cannot usefully lower. */
const NEAR_ROUNDING = 2e-14;
/** What a long sum of well-computed terms loses to rounding, as a share of the sum of their magnitudes. */
const SUM_ROUNDING = 64 * Number.EPSILON;

/** The error allowed in `value`. For a sum that may cancel to zero, `terms` is the sum of the magnitudes. */
export function allowedError({ rtol, atol, floor }: ErrorBounds, value: number, terms = 0): number {
  return Math.max(atol, rtol * Math.abs(value), floor * terms);
}

export function readBounds(options: { rtol?: number; atol?: number }, defaultRtol: number): ErrorBounds {
  const { rtol = defaultRtol, atol } = checkObject('options', options);
  return {
    rtol: checkNonNegative('rtol', rtol),
    atol: atol === undefined ? 0 : checkNonNegative('atol', atol),
    floor: atol === undefined ? Math.min(rtol, SUM_ROUNDING) : 0,
  };
}

/** As `readBounds`, for a routine that goes on past its default tolerance for as long as it gains digits. */
export function readTolerance(options: { rtol?: number; atol?: number }, defaultRtol: number): Tolerance {
  const bounds = readBounds(options, defaultRtol);
  const { rtol, atol, floor } = bounds;
  const automatic = options.rtol === undefined;
  const aim = { rtol: automatic ? Math.min(rtol, NEAR_ROUNDING) : rtol, atol, floor };
  return {
    rtol,
    atol,
    floor,
    automatic,
    accepts: (error, size) => error < Infinity && error <= allowedError(bounds, size),
    suffices: (error, size) => error < Infinity && error <= allowedError(aim, size),
  };
}
