/**
 * The transformations term by term, for packages that produce their partial sums one at a time. Not part of the
 * public interface. Each gives an `Extrapolant` for each sum, and `Convergence` turns those into a value and an error:
 *
 *   const table = new RemainderTable();                       // Sidi's W; Levin's t, u and d by the choice of ω
 *   const convergence = new Convergence();
 *   convergence.push(table.push(1 / x, partialIntegral, ω));  // then read convergence.value, .error and .stalled
 */
export { GeometricLimit } from './limits/geometric.js';
export { roughness } from './limits/roughness.js';
export { createWeightedAverages } from './sequences/accelerate.js';
export { Convergence, type Extrapolant } from './sequences/convergence.js';
export { NonlinearTable } from './sequences/nonlinear-tables.js';
export { RemainderTable } from './sequences/remainder-table.js';
export type { Rung } from './series/far-terms.js';
export { misjudgedMass } from './series/surprise.js';
