/** What the packages built on this one share with it. Not part of the public interface. */
export { coefficientsOf } from './jets/jet.js';
export { checkDistinct, checkIncreasing } from './shared/nodes.js';
export { type Counted, counted, type ToleranceOptions } from './shared/options.js';
export { derivativeFromCoefficient, maxAbs, powerOfTwoNear, timesPowerOfTwo } from './shared/scaling.js';
