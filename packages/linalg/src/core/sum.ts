/** The one compensated sum: as accurate as if formed in twice the precision (Ogita, Rump and Oishi 2005). */

/** The exact a + b − sum, where `sum` is the rounded a + b (Knuth 1969). */
export function sumError(a: number, b: number, sum: number): number {
  const fromB = sum - a;
  return a - (sum - fromB) + (b - fromB);
}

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
