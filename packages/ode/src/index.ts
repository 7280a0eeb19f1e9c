export { NumericalError } from '@abscissa/linalg';
export type { OdeEvent, OdeFunction, OdeOptions } from './problem/options.js';
export { type OdeSolution, solveOde } from './solve.js';
export type { OdeOccurrence } from './span/witness.js';
