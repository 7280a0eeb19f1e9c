// Builds one package: its SIMD kernels into src/generated, then each entry of its `exports` into dist.
//   node scripts/build-package.mjs NAME [--no-types]
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'tsup';
import { withConstantBindings } from './constant-bindings.mjs';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { 'no-types': { type: 'boolean' } },
});

// All kernels share one imported memory, so none may own static data or a stack in it.
const KERNEL_FLAGS = '-O3 --enable simd --importMemory --noExportMemory --runtime stub --noAssert --use abort=';
const DATA_SEGMENT = /^ \(data /m;

async function compileKernel(file) {
  const { default: asc } = await import('assemblyscript/asc');
  const outputs = {};
  const { error, stderr } = await asc.main(
    [join('kernels', file), '--outFile', 'wasm', '--textFile', 'text', ...KERNEL_FLAGS.split(' ')],
    {
      writeFile(name, contents) {
        outputs[name] = contents;
      },
    },
  );
  if (error) throw new Error(`kernels/${file}: ${error.message}\n${stderr}`);
  if (DATA_SEGMENT.test(outputs.text))
    throw new Error(`kernels/${file} has static data, which scratch would overwrite`);
  const base64 = Buffer.from(outputs.wasm).toString('base64');
  mkdirSync('src/generated', { recursive: true });
  writeFileSync(
    `src/generated/${file}`,
    `// Compiled from kernels/${file}.\nexport const wasm: string = '${base64}';\n`,
  );
}

process.chdir(fileURLToPath(new URL(`../packages/${positionals[0]}`, import.meta.url)));
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

// Files in folders below kernels/ are parts that the kernels import.
const kernels = existsSync('kernels') ? readdirSync('kernels').filter((file) => file.endsWith('.ts')) : [];
for (const file of kernels) await compileKernel(file);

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
