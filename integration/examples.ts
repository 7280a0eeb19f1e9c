// Collects the examples: the code and console blocks of the manual and the READMEs, and the doc comments' @example.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { entriesOf, LIBRARIES, PACKAGES, ROOT } from './support.js';

export const modules = Object.fromEntries(
  await Promise.all(LIBRARIES.flatMap(entriesOf).map(async (entry) => [entry, await import(entry)])),
);

const filesIn = (folder, pattern) =>
  readdirSync(join(ROOT, folder), { recursive: folder.endsWith('src') })
    .filter((file) => pattern.test(file))
    .map((file) => join(ROOT, folder, file));
export const pages = [
  join(ROOT, 'README.md'),
  ...PACKAGES.map((name) => join(ROOT, 'packages', name, 'README.md')),
  ...filesIn('docs', /\.md$/),
  ...filesIn('docs/packages', /\.md$/),
].filter(existsSync);

export const blocksOf = (page, language) =>
  [
    ...readFileSync(page, 'utf8')
      .replaceAll('\r\n', '\n')
      .matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms')),
  ].map(([, code]) => code);

/** The examples in a package's doc comments, each with the entry points whose exports it may name. */
export const commentExamples = (name) =>
  filesIn(`packages/${name}/src`, /(?<!\.test)\.ts$/).flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/@example\s(.*?)(?=\*\/|\* @)/gs)].map(([, code]) => [
      code.replace(/^\s*\* ?/gm, '').trim(),
      [
        '@abscissa/linalg',
        `@abscissa/${name}`,
        ...entriesOf(name)
          .slice(1)
          .filter((entry) => file.slice(ROOT.length).includes(`src/${entry.split('/')[2]}`)),
      ],
    ]),
  );

/** Runs the code with the exports of `entries` in scope, and with `extra`. Its imports come from `library`. */
export function runCode(code, entries, library, extra = {}) {
  const body = code
    .replace(
      /import (\{[^}]*\}) from ('[^']+');/g,
      (_, list, entry) => `const ${list.replaceAll(' as ', ': ')} = modules[${entry}];`,
    )
    .replace(/import \* as (\w+) from ('[^']+');/g, 'const $1 = modules[$2];');
  const scope = Object.assign({}, ...entries.map((entry) => library[entry]), { modules: library }, extra);
  new Function(...Object.keys(scope), `{\n${body}\n}`)(...Object.values(scope));
}
