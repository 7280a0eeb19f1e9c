// Generates the expression parser, then bundles the command. With `--standalone`, the bundle goes to the root's dist/
// and holds the numerical packages too, for `npm install git+…`, where `workspace:` dependencies cannot be resolved.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import peggy from 'peggy';
import { build } from 'tsup';

const grammar = readFileSync('src/expression/grammar.peggy', 'utf8');
mkdirSync('src/generated', { recursive: true });
writeFileSync('src/generated/grammar.js', peggy.generate(grammar, { output: 'source', format: 'es' }));
writeFileSync('src/generated/grammar.d.ts', 'export function parse(text: string, options: object): unknown;\n');

const standalone = process.argv.includes('--standalone');
if (standalone) {
  const [own, root] = ['.', '../..'].map(
    (folder) => JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')).dependencies,
  );
  const missing = Object.keys(own).find((name) => !name.startsWith('@abscissa/') && root[name] !== own[name]);
  if (missing) throw new Error(`the root must depend on ${missing}@${own[missing]}, as the command does`);
}

// One CommonJS file starts much sooner than a graph of ES modules; what a command imports still loads only with it.
// Commander, which every run needs, is bundled for the same reason, and so its licence goes along.
await build({
  entry: { main: './src/main.ts', worker: './src/sweep/worker.ts' },
  outDir: standalone ? '../../dist' : 'dist',
  noExternal: standalone ? [/^@abscissa\//] : [],
  footer: { js: `/*! The command includes commander.\n${readFileSync('node_modules/commander/LICENSE', 'utf8')}*/` },
  format: 'cjs',
  target: 'node20',
  splitting: false,
  treeshake: false,
  shims: true,
  clean: true,
  silent: true,
  config: false,
  esbuildOptions(options) {
    options.supported = { 'dynamic-import': false };
  },
});
