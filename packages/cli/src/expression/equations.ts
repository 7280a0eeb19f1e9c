/** Differential equations as text, such as x' = v or x'' = -sin(x), read into a first-order system. */
import { InputError, quoted } from '../errors.js';
import { NAME, readAssignments } from './assignments.js';
import { type Curve, Scope } from './scope.js';
import { CONSTANTS } from './vocabulary.js';

/** The first-order system, as `solveOde` takes it. */
export interface System {
  /** Each variable, and after it its derivatives below the order of its equation, as x, x', x''. */
  names: string[];
  start: Float64Array;
  slope(t: number, y: Float64Array, slope: Float64Array): void;
}

const PRIMED = new RegExp(String.raw`^\s*(${NAME})\s*('+)\s*$`);
const LEIBNIZ = new RegExp(String.raw`^\s*d(${NAME})\s*/\s*dt\s*$`);
const MAX_ORDER = 20;

const plainPrimes = (text: string): string => text.replace(/[′’]/g, "'").replaceAll('″', "''");

function readEquation(text: string): { name: string; order: number; right: string } {
  const [left, ...rest] = plainPrimes(text).split('=');
  const [, name, primes = "'"] = PRIMED.exec(left) ?? LEIBNIZ.exec(left) ?? [];
  if (name === undefined || rest.length !== 1)
    throw new InputError(`an equation must look like "x' = -x", with one derivative on the left; got ${quoted(text)}`);
  if (name === 't' || (CONSTANTS.has(name) && name !== 'e'))
    throw new InputError(`${name} is ${name === 't' ? 'the time' : 'a constant'}, and cannot have an equation`);
  if (primes.length > MAX_ORDER) throw new InputError(`the order of ${name} is over the limit of ${MAX_ORDER}`);
  // Blanks in place of the left side keep the columns that messages name.
  return { name, order: primes.length, right: ' '.repeat(left.length + 1) + rest[0] };
}

async function readStart(text: string, names: string[]): Promise<Float64Array> {
  const values = await readAssignments(plainPrimes(text));
  const stray = [...values.keys()].find((name) => !names.includes(name));
  if (stray)
    throw new InputError(`--start gives ${stray}, which is not among the variables ${quoted(names.join(', '))}`);
  const missing = names.find((name) => !values.has(name));
  if (missing) throw new InputError(`--start gives no value for ${missing}`);
  return Float64Array.from(names, (name) => values.get(name) as number);
}

/** The system of the equations in t, with the values that `start` assigns. */
export async function readSystem(texts: string[], start: string): Promise<System> {
  const equations = texts.map(readEquation);
  const names: string[] = [];
  for (const { name, order } of equations) {
    if (names.includes(name)) throw new InputError(`${name} has two equations`);
    for (let k = 0; k < order; k++) names.push(name + "'".repeat(k));
  }
  const state = new Float64Array(names.length);
  const scope = new Scope([], new Map(names.map((name, i) => [name, () => state[i]])));
  const slopes: Curve[] = [];
  for (const { name, order, right } of equations) {
    for (let k = 1; k < order; k++) {
      const next = slopes.length + 1;
      slopes.push(() => state[next]);
    }
    slopes.push(scope.compile(await scope.read(right, `the equation for ${name}`, 't'), 't'));
  }
  return {
    names,
    start: await readStart(start, names),
    slope(t, y, slope) {
      state.set(y);
      for (let i = 0; i < slopes.length; i++) slope[i] = slopes[i](t);
    },
  };
}
