/** Dates as days since 1970-01-01. A time without an offset is taken as UTC, so no result depends on the machine. */
import { DateTime, Info } from 'luxon';
import { InputError } from '../errors.js';
import { choiceOption, integerOption, type Options } from '../options.js';

type Order = 'dmy' | 'mdy' | 'ymd';

const DAY = 86_400_000;
const MONTHS = Info.months('long', { locale: 'en-US' }).map((name) => name.toLowerCase());
/** A time with colons, or in ISO's basic form, after a T. Any space may part it from AM or PM: ICU writes U+202F. */
const TIME =
  /(?:(?:T|,?\s+)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?|(?<=\d)T(\d\d)(?:(\d\d)(\d\d(?:[.,]\d+)?)?)?)\s?([ap]m)?\s?(?:Z|UTC|GMT|([+-])(\d\d):?(\d\d)?)?$/i;
/** No zone lies further from UTC than +14:00, and no standard allows more than 18 hours. */
const MAX_OFFSET_MINUTES = 18 * 60;
const COMPACT = /^((?:1[6-9]|2[01])\d\d)(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])$/;

export function isCompactDate(cell: string): boolean {
  return COMPACT.test(cell);
}

export function dateOrder(options: Options): Order | 'none' | undefined {
  return choiceOption(options, 'dateOrder', ['dmy', 'mdy', 'ymd', 'none'] as const);
}

/** The fields of the date without its time. */
function fieldsOf(cell: string): string[] {
  const date = cell.replace(TIME, '');
  return COMPACT.exec(date)?.slice(1) ?? date.replace(/(?<=\d)(st|nd|rd|th)\b/i, '').split(/[-/.,\s]+/, 4);
}

/** The order of a date that shows its own: by a leading year, or by a month in words. */
function ownOrder([first, second, third]: string[]): Order | undefined {
  if (first.length === 4 && /^\d/.test(first)) return 'ymd';
  if (/^[a-z]/i.test(first)) return 'mdy';
  return third !== undefined && /^[a-z]/i.test(second) ? 'dmy' : undefined;
}

/** The fraction of a day in UTC, or NaN. */
function timeOf(cell: string): number {
  const match = TIME.exec(cell);
  if (!match) return 0;
  const [hours, minutes = '0', seconds = '0'] = match[1] === undefined ? match.slice(4, 7) : match.slice(1, 4);
  const [half, sign, zoneHours = '0', zoneMinutes = '0'] = match.slice(7);
  const [hour, minute, second] = [hours, minutes, seconds.replace(',', '.')].map(Number);
  // 24:00 is the end of the day, and nothing comes after it.
  if (hour > (half ? 12 : minute + second === 0 ? 24 : 23) || minute > 59 || second >= 61) return NaN;
  const clock = half ? (hour % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : hour;
  const offset = (sign === '-' ? -1 : 1) * (60 * Number(zoneHours) + Number(zoneMinutes));
  if (Number(zoneMinutes) > 59 || Math.abs(offset) > MAX_OFFSET_MINUTES) return NaN;
  return (60 * (60 * clock + minute - offset) + second) / 86_400;
}

/** Reads the dates of one column, and others that are written in the same way. */
export class DateReader {
  private readonly firstYear: number | undefined;
  private order: Order | undefined;
  private last = { date: '', day: NaN };

  constructor(options: Options) {
    const order = dateOrder(options);
    this.order = order === 'none' ? undefined : order;
    this.firstYear = integerOption(options, 'firstYear', 0, 9900);
  }

  /** Settles day and month from a date that can be read in only one way. Dots always have the day first. */
  learn(cells: string[]): void {
    for (let row = 0; row < cells.length && !this.order; row++) {
      if (/^\d{4}/.test(cells[row])) continue;
      const fields = fieldsOf(cells[row]);
      if (ownOrder(fields) || fields.length < 3) continue;
      if (Number(fields[0]) > 12) this.order = 'dmy';
      else if (Number(fields[1]) > 12) this.order = 'mdy';
    }
    if (/^\d\d?\. ?\d\d?\./.test(cells[0])) this.order ??= 'dmy';
  }

  /** `place` says, for a message, where the cell is. */
  read(cell: string, place: () => string): number {
    const date = cell.length > 100 ? '' : cell.replace(TIME, '');
    // Long records have many rows a day.
    if (date !== this.last.date) this.last = { date, day: this.dayOf(fieldsOf(date), place) };
    const value = this.last.day + timeOf(cell);
    if (Number.isNaN(value)) throw new InputError(`${place()} is not a date such as 2020-03-31 or 2020-03-31 12:00`);
    return value;
  }

  private dayOf(given: string[], place: () => string): number {
    // A month without a day stands for its first, and either end may be the year.
    const monthFirst = given.length === 2 && ownOrder(given) !== 'ymd';
    const fields = given.length !== 2 ? given : monthFirst ? [given[0], '1', given[1]] : [...given, '1'];
    const own = monthFirst ? 'mdy' : ownOrder(given);
    if (fields.length !== 3 || !fields.every((field) => /^(\d+|[a-z]{3,})$/i.test(field))) return NaN;
    const order = own ?? this.order ?? (Number(fields[0]) === Number(fields[1]) ? 'dmy' : undefined);
    if (!order)
      throw new InputError(
        `${place()} is ambiguous: give --date-order dmy if the day comes first, or --date-order mdy`,
      );
    const [year, month, day] = ['y', 'm', 'd'].map((letter) => fields[order.indexOf(letter)]);
    const parts = [
      this.fullYear(year, place),
      /^\d/.test(month) ? Number(month) : MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1,
      Number(day),
    ];
    return parts.every(Number.isSafeInteger)
      ? DateTime.utc(parts[0], parts[1], parts[2], { locale: 'en-US' }).toMillis() / DAY
      : NaN;
  }

  private fullYear(year: string, place: () => string): number {
    if (year.length !== 2) return year.length === 4 ? Number(year) : NaN;
    if (this.firstYear === undefined)
      throw new InputError(
        `${place()} has a two-digit year; give the earliest that it can mean, such as --first-year 1950`,
      );
    return this.firstYear + ((Number(year) - (this.firstYear % 100) + 100) % 100);
  }
}

/** A writer of ISO dates for these values: with a time, unless all are whole days. */
export function dateFormat(days: Float64Array): (value: number) => string {
  const whole = days.every(Number.isInteger);
  return (value) => {
    const iso = new Date(Math.round(value * DAY)).toISOString();
    return whole ? iso.slice(0, -14) : iso.replace('.000Z', 'Z');
  };
}
