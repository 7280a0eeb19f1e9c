/** `--save` and `--load`: approximants as files of JSON. */
import { InputError, messageOf, quoted, warn } from '../errors.js';
import type { Scope } from '../expression/scope.js';
import { allFunctions, CONSTANTS, type RealFunction } from '../expression/vocabulary.js';
import { type Options, textOption } from '../options.js';
import { write } from '../output/destination.js';

/** A comma separates two entries only before NAME=, so that a file's name may hold one. */
const NEXT_ENTRY = /,(?=\s*[a-zA-Z_α-ωΑ-Ω]\w*\s*=)/;
const ENTRY = /^\s*([a-zA-Z_α-ωΑ-Ω]\w*)\s*=(.+)$/s;
/** The variables of the expression commands. */
const VARIABLES = ['x', 'n'];

interface Restored extends RealFunction {
  interval?: readonly [number, number];
  intervals?: readonly (readonly [number, number])[];
  period?: number;
}

export async function saveApproximant(options: Options, approximant: object | undefined): Promise<void> {
  const path = textOption(options, 'save');
  if (path !== undefined) await write(path, [`${JSON.stringify(approximant)}\n`]);
}

/** The names and files of `--load`. */
export function loadedFiles({ load }: Options): { name: string; path: string }[] {
  const entries = [load ?? []].flat().flatMap((text) => String(text).split(NEXT_ENTRY));
  return entries.map((entry) => {
    const [, name, path] = ENTRY.exec(entry) ?? [];
    if (name === undefined)
      throw new InputError(`--load ${quoted(entry)} must have the form NAME=FILE, such as f=fit.json`);
    return { name, path };
  });
}

async function restore(path: string): Promise<Restored> {
  const { nameOf, readText } = await import('../table/text.js');
  const { restoreApproximant } = await import('@abscissa/interpolation');
  const text = await readText(path);
  try {
    return restoreApproximant(JSON.parse(text)) as RealFunction;
  } catch (error) {
    const cause = error instanceof SyntaxError ? 'it is not JSON, or is cut short' : messageOf(error);
    throw new InputError(`${nameOf(path)} is not an approximant that can be loaded: ${cause.replace(/\p{Cc}/gu, ' ')}`);
  }
}

/** The approximant as a function of the right count of arguments, which warns once if it has to extrapolate. */
function watched(name: string, p: Restored): RealFunction {
  const box = p.intervals ?? [p.interval as readonly [number, number]];
  let isQuiet = p.period !== undefined;
  const call = (...point: number[]): number => {
    const axis = isQuiet ? -1 : point.findIndex((x, k) => x < box[k][0] || x > box[k][1]);
    if (axis >= 0) warn(`warning: ${name} is called at ${point[axis]}, outside its interval [${box[axis].join(', ')}]`);
    isQuiet ||= axis >= 0;
    return p(...point);
  };
  return Object.defineProperty(call, 'length', { value: box.length });
}

/** Makes the functions of `--load` known to a scope. */
export async function loadApproximants(options: Options, scope: Scope): Promise<void> {
  const files = loadedFiles(options);
  for (const [index, { name, path }] of files.entries()) {
    const isTaken = VARIABLES.includes(name) || CONSTANTS.has(name) || scope.parameters.has(name);
    if (isTaken || (await allFunctions()).has(name) || files.findIndex((file) => file.name === name) < index)
      throw new InputError(`--load cannot name a function ${name}: that name is taken`);
    if (path === '-' && options.jobs !== undefined)
      throw new InputError('--load needs a file, not standard input, with --jobs');
    scope.define(name, watched(name, await restore(path)));
  }
}
