// Draws the manual's pictures, with the command's own charts.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const docs = import.meta.dirname;
const cli = join(docs, '../packages/cli');

/** The charts that the gallery's programs plot, one each. */
async function galleryCharts() {
  const folder = join(docs, '.vitepress/cache/gallery');
  mkdirSync(folder, { recursive: true });
  const programs = readFileSync(join(docs, 'gallery.md'), 'utf8').matchAll(/^```js\r?\n(.*?)^```/gms);
  const charts = [];
  for (const [, program] of programs) {
    const file = join(folder, `${charts.length + 1}.mjs`);
    writeFileSync(file, `export let chart;\nconst plot = (given) => { chart = given; };\n${program}`);
    charts.push((await import(pathToFileURL(file))).chart);
  }
  return charts;
}

/** A file in `figures` is a module whose default export is a chart. */
export async function drawFigures() {
  const outfile = join(cli, 'node_modules/.cache/svg.mjs');
  await build({
    entryPoints: [join(cli, 'src/output/svg.ts')],
    outfile,
    bundle: true,
    format: 'esm',
    packages: 'external',
  });
  const { chartSvg } = await import(pathToFileURL(outfile));
  const draw = (name, chart) => writeFileSync(join(docs, 'figures', `${name}.svg`), chartSvg(chart));
  for (const file of readdirSync(join(docs, 'figures')).filter((name) => name.endsWith('.mjs')))
    draw(file.replace('.mjs', ''), (await import(`./figures/${file}`)).default);
  for (const [k, chart] of (await galleryCharts()).entries()) draw(`gallery-${k + 1}`, chart);
}
