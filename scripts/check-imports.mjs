// Fails on a dependency or an import that the layering of the packages forbids, and on a cycle among the folders of one.
//   node scripts/check-imports.mjs [ROOT]
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';
import { manifestOf, packagesIn, ROOT } from './packages.mjs';

const FOUNDATION = ['linalg', 'differentiation', 'extrapolation'];

/** What each numerical package may import. The command may import anything, but no package's internals. */
const MAY_IMPORT = {
  linalg: [],
  differentiation: ['linalg'],
  extrapolation: ['linalg', 'differentiation'],
  optimization: ['linalg', 'differentiation'],
  'special-functions': FOUNDATION,
  interpolation: FOUNDATION,
  quadrature: [...FOUNDATION, 'special-functions', 'interpolation'],
  ode: ['linalg', 'differentiation', 'optimization', 'interpolation'],
  msn: ['linalg', 'differentiation', 'optimization', 'interpolation'],
  spectral: [...FOUNDATION, 'special-functions', 'interpolation', 'quadrature'],
};

const root = resolve(process.argv[2] ?? ROOT);

function isAllowed(name, specifier) {
  const [scope, target, subpath] = specifier.split('/');
  if (name === 'cli') return scope !== '@abscissa' || subpath !== 'internal';
  return scope === '@abscissa' && MAY_IMPORT[name]?.includes(target);
}

/** Folders that lead from one of them back to it, if any do. `uses` gives the folders that each imports from. */
function cycleIn(uses, path = [], clear = new Set()) {
  for (const folder of path.length > 0 ? (uses.get(path.at(-1)) ?? []) : uses.keys()) {
    if (path.includes(folder)) return [...path.slice(path.indexOf(folder)), folder];
    const cycle = !clear.has(folder) && cycleIn(uses, [...path, folder], clear);
    if (cycle) return cycle;
    clear.add(folder);
  }
}

/** The folder of src that a path within it is in. A file at the top is a folder of its own. */
const folderOf = (path) => path.split(sep)[0].replace(/\.[jt]s$/, '');

function* faultsOf(name) {
  const home = join(root, 'packages', name);
  const { dependencies = {} } = manifestOf(name, root);
  const uses = new Map();
  for (const dependency of Object.keys(dependencies)) {
    if (!isAllowed(name, dependency)) yield `packages/${name}/package.json: ${name} may not depend on ${dependency}`;
  }
  for (const entry of readdirSync(join(home, 'src'), { recursive: true })) {
    if (!entry.endsWith('.ts') || entry.endsWith('.test.ts')) continue;
    const file = join(home, 'src', entry);
    for (const { fileName: specifier } of ts.preProcessFile(readFileSync(file, 'utf8'), true, true).importedFiles) {
      const place = `${relative(root, file)}: ${name}`;
      if (specifier.startsWith('.')) {
        const target = resolve(dirname(file), specifier);
        if (relative(home, target).startsWith('..')) yield `${place} may not reach ${specifier}`;
        const [from, to] = [entry, relative(join(home, 'src'), target)].map(folderOf);
        if (from !== to) uses.set(from, (uses.get(from) ?? new Set()).add(to));
      } else if (!isAllowed(name, specifier)) {
        yield `${place} may not import ${specifier}`;
      } else if (specifier.startsWith('@abscissa/') && !(specifier.split('/', 2).join('/') in dependencies)) {
        yield `${place} imports ${specifier} without declaring it`;
      }
    }
  }
  const cycle = cycleIn(uses);
  if (cycle) yield `packages/${name}/src: its folders import in a cycle, ${cycle.join(' → ')}`;
}

const faults = packagesIn(root).flatMap((name) => [...faultsOf(name)]);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
