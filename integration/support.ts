// What the integration tests share: the repository's layout, and commands run outside it.
import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll } from 'vitest';
import { manifestOf, packagesIn, ROOT } from '../scripts/packages.mjs';

export { manifestOf, ROOT };
export const PACKAGES = packagesIn();
export const LIBRARIES = PACKAGES.filter((name) => name !== 'cli');

/** A package's public entry points, such as `@abscissa/special-functions/batch`. */
export const entriesOf = (name) =>
  Object.keys(manifestOf(name).exports)
    .filter((path) => path !== './internal')
    .map((path) => `@abscissa/${name}${path.slice(1)}`);

/** The package and all that it depends on in the workspace. */
export function closureOf(name) {
  const direct = Object.keys(manifestOf(name).dependencies ?? {}).filter((other) => other.startsWith('@abscissa/'));
  return [...new Set([name, ...direct.flatMap((other) => closureOf(other.split('/')[1]))])];
}

/** A folder outside the checkout, removed after the test file. Call it while tests are being collected. */
export function outsideFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'abscissa-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** As a user's shell would have it: without what npm, pnpm and the root's scripts hand down. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([key]) => !/^(ABSCISSA_|INIT_CWD|NODE_PATH|npm_(?!config_(registry|cache)$))/.test(key),
  ),
);

export async function run(command, args, cwd, settings = {}) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env: { ...env, ...settings }, maxBuffer: 2 ** 26 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

const { packageManager } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** npx fetches pnpm before `settings` apply, since they may name another registry. */
export const pnpm = (args, cwd, settings = {}) =>
  run(
    'npx',
    [
      '--yes',
      '--package',
      packageManager,
      '--',
      'env',
      ...Object.entries(settings).map((pair) => pair.join('=')),
      'pnpm',
      ...args,
    ],
    cwd,
  );

/** The program that a variable names, or else one of these on the PATH. Without it, tests that need it are skipped. */
export function findProgram(variable, names) {
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env[variable] || candidates.find(existsSync);
  if (!found) console.warn(`Skipping some tests: no ${names[0]} on the PATH or in ${variable}.`);
  return found;
}

/** A server on the loopback address. `respond(path, query)` gives `{ type, body, headers }`, or nothing for a missing page. */
export async function serve(respond) {
  const server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
    const found = respond(pathname, searchParams);
    response
      .writeHead(found ? 200 : 404, { 'content-type': found?.type ?? 'text/plain', ...found?.headers })
      .end(found?.body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { origin: `http://127.0.0.1:${server.address().port}`, close: () => server.close() };
}

/** Commits the files of the working tree that git does not ignore to a new repository. */
export async function copyRepository(folder) {
  const files = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  for (const file of files.split('\0'))
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  for (const args of [
    ['init', '-b', 'main'],
    ['add', '.'],
    [...identity, 'commit', '-m', 'Copy'],
  ])
    await run('git', args, folder);
}

/** Runs the README's integral with the command that is installed in a project. */
export async function readmeIntegral(project) {
  const integrand = 'x*J0(sqrt(2)*x)*J0(sqrt(3)*x)*J0(sqrt(5)*x)*J0(sqrt(7)*x)*J0(sqrt(11)*x)';
  return JSON.parse(
    await run(join(project, 'node_modules/.bin/abscissa'), ['integrate', integrand, '0', 'inf', '--json'], project),
  ).value;
}
