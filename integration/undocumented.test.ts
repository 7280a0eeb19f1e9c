// The manual's build refuses an interface that an editor would show bare.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { requireDocumented } from '../docs/undocumented.mjs';
import { outsideFolder } from './support.js';

const entry = join(outsideFolder(), 'index.ts');

/** Each comment is on a line of its own, and names the complaint that is due without it. */
const SOURCE = `
/** Shared lacks a description */
interface Shared {
  /** Shared.rtol lacks a description */
  rtol?: number;
}
/** Options lacks a description */
export interface Options extends Shared {
  /** Options.range lacks a description */
  range?: {
    /** Options.range.from lacks a description */
    from: number;
  };
}
/** Result lacks a description */
interface Result {
  /**
   * Result.() lacks a description
   * @param x Result.() lacks @param x
   */
  (x: number): number;
}
/**
 * fit lacks a description
 * @param data fit lacks @param data
 * @param options fit lacks @param options
 * @returns fit lacks @returns
 */
export function fit(data: number, { rtol }?: Options): Result;
/**
 * fit lacks a description
 * @returns fit lacks @returns
 */
export function fit(): {
  /** fit.count lacks a description */
  count: number;
};
export function fit(data?: number): unknown {
  return data;
}
/** Table lacks a description */
export class Table {
  private hidden = 0;
  private constructor(
    /** Table.rows lacks a description */
    readonly rows: number,
  ) {}
  /**
   * Table.get lacks a description
   * @param i Table.get lacks @param i
   */
  get(i: number): void {}
}
/** LIMIT lacks a description */
export const LIMIT = 1;
function internal(x: number): void {}
`.split('\n');

function check(lines) {
  // An @ inside a comment would start a tag.
  writeFileSync(entry, lines.join('\n').replaceAll('lacks @', 'lacks '));
  requireDocumented([entry], { noLib: true, types: [] });
}

test('a documented interface passes, whatever its private parts lack', () => {
  expect(() => check(SOURCE)).not.toThrow();
});

test.each(SOURCE.flatMap((line, k) => line.match(/\S+ lacks .*?(?= \*\/|$)/)?.map((gap) => [gap, k]) ?? []))(
  'an empty comment or tag fails alone: %s',
  (gap, k) => {
    const only = new RegExp(`^the reference is incomplete:\n.*index.ts:\\d+: ${gap.replace(/[.()]/g, '\\$&')}$`);
    expect(() => check(SOURCE.with(k, SOURCE[k].replace(gap, '')))).toThrow(only);
  },
);

test('a missing comment fails, and so does a tag for another parameter', () => {
  expect(() => check(['export function f(x: number): number;'])).toThrow('f lacks a description, @param x, @returns');
  expect(() => check(['/**', 'Stores it.', '@param y Any.', '*/', 'export function f(x: number): void;'])).toThrow(
    'f lacks @param x',
  );
});

test('an entry point that does not resolve fails', () => {
  expect(() => check(["export * from '@abscissa/absent';"])).toThrow('exports nothing');
});
