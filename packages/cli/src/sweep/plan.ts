/** The points of a sweep, and the part of them that a shard takes. */
import { InputError, quoted } from '../errors.js';
import { Scope } from '../expression/scope.js';
import { LIMITS } from '../limits.js';
import { type Options, textOption } from '../options.js';

export interface Axis {
  name: string;
  from: number;
  to: number;
  count: number;
}

async function readAxis(text: string): Promise<Axis> {
  const label = `--sweep ${quoted(text)}`;
  const [, name, ...parts] = /^\s*([a-zA-Z_α-ωΑ-Ω]\w*)\s*=([^:]+):([^:]+):([^:]+)$/.exec(text) ?? [];
  if (name === undefined) throw new InputError(`${label} must have the form NAME=FROM:TO:COUNT, such as a=0:1:11`);
  const scope = new Scope();
  const [from, to, count] = await Promise.all(parts.map(async (part) => (await scope.number(part, '--sweep'))()));
  if (!Number.isFinite(from) || !Number.isFinite(to)) throw new InputError(`${label} must have finite ends`);
  if (!Number.isInteger(count) || count < 1) throw new InputError(`${label} must have a whole COUNT of at least 1`);
  return { name, from, to, count };
}

export function sizeOf(axes: Axis[]): number {
  return axes.reduce((product, { count }) => product * count, 1);
}

export async function readAxes(options: Options): Promise<Axis[]> {
  const axes = await Promise.all((options.sweep as string[]).map(readAxis));
  const repeated = axes.find(({ name }, index) => axes.findIndex((axis) => axis.name === name) < index);
  if (repeated) throw new InputError(`--sweep varies ${repeated.name} twice`);
  if (sizeOf(axes) > LIMITS.sweepSize)
    throw new InputError(`the sweep has ${sizeOf(axes)} points; the limit is ${LIMITS.sweepSize}`);
  return axes;
}

/** The points [start, end) of this shard, and whether it is the first. */
export function readShard(options: Options, size: number): { start: number; end: number; first: boolean } {
  const text = textOption(options, 'shard') ?? '0/1';
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map((part, group) => (group === 0 ? 0n : BigInt(part)));
  if (!(index < count)) throw new InputError(`--shard must be K/N with K from 0 to N − 1, got ${quoted(text)}`);
  const border = (shard: bigint): number => Number((BigInt(size) * shard) / count);
  return { start: border(index), end: border(index + 1n), first: index === 0n };
}
