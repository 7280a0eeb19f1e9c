export {
  acos,
  acosh,
  asin,
  asinh,
  atan,
  atanh,
  cos,
  cosh,
  exp,
  log,
  pow,
  sin,
  sinh,
  sqrt,
  tan,
  tanh,
} from './arithmetic/functions.js';
export type { ComplexLike } from './arithmetic/operand.js';
export { abs, add, arg, complex, conjugate, divide, multiply, polar, subtract } from './arithmetic/operations.js';
export type { Complex } from './core/complex.js';
