/** Why a routine refused. Codes are stable; messages are for people. */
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
 * The one error that Abscissa throws.
 * @example new NumericalError('SINGULAR', 'A is singular').code // 'SINGULAR'
 */
export class NumericalError extends Error {
  override readonly name: string = 'NumericalError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.code = code;
    Object.defineProperty(this, Symbol.for(BRAND), { value: true });
  }

  /** Makes `instanceof` hold across copies of this class, such as the ESM and the CommonJS build. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: `this` is the subclass when `instanceof` names one.
    const { prototype } = this;
    if (prototype !== NumericalError.prototype) return Object.prototype.isPrototypeOf.call(prototype, value as object);
    return typeof value === 'object' && value !== null && Symbol.for(BRAND) in value;
  }
}
