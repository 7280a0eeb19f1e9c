// Draws the figures, generates the reference from the doc comments, and then serves or builds the manual.
//   npm run docs                     serves it
//   npm run docs -- build [FOLDER]   builds it, by default into docs/.vitepress/dist
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build as bundle } from 'esbuild';
import { Application } from 'typedoc';
import { build, createServer } from 'vitepress';

const docs = import.meta.dirname;
const packages = join(docs, '../packages');

/** A figure is a module whose default export is a chart, as the command draws them. */
async function drawFigures() {
  const outfile = join(packages, 'cli/node_modules/.cache/svg.mjs');
  await bundle({
    entryPoints: [join(packages, 'cli/src/output/svg.ts')],
    outfile,
    bundle: true,
    format: 'esm',
    packages: 'external',
  });
  const { chartSvg } = await import(pathToFileURL(outfile));
  for (const file of readdirSync(join(docs, 'figures')).filter((name) => name.endsWith('.mjs'))) {
    const { default: chart } = await import(`./figures/${file}`);
    writeFileSync(join(docs, 'figures', file.replace(/mjs$/, 'svg')), chartSvg(chart));
  }
}

async function writeReference() {
  const stubs = join(docs, '.vitepress/cache/entries');
  mkdirSync(stubs, { recursive: true });
  // One stub for each public entry point gives its page a short name.
  const entryPoints = readdirSync(packages).flatMap((name) => {
    const { exports = {} } = JSON.parse(readFileSync(join(packages, name, 'package.json'), 'utf8'));
    return Object.keys(exports)
      .filter((path) => path !== './internal')
      .map((path) => {
        const stub = join(stubs, `${name}${path.slice(1).replace('/', '-')}.ts`);
        writeFileSync(stub, `export * from '@abscissa/${name}${path.slice(1)}';\n`);
        return stub;
      });
  });
  const tsconfig = join(stubs, 'tsconfig.json');
  writeFileSync(tsconfig, JSON.stringify({ extends: join(docs, '../tsconfig.base.json'), files: entryPoints }));
  const app = await Application.bootstrapWithPlugins({
    name: 'Reference',
    entryPoints,
    tsconfig,
    out: join(docs, 'reference'),
    plugin: [import.meta.resolve('typedoc-plugin-markdown')],
    router: 'module',
    entryFileName: 'index',
    readme: 'none',
    logLevel: 'Error',
    disableSources: true,
    skipErrorChecking: true,
    hidePageHeader: true,
    hideBreadcrumbs: true,
    useCodeBlocks: true,
    sanitizeComments: true,
    groupOrder: ['Functions', 'Classes', '*'],
    parametersFormat: 'table',
    interfacePropertiesFormat: 'table',
    classPropertiesFormat: 'table',
    typeDeclarationFormat: 'table',
  });
  await app.generateOutputs(await app.convert());
  if (app.logger.hasErrors()) throw new Error('the reference could not be generated');
}

await drawFigures();
await writeReference();
const [mode, folder] = process.argv.slice(2);
if (mode === 'build') {
  await build(docs, folder ? { outDir: resolve(folder) } : {});
} else {
  (await (await createServer(docs)).listen()).printUrls();
}
