// The steps of the release workflow, on a copy of the repository and against a registry on the loopback address.
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runServer } from 'verdaccio';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { copyRepository, manifestOf, outsideFolder, PACKAGES, pnpm, ROOT, run } from '../support.js';

const folder = outsideFolder();
const copy = join(folder, 'repository');
const WORKFLOW = { GITHUB_SERVER_URL: 'https://forge.invalid', GITHUB_REPOSITORY: 'owner/name', GITHUB_SHA: 'c0ffee' };
let [server, registry, settings] = [];

const published = async (name) => (await fetch(`${registry}@abscissa%2f${name}`)).json();

async function release() {
  await pnpm(['exec', 'changeset', 'version'], copy);
  await pnpm(['exec', 'node', 'scripts/publish.mjs'], copy, { ...WORKFLOW, ...settings });
}

async function project(name, ...packages) {
  const home = join(folder, name);
  mkdirSync(home);
  writeFileSync(join(home, 'package.json'), '{ "private": true, "type": "module" }');
  await run('npm', ['install', '--no-audit', '--no-fund', ...packages], home, {
    ...settings,
    npm_config_cache: join(home, 'cache'),
  });
  return home;
}

const evaluate = (home, program) => run(process.execPath, ['--input-type=module', '--eval', program], home);

beforeAll(async () => {
  // With no uplinks, the registry holds what is published here and asks nobody else.
  const app = await runServer({
    configPath: join(folder, 'verdaccio.yaml'),
    self_path: join(folder, 'verdaccio.yaml'),
    storage: join(folder, 'storage'),
    uplinks: {},
    packages: { '**': { access: '$all', publish: '$all' } },
    web: { enable: false },
    max_body_size: '50mb',
    log: { type: 'stdout', level: 'fatal' },
  });
  server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  const address = `//127.0.0.1:${server.address().port}/`;
  registry = `http:${address}`;
  const npmrc = join(folder, 'npmrc');
  writeFileSync(npmrc, `@abscissa:registry=${registry}\n${address}:_authToken=rehearsal\n`);
  settings = { npm_config_userconfig: npmrc, npm_config_registry: registry };

  await copyRepository(copy);
  await pnpm(
    [
      'install',
      '--frozen-lockfile',
      '--prefer-offline',
      '--ignore-scripts',
      '--filter=abscissa',
      '--filter=@abscissa/*',
    ],
    copy,
  );
  for (const name of PACKAGES)
    cpSync(join(ROOT, 'packages', name, 'dist'), join(copy, 'packages', name, 'dist'), { recursive: true });
  await release();
});
afterAll(() => server?.close());

test('every package is published with its addresses, and pins the others exactly', async () => {
  for (const name of PACKAGES) {
    const manifest = (await published(name)).versions[manifestOf(name, copy).version];
    expect(manifest).toMatchObject({
      repository: { url: 'git+https://forge.invalid/owner/name.git', directory: `packages/${name}` },
      homepage: expect.stringContaining('https://forge.invalid/owner/name/'),
      bugs: { url: 'https://forge.invalid/owner/name/issues' },
      keywords: expect.arrayContaining(['numerical-analysis']),
    });
    for (const [other, range] of Object.entries(manifest.dependencies ?? {}))
      if (other.startsWith('@abscissa/')) expect(range).toBe(manifestOf(other.split('/')[1], copy).version);
    expect(manifestOf(name, copy).repository).toBeUndefined();
  }
});

test('one package installs alone and runs, and no link of its README leaves the tarball', async () => {
  const home = await project('alone', '@abscissa/quadrature');
  const program =
    "import { integrate } from '@abscissa/quadrature'; console.log(integrate(Math.sin, 0, Math.PI).value)";
  expect(Number(await evaluate(home, program))).toBeCloseTo(2, 14);
  const readme = readFileSync(join(home, 'node_modules/@abscissa/quadrature/README.md'), 'utf8');
  expect(readme).toContain('](https://forge.invalid/owner/name/blob/c0ffee/docs/packages/quadrature.md');
  expect(readme).not.toMatch(/\]\((?!https:|#)/);
});

test('a patch of linalg releases its dependents, and an old one works beside the new linalg', async () => {
  const before = Object.fromEntries(PACKAGES.map((name) => [name, manifestOf(name, copy).version]));
  writeFileSync(join(copy, '.changeset/trial.md'), "---\n'@abscissa/linalg': patch\n---\n\nA trial.\n");
  await release();
  for (const name of PACKAGES) expect((await published(name))['dist-tags'].latest).not.toBe(before[name]);

  const old = ['optimization', 'spectral', 'interpolation'].map((name) => `@abscissa/${name}@${before[name]}`);
  const home = await project('mixed', '@abscissa/linalg', ...old);
  const program = `import { createRequire } from 'node:module';
    import { BandedMatrix, Matrix, matmul, NumericalError, SparseMatrix, solve } from '@abscissa/linalg';
    import { gridInterpolant } from '@abscissa/interpolation';
    import { curveFit, linearProgram } from '@abscissa/optimization';
    import { eigenvaluesInInterval } from '@abscissa/spectral';
    const from = (base) => createRequire(base).resolve('@abscissa/linalg');
    const dense = Matrix.generate(60, 60, (i, j) => (i === j ? i + 1 : 0));
    const sparse = SparseMatrix.fromTriplets(2, 2, [0, 1], [0, 1], [3, 4]);
    const banded = BandedMatrix.generate(2, 2, 0, 0, (i) => 5 + i);
    const { covariance } = curveFit((x, [a]) => a * x, [1, 2], [1, 2], [0], { sigma: 1 });
    const square = matmul(dense, dense);
    let failure;
    try { linearProgram({ cost: [NaN] }); } catch (error) { failure = error; }
    console.log(JSON.stringify({
      areTwo: from(import.meta.url) !== from(createRequire(import.meta.url).resolve('@abscissa/spectral')),
      eigenvalues: [square, sparse, banded].map((A) => eigenvaluesInInterval(A, [3.5, 5.5]).values[0]),
      optimum: linearProgram({ cost: [-1, -1], inequalities: { matrix: sparse, bounds: [3, 8] } }).value,
      grid: gridInterpolant([[0, 1], [0, 1]], Matrix.identity(2), { method: 'linear' })(0.5, 0.5),
      solved: solve(covariance, [1])[0],
      isOurs: failure instanceof NumericalError,
    }));`;
  const near = (value) => expect.closeTo(value, 8);
  expect(JSON.parse(await evaluate(home, program))).toEqual({
    areTwo: true,
    eigenvalues: [4, 4, 5].map(near),
    optimum: near(-3),
    grid: near(0.5),
    solved: near(5),
    isOurs: true,
  });
});
