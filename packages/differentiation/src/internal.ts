/** What the packages built on this one share with it. Not part of the public interface. */
export { coefficientsOf } from './jets/jet.js';
export { checkDistinct, checkIncreasing } from './shared/nodes.js';
export { derivativeFromCoefficient, maxAbs, powerOfTwoNear, timesPowerOfTwo } from './shared/scaling.js';
export { counted, readTolerance, type Tolerance, type ToleranceOptions } from './shared/tolerance.js';
