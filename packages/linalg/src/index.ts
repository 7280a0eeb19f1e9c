export type { Complex, ComplexVector } from './core/complex.js';
export { type ErrorCode, NumericalError } from './core/errors.js';
export type { Estimate } from './core/estimate.js';
export { backend } from './runtime/runtime.js';
