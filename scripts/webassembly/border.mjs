// Writes both sides of the border of a compiled core, so that JavaScript can call it as it calls the source.
// An array goes in as a copy and comes out as a view; a record crosses field by field; an object is its address.
import ts from 'typescript';
import { isHost, isRecord } from './lower.mjs';

const ARRAYS = { Float64Array: 'doubles', Int32Array: 'integers' };

const ALLOCATORS = `
export function reset(): void { heap.reset(); }
export function doubles(length: i32): StaticArray<f64> { return new StaticArray<f64>(length); }
export function integers(length: i32): StaticArray<i32> { return new StaticArray<i32>(length); }`;

class Border {
  /** The further exports that the crossings need, by name. */
  helpers = new Map();
  hosts = new Set();

  constructor(lowering) {
    this.lowering = lowering;
  }

  declarationOf(type) {
    return ts.isTypeReferenceNode(type) ? this.lowering.declarationOf(type.typeName) : undefined;
  }

  /** JavaScript that turns `value` into what the core takes. */
  inward(type, value) {
    const { lowering } = this;
    const declaration = this.declarationOf(type);
    if (ARRAYS[type.getText()]) return `heap.copy(${value}, core.${ARRAYS[type.getText()]}(${value}.length))`;
    if (lowering.isString(type)) return `STRINGS.indexOf(${value})`;
    if (declaration && isHost(declaration)) {
      this.hosts.add(declaration);
      return `((hosts.${declaration.name.text} = ${value}), 0)`;
    }
    if (!declaration || !isRecord(declaration)) return value;
    const name = lowering.include(declaration);
    const fields = declaration.members.map((field) => field.name.text);
    const parameters = declaration.members.map((field, k) => `${fields[k]}: ${lowering.lower(field.type)}`);
    this.helpers.set(`new_${name}`, `(${parameters}): ${name} { return { ${fields} }; }`);
    return `core.new_${name}(${declaration.members.map((field, k) => this.inward(field.type, `${value}.${fields[k]}`))})`;
  }

  /** JavaScript that turns `value`, from the core, into what the source would give. */
  outward(type, value) {
    const { lowering } = this;
    const declaration = this.declarationOf(type);
    if (ARRAYS[type.getText()]) return `heap.view(${type.getText()}, ${value})`;
    if (type.getText() === 'Float64Array[]') {
      this.helpers.set('count', '(list: StaticArray<f64>[]): i32 { return list.length; }');
      this.helpers.set('entry', '(list: StaticArray<f64>[], k: i32): StaticArray<f64> { return list[k]; }');
      return `heap.views(${value}, core)`;
    }
    if (type.getText() === 'boolean') return `${value} !== 0`;
    if (lowering.isString(type)) return `STRINGS[${value}]`;
    if (!declaration || !isRecord(declaration)) return value;
    const name = lowering.include(declaration);
    const fields = declaration.members.map(({ name: { text }, type }) => {
      this.helpers.set(`${name}_${text}`, `(record: ${name}): ${lowering.lower(type)} { return record.${text}; }`);
      return `${text}: ${this.outward(type, `core.${name}_${text}(record)`)}`;
    });
    return `((record) => ({ ${fields.join(', ')} }))(${value})`;
  }

  /** A JavaScript function that calls `callee` across the border, in the direction of `there`. */
  crossing({ name, parameters, type }, callee, there, back, prefix = '') {
    const values = parameters.map((parameter, k) => this[there](parameter.type, `a${k}`));
    const result = this[back](type, `${callee}.${name.text}(${values.join(', ')})`);
    return `    ${prefix}${name.text}: (${parameters.map((_, k) => `a${k}`).join(', ')}) => ${result},\n`;
  }
}

/** The AssemblyScript of the functions that a file exports, and the JavaScript of the `link` of a `CompiledCore`. */
export function borderOf(file, lowering) {
  const { checker } = lowering;
  const border = new Border(lowering);
  const functions = checker
    .getExportsOfModule(checker.getSymbolAtLocation(file))
    .map((symbol) => lowering.declarationOf(symbol.declarations[0].name))
    .filter(ts.isFunctionDeclaration);
  const exported = functions.map((node) => `export { ${lowering.include(node)} as ${node.name.text} };`);
  const exports = functions.map((node) => border.crossing(node, 'core', 'inward', 'outward'));
  const imports = [...border.hosts].flatMap(({ name, members }) =>
    members.map((node) => border.crossing(node, `hosts.${name.text}`, 'outward', 'inward', `${name.text}_`)),
  );
  const helpers = [...border.helpers].map(([name, rest]) => `export function ${name}${rest}`);
  const link = `(heap, instantiate) => {
  const STRINGS = ${JSON.stringify(lowering.strings)};
  let hosts = {};
  const core = instantiate({\n${imports.join('')}  });
  return {\n${exports.join('')}    reset: () => core.reset((hosts = {})),\n  };
}`;
  return { source: [...lowering.parts, ALLOCATORS, ...helpers, ...exported].join('\n'), link };
}
