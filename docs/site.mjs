// Draws the figures, generates the reference from the doc comments, and then serves or builds the manual.
//   npm run docs                     serves it
//   npm run docs -- build [FOLDER]   builds it, by default into docs/.vitepress/dist
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Application } from 'typedoc';
import { build, createServer } from 'vitepress';
import { manifestOf, packagesIn } from '../scripts/packages.mjs';
import { drawFigures } from './draw.mjs';
import { requireDocumented } from './undocumented.mjs';

const docs = import.meta.dirname;

async function writeReference() {
  const stubs = join(docs, '.vitepress/cache/entries');
  mkdirSync(stubs, { recursive: true });
  // One stub for each public entry point gives its page a short name.
  const entryPoints = packagesIn().flatMap((name) => {
    const { exports = {} } = manifestOf(name);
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
  requireDocumented(entryPoints, app.options.getCompilerOptions());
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
