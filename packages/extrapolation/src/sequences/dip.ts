/**
 * Watches a sequence of terms or remainder estimates for one that nearly vanishes. Such a one pins every later
 * extrapolant to its own partial sum, which would pass for convergence, so a table starts afresh after it.
 */

/** A size that rises this many times faster than those before it is leaving a dip. */
const DIP = 100;

export class DipWatch {
  private lastSize = Infinity;
  private lastRise = 1;
  private earlierRise = 1;

  /** Takes the next entry, and says whether the one before it was in a dip. */
  hasPassed(entry: number): boolean {
    const size = Math.abs(entry);
    if (!(size > 0 && size < Infinity)) return false;
    const rise = size / this.lastSize;
    const trend = Math.max(1, Math.min(this.lastRise, this.earlierRise || this.lastRise));
    this.earlierRise = this.lastRise;
    this.lastRise = rise;
    this.lastSize = size;
    return rise > DIP * trend;
  }
}
