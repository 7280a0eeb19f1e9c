/** From text to a syntax tree. The parser is generated from grammar.peggy by Peggy. */
import { InputError, quoted } from '../errors.js';
import { parse } from '../generated/grammar.js';
import { LIMITS } from '../limits.js';

export type Operator = '+' | '-' | '*' | '/' | '^';

/** `at` is the offset of a name in the text. */
export type Syntax =
  | { kind: 'number'; value: number }
  | { kind: 'name'; name: string; at: number }
  | { kind: 'call'; name: string; args: Syntax[]; at: number }
  | { kind: 'negate'; operand: Syntax }
  | { kind: 'binary'; operator: Operator; left: Syntax; right: Syntax };

interface ParseFailure extends Error {
  location: { start: { offset: number } };
  /** Null where the grammar itself raised the error. */
  expected: unknown[] | null;
}

/** Parentheses, signs and powers each take the parser a level deeper. */
function checkNesting(text: string, label: string): void {
  const levels = [0];
  let depth = 0;
  let previous = '(';
  for (const [mark] of text.matchAll(/\*\*|\S/g)) {
    const isSign = '+-−'.includes(mark) && '(,+-−**/^×·'.includes(previous);
    if (mark === '(') levels.push(++depth);
    else if (mark === ')') depth = Math.max(0, (levels.length > 1 ? (levels.pop() as number) : 0) - 1);
    else if (isSign || mark === '^' || mark === '**') depth++;
    else if ('+-−*/,×·'.includes(mark)) depth = levels[levels.length - 1];
    if (depth > LIMITS.expressionNesting)
      throw new InputError(`${label} is nested more than ${LIMITS.expressionNesting} deep`);
    previous = mark;
  }
}

function describe({ location, expected, message }: ParseFailure, text: string): string {
  const { offset } = location.start;
  if (expected === null) return message;
  if (offset < text.length) return `unexpected ${quoted(text[offset])} at column ${offset + 1}`;
  const unclosed = text.split('(').length > text.split(')').length;
  return `${unclosed ? "a ')'" : 'a value'} is missing at the end, column ${offset + 1}`;
}

/** The comma-separated expressions of a text. `label` names the argument in messages; `isValue` tells values from functions. */
export function parseList(text: string, label: string, isValue: (name: string) => boolean): Syntax[] {
  if (text.length > LIMITS.expressionLength) {
    throw new InputError(`${label} has ${text.length} characters; the limit is ${LIMITS.expressionLength}`);
  }
  checkNesting(text, label);
  try {
    return parse(text, { isValue }) as Syntax[];
  } catch (error) {
    throw new InputError(`${label} ${quoted(text)}: ${describe(error as ParseFailure, text)}`);
  }
}
