/** A panel of the adaptive integrator: a stretch of the range, sampled at 21 nodes, and the verdict on it. */
import type { Part } from '../support/goal.js';
import type { Interpolant } from './interpolant.js';

/** A sample that was taken for another purpose, and that a panel around it must be able to predict. */
export interface Witness {
  x: number;
  y: number;
  /** For a probe near an end, the length of range that it speaks for. Otherwise 0. */
  reach: number;
}

/** The samples of a stretch, before any verdict. */
export interface Sampled {
  lo: number;
  hi: number;
  /** f at the nodes as they were rounded. */
  samples: number[];
  /** Through the samples, moved to the exact nodes. */
  polynomial: Interpolant;
}

export interface Panel extends Part, Sampled {
  /** The largest magnitude of the weight, and whether it oscillates over the panel. */
  gain: number;
  isDamped: boolean;
  /** The part of the error that is noise, and so independent of that of other panels. */
  scatter: number;
  /** Whether the samples show the foot of something far taller, however small they are. */
  suspect: boolean;
  /** Whether splitting would gain nothing, for rounding. */
  settled: boolean;
  resolved: boolean;
  mayBeNoise: boolean;
  /** Those that its halves must answer to, besides its own samples. */
  witnesses: Witness[];
}

/** A known factor of the integrand that is integrated exactly against the polynomial of the rest. */
export interface Weight {
  /** `noise` is the rounding error in each sample. */
  apply(lo: number, hi: number, samples: Interpolant, noise: number): Weighted;
}

export interface Weighted extends Part {
  /** The largest magnitude of the weight. */
  gain: number;
  /** The length beyond which the weight's oscillation cancels what the rest adds. */
  span: number;
  /** Whether the product is resolved down to rounding. */
  atFloor: boolean;
}

/** A sample this many times its neighbours is taken for the foot of a peak. */
export const SPIKE = 1e3;
/** Nothing above this share of the samples is put down to noise in the integrand. */
export const MOST_NOISE = 1e-5;
/** Rounding in the sum and in a well-computed integrand, as a share of ∫|f|. */
export const ROUNDING = 2 * Number.EPSILON;
/** Nodes nearer each other or an end than this would be subnormal. */
export const MIN_WIDTH = 1e-305;
/** Rounding moves the nodes of a panel that is this much narrower than its distance from 0. */
export const NARROW = 16;
