/**
 * A # starts a comment at the start of a line or after a value, and is text anywhere else, as in quotes. Where it may
 * be either, as in `#ff0000,1,100`, it is only marked here, and the shape of the table decides.
 */
import Papa from 'papaparse';
import { isValue } from './cells.js';

/** Stands before a # that may start a comment. No text file holds it. */
export const MAYBE_COMMENT = '\0';

/** Spreadsheets' #N/A and #DIV/0! are cells. */
const SPREADSHEET_ERROR = /^#(N\/A|[A-Z/0]+[!?])/;

/** Removes the certain comments and marks the possible ones. Lines keep their numbers. */
export function markComments(text: string, delimiter: string): string {
  if (!text.includes('#')) return text;
  const isSpaced = delimiter[0] === ' ';
  const border = isSpaced ? '[ \\t]' : `\\u{${delimiter.charCodeAt(0).toString(16)}}`;
  const gap = new RegExp(border, 'u');
  // Quoted cells are passed over whole, since they may span lines.
  const token = new RegExp(`(?<=^|${border}) ?"[^"]*(?:""[^"]*)*"|(?<=^|[ \\t])#`, 'gmu');
  let [result, copied] = ['', 0];
  for (let match = token.exec(text); match; match = token.exec(text)) {
    if (match[0] !== '#') continue;
    const at = match.index;
    const lineEnd = text.indexOf('\n', at);
    const rest = text.slice(at, lineEnd < 0 ? undefined : lineEnd);
    const before = text.slice(text.lastIndexOf('\n', at) + 1, at).trimEnd();
    const lastCell = (before.split(gap).at(-1) as string).trim();
    const followsValue = isValue(lastCell) || (isSpaced && /^[\d:.]+$/.test(lastCell));
    if (SPREADSHEET_ERROR.test(rest) || (before !== '' && !followsValue)) continue;
    const hasValues = rest
      .split(gap)
      .slice(1)
      .some((cell) => isValue(cell.replace(/^\s*"|"\s*$/g, '').trim()));
    const mayBeText =
      hasValues &&
      (before === '' || /^#\S/.test(rest)) &&
      (!rest.includes('"') || Papa.parse(rest, { delimiter }).errors.length === 0);
    result += text.slice(copied, at) + (mayBeText ? MAYBE_COMMENT : '');
    copied = mayBeText ? at : at + rest.length;
    token.lastIndex = Math.max(copied, at + 1);
  }
  return result + text.slice(copied);
}

/** Whether a first cell that starts with # reads as a label, such as a colour, and not as a row that was struck out. */
export function isLabel(cell: string): boolean {
  return /^#[^\s#]/.test(cell) && (!isValue(cell.slice(1)) || /^#(\d{6}|\d+e\d+)$/i.test(cell));
}
