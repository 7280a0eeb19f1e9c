// Runs every example: the code and console blocks of the manual and the READMEs, and the doc comments' @example.
import { execSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { blocksOf, commentExamples, modules, pages, runCode } from './examples.js';
import { LIBRARIES, outsideFolder, ROOT } from './support.js';

const NUMBER = /-?(?:Infinity|\d+\.?\d*(?:e[+-]?\d+)?)|NaN/g;

/** One unit in the last digit shown, or rounding. A whole number is exact to rounding. */
function toleranceOf(shown) {
  const [, decimals, exponent = '0'] = /(?:\.(\d+))?(?:e([+-]?\d+))?$/.exec(shown);
  const size = Math.abs(Number(shown));
  return decimals ? Math.max(10 ** (exponent - decimals.length), 1e-15 * size) : 1e-12 * (size || 1);
}

/** The same words, and the same numbers to the digits shown. */
function expectShown(actual, shown) {
  const skeleton = (text) => text.replace(NUMBER, '#').replace(/\s+/g, '');
  expect(skeleton(actual), `${actual} is shown as ${shown}`).toBe(skeleton(shown));
  const numbers = actual.match(NUMBER) ?? [];
  for (const [k, expected] of (shown.match(NUMBER) ?? []).entries()) {
    if (numbers[k] !== expected)
      expect(Math.abs(numbers[k] - expected), `${actual} is shown as ${shown}`).toBeLessThanOrEqual(
        toleranceOf(expected),
      );
  }
}

function render(value) {
  if (typeof value === 'string') return `'${value}'`;
  if (typeof value !== 'object' || value === null) return String(value);
  if ('length' in value) return `[${Array.from(value, render).join(', ')}]`;
  return `{ ${Object.entries(value)
    .map(([key, entry]) => `${key}: ${render(entry)}`)
    .join(', ')} }`;
}

/** The value that a comment shows: without the words after it, and with its fractions divided out. */
function valueIn(comment) {
  return comment
    .replace(/, [a-z]+ [^\]}]*$/, '')
    .replace(/(\d+)\/(\d+)/g, (_, top, bottom) => (top / bottom).toFixed(14));
}

/** What the gallery draws with: every series must have something to show. */
function plot({ series }) {
  for (const { x, y } of series) {
    expect(y.length).toBe(x.length);
    expect(Array.from(y).some(Number.isFinite)).toBe(true);
  }
}

/** Runs the code, and checks each `expression // shown` that `marker` picks out. */
function runExample(code, entries, marker) {
  const checked = code.replace(
    marker,
    (_, expression, shown) => `check(${expression}, ${JSON.stringify(valueIn(shown))});`,
  );
  runCode(checked, entries, modules, { check: (value, shown) => expectShown(render(value), shown), plot });
}

const folder = outsideFolder();
cpSync(join(ROOT, 'packages/cli/examples'), folder, { recursive: true });

for (const page of pages) {
  const [programs, sessions] = ['js', 'console'].map((language) => blocksOf(page, language));
  if (programs.length + sessions.length === 0) continue;
  describe(relative(ROOT, page), () => {
    test.each(programs.map((code, k) => [k + 1, code]))('example %d', (_, code) =>
      runExample(code, [], /^(.+); \/\/ => (.+)$/gm),
    );
    test.each(sessions.flatMap((session) => session.split(/^\$ /m).slice(1)))('%s', (entry) => {
      const [line, ...shown] = entry.split('\n');
      const command = line
        .replace(/^(abscissa|npm start --) /, `"${process.execPath}" "${join(ROOT, 'packages/cli/dist/main.cjs')}" `)
        .replaceAll('packages/cli/examples/', '');
      const output = execSync(`${command} 2>&1; true`, { cwd: folder, encoding: 'utf8' });
      // An error estimate may change with any improvement; its size is what the page shows.
      const withoutError = (text) => text.replace(/^error +\S+e-\d+$/m, 'error small');
      expectShown(withoutError(output), withoutError(shown.join('\n')));
    });
  });
}

describe.each(LIBRARIES)('the doc comments of %s', (name) => {
  test.each(commentExamples(name))('%s', (code, entries) => {
    runExample(code, entries, /^(.+?);? \/\/ (?:=> )?((?:[-\d[{']|true|false|NaN|Infinity).*)$/gm);
  });
});
