import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import ts from 'typescript';
import { beforeAll, describe, expect, test } from 'vitest';
import {
  closureOf,
  entriesOf,
  LIBRARIES,
  manifestOf,
  outsideFolder,
  PACKAGES,
  pnpm,
  ROOT,
  readmeIntegral,
  run,
} from '../support.js';

const folder = outsideFolder();
const tarballOf = (name) => join(folder, `abscissa-${name}-${manifestOf(name).version}.tgz`);

/** For each package, a call on `m` and its value. */
const CALLS = {
  linalg: ['m.matmul([[2]], [[3]]).get(0, 0)', 6],
  differentiation: ['m.derivative(Math.exp, 0).value', 1],
  extrapolation: ['m.sumSeries((n) => 2 ** -n).value', 2],
  optimization: ['m.findRoot((x) => x * x - 4, [0, 3]).value', 2],
  'special-functions': ['m.gamma(5)', 24],
  interpolation: ['m.approximate((x) => x * x).integral()', 2 / 3],
  quadrature: ['m.integrate(Math.sin, 0, Math.PI).value', 2],
  ode: ['m.solveOde((t) => [2 * t], [0, 3], [0]).value[0]', 9],
  msn: ['m.msnInterpolant([0, 1, 3], [5, 6, 7])(1)', 6],
  spectral: ['m.eigenvaluesInInterval([[2, 1], [1, 2]], [0, 2]).values[0]', 1],
};

beforeAll(() => pnpm(['--filter', '@abscissa/*', 'pack', '--pack-destination', folder], ROOT));

/** A project with only this package and those that it declares. */
async function install(name, ...flags) {
  const project = join(folder, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  await run('npm', ['install', '--no-audit', '--no-fund', ...flags, ...closureOf(name).map(tarballOf)], project);
  return project;
}

function typeErrors(files, options) {
  const settings = {
    strict: true,
    noEmit: true,
    target: 'es2022',
    lib: ['es2022'],
    types: [],
    skipDefaultLibCheck: true,
    ...options,
  };
  const program = ts.createProgram(files, ts.convertCompilerOptionsFromJson(settings, '.').options);
  return ts.getPreEmitDiagnostics(program).map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
}

test.each(PACKAGES)('%s passes publint and Are the Types Wrong, and carries its licence', async (name) => {
  const { messages } = await publint({
    pack: { tarball: new Uint8Array(readFileSync(tarballOf(name))).buffer },
    level: 'warning',
  });
  expect(messages).toEqual([]);
  const analysis = await checkPackage(createPackageFromTarballData(new Uint8Array(readFileSync(tarballOf(name)))));
  expect(analysis).toMatchObject(name === 'cli' ? { types: false } : { types: { kind: 'included' }, problems: [] });
  expect(await run('tar', ['-tf', tarballOf(name)], folder)).toMatch(/package\/LICENSE/);
});

describe('alone', () => {
  test.each(LIBRARIES)('%s works under ESM, CommonJS and TypeScript', async (name) => {
    const project = await install(name, '--offline');
    const [call, value] = CALLS[name];
    const program = `import { createRequire } from 'node:module';
      const require = createRequire(import.meta.url);
      for (const entry of ${JSON.stringify(entriesOf(name))}) [await import(entry), require(entry)];
      const builds = [await import('@abscissa/${name}'), require('@abscissa/${name}')];
      const error = new (require('@abscissa/linalg').NumericalError)('SINGULAR', '');
      console.log(JSON.stringify(builds.map((m) => [${call}, error instanceof m.NumericalError])));`;
    writeFileSync(join(project, 'use.js'), program);
    const output = await run(process.execPath, ['--no-experimental-require-module', 'use.js'], project);
    expect(JSON.parse(output)).toEqual([0, 1].map(() => [expect.closeTo(value, 9), true]));

    const typed = `${entriesOf(name)
      .map((entry, k) => `import * as m${k || ''} from '${entry}';`)
      .join('\n')}
      export const value: number = ${call};
      // @ts-expect-error The types must be real ones, not any.
      export const wrong: string = ${call};`;
    const files = ['use.mts', 'use.cts'].map((file) => join(project, file));
    for (const file of files) writeFileSync(file, typed);
    expect(typeErrors(files, { module: 'node16', moduleResolution: 'node16' })).toEqual([]);
    writeFileSync(join(project, 'use.ts'), typed);
    expect(typeErrors([join(project, 'use.ts')], { module: 'commonjs', moduleResolution: 'node10' })).toEqual([]);
    expect(typeErrors(files.slice(0, 1), { module: 'esnext', moduleResolution: 'bundler' })).toEqual([]);
  });
});

test("the command's tarball runs the README's integral", async () => {
  expect(await readmeIntegral(await install('cli', '--prefer-offline'))).toBeCloseTo(0.0610643499087217, 14);
});
