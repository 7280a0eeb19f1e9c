/** What the other Abscissa packages share. Not part of the public interface. */
export * from './core/checks.js';
export * from './core/complex.js';
export * from './core/random.js';
export * from './precision/double-double.js';
export { lazyKernel, scratch, withScalarBackend } from './runtime/runtime.js';
