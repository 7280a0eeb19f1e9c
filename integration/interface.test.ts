// Every exported name is a promise. A change to a snapshot here must only ever add; update it with `npm test -- -u`.
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { COMMANDS, OUTPUT_FLAGS } from '../packages/cli/src/usage.js';
import { entriesOf, LIBRARIES, ROOT } from './support.js';

const entries = LIBRARIES.flatMap(entriesOf).map((entry) => entry.split('/').slice(1));
const typesOf = ([name, file = 'index']) => join(ROOT, 'packages', name, 'dist', `${file}.d.ts`);
const program = ts.createProgram(entries.map(typesOf), {
  module: ts.ModuleKind.Node16,
  lib: ['lib.es2022.d.ts'],
  types: [],
});
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

/** The exported names, then their declarations and those of every type of the package that they mention. */
function describeEntry(entry) {
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(typesOf(entry))));
  const texts = new Map();
  const include = (given) => {
    const symbol = given.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(given) : given;
    const own = (symbol.declarations ?? []).filter(
      (node) =>
        node.getSourceFile().fileName.includes(`/packages/${entry[0]}/`) &&
        (ts.isSourceFile(node.parent) || ts.isVariableDeclaration(node)),
    );
    if (texts.has(symbol) || own.length === 0) return;
    texts.set(
      symbol,
      own.map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())).join('\n'),
    );
    const visit = (node) => {
      const mentioned = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
      if (mentioned) include(mentioned);
      ts.forEachChild(node, visit);
    };
    own.forEach(visit);
  };
  exported.forEach(include);
  return `${[...exported.map(({ name }) => `export ${name}`).sort(), '', ...[...texts.values()].sort()].join('\n')}\n`;
}

test.each(entries.map((entry) => [entry.join('-'), entry]))('the exports and types of %s', async (label, entry) => {
  await expect(describeEntry(entry)).toMatchFileSnapshot(`interfaces/${label}.txt`);
});

test('the commands and their flags', async () => {
  const lines = Object.entries(COMMANDS).flatMap(([name, { args, flags }]) => [
    `${name} ${args}`,
    ...Object.keys({ ...flags, ...OUTPUT_FLAGS }).map((flag) => `  ${flag}`),
  ]);
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('interfaces/cli.txt');
});
