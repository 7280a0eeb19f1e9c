/** The algebra of polynomial pieces on [−½, ½], on the SIMD kernels or their twins. */

import { lazyKernel, scratch } from '@abscissa/linalg/internal';
import { wasm } from '../generated/fit.js';

export const PIECE_TERMS = 10;
/** The nodes and a check point. */
export const SAMPLES_PER_PIECE = 11;

/** In scratch, the kernels' own room comes first, then the nodes, then the data. */
const NODES_AT = 2 * PIECE_TERMS;
const DATA_AT = 3 * PIECE_TERMS;

/** Björck and Pereyra (1970): divided differences, then Horner's rule on the Newton form. */
function interpolate(samples: number, count: number): void {
  const c = scratch(0);
  for (let at = samples; at < samples + count * SAMPLES_PER_PIECE; at += SAMPLES_PER_PIECE) {
    for (let order = 1; order < PIECE_TERMS; order++) {
      for (let k = PIECE_TERMS - 1; k >= order; k--)
        c[at + k] = (c[at + k] - c[at + k - 1]) / (c[NODES_AT + k] - c[NODES_AT + k - order]);
    }
    for (let order = PIECE_TERMS - 2; order >= 0; order--) {
      for (let k = at + order; k < at + PIECE_TERMS - 1; k++) c[k] -= c[NODES_AT + order] * c[k + 1];
    }
  }
}

/** A Taylor shift to the centre of each part, and a change of scale. */
function subdivide(from: number, count: number, factor: number, to: number): void {
  const c = scratch(0);
  for (let piece = 0, at = to; piece < count * factor; piece++, at += PIECE_TERMS) {
    const parent = from + Math.floor(piece / factor) * PIECE_TERMS;
    const centre = ((piece % factor) + 0.5) / factor - 0.5;
    c.copyWithin(at, parent, parent + PIECE_TERMS);
    for (let order = 0, scale = 1; order < PIECE_TERMS; order++, scale /= factor) {
      for (let k = at + PIECE_TERMS - 2; k >= at + order; k--) c[k] += centre * c[k + 1];
      c[at + order] *= scale;
    }
  }
}

const twins = { interpolate, subdivide };
const simd = /* @__PURE__ */ lazyKernel<typeof twins>(wasm);

/** The samples with those at the nodes of each piece turned into monomial coefficients, as a view of scratch. */
export function interpolated(samples: Float64Array, nodes: readonly number[]): Float64Array {
  const memory = scratch(DATA_AT + samples.length);
  memory.set(nodes, NODES_AT);
  memory.set(samples, DATA_AT);
  (simd() ?? twins).interpolate(DATA_AT, samples.length / SAMPLES_PER_PIECE);
  return memory.subarray(DATA_AT, DATA_AT + samples.length);
}

/** Each piece divided into `factor` of them, a power of two. The last piece, of NaN, stays single. */
export function subdivided(coefficients: Float64Array, factor: number): Float64Array {
  const to = DATA_AT + coefficients.length;
  const memory = scratch(to + factor * coefficients.length);
  memory.set(coefficients, DATA_AT);
  (simd() ?? twins).subdivide(DATA_AT, coefficients.length / PIECE_TERMS, factor, to);
  return new Float64Array(memory.subarray(to, to + factor * (coefficients.length - PIECE_TERMS) + PIECE_TERMS));
}
