/** Reading the values of flags. */
import { InputError, quoted } from './errors.js';

/** Flags by their camel-cased names, as typed. Plain data, so that it can be sent to a worker. */
export type Options = Record<string, string | string[] | boolean | undefined>;

/** What a command module exports. It returns the exit status. */
export type Run = (args: string[], options: Options) => Promise<number>;

export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function textOption(options: Options, name: string): string | undefined {
  return options[name] as string | undefined;
}

function numberOption(
  options: Options,
  name: string,
  allowed: string,
  accepts: (value: number) => boolean,
): number | undefined {
  const text = textOption(options, name);
  if (text === undefined) return undefined;
  const value = text.trim() === '' ? NaN : Number(text);
  if (!Number.isFinite(value) || !accepts(value))
    throw new InputError(`${flagOf(name)} must be ${allowed}, got ${quoted(text)}`);
  return value;
}

export function integerOption(options: Options, name: string, min: number, max = 1e9): number | undefined {
  return numberOption(
    options,
    name,
    `a whole number from ${min} to ${max}`,
    (value) => Number.isInteger(value) && value >= min && value <= max,
  );
}

export function nonNegativeOption(options: Options, name: string): number | undefined {
  return numberOption(options, name, 'a number, zero or positive', (value) => value >= 0);
}

export function choiceOption<Choice extends string>(
  options: Options,
  name: string,
  choices: readonly Choice[],
): Choice | undefined {
  const text = textOption(options, name);
  if (text === undefined || choices.includes(text as Choice)) return text as Choice | undefined;
  throw new InputError(`${flagOf(name)} must be one of ${choices.join(', ')}; got ${quoted(text)}`);
}

export function tolerances(options: Options): { rtol?: number; atol?: number } {
  return { rtol: nonNegativeOption(options, 'rtol'), atol: nonNegativeOption(options, 'atol') };
}

/** Refuses any of the named flags, which would otherwise be ignored. */
export function refuseOptions(options: Options, names: readonly string[], reason: string): void {
  const given = names.find((name) => options[name] !== undefined);
  if (given) throw new InputError(`${flagOf(given)} ${reason}`);
}
