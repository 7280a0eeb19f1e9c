/** Reads the fields of saved data, and refuses by name any that is missing, of the wrong type or of the wrong size. */
import { checkChoice, checkInteger, refuse } from '@abscissa/linalg/internal';
import type { Interval } from '../approximant/approximant.js';

const SPECIAL = ['Infinity', '-Infinity', 'NaN', '-0'];

function numberFrom(name: () => string, value: unknown): number {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  if (SPECIAL.includes(value as string)) return Number(value);
  return refuse(name(), value, "a finite number, or the text 'Infinity', '-Infinity', 'NaN' or '-0'");
}

export class Fields {
  private readonly path: string;
  private readonly data: Record<string | number, unknown>;

  constructor(path: string, data: unknown) {
    if (typeof data !== 'object' || data === null) refuse(path, data, 'an object');
    this.path = path;
    this.data = data as Record<string, unknown>;
  }

  nameOf(key: string | number): string {
    return typeof key === 'number' ? `${this.path}[${key}]` : `${this.path}.${key}`;
  }

  /** Refuses a field unless it holds what is asked of it. */
  insist(key: string | number, holds: boolean, allowed: string): void {
    if (!holds) refuse(this.nameOf(key), this.data[key], allowed);
  }

  object(key: string | number): Fields {
    return new Fields(this.nameOf(key), this.data[key]);
  }

  /** An array of the length that other fields have stated. */
  list(key: string | number, length: number): Fields {
    const value = this.data[key];
    this.insist(key, Array.isArray(value) && value.length === length, `an array of length ${length}`);
    return this.object(key);
  }

  /** One result for each entry of such an array. */
  each<Result>(key: string, length: number, read: (list: Fields, index: number) => Result): Result[] {
    const list = this.list(key, length);
    return Array.from({ length }, (_, index) => read(list, index));
  }

  choice<Choice>(key: string, choices: readonly Choice[]): Choice {
    return checkChoice(this.nameOf(key), this.data[key] as Choice, choices);
  }

  flag(key: string): boolean {
    return this.choice(key, [true, false]);
  }

  integer(key: string | number, min: number, max = Number.MAX_SAFE_INTEGER): number {
    return checkInteger(this.nameOf(key), this.data[key] as number, min, max);
  }

  number(key: string | number): number {
    return numberFrom(() => this.nameOf(key), this.data[key]);
  }

  finite(key: string): number {
    this.insist(key, Number.isFinite(this.number(key)), 'finite');
    return this.number(key);
  }

  positive(key: string): number {
    this.insist(key, this.finite(key) > 0, 'positive');
    return this.number(key);
  }

  /** An error or a norm, which may have overflowed. */
  magnitude(key: string): number {
    this.insist(key, !(this.number(key) < 0), 'zero or positive');
    return this.number(key);
  }

  /** The length is compared with the array's own before anything is allocated. */
  numbers(key: string | number, length: number): Float64Array {
    const { data } = this.list(key, length);
    const numbers = new Float64Array(length);
    for (let i = 0; i < length; i++) {
      const value = data[i] as number;
      numbers[i] = Number.isFinite(value) ? value : numberFrom(() => `${this.nameOf(key)}[${i}]`, value);
    }
    return numbers;
  }

  finiteNumbers(key: string | number, length: number): Float64Array {
    const numbers = this.numbers(key, length);
    this.insist(key, numbers.every(Number.isFinite), 'finite throughout');
    return numbers;
  }

  increasing(key: string | number, length: number): Float64Array {
    const numbers = this.finiteNumbers(key, length);
    this.insist(
      key,
      numbers.every((x, i) => i === 0 || x > numbers[i - 1]),
      'increasing',
    );
    return numbers;
  }

  distinct(key: string, length: number): Float64Array {
    const numbers = this.finiteNumbers(key, length);
    this.insist(
      key,
      numbers
        .slice()
        .sort()
        .every((x, i, sorted) => x !== sorted[i - 1]),
      'distinct',
    );
    return numbers;
  }

  interval(): Interval {
    const [a, b] = this.increasing('interval', 2);
    return [a, b];
  }

  /** What an adaptive routine reports. */
  estimate(): { error: number; evaluations: number; converged: boolean } {
    return {
      error: this.magnitude('error'),
      evaluations: this.integer('evaluations', 0),
      converged: this.flag('converged'),
    };
  }
}
