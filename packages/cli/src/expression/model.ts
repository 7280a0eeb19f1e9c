/** A model for a fit: an expression in one variable, in which every unknown name is a parameter. */
import { InputError, quoted } from '../errors.js';
import { LIMITS } from '../limits.js';
import { type Curve, nodesOf, Scope } from './scope.js';
import { parseList, type Syntax } from './syntax.js';
import { allFunctions, CONSTANTS } from './vocabulary.js';

export interface Model {
  /** In the order of the text. */
  names: string[];
  at(x: number, parameters: Float64Array): number;
  /** Whether e stands where a parameter of that name may have been meant. */
  hasBareE: boolean;
}

const LABEL = 'MODEL';

/** Before "(", such a name is a factor, as in a(1 - x). A longer one is taken for a misspelt function. */
const SHORT_NAME = /^.\d*$/u;

function namesIn(nodes: Syntax[], kind: 'name' | 'call'): string[] {
  const named = nodes.flatMap((node) => (node.kind === kind && 'at' in node ? [node] : []));
  return [...new Set(named.sort((a, b) => a.at - b.at).map(({ name }) => name))];
}

/** `given` are names that are parameters whatever else they mean. Without an x, the `header` of its column may stand for it. */
export async function readModel(text: string, given: string[], header?: string): Promise<Model> {
  const functions = await allFunctions();
  const isValue = (name: string): boolean =>
    given.includes(name) || name === header || CONSTANTS.has(name) || (SHORT_NAME.test(name) && !functions.has(name));
  const nodes = parseList(text, LABEL, isValue).flatMap(nodesOf);
  const values = namesIn(nodes, 'name');
  const variable = !values.includes('x') && header && values.includes(header) ? header : 'x';
  const names = values.filter((name) => name !== variable && (given.includes(name) || !CONSTANTS.has(name)));
  const twofold = namesIn(nodes, 'call').find((name) => names.includes(name) && functions.has(name));
  if (twofold) throw new InputError(`${twofold} is both a function and a parameter in ${LABEL}; rename the parameter`);
  if (names.length === 0) throw new InputError(`${LABEL} ${quoted(text)} has no parameter to fit`);
  if (names.length > LIMITS.parameters)
    throw new InputError(`${LABEL} has ${names.length} parameters; the limit is ${LIMITS.parameters}`);
  const scope = new Scope(names);
  const tree = await scope.read(text, LABEL, variable);
  if (!values.includes(variable) && names.length > 1)
    throw new InputError(`${LABEL} ${quoted(text)} does not use the variable x; its names are ${names.join(', ')}`);
  const stray = given.find((name) => !names.includes(name));
  if (stray) throw new InputError(`--start names ${quoted(stray)}, but the parameters are ${names.join(', ')}`);

  const bases = nodes.map((node) => node.kind === 'binary' && node.operator === '^' && node.left);
  let [curve, current]: [Curve?, Float64Array?] = [];
  return {
    names,
    hasBareE:
      !names.includes('e') && nodes.some((node) => node.kind === 'name' && node.name === 'e' && !bases.includes(node)),
    at(x, parameters) {
      // A fit passes over the data with one array of parameters, and then takes another.
      if (!curve || parameters !== current) {
        for (const [j, name] of names.entries()) scope.parameters.set(name, parameters[j]);
        [curve, current] = [scope.compile(tree, variable), parameters];
      }
      return curve(x);
    },
  };
}
