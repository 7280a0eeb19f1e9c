/**
 * The loops that fit piecewise polynomials and evaluate them: the contract of kernels/piecewise.ts, and its twins.
 * All of them are kernels, also the short ones, because a first batch would otherwise wait for the engine to compile them.
 *
 * The grid has cells of one width, and each cell is one piece or is divided evenly into several. All widths are powers of
 * two, so that a point's piece and its place in it are found without rounding. A piece is kept only if it matches the
 * function to relative accuracy; one that holds a zero, a singularity or too much growth is marked with NaN.
 */

import { lazyKernel, scratch } from '@abscissa/linalg/internal';
import { wasm } from '../generated/piecewise.js';
import { isWellScaled } from '../support/exponential.js';

const TERMS = 10;
/** The nodes and the check point. */
export const SAMPLES_PER_PIECE = 11;
/** The most pieces that a cell is divided into. */
export const MAX_PARTS = 16;
/** The points that one call of `evaluate` takes. */
export const CHUNK = 2048;
/** Room for 376 cells, each as one piece and again in MAX_PARTS. */
const CAPACITY = 6400;

// The layout of scratch, in doubles. The kernel's own room comes first.
const NODES_AT = 20;
/** For each cell, and for one before and after them: its number of parts, and what turns a part's number into its piece. */
const DIRECTORY_AT = 32;
/** For each piece: 0 if it holds, or the number of parts that it wants. Cell k is piece k + 1, and piece 0 is NaN. */
const PARTS_AT = 1056;
/** For each piece: its check point, as it was rounded. */
const CHECKS_AT = PARTS_AT + CAPACITY;
/** For each piece: its coefficients on [−½, ½]. */
const PIECES_AT = CHECKS_AT + CAPACITY;
export const SAMPLES_AT = PIECES_AT + TERMS * CAPACITY;
export const POINTS_AT = SAMPLES_AT + SAMPLES_PER_PIECE * CAPACITY;
/** The points at which `evaluate` has no value, and then their places. */
export const MISSED_AT = POINTS_AT + CHUNK;
const PLACES_AT = MISSED_AT + CHUNK;

/**
 * Chebyshev–Lobatto points on [−½, ½], rounded to multiples of 1/256 so that the function is sampled at exact doubles.
 * They run from the middle outward, which suits Newton's form. The last is the check point, which lies on no grid: a
 * function that oscillates many times within a piece can look smooth at the nodes.
 */
const NODES: readonly number[] = [
  0.0859375, -0.0859375, 0.25, -0.25, 0.3828125, -0.3828125, 0.46875, -0.46875, 0.5, -0.5, 0.3141926535,
];
/** How far the values of a piece may exceed their least. Errors are relative to the largest, and are wanted of the least. */
const MAX_RISE = 1.5;
/** Bounds on the last two Chebyshev coefficients. Their ratio is the rate of decay, which puts the next near 1e-16. */
const LAST_COEFFICIENT = 4e-15;
const NEXT_TO_LAST_COEFFICIENT = 3e-13;
/** The check may miss by the rounding errors of the samples, which the fit doubles. */
const CHECK_TOLERANCE = 4e-15;
/** The hardest part of a cell may have this many times the rise, and the coefficients, of an average one. */
const UNEVEN_RISE = 1.25;
const UNEVEN_COEFFICIENTS = 8;

/** Writes the points at which a piece is sampled, for cell number `cell` of a grid of this density. */
function place(piece: number, cell: number, density: number): void {
  const memory = scratch(0);
  const centre = cell + 0.5;
  for (let k = 0; k < SAMPLES_PER_PIECE; k++)
    memory[SAMPLES_AT + piece * SAMPLES_PER_PIECE + k] = (centre + NODES[k]) / density;
  memory[CHECKS_AT + piece] = centre + NODES[TERMS] - centre;
}

/** Gives each cell the parts that it wants, as the pieces from `piece` on, and places them. Returns the next free piece. */
function divide(cells: number, firstCell: number, density: number, piece: number): number {
  const memory = scratch(0);
  for (let entry = 1; entry <= cells; entry++) {
    const parts = memory[PARTS_AT + entry];
    if (parts === 0) continue;
    const first = (firstCell + entry - 1) * parts;
    memory[DIRECTORY_AT + 2 * entry] = parts;
    memory[DIRECTORY_AT + 2 * entry + 1] = piece - first;
    for (let part = 0; part < parts; part++) place(piece++, first + part, density * parts);
  }
  return piece;
}

/** Björck and Pereyra (1970): divided differences, then Horner's rule on the Newton form. */
function interpolate(c: Float64Array, at: number): void {
  for (let order = 1; order < TERMS; order++) {
    for (let k = TERMS - 1; k >= order; k--) c[at + k] = (c[at + k] - c[at + k - 1]) / (NODES[k] - NODES[k - order]);
  }
  for (let order = TERMS - 2; order >= 0; order--) {
    for (let k = at + order; k < at + TERMS - 1; k++) c[k] -= NODES[order] * c[k + 1];
  }
}

