// Compiles a package's WebAssembly into its src/generated: the SIMD kernels, and the cores. Run in the package's folder.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const FLAGS = '-O3 --enable simd --importMemory --noExportMemory --runtime stub --noAssert --use abort=';
const CORE_FLAGS = '--uncheckedBehavior always --disableWarning 112';
const CORE_SUFFIX = '.core.ts';
const DATA_SEGMENT = /^ \(data /m;

/** The module in base64, and as text. */
async function assemble(path, flags, source) {
  const { default: asc } = await import('assemblyscript/asc');
  const outputs = {};
  const { error, stderr } = await asc.main([path, '--outFile', 'wasm', '--textFile', 'text', ...flags.split(' ')], {
    ...(source && { readFile: (name) => (name === path ? source : null) }),
    writeFile(name, contents) {
      outputs[name] = contents;
    },
  });
  if (error) throw new Error(`${path}: ${error.message}\n${stderr}`);
  return { base64: Buffer.from(outputs.wasm).toString('base64'), text: outputs.text };
}

function write(file, origin, text) {
  mkdirSync('src/generated', { recursive: true });
  writeFileSync(`src/generated/${file}`, `// Compiled from ${origin}.\n${text}\n`);
}

async function compileKernel(file) {
  const { base64, text } = await assemble(join('kernels', file), FLAGS);
  // All kernels share one imported memory, so none may own static data or a stack in it.
  if (DATA_SEGMENT.test(text)) throw new Error(`kernels/${file} has static data, which scratch would overwrite`);
  write(file, `kernels/${file}`, `export const wasm: string = '${base64}';`);
}

async function compileCores(paths) {
  const { default: ts } = await import('typescript');
  const [{ Lowering }, { borderOf }] = await Promise.all([import('./lower.mjs'), import('./border.mjs')]);
  const { options } = ts.parseJsonConfigFileContent(
    JSON.parse(readFileSync('tsconfig.json', 'utf8')),
    ts.sys,
    process.cwd(),
  );
  const program = ts.createProgram(paths, options);
  for (const path of paths) {
    const file = `${basename(path, CORE_SUFFIX)}.ts`;
    const { source, link } = borderOf(program.getSourceFile(path), new Lowering(program));
    const { base64 } = await assemble(file, `${FLAGS} ${CORE_FLAGS}`, source);
    write(file, path, `// @ts-nocheck\nexport const compiled = { wasm: '${base64}' as string, link: ${link} };`);
  }
}

/** Files in folders below kernels/ are parts that the kernels import. */
function kernelsIn(folder) {
  const home = join(folder, 'kernels');
  return existsSync(home) ? readdirSync(home).filter((file) => file.endsWith('.ts')) : [];
}

function coresIn(folder) {
  return readdirSync(join(folder, 'src'), { recursive: true }).filter((file) => file.endsWith(CORE_SUFFIX));
}

/** It needs nothing installed. */
export function hasWebAssembly(folder) {
  return kernelsIn(folder).length + coresIn(folder).length > 0;
}

export async function compileWebAssembly() {
  for (const file of kernelsIn('.')) await compileKernel(file);
  const cores = coresIn('.');
  if (cores.length > 0) await compileCores(cores.map((file) => join('src', file)));
}
