// Fails on a dependency or an import that the layering of the packages forbids.
//   node scripts/check-imports.mjs [ROOT]
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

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

const root = resolve(process.argv[2] ?? fileURLToPath(new URL('..', import.meta.url)));

function isAllowed(name, specifier) {
  const [scope, target, subpath] = specifier.split('/');
  if (name === 'cli') return scope !== '@abscissa' || subpath !== 'internal';
  return scope === '@abscissa' && MAY_IMPORT[name]?.includes(target);
}

function* faultsOf(name) {
  const home = join(root, 'packages', name);
  const { dependencies = {} } = JSON.parse(readFileSync(join(home, 'package.json'), 'utf8'));
  for (const dependency of Object.keys(dependencies)) {
    if (!isAllowed(name, dependency)) yield `packages/${name}/package.json: ${name} may not depend on ${dependency}`;
  }
  for (const entry of readdirSync(join(home, 'src'), { recursive: true })) {
    if (!entry.endsWith('.ts') || entry.endsWith('.test.ts')) continue;
    const file = join(home, 'src', entry);
    for (const { fileName: specifier } of ts.preProcessFile(readFileSync(file, 'utf8'), true, true).importedFiles) {
      const place = `${relative(root, file)}: ${name}`;
      if (specifier.startsWith('.')) {
        if (relative(home, resolve(dirname(file), specifier)).startsWith('..'))
          yield `${place} may not reach ${specifier}`;
      } else if (!isAllowed(name, specifier)) {
        yield `${place} may not import ${specifier}`;
      } else if (specifier.startsWith('@abscissa/') && !(specifier.split('/', 2).join('/') in dependencies)) {
        yield `${place} imports ${specifier} without declaring it`;
      }
    }
  }
}

const faults = readdirSync(join(root, 'packages')).flatMap((name) => [...faultsOf(name)]);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
