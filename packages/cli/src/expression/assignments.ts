/** The list that --start gives, such as "x=1, v=hypot(3, 4)". */
import { InputError, quoted } from '../errors.js';
import { Scope } from './scope.js';

export const NAME: string = String.raw`[a-zA-Z_α-ωΑ-Ω]\w*`;
const ENTRY = new RegExp(String.raw`^\s*(${NAME}'*)\s*=(.*)$`, 's');
/** A comma starts a new entry only before a name and an equals sign. */
const BETWEEN = new RegExp(String.raw`,(?=\s*${NAME}'*\s*=)`);

export async function finiteNumber(text: string, label: string): Promise<number> {
  const value = (await new Scope().number(text, label))();
  if (!Number.isFinite(value)) throw new InputError(`${label} must be finite, got ${quoted(text)}`);
  return value;
}

export async function readAssignments(text: string): Promise<Map<string, number>> {
  const values = new Map<string, number>();
  for (const entry of text.split(BETWEEN)) {
    const [, name, expression] = ENTRY.exec(entry) ?? [];
    if (name === undefined) throw new InputError(`--start must look like x=1,v=0; got ${quoted(text)}`);
    if (values.has(name)) throw new InputError(`--start gives ${name} twice`);
    values.set(name, await finiteNumber(expression, `--start ${name}`));
  }
  return values;
}
