/** Checks the names in expressions and turns them into functions: closures over the tree, never generated code. */
import { InputError, quoted } from '../errors.js';
import { type Operator, parseList, type Syntax } from './syntax.js';
import { allFunctions, CONSTANTS, ELEMENTARY, type Functions, type RealFunction } from './vocabulary.js';

export type Curve = (x: number) => number;

const OPERATIONS: Record<Operator, (left: Curve, right: Curve) => Curve> = {
  '+': (left, right) => (x) => left(x) + right(x),
  '-': (left, right) => (x) => left(x) - right(x),
  '*': (left, right) => (x) => left(x) * right(x),
  '/': (left, right) => (x) => left(x) / right(x),
  '^': (left, right) => (x) => left(x) ** right(x),
};

/** How much of a long expression is shown on either side of a caret. */
const CONTEXT = 40;

/** The nodes of a tree, each before its operands. A long sum is a deep tree, so this does not recurse. */
export function nodesOf(root: Syntax): Syntax[] {
  const nodes = [root];
  for (const node of nodes) {
    if (node.kind === 'negate') nodes.push(node.operand);
    else if (node.kind === 'binary') nodes.push(node.left, node.right);
    else if (node.kind === 'call') nodes.push(...node.args);
  }
  return nodes;
}

export function mentions(node: Syntax, variable: string): boolean {
  return nodesOf(node).some((part) => part.kind === 'name' && part.name === variable);
}

function call(fn: RealFunction, args: Curve[]): Curve {
  const [first, second] = args;
  if (args.length === 1) return (x) => fn(first(x));
  if (args.length === 2) return (x) => fn(first(x), second(x));
  return (x) => fn(...args.map((arg) => arg(x)));
}

export class Scope {
  /** The values of the swept parameters, which `compile` reads. */
  readonly parameters: Map<string, number>;
  private functions: Functions = ELEMENTARY;
  private readonly defined = new Map<string, RealFunction>();

  /** `unknowns` are further variables, each with the getter of its present value. */
  constructor(
    parameterNames: string[] = [],
    private readonly unknowns: ReadonlyMap<string, Curve> = new Map(),
  ) {
    this.parameters = new Map(parameterNames.map((name) => [name, NaN]));
  }

  /** Adds a function of the user's, which takes `fn.length` arguments. */
  define(name: string, fn: RealFunction): void {
    this.defined.set(name, fn);
    this.functions = new Map([...this.functions, [name, fn]]);
  }

  /** Parses and checks comma-separated expressions. `label` names the argument in messages. */
  async readList(text: string, label: string, variable?: string): Promise<Syntax[]> {
    if (variable && this.parameters.has(variable))
      throw new InputError(`--sweep cannot vary ${variable}, the variable of ${label}`);
    const values = [
      ...(variable ? [variable] : []),
      ...this.unknowns.keys(),
      ...this.parameters.keys(),
      ...CONSTANTS.keys(),
    ];
    const list = parseList(text, label, (name) => values.includes(name));
    for (const node of list.flatMap(nodesOf)) {
      if (node.kind !== 'call' && (node.kind !== 'name' || values.includes(node.name))) continue;
      if (!this.functions.has(node.name)) this.functions = new Map([...(await allFunctions()), ...this.defined]);
      const arity = this.functions.get(node.name)?.length;
      const place = `at column ${node.at + 1} of ${label}`;
      if (arity === undefined) {
        const hint = await this.suggest(
          node.name,
          node.kind === 'call' ? [...this.functions.keys()] : values,
          variable,
        );
        const from = Math.max(0, node.at - CONTEXT);
        const excerpt = text.slice(from, node.at + CONTEXT).replace(/\s/g, ' ');
        const problem = `unknown ${node.kind === 'call' ? 'function' : 'name'} ${quoted(node.name)} ${place}`;
        throw new InputError(`${problem}; ${hint}\n  ${excerpt}\n  ${' '.repeat(node.at - from)}^`);
      }
      if (node.kind === 'name') throw new InputError(`${node.name} ${place} is a function: write ${node.name}(...)`);
      if (node.args.length !== arity && !(['min', 'max', 'hypot'].includes(node.name) && node.args.length > arity)) {
        throw new InputError(
          `${node.name} ${place} takes ${arity} argument${arity === 1 ? '' : 's'}, got ${node.args.length}`,
        );
      }
    }
    return list;
  }

  async read(text: string, label: string, variable?: string): Promise<Syntax> {
    const list = await this.readList(text, label, variable);
    if (list.length > 1)
      throw new InputError(`${label} ${quoted(text)} has a comma outside a function; decimals take a point`);
    return list[0];
  }

  /** An expression without a variable, as a getter that follows the parameters. */
  async number(text: string, label: string): Promise<() => number> {
    const node = await this.read(text, label);
    return () => {
      const value = this.value(node);
      if (Number.isNaN(value))
        throw new InputError(`${label} ${quoted(text)} is not a number: something in it is outside its domain`);
      return value;
    };
  }

  value(node: Syntax): number {
    return this.compile(node)(0);
  }

  /** The function of `variable`, with the parameters as they are now. Constant parts are evaluated once, here. */
  compile(root: Syntax, variable?: string): Curve {
    const curves = new Map<Syntax, Curve>();
    const varying = new Set<Syntax>();
    for (const node of nodesOf(root).reverse()) {
      const operand = (child: Syntax): Curve => {
        if (varying.has(child)) varying.add(node);
        return curves.get(child) as Curve;
      };
      if (node.kind === 'name' && node.name === variable) varying.add(node);
      const unknown = node.kind === 'name' ? this.unknowns.get(node.name) : undefined;
      if (unknown) varying.add(node);
      const curve = unknown ?? (varying.has(node) ? (x: number): number => x : this.link(node, operand));
      const value = varying.has(node) ? NaN : curve(0);
      curves.set(node, varying.has(node) ? curve : () => value);
    }
    return curves.get(root) as Curve;
  }

  private link(node: Syntax, operand: (child: Syntax) => Curve): Curve {
    switch (node.kind) {
      case 'number':
        return () => node.value;
      case 'name':
        return () => (this.parameters.get(node.name) ?? CONSTANTS.get(node.name)) as number;
      case 'call':
        return call(this.functions.get(node.name) as RealFunction, node.args.map(operand));
      case 'binary':
        return OPERATIONS[node.operator](operand(node.left), operand(node.right));
      case 'negate': {
        const inner = operand(node.operand);
        return (x) => -inner(x);
      }
    }
  }

  private async suggest(name: string, known: string[], variable?: string): Promise<string> {
    const { distance } = await import('fastest-levenshtein');
    const letters = (word: string): string => [...word.toLowerCase()].sort().join('');
    // Letters in the wrong order or case count as less than one slip.
    const cost = (other: string): number =>
      letters(other) === letters(name) ? 0.5 : distance(name.toLowerCase(), other.toLowerCase());
    const nearest = known.reduce((best, other) => (cost(other) < cost(best) ? other : best));
    const isVariable = name.length === 1 && known.includes('pi');
    if (this.unknowns.size > 0 && (isVariable || name.endsWith("'")))
      return `the variables are ${[variable, ...this.unknowns.keys()].join(', ')}`;
    if (isVariable)
      return variable ? `the variable is ${variable}` : 'there is no variable here, unless --sweep gives one';
    return `did you mean '${nearest}'?`;
  }
}
