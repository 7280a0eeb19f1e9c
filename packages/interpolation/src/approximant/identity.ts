/** How an approximant presents itself: as plain data to be saved, and as one line in Node's console. */

/** An approximant as plain data, which JSON holds without loss. The manual's page on saving gives the other fields. */
export interface SavedApproximant {
  /** Which sort of approximant it is, such as 'spline-interpolant'. */
  kind: string;
  /** Of the format. Every later release reads it. */
  version: number;
  /** The numbers that define it, which depend on its `kind`. */
  [field: string]: unknown;
}

export interface Identity {
  kind: string;
  /** The fields to be saved, which may hold typed arrays and any number. */
  state(): object;
}

export const FORMAT_VERSION = 1;

/** The numbers that JSON would lose become the strings 'Infinity', '-Infinity', 'NaN' and '-0'. */
function plainNumber(value: number): number | string {
  if (Object.is(value, -0)) return '-0';
  return Number.isFinite(value) ? value : String(value);
}

function plain(value: unknown): unknown {
  if (typeof value === 'number') return plainNumber(value);
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Float64Array || Array.isArray(value)) return Array.from(value as ArrayLike<unknown>, plain);
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, plain(field)]));
}

export function saved({ kind, state }: Identity): SavedApproximant {
  return { kind, version: FORMAT_VERSION, ...(plain(state()) as object) };
}

/** Gives a callable its `toJSON`, and its line in `console.log`: the kind, and then the summary. */
export function withIdentity<Callable extends object>(
  callable: Callable,
  identity: Identity,
  summary: () => string,
): Callable & { toJSON(): SavedApproximant } {
  Object.defineProperty(callable, Symbol.for('nodejs.util.inspect.custom'), {
    value: () => `[${identity.kind} ${summary()}]`,
  });
  return Object.assign(callable, { toJSON: () => saved(identity) });
}
