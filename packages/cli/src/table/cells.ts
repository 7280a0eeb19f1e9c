/** What a single cell can be: missing, a number in either decimal convention, or something like a date. */

export type DecimalMark = 'point' | 'comma';

const MISSING = /^(|na|n\/a|#n\/a|#nv|<na>|nan|null|none|nil|-|--|–|—|\?|\.)$/i;
const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const DATE_LIKE =
  /^(\d{8}T\d\d|\d{4}[-/]\d\d?$|\d\d?[-/]\d{4}$|\d{1,4}[-/.] ?\d\d?[-/.] ?\d|(\d\d?(st|nd|rd|th)?[-/. ]+)?[a-z]{3,9}[-/., ]+\d{1,4}\b(?![-/., ]+[a-z]{3})|\d{4}[-/ ][a-z]{3,9}[-/ ]\d)/i;
const MONTH = /jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec/i;

/** Digits in groups of three (or, in India, of two before the last), then decimals, then an exponent; Fortran's is D. */
function numberPattern(separator: string, mark: string): RegExp {
  const grouped = `[1-9]\\d{0,2}(?:[${separator}'’_ \\u00a0\\u202f\\u2009]\\d{3})+${separator === ',' ? '|[1-9]\\d?(?:,\\d\\d)+,\\d{3}' : ''}`;
  return new RegExp(`^([+\\-−–]?)(?=[${mark}]?\\d)(${grouped}|\\d*)(?:[${mark}](\\d*))?(?:[eEdD]([+\\-−]?\\d+))?$`);
}

const PATTERNS: Record<DecimalMark, RegExp> = { point: numberPattern(',', '.'), comma: numberPattern('.', ',') };

/** A number or date in full-width digits and marks, as East Asian keyboards type it, in ASCII. Other text stays. */
export function plainCell(cell: string): string {
  if (!/[\uff0b-\uff1a]/.test(cell)) return cell;
  const plain = cell.replace(/[\uff01-\uff5e\u3000]/g, (mark) => mark.normalize('NFKC'));
  return isValue(plain.trim()) ? plain : cell;
}

export function isMissing(cell: string): boolean {
  return cell.length <= 4 && MISSING.test(cell);
}

/** NaN where the cell is no number in that convention. */
export function parseNumber(cell: string, mark: DecimalMark): number {
  if (mark === 'point' && PLAIN.test(cell)) return Number(cell);
  const match = PATTERNS[mark].exec(cell);
  if (!match) return NaN;
  const [, sign, whole, decimals = '', exponent = '0'] = match;
  return Number(
    `${sign === '' || sign === '+' ? '' : '-'}0${whole.replace(/\D/g, '')}.${decimals}e${exponent.replace('−', '-')}`,
  );
}

function isNumber(cell: string): boolean {
  return PLAIN.test(cell) || PATTERNS.point.test(cell) || PATTERNS.comma.test(cell);
}

export function isDateLike(cell: string): boolean {
  const start = DATE_LIKE.exec(cell)?.[0];
  return start !== undefined && !isNumber(cell) && (MONTH.test(start) || !/[a-z]/i.test(start.replace(/^\d{8}T/i, '')));
}

export function isValue(cell: string): boolean {
  return cell.length <= 400 && !cell.endsWith(',') && (isNumber(cell) || isDateLike(cell));
}
