/** Writing to standard output, or to a file that appears whole or not at all. */
import {
  accessSync,
  type BigIntStats,
  closeSync,
  constants,
  fchmodSync,
  fstatSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError, quoted, systemError } from '../errors.js';
import { flagOf, type Options, textOption } from '../options.js';

export type Chunks = Iterable<string> | AsyncIterable<string>;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** With `bigint`, inode numbers are exact, and a pipe's status cannot linger to mislead Node's resolution of links. */
function statOf(path: string): BigIntStats | undefined {
  return path === '-' ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true, throwIfNoEntry: false });
}

/** Refuses, before any work is done, an output that cannot be written or that would replace the input or another. */
export function checkDestinations(options: Options, input?: string): void {
  const taken = new Map<string, string>();
  for (const name of ['output', 'plot', 'save']) {
    const path = textOption(options, name);
    if (path === undefined || (path === '-' && name === 'output')) continue;
    const flag = `${flagOf(name)} ${quoted(path)}`;
    if (name === 'save' && path === '-') throw new InputError(`${flag} must name a file`);
    if (name === 'plot' && !/\.svg$/i.test(path)) throw new InputError(`${flag} must end in .svg`);
    try {
      const [target, source] = [statOf(path), input === undefined ? undefined : statOf(input)];
      if (target?.isFile() && target.ino === source?.ino && target.dev === source.dev)
        throw new InputError(`${flag} is the input file; choose another name`);
      if (target?.isDirectory() || path === '') throw new InputError(`${flag} must name a file, not a folder`);
      accessSync(target ? path : dirname(path), constants.W_OK);
      const place = target?.isFile() ? realpathSync(path) : resolve(path);
      if (taken.has(place)) throw new InputError(`${taken.get(place)} and ${flagOf(name)} must be different files`);
      taken.set(place, flagOf(name));
    } catch (error) {
      throw systemError(`write ${quoted(path)}`, error);
    }
  }
}

async function pour(descriptor: number, chunks: Chunks): Promise<void> {
  for await (const chunk of chunks) {
    writeFileSync(descriptor, chunk);
    // Signals are only seen between turns of the event loop.
    await new Promise(setImmediate);
  }
}

async function replaceFile(target: string, mode: number | undefined, chunks: Chunks): Promise<void> {
  // Not the process id: in containers it repeats, and a killed run leaves its file behind.
  const partial = join(dirname(target), `.${basename(target).slice(0, 100)}.${crypto.randomUUID()}.partial`);
  const descriptor = openSync(partial, 'wx');
  const abandon = (signal: NodeJS.Signals): void => {
    rmSync(partial, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, abandon);
  try {
    try {
      if (mode !== undefined) fchmodSync(descriptor, mode);
      await pour(descriptor, chunks);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(partial, target);
  } finally {
    rmSync(partial, { force: true });
    for (const signal of SIGNALS) process.off(signal, abandon);
  }
}

/** Writes the chunks as they come, to `path` or else to standard output. */
export async function write(path: string | undefined, chunks: Chunks): Promise<void> {
  if (path === undefined || path === '-' || path === '/dev/stdout') {
    for await (const chunk of chunks) await new Promise((done) => process.stdout.write(chunk, done));
    return;
  }
  try {
    const existing = statOf(path);
    // A device or a pipe must be written to, not replaced.
    if (existing && !existing.isFile()) await pour(openSync(path, 'w'), chunks);
    else await replaceFile(existing ? realpathSync(path) : path, existing && Number(existing.mode), chunks);
  } catch (error) {
    throw error instanceof Error && 'syscall' in error ? systemError(`write ${quoted(path)}`, error) : error;
  }
}
