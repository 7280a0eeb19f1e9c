/** What the other Abscissa packages use. Not part of the public interface. */
export { logGammaOnePlus, preciseLogGamma } from './gamma/log-gamma.js';
export { cosPi, parity, sinPi } from './support/trigonometric.js';
