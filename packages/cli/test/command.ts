// Runs the built command as a user would.
import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';

export const MAIN = fileURLToPath(new URL('../dist/main.cjs', import.meta.url));
export const EXAMPLES = fileURLToPath(new URL('../examples', import.meta.url));

export function abscissa(args, { node = [], ...options } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...node, MAIN, ...args], {
    encoding: 'utf8',
    cwd: EXAMPLES,
    maxBuffer: 2 ** 28,
    ...options,
  });
  return { status, stdout, stderr };
}

export const start = (args) => spawn(process.execPath, [MAIN, ...args]);

export function json(args, options) {
  const { status, stdout, stderr } = abscissa([...args, '--json'], options);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** Status 2, no output, and one line that matches. */
export function expectRefusal(args, pattern, options) {
  const { status, stdout, stderr } = abscissa(args, options);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/^abscissa: .*\n$/);
  expect(stderr).toMatch(pattern);
}

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'abscissa-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}
