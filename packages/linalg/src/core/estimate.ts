/** What an adaptive routine returns. */
export interface Estimate<Value = number> {
  /** The best value found, also when the tolerance was not met. */
  value: Value;
  /** An estimate of the absolute error that errs high. */
  error: number;
  /** How many times the function or term was evaluated. */
  evaluations: number;
  /** Whether the tolerance was met. */
  converged: boolean;
}
