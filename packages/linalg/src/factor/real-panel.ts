/**
 * Kernels for the ordinary steps of two real factorizations. Each returns how many steps it took, and its twin is the
 * general loop of its caller. Addresses and strides count doubles in scratch.
 */

import { wasm } from '../generated/real-panel.js';
import { lazyKernel } from '../runtime/runtime.js';

interface RealPanelKernels {
  /** Cholesky on the upper triangle of contiguous rows, up to a pivot that is not positive. */
  factorRows(n: number, at: number, down: number): number;
  /**
   * `reduceColumn` for the first `count` contiguous columns, up to one whose squares leave the range of doubles.
   * `taus` has room for `cols` more numbers.
   */
  reduceColumns(rows: number, cols: number, at: number, right: number, count: number, taus: number): number;
}

export const realPanelKernels = /* @__PURE__ */ lazyKernel<RealPanelKernels>(wasm);
