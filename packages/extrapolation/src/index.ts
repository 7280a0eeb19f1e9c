export { type ComplexVector, type Estimate, NumericalError } from '@abscissa/linalg';
export { type LimitOptions, limit } from './limits/limit.js';
export { type ContinuedFractionOptions, continuedFraction } from './rational/continued-fraction.js';
export { type PadeApproximant, type PadeOptions, pade } from './rational/pade.js';
export { viskovatov } from './rational/viskovatov.js';
export {
  type AccelerateOptions,
  accelerate,
  sidiW,
  type WeightedAveragesOptions,
  weightedAverages,
} from './sequences/accelerate.js';
export type { AccelerationMethod } from './sequences/accelerator.js';
export { type RichardsonOptions, richardson } from './sequences/richardson.js';
export { type SeriesOptions, sumSeries } from './series/sum-series.js';
export { type GTransformOptions, gTransform } from './tails/g-transform.js';
