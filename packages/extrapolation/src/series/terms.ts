/** The terms of a series as far as they are known, and what their behaviour says about its convergence. */
import { maxAbs } from '@abscissa/differentiation/internal';
import { RunningSum } from '@abscissa/linalg/internal';
import { Convergence, type Extrapolant } from '../sequences/convergence.js';
import { RemainderTable } from '../sequences/remainder-table.js';

export type Pattern = 'alternating' | 'one-signed' | 'irregular';

/** The nonzero terms with their partial sums. */
export class Terms {
  readonly values: number[] = [];
  readonly sums: number[] = [];
  /** Σ|term|. */
  mass = 0;
  private readonly total = new RunningSum();
  /** Where the latest runs of equal and of alternating signs began. */
  private equalFrom = 0;
  private alternatingFrom = 0;

  push(term: number): void {
    const index = this.values.push(term) - 1;
    if (index > 0 && term > 0 === this.values[index - 1] > 0) this.alternatingFrom = index;
    else this.equalFrom = index;
    this.total.add(term);
    this.sums.push(this.total.value);
    this.mass += Math.abs(term);
  }

  get length(): number {
    return this.values.length;
  }

  get sum(): number {
    return this.total.value;
  }

  /** What terms that are each right to a few units in the last place leave uncertain in the sum. */
  get rounding(): number {
    return 2 * Number.EPSILON * this.mass;
  }

  /** The pattern of the signs in the later half. */
  get pattern(): Pattern {
    if (this.alternatingFrom <= this.length / 2) return 'alternating';
    return this.equalFrom <= this.length / 2 ? 'one-signed' : 'irregular';
  }

  /** An estimate of the size of the rest, from the last two eighths. Infinite unless they fall quickly. */
  tail(): number {
    const count = Math.max(2, this.length >> 3);
    let [earlier, later] = [0, 0];
    for (let i = this.length - count; i < this.length; i++) {
      earlier += Math.abs(this.values[i - count]);
      later += Math.abs(this.values[i]);
    }
    return later <= earlier / 2 ? (2 * later * later) / (earlier - later) || later : Infinity;
  }

  /** A generous bound on Σ|term| over the rest, from the largest terms of the last two octaves. */
  reach(): number {
    const n = this.length;
    const [earlier, later] = [maxAbs(this.values, n >> 2, n >> 1), maxAbs(this.values, n >> 1)];
    const ratio = (2 * later) / earlier;
    return ratio < 1 ? (n * later) / (1 - ratio) : Infinity;
  }

  /** Whether the terms look like going to zero. Without that, a transformation finds an antilimit and not a sum. */
  vanish(): boolean {
    const n = this.length;
    const [early, middle, late] = [3, 2, 1].map((k) => maxAbs(this.values, n >> k, n >> (k - 1)));
    const [firstFall, secondFall] = [Math.log2(early / middle), Math.log2(middle / late)];
    // Where the sizes level off as c + d/n, the fall halves from one octave to the next.
    if (!(secondFall > 0.005 && secondFall > 0.7 * firstFall)) return false;
    if (this.pattern === 'irregular') return n >= 64 && firstFall > 0.005;
    return !this.levelsOff() && !this.turnsToGrowth();
  }

  /** Whether the sizes extrapolate to a limit other than zero. */
  private levelsOff(): boolean {
    const table = new RemainderTable();
    const size = this.extrapolate((n, term, before) => table.push(1 / n, term, n * (term - before)));
    return size.value > 1000 * size.error && size.value > 1e-6 * Math.abs(this.values[this.length - 1]);
  }

  /** Whether the ratio of the sizes extrapolates to more than 1. */
  private turnsToGrowth(): boolean {
    const quarter = 2 * (this.length >> 3);
    const [early, middle, late] = [1, 2, 4].map((k) =>
      Math.abs(this.values[k * quarter - 1] / this.values[k * quarter - 2]),
    );
    // The ratios of a factorially divergent series rise twice as much in each octave as in the one before.
    if (middle - early > 1e-9 && late - middle > 1.5 * (middle - early)) return true;
    const table = new RemainderTable();
    const ratio = this.extrapolate((n, term, before) => table.push(1 / n, term / before, 1 / n));
    return ratio.value - 1 > 100 * ratio.error;
  }

  /** Runs an extrapolation over the sizes of a few terms, spread geometrically up to the last. */
  private extrapolate(next: (n: number, term: number, before: number) => Extrapolant): Convergence {
    const convergence = new Convergence();
    for (let k = 8, previous = 1; k >= 0; k--) {
      const n = Math.floor(this.length * 0.8 ** k);
      if (n > previous) convergence.push(next(n, Math.abs(this.values[n - 1]), Math.abs(this.values[n - 2])));
      previous = Math.max(previous, n);
    }
    return convergence;
  }
}
