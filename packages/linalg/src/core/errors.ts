/**
 * Why a routine refused. Codes are stable; messages are for people. `INVALID_ARGUMENT` is a wrong type or a value
 * outside its domain; `SHAPE_MISMATCH`, lengths or shapes that do not fit together; `NOT_FINITE`, NaN or infinity in an
 * input, a sample or a result; `SINGULAR` and `NOT_POSITIVE_DEFINITE`, a matrix that is so to working precision;
 * `DIVERGENT`, an integral or sum that does not exist; `NO_CONVERGENCE`, an iteration that failed with no estimate to
 * give; `LIMIT_EXCEEDED`, a size past a stated limit.
 */
export type ErrorCode =
  | 'INVALID_ARGUMENT'
  | 'SHAPE_MISMATCH'
  | 'NOT_FINITE'
  | 'SINGULAR'
  | 'NOT_POSITIVE_DEFINITE'
  | 'DIVERGENT'
  | 'NO_CONVERGENCE'
  | 'LIMIT_EXCEEDED';

const BRAND = 'abscissa.NumericalError';

/**
 * The one error that Abscissa throws. Any routine that checks its arguments may throw it as `INVALID_ARGUMENT`, for one
 * of the wrong type.
 * @example new NumericalError('SINGULAR', 'A is singular').code // 'SINGULAR'
 */
export class NumericalError extends Error {
  /** Always `'NumericalError'`. */
  override readonly name: string = 'NumericalError';
  /** The kind of failure. Branch on this, since the wording of `message` may change. */
  readonly code: ErrorCode;

  /**
   * Makes an error, such as one to throw from a callback.
   * @param code The kind of failure.
   * @param message What was wrong: the argument, its value and what is allowed.
   */
  constructor(code: ErrorCode, message: string) {
    super(message);
    this.code = code;
    Object.defineProperty(this, Symbol.for(BRAND), { value: true });
  }

  /**
   * Makes `instanceof` hold across copies of this class, such as the ESM and the CommonJS build.
   * @param value The left side of `instanceof`.
   */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: `this` is the subclass when `instanceof` names one.
    const { prototype } = this;
    if (prototype !== NumericalError.prototype) return Object.prototype.isPrototypeOf.call(prototype, value as object);
    return typeof value === 'object' && value !== null && Symbol.for(BRAND) in value;
  }
}
