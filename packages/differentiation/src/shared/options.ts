/** The tolerance options of an adaptive routine, and the count of its evaluations. */
import { checkFunction, refuse } from '@abscissa/linalg/internal';

/** When a result counts as converged: once its error is within the larger of `atol` and `rtol` times its size. */
export interface ToleranceOptions {
  /** The error allowed, as a share of the result's size. Each routine states its default. */
  rtol?: number;
  /** An error that is small enough whatever the size of the result. Default 0. */
  atol?: number;
}

export interface Counted<Argument> {
  (argument: Argument): number;
  evaluations: number;
}

/** Wraps a user's function to count its calls and to refuse results that are not numbers. NaN passes. */
export function counted<Argument>(name: string, f: (argument: Argument) => number): Counted<Argument> {
  checkFunction(name, f);
  const wrapped = (argument: Argument): number => {
    wrapped.evaluations++;
    const value = f(argument);
    return typeof value === 'number' ? value : refuse(`the result of ${name}`, value, 'a number');
  };
  wrapped.evaluations = 0;
  return wrapped;
}
