// Builds one package: its WebAssembly into src/generated, then each entry of its `exports` into dist.
//   node scripts/build-package.mjs NAME [--no-types]
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'tsup';
import { withConstantBindings } from './constant-bindings.mjs';
import { compileWebAssembly } from './webassembly/compile.mjs';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { 'no-types': { type: 'boolean' } },
});

process.chdir(fileURLToPath(new URL(`../packages/${positionals[0]}`, import.meta.url)));
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

await compileWebAssembly();

await build({
  entry: Object.keys(manifest.exports).map((path) => `./src/${path === '.' ? 'index' : basename(path)}.ts`),
  format: ['esm', 'cjs'],
  target: 'es2022',
  platform: 'neutral',
  esbuildOptions(options) {
    options.absWorkingDir = process.cwd();
  },
  splitting: true,
  treeshake: true,
  plugins: [{ name: 'constant-bindings', renderChunk: (code) => ({ code: withConstantBindings(code) }) }],
  // Without the aliases to their source, the types of other packages are read from their builds, which is faster.
  dts: !flags['no-types'] && { compilerOptions: { paths: {} } },
  clean: !flags['no-types'],
  silent: true,
  config: false,
});
