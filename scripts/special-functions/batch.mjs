// Writes the batch form of every real scalar function, from the signature and the doc comment of the function itself.
//   node scripts/special-functions/batch.mjs && npx biome check --write packages/special-functions
// Each form has a loop of its own, so that the engine can inline the function there as it would in a user's loop.
import { readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';

const SOURCE = new URL('../../packages/special-functions/src/', import.meta.url);
const WIDTH = 117;

/** Their last argument is mostly a whole number, at which they are exact, or they are no smooth function of it. */
const NEVER_FITTED = ['bernoulliNumber', 'binomial', 'factorial', 'gammaSign', 'pochhammer'];
/** The lengths from which a fit repays its set-up. Functions of one variable are mostly a polynomial already. */
const FITTED_FROM = { ofOneVariable: 32_768, withParameters: 8192 };

const parse = (path) =>
  ts.createSourceFile(path, readFileSync(new URL(path, SOURCE), 'utf8'), ts.ScriptTarget.Latest, true);

function* scalarFunctions() {
  for (const { moduleSpecifier, exportClause } of parse('index.ts').statements) {
    const path = moduleSpecifier.text;
    if (!path.startsWith('.')) continue;
    const names = exportClause.elements.map(({ name }) => name.text);
    for (const node of parse(path.replace(/js$/, 'ts')).statements) {
      if (ts.isFunctionDeclaration(node) && names.includes(node.name.text) && node.type.getText() === 'number')
        yield { name: node.name.text, path, node };
    }
  }
}

function wrapped(text) {
  const lines = [''];
  for (const word of text.split(/\s+/)) {
    if (lines.at(-1).length + word.length >= WIDTH) lines.push(text.startsWith('@') ? ' ' : '');
    lines[lines.length - 1] += lines.at(-1) === '' ? word : ` ${word}`;
  }
  return lines.map((line) => ` * ${line}`).join('\n');
}

function batchForm({ name, node }) {
  const [{ comment, tags }] = node.jsDoc;
  const tag = (kind) => tags.find(({ tagName }) => tagName.text === kind).comment;
  const parameters = node.parameters.map((parameter) => ({
    key: parameter.name.text,
    type: parameter.type.getText(),
    text: ts.getJSDocParameterTags(parameter)[0].comment,
  }));
  const options = parameters.at(-1).key === 'options' ? parameters.pop() : undefined;
  const last = parameters.pop();
  const fittedFrom = NEVER_FITTED.includes(name)
    ? Infinity
    : FITTED_FROM[parameters.length > 0 ? 'withParameters' : 'ofOneVariable'];
  // The scalar example, with its last argument in an array.
  const [, call, point] = /^(.*?)([^(, ]+)\) \/\//.exec(tag('example'));
  const doc = [
    `${comment} This form takes many values of ${last.key} at once.`,
    ...parameters.map(({ key, text }) => `@param ${key} ${text}`),
    `@param xs The values of ${last.key}. ${last.text}`,
    '@param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.',
    ...(options ? [`@param options ${options.text}`] : []),
    `@returns The value at each point. ${tag('returns')} ${
      fittedFrom < Infinity
        ? `From ${fittedFrom} points on, values may come from a polynomial fit, and differ in the last digit or two.`
        : 'Each is exactly that of the scalar function.'
    }`,
    '@throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.',
    `@example ${call}[${point}]) // [${tag('example')
      .split('// ')[1]
      .replace(/(\.\d{12})\d+/, '$1')}]`,
  ];
  const signature = [
    ...parameters.map(({ key, type }) => `${key}: ${type}`),
    'xs: ArrayLike<number>',
    'out?: Float64Array',
    ...(options ? [`options: ${options.type} = {}`] : []),
  ];
  const checks = [...parameters, ...(options ? [options] : [])].map(
    ({ key, type }) =>
      `${type === 'number' ? 'checkParameter' : key === 'options' ? 'checkObject' : 'checkArray'}('${key}', ${key});\n`,
  );
  const args = [...parameters.map(({ key }) => key), 'points[i]', ...(options ? ['options'] : [])];
  const loop = `const ${name}Loop: Loop = (points, values, from, to) => {
for (let i = from; i < to; i++) values[i] = ${name}At(${args.join(', ')});
};
`;
  // A loop that needs no closure is made once, and so is compiled once.
  const [outside, inside] = checks.length === 0 ? [`${loop}\n`, ''] : ['', loop];
  return `${outside}/**
${doc.map(wrapped).join('\n')}
 */
export function ${name}(${signature.join(', ')}): Float64Array {
${checks.join('')}${inside}return evaluateBatch(${name}Loop, ${fittedFrom}, xs, out);
}
`;
}

const functions = [...scalarFunctions()].sort((a, b) => a.name.localeCompare(b.name, 'en'));
const HEADER = '// Made by scripts/special-functions/batch.mjs. Do not edit.';

writeFileSync(
  new URL('batch/functions.ts', SOURCE),
  `${HEADER}
import { checkArray, checkObject } from '@abscissa/linalg/internal';
import type { AssociatedLegendreOptions } from '../legendre/associated.js';
${functions.map(({ name, path }) => `import { ${name} as ${name}At } from '.${path}';`).join('\n')}
import type { Loop } from './loop.js';
import { checkParameter, evaluateBatch } from './piecewise.js';

${functions.map(batchForm).join('\n')}`,
);
writeFileSync(
  new URL('batch.ts', SOURCE),
  `${HEADER}

/** Special functions over arrays, under their scalar names. */
export { NumericalError } from '@abscissa/linalg';
export { ${functions.map(({ name }) => name).join(', ')} } from './batch/functions.js';
`,
);
