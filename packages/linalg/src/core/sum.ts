/** A running sum that does not drift (Neumaier 1974). */
import { sumError } from '@abscissa/linalg/internal';

export class RunningSum {
  private high = 0;
  private low = 0;

  add(term: number): void {
    const sum = this.high + term;
    this.low += sumError(this.high, term, sum);
    this.high = sum;
  }

  get value(): number {
    return Number.isFinite(this.low) ? this.high + this.low : this.high;
  }
}
