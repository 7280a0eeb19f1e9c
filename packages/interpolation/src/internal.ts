/** What the packages built on this one share with it. Not part of the public interface. */
export { plateauCut } from './chebyshev/chop.js';
export { chebyshevSum } from './chebyshev/clenshaw.js';
export { createSeries } from './chebyshev/series.js';
export { piecewiseFromCoefficients } from './piecewise/piecewise.js';
