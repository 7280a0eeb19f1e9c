/** What the other Abscissa packages use. Not part of the public interface. */
export { besselJ0, besselJ1 } from './bessel/low-order.js';
export { besselJZero } from './bessel/zeros.js';
export { logGammaOnePlus, logGammaRatio, preciseLogGamma } from './gamma/log-gamma.js';
export { relativeExpm1, timesExp } from './support/exponential.js';
export { cosPi, parity, sinPi } from './support/trigonometric.js';