/** 0 if the coefficients can be trusted, or else the fewest parts that are likely to hold. */
function partsWanted(memory: Float64Array, samples: number, c: number, checkPoint: number): number {
  const sign = memory[samples] < 0 ? -1 : 1;
  let least = Infinity;
  let most = 0;
  let check = 0;
  for (let k = TERMS - 1; k >= 0; k--) {
    const size = memory[samples + k] * sign;
    if (size < least) least = size;
    if (size > most) most = size;
    check = check * checkPoint + memory[c + k];
  }
  if (!isWellScaled(least)) return MAX_PARTS;
  // Each as a share of its bound. On [−½, ½], tⁿ is 2^(1 − 2n) times a Chebyshev polynomial, plus lower terms.
  const rise = (most / least - 1) / MAX_RISE;
  const last = Math.abs(memory[c + 9]) / least / (131072 * LAST_COEFFICIENT);
  const nextToLast = Math.abs(memory[c + 8]) / least / (32768 * NEXT_TO_LAST_COEFFICIENT);
  if (rise <= 1 && last <= 1 && nextToLast <= 1)
    return Math.abs(check - memory[samples + TERMS]) <= CHECK_TOLERANCE * most ? 0 : MAX_PARTS;
  // Halving a piece divides its coefficient of degree 8 by 256.
  let parts = 2;
  for (let gain = 256 / UNEVEN_COEFFICIENTS; parts < MAX_PARTS; parts *= 2, gain *= 256)
    if (UNEVEN_RISE * rise <= parts && last <= gain * parts && nextToLast <= gain) break;
  return parts;
}

/** Fits the pieces `from` up to `to`, whose samples now hold the function's values. Returns how many hold. */
function fit(from: number, to: number): number {
  const memory = scratch(0);
  let holding = 0;
  for (let piece = from; piece < to; piece++) {
    const samples = SAMPLES_AT + piece * SAMPLES_PER_PIECE;
    const c = PIECES_AT + piece * TERMS;
    memory.copyWithin(c, samples, samples + TERMS);
    interpolate(memory, c);
    memory[PARTS_AT + piece] = partsWanted(memory, samples, c, memory[CHECKS_AT + piece]);
    if (memory[PARTS_AT + piece] === 0) holding++;
    else memory[c] = NaN;
  }
  return holding;
}

/** Replaces `count` points by their values, and lists those that have none. Returns the length of the list. */
function evaluate(count: number, cells: number, firstCell: number, density: number): number {
  const memory = scratch(0);
  let misses = 0;
  for (let k = 0; k < count; k++) {
    const x = memory[POINTS_AT + k];
    const position = x * density > firstCell - 1 ? Math.min(x * density, firstCell + cells) : firstCell - 1;
    const entry = DIRECTORY_AT + 2 * ((Math.floor(position) - firstCell + 1) | 0);
    const fine = position * memory[entry];
    const part = Math.floor(fine);
    const start = PIECES_AT + ((part + memory[entry + 1]) | 0) * TERMS;
    const t = fine - part - 0.5;
    let even = memory[start + TERMS - 2];
    let odd = memory[start + TERMS - 1];
    for (let at = start + TERMS - 4; at >= start; at -= 2) {
      even = even * (t * t) + memory[at];
      odd = odd * (t * t) + memory[at + 1];
    }
    memory[POINTS_AT + k] = even + t * odd;
    if (Number.isNaN(memory[POINTS_AT + k])) {
      memory[MISSED_AT + misses] = x;
      memory[PLACES_AT + misses++] = k;
    }
  }
  return misses;
}

/** Puts the entries of that list back in their places among the values. */
function scatter(misses: number): void {
  const memory = scratch(0);
  for (let k = 0; k < misses; k++) memory[POINTS_AT + (memory[PLACES_AT + k] | 0)] = memory[MISSED_AT + k];
}

const twins = { place, divide, fit, evaluate, scatter };
const simd = /* @__PURE__ */ lazyKernel<typeof twins>(wasm);

/** The kernels, and the scratch memory that they work on. */
export interface Workbench {
  readonly kernels: typeof twins;
  readonly memory: Float64Array;
}

/** Takes scratch for a grid of this many cells, each of which wants to be one piece. */
export function workbenchFor(cells: number): Workbench {
  const memory = scratch(PLACES_AT + CHUNK);
  memory.set(NODES, NODES_AT);
  memory.fill(0, DIRECTORY_AT, PARTS_AT);
  memory.fill(1, PARTS_AT + 1, PARTS_AT + cells + 1);
  leaveOut(memory, 0, 1);
  return { kernels: simd() ?? twins, memory };
}

/** Marks the pieces `from` up to `to` as failed, without a fit. */
export function leaveOut(memory: Float64Array, from: number, to: number): void {
  memory.fill(NaN, PIECES_AT + from * TERMS, PIECES_AT + to * TERMS);
  memory.fill(MAX_PARTS, PARTS_AT + from, PARTS_AT + to);
}
