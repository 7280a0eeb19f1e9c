// The root's npm scripts. Each installs and builds what it needs, so that it works alone on a fresh clone.
// Set-up writes to stderr only, and is skipped while nothing that it depends on has changed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { packagesIn, ROOT as root } from './packages.mjs';
import { hasWebAssembly } from './webassembly/compile.mjs';

const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const packages = packagesIn().map((name) => `packages/${name}`);
const withWebAssembly = packages.filter((folder) => hasWebAssembly(join(root, folder)));
const INSTALL_FLAGS = ['--frozen-lockfile', '--ignore-scripts', '--prod=false', '--config.confirmModulesPurge=false'];
const STDERR = 2;

function run(command, args, { stdout = 'inherit', cwd = root, env = {}, shell = false } = {}) {
  const stdio = [stdout === STDERR ? 'ignore' : 'inherit', stdout, 'inherit'];
  const { status, error } = spawnSync(command, args, { cwd, stdio, shell, env: { ...process.env, ...env } });
  if (error) console.error(`${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

const node = (args, options) => run(process.execPath, args, options);

/** npx fetches pnpm and puts it on the PATH, where turbo looks for it. */
function pnpm(args, options) {
  // An outer npm hands its settings down, and `--global`, `--omit=dev` or silence must not reach this one.
  const settings = {
    npm_config_global: 'false',
    npm_config_omit: '',
    npm_config_loglevel: 'warn',
  };
  const env = { ...settings, TURBO_TELEMETRY_DISABLED: '1', TURBO_NO_UPDATE_NOTIFIER: '1', ABSCISSA_SETUP: '1' };
  run('npx', ['--yes', packageManager, ...args], { ...options, env, shell: process.platform === 'win32' });
}

function filesUnder(folder) {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    if (entry.isDirectory()) return entry.name === 'generated' ? [] : filesUnder(`${folder}/${entry.name}`);
    return /\.(test\.ts|reference\.json)$/.test(entry.name) ? [] : [`${folder}/${entry.name}`];
  });
}

/** Does `work` unless all `outputs` exist and the `inputs` are as they were when it last succeeded. */
function ensure(step, inputs, outputs, work) {
  const hash = createHash('sha256');
  for (const file of inputs) hash.update(file).update(readFileSync(join(root, file)));
  const digest = hash.digest('hex');
  const stamp = join(root, 'node_modules/.cache/abscissa', step);
  const complete = outputs.every((path) => existsSync(join(root, path)));
  if (complete && existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  work();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, digest);
}

const manifests = ['.', 'bench', 'docs', 'integration', ...packages].map((folder) => `${folder}/package.json`);

function install() {
  ensure('install', ['pnpm-lock.yaml', 'pnpm-workspace.yaml', ...manifests], ['packages/cli/node_modules'], () => {
    pnpm(['install', ...INSTALL_FLAGS], { stdout: STDERR });
  });
}

const turbo = (task, options) =>
  pnpm(['exec', 'turbo', 'run', task, '--concurrency=3', '--output-logs=errors-only'], options);

function build() {
  install();
  const sources = packages.flatMap((folder) => [...filesUnder(`${folder}/src`), ...filesUnder(`${folder}/kernels`)]);
  const inputs = [
    'pnpm-lock.yaml',
    'scripts/build-package.mjs',
    'scripts/constant-bindings.mjs',
    ...['border', 'compile', 'lower'].map((name) => `scripts/webassembly/${name}.mjs`),
    'packages/cli/build.mjs',
    'tsconfig.base.json',
    ...manifests,
    ...sources,
  ];
  const outputs = [
    ...packages.map((folder) => `${folder}/dist`),
    ...withWebAssembly.map((folder) => `${folder}/src/generated`),
  ];
  ensure('build', inputs, outputs, () => turbo('build', { stdout: STDERR }));
}

/** Not through npx, which needs a shell on Windows, and that splits an argument at its spaces. */
function vitest(project, args) {
  build();
  node(['node_modules/vitest/vitest.mjs', 'run', '--project', project, ...args]);
}

const tasks = {
  build,
  start(args) {
    build();
    // npm moves to the root; the user's file names are relative to where they were.
    node([join(root, 'packages/cli/dist/main.cjs'), ...args], { cwd: process.env.INIT_CWD ?? process.cwd() });
  },
  test(args) {
    vitest('everyday', args);
  },
  'test:release'(args) {
    vitest('release', args);
  },
  check() {
    build();
    pnpm(['exec', 'biome', 'check', '--error-on-warnings']);
    node(['scripts/check-imports.mjs']);
    turbo('typecheck');
    pnpm(['exec', 'knip']);
  },
  bench(args) {
    build();
    node(['bench/run.mjs', ...args]);
  },
  reliability(args) {
    build();
    node(['bench/reliability.mjs', ...args]);
  },
  docs(args) {
    build();
    node(['docs/site.mjs', ...args]);
  },
  /** npm runs this when it installs the repository from git. A contributor's own install skips it. */
  prepare() {
    if (process.env.ABSCISSA_SETUP || process.env.npm_config_user_agent?.startsWith('pnpm')) return;
    // The bundle is made from the source, so of all the build it needs only the command's tools and the WebAssembly.
    pnpm(['install', ...INSTALL_FLAGS, '--filter=abscissa', '--filter=@abscissa/cli'], { stdout: STDERR });
    for (const folder of withWebAssembly)
      node(['scripts/build-package.mjs', basename(folder), '--no-types'], { stdout: STDERR });
    node(['build.mjs', '--standalone'], { stdout: STDERR, cwd: join(root, 'packages/cli') });
  },
};

tasks[process.argv[2]](process.argv.slice(3));
