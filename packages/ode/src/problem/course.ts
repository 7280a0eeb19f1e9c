/** All that the core of the solver knows of a problem: its numbers, and the calls by which it reaches the rest. */
import type { Int } from '@abscissa/linalg/internal';

export interface Course {
  readonly start: number;
  readonly end: number;
  /** 1 if time runs forwards, else −1. */
  readonly direction: number;
  readonly initial: Float64Array;
  readonly rtol: number;
  readonly atol: number;
  /** Whether a component that is only rounding may be measured against the largest. */
  readonly forgivesNoise: boolean;
  readonly method: 'auto' | 'explicit' | 'implicit';
  readonly hasJacobian: boolean;
  /** The diagonals of the Jacobian below and above the main one; all of them if it is dense. */
  readonly lower: Int;
  readonly upper: Int;
  /** For implicit steps only. With explicit ones, the slope has been divided by it. */
  readonly hasMass: boolean;
  /** The mass matrix by rows. */
  readonly massStarts: Int32Array;
  readonly massColumns: Int32Array;
  readonly massValues: Float64Array;
  readonly maxStep: number;
  readonly keepsSteps: boolean;
  readonly hasEvents: boolean;
  readonly hasStop: boolean;
}

/** A pass that only checks another keeps nothing, and watches only for the events that stop it. */
export type Role = 'result' | 'check';

export interface Host {
  /** Names the arrays of `findSlope`. */
  connect(state: Float64Array, slope: Float64Array): void;
  /** Sets the slope to f at this time and the state. */
  findSlope(t: number): void;
  /** Sets a Jacobian, laid out as its band, to the caller's. */
  findJacobian(t: number, y: Float64Array, jacobian: Float64Array): void;
  /** As for a `ShiftedSystem` that is large and dense. Each has its number. */
  factor(system: Int, shiftRe: number, shiftIm: number, mass: Float64Array, jacobian: Float64Array): void;
  solve(system: Int, x: Float64Array, re: Int, im: Int): void;
  /** Stores the first `count` records of steps in a block. */
  keep(block: Float64Array, count: Int): void;
  /** Looks for events in a step, and returns the share of it at which one stops the pass, or more than 1. */
  watch(role: Role, high: number, low: number, length: number, end: number, coefficients: Float64Array): number;
}
