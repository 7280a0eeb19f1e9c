/** What a caller may say about a problem. */
import type { AnyMatrix } from '@abscissa/linalg';

/**
 * The right side of y′ = f(t, y). It returns the slope, or writes it into `slope`, which arrives full of zeros. Both
 * arrays are used again after the call, so copy what you keep.
 */
// biome-ignore lint/suspicious/noConfusingVoidType: a function that fills `slope` has no return statement.
export type OdeFunction = (t: number, y: Float64Array, slope: Float64Array) => ArrayLike<number> | void;

/** Something to watch for along the solution. */
export interface OdeEvent {
  /**
   * The event happens where this finite number reaches zero or changes sign. A zero at the start is no event.
   * @param t A time, which may lie between two steps.
   * @param y The state then.
   */
  when(t: number, y: Float64Array): number;
  /** 1 to count only where `when` rises as the solution advances, −1 only where it falls. Default 0, for both. */
  direction?: -1 | 0 | 1;
  /** Whether the solution ends there. Default false. */
  stop?: boolean;
}

/** The tolerance of `solveOde`, its method, and what else is known of the problem. */
export interface OdeOptions {
  /** The error allowed in a component over the whole span, as a share of its largest magnitude. Default 1e-10. */
  rtol?: number;
  /** An absolute error that is allowed in every component, whatever its size. Default 0. */
  atol?: number;
  /**
   * With false there is one pass, in which `rtol` and `atol` bound the error of each step only. Then `error` is
   * infinite, and `converged` says only that the end was reached. Default true.
   */
  estimateError?: boolean;
  /**
   * 'explicit' is the pair of Dormand and Prince of order 8, and 'implicit' is Radau IIA of order 13, for stiff
   * problems. The default, 'auto', changes between them as stiffness comes and goes; with a `mass` it is implicit.
   */
  method?: 'auto' | 'explicit' | 'implicit';
  /** ∂fᵢ/∂yⱼ as a dense, banded or sparse matrix, for implicit steps. Without it, differences of f stand in. */
  jacobian?: (t: number, y: Float64Array) => AnyMatrix;
  /**
   * The numbers of diagonals below and above the main one outside which ∂f/∂y and `mass` are zero. An implicit step
   * then costs time and memory in proportion to the number of equations. By default the Jacobian is taken to be dense.
   */
  band?: readonly [number, number];
  /**
   * The constant matrix M of M y′ = f(t, y). It may be singular if the problem has index 1 and `method` is not
   * 'explicit'. Default the identity.
   */
  mass?: AnyMatrix;
  /** What to watch for, and whether to stop there. Default nothing. */
  events?: readonly OdeEvent[];
  /** The longest step. Give the duration of the shortest pulse in f. Steps never exceed 1/32 of a finite span. */
  maxStep?: number;
  /** The most calls of f, over all passes. When they are spent, the solution ends where it is. Default 10⁷. */
  maxEvaluations?: number;
  /** 'all', the default, stores every step. 'end' stores none: memory is constant, and only the ends can be read. */
  keep?: 'all' | 'end';
}
