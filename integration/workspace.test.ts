import { appendFileSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { closureOf, copyRepository, manifestOf, outsideFolder, PACKAGES, ROOT, run } from './support.js';

const [copy, clone] = [outsideFolder(), outsideFolder()];

beforeAll(async () => {
  await copyRepository(copy);
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
  writeFileSync(join(copy, 'packages/.DS_Store'), '');
});

test('the pending changesets parse, and name packages that exist', async () => {
  const pending = readdirSync(join(copy, '.changeset')).filter((file) => file.endsWith('.md'));
  await run(join(ROOT, 'node_modules/.bin/changeset'), ['version'], copy);
  for (const file of pending) {
    const [, name, summary] = readFileSync(join(ROOT, '.changeset', file), 'utf8').match(
      /@abscissa\/([\w-]+).*?\n---\s+([^\n]+)/s,
    );
    expect(readFileSync(join(copy, 'packages', name, 'CHANGELOG.md'), 'utf8'), file).toContain(summary);
  }
});

test('a patch of one package versions that package and its dependents only', async () => {
  for (const file of readdirSync(join(copy, '.changeset')))
    if (file.endsWith('.md')) rmSync(join(copy, '.changeset', file));
  for (const name of PACKAGES) {
    const path = join(copy, 'packages', name, 'package.json');
    writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), version: '0.3.0' }));
  }
  writeFileSync(join(copy, '.changeset/trial.md'), "---\n'@abscissa/interpolation': patch\n---\n\nA trial.\n");
  await run(join(ROOT, 'node_modules/.bin/changeset'), ['version'], copy);
  const expected = (name) => (closureOf(name).includes('interpolation') ? '0.3.1' : '0.3.0');
  expect(PACKAGES.map((name) => [name, manifestOf(name, copy).version])).toEqual(
    PACKAGES.map((name) => [name, expected(name)]),
  );
});

test('the import check refuses what the layering forbids', async () => {
  const check = () => run(process.execPath, [join(ROOT, 'scripts/check-imports.mjs'), copy], copy);
  await check();
  const forbidden = "export * from '@abscissa/quadrature';\nimport 'node:fs';\nimport '../../spectral/src/index.js';\n";
  appendFileSync(join(copy, 'packages/msn/src/index.ts'), forbidden);
  await expect(check()).rejects.toThrow(/may not import @abscissa\/quadrature.*may not import node:fs.*may not reach/s);
  appendFileSync(join(copy, 'packages/linalg/src/core/sum.ts'), "import '../drivers/solve.js';\n");
  await expect(check()).rejects.toThrow(/linalg\/src: its folders import in a cycle, .*core → drivers/);
});

test('npm start --silent has only the command on its standard output', async () => {
  expect(await run('npm', ['start', '--silent', '--', 'eval', '6*7'], ROOT)).toBe('42\n');
});

test('npm names a script that does not exist', async () => {
  await expect(run('npm', ['run', 'tset'], ROOT)).rejects.toThrow(/Missing script/);
});

test('a clone has line feeds, whatever autocrlf says', async () => {
  await run('git', ['-c', 'core.autocrlf=true', 'clone', '--quiet', copy, clone], copy);
  for (const file of ['README.md', '.ci/run', 'packages/linalg/src/index.ts'])
    expect(readFileSync(join(clone, file), 'utf8')).not.toContain('\r');
});
