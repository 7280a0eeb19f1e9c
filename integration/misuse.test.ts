// No export lets a TypeError or a RangeError out. The calls in the examples are recorded, with those of the methods of
// their results. Each is then repeated with one part of its arguments replaced by something that does not belong there.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blocksOf, commentExamples, modules, pages, runCode } from './examples.js';
import { LIBRARIES, ROOT } from './support.js';

const JUNK = [
  ...[null, undefined, 'a', true, NaN, -1, 0.5, Infinity, 1n, Symbol('junk')],
  ...[
    {},
    Object.create(null),
    [],
    [null],
    [[]],
    [1n, 2n],
    [Symbol('junk')],
    { length: -1 },
    { length: 2 },
    { re: null },
  ],
];
/** Calls that take longer are left out, unless they are an export's quickest. */
const QUICK_MILLISECONDS = 5;
const RUNS = Number(process.env.MISUSE_RUNS ?? 30);

const isClass = (value) => /^class\b/.test(Function.prototype.toString.call(value));
const isPlain = (value) =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** By the name of each export or method: the function, and the arguments that the examples give it. */
const targets = new Map();

function targetOf(name, call) {
  if (!targets.has(name)) targets.set(name, { call, samples: [] });
  return targets.get(name);
}

function addMethods(name, owner) {
  if (Object(owner) !== owner || Array.isArray(owner) || ArrayBuffer.isView(owner) || owner instanceof Error) return;
  if (typeof owner === 'function' && !isClass(owner)) targetOf(`${name}()`, owner);
  const parent = Object.getPrototypeOf(owner);
  const inherited = [Object.prototype, Function.prototype, Error, null].includes(parent)
    ? []
    : Object.getOwnPropertyNames(parent);
  for (const key of [...Object.getOwnPropertyNames(owner), ...inherited]) {
    const method =
      Object.getOwnPropertyDescriptor(owner, key)?.value ?? Object.getOwnPropertyDescriptor(parent, key)?.value;
    if (key !== 'constructor' && typeof method === 'function') targetOf(`${name}.${key}`, method.bind(owner));
  }
}

let depth = 0;
function recorded(name, f) {
  if (typeof f !== 'function') return f;
  if (isClass(f)) {
    addMethods(name, f);
    return f;
  }
  const { samples } = targetOf(name, f);
  return Object.assign((...args) => {
    const began = performance.now();
    depth++;
    try {
      const result = f(...args);
      if (depth === 1 && samples.length < 8) samples.push({ args, time: performance.now() - began });
      if (depth === 1) addMethods(name, result);
      return result;
    } finally {
      depth--;
    }
  }, f);
}

const library = Object.fromEntries(
  Object.entries(modules).map(([entry, exports]) => [
    entry,
    Object.fromEntries(Object.entries(exports).map(([name, f]) => [name, recorded(`${entry} ${name}`, f)])),
  ]),
);
for (const [code, entries] of LIBRARIES.flatMap(commentExamples)) runCode(code, entries, library);
// The gallery's calls are too long to repeat for every misuse.
const manual = pages.filter((page) => !page.endsWith('gallery.md'));
for (const code of manual.flatMap((page) => blocksOf(page, 'js'))) runCode(code, [], library);

/** The names of a package's optional fields. */
const optionsOf = (name) => [
  ...new Set(readFileSync(join(ROOT, 'integration/interfaces', `${name}.txt`), 'utf8').match(/\w+(?=\?:)/g)),
  ...['rtol', 'atol'],
];

/** Every way to put one piece of junk into a value, each as a function from the junk to the spoilt value. */
function spoilers(value, options, level = 0) {
  const ways = [(junk) => junk];
  if (typeof value === 'function') ways.push((junk) => () => junk);
  if (level > 2 || !(isPlain(value) || Array.isArray(value))) return ways;
  const keys = isPlain(value)
    ? new Set([...Object.keys(value), ...(level === 0 ? options : [])])
    : [0, value.length - 1];
  for (const key of keys) {
    for (const way of spoilers(value[key], options, level + 1))
      ways.push((junk) => Object.assign(isPlain(value) ? { ...value } : [...value], { [key]: way(junk) }));
  }
  return ways;
}

/** An example's callback that fails on what it is now given is the example's fault. */
class CallbackError extends Error {}
function shielded(value) {
  if (isPlain(value)) return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, shielded(entry)]));
  if (typeof value !== 'function' || Object.keys(value).length > 0) return value;
  return (...args) => {
    try {
      return value(...args);
    } catch {
      throw new CallbackError();
    }
  };
}

function misuses({ samples }, options) {
  const limit = Math.max(QUICK_MILLISECONDS, Math.min(...samples.map(({ time }) => time)));
  const calls = samples.filter(({ time }) => time <= limit).map(({ args }) => args.map(shielded));
  return (calls.length > 0 ? calls : [[1, 1, 1], [[1, 2]]]).flatMap((args) =>
    [...args, {}].flatMap((arg, k) =>
      spoilers(arg, options).map((way) => (junk) => Object.assign([...args], { [k]: way(junk) })),
    ),
  );
}

test.each(LIBRARIES)('%s refuses misuse with a NumericalError', (name) => {
  const faults = new Map();
  const options = optionsOf(name);
  for (const [label, target] of targets) {
    if (label.split(/[/ ]/)[1] !== name) continue;
    const ways = misuses(target, options);
    const draws = fc.sample(fc.tuple(fc.nat(ways.length - 1), fc.nat(JUNK.length - 1)), {
      numRuns: RUNS,
      unbiased: true,
    });
    for (const args of draws.map(([way, junk]) => ways[way](JUNK[junk]))) {
      try {
        target.call(...args);
      } catch (error) {
        if (error.name !== 'NumericalError' && !(error instanceof CallbackError))
          faults.set(
            `${label}: ${error} ${error.stack.split('\n').find((line) => line.includes('dist/') || line.includes('src/'))}`,
            args,
          );
      }
    }
  }
  expect(
    [...faults].map(([fault, args]) => `${fault} on ${fc.stringify(args).replace(/\s+/g, ' ').slice(0, 150)}`),
  ).toEqual([]);
});
