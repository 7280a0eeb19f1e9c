// Rewrites a core, which is plain TypeScript, as one AssemblyScript file: every declaration that its exports reach, in
// any package, under a name of its own. Only syntax changes. docs/architecture.md says what a core may hold.
import ts from 'typescript';

const ELEMENTS = { Float64Array: 'f64', Int32Array: 'i32', Uint8Array: 'u8' };

/** Globals that AssemblyScript has under another name, or as instructions. */
const BUILT_IN = {
  'Math.abs': 'abs',
  'Math.clz32': 'clz<i32>',
  'Math.floor': 'floor<f64>',
  'Math.sqrt': 'sqrt<f64>',
  'Number.EPSILON': 'f64.EPSILON',
  'Number.MAX_VALUE': 'f64.MAX_VALUE',
  'Number.MIN_VALUE': 'f64.MIN_VALUE',
  'Number.isFinite': 'isFinite<f64>',
  'Number.isNaN': 'isNaN<f64>',
};

const PRELUDE = `
@inline function squared(x: f64): f64 { return x * x; }
function copyInto<T>(to: StaticArray<T>, from: StaticArray<T>): void {
  memory.copy(changetype<usize>(to), changetype<usize>(from), <usize>from.length << alignof<T>());
}
function copyOf<T>(from: StaticArray<T>): StaticArray<T> {
  const copy = new StaticArray<T>(from.length);
  copyInto<T>(copy, from);
  return copy;
}`;

const isConstant = (node) => /^-?([\d.e-]+|[A-Z_]+)$/.test(node.getText());
const isTopLevel = (node) => ts.isSourceFile(ts.isVariableDeclaration(node) ? node.parent.parent.parent : node.parent);

/** An interface with no methods, which becomes a class that an object literal fills. */
export const isRecord = (node) => ts.isInterfaceDeclaration(node) && node.members.every(ts.isPropertySignature);
/** An interface through which a core calls JavaScript. */
export const isHost = (node) => ts.isInterfaceDeclaration(node) && node.name.text.endsWith('Host');

export class Lowering {
  /** The text of the file so far. */
  parts = [PRELUDE];
  /** Each string is its place in this list. */
  strings = [];
  names = new Map();

  constructor(program) {
    this.program = program;
    this.checker = program.getTypeChecker();
  }

  /** The declaration at the top of a file that a name refers to, unless it is the language's own. */
  declarationOf(name) {
    const symbol = this.checker.getSymbolAtLocation(name);
    const target = symbol?.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
    const node = target?.declarations?.[0];
    return node && isTopLevel(node) && !this.program.isSourceFileDefaultLibrary(node.getSourceFile())
      ? node
      : undefined;
  }

  /** Adds a declaration after those that it needs, and gives its new name. */
  include(node) {
    if (node.name.text === 'Int') return 'i32';
    if (!this.names.has(node)) {
      this.names.set(node, `${node.name.text}_${this.names.size}`);
      const text = this.lower(node);
      this.parts.push(ts.isVariableDeclaration(node) ? `const ${text};` : text);
    }
    return this.names.get(node);
  }

  isString(node) {
    return this.checker.isTypeAssignableTo(this.checker.getTypeAtLocation(node), this.checker.getStringType());
  }

  elementOf(node) {
    return ELEMENTS[this.checker.getTypeAtLocation(node).symbol?.name];
  }

  /** The text of a node, with its children lowered. */
  spliced(node) {
    const { text } = node.getSourceFile();
    let [result, at] = ['', node.getStart()];
    node.forEachChild((child) => {
      result += text.slice(at, child.getStart()) + this.lower(child);
      at = child.getEnd();
    });
    return result + text.slice(at, node.getEnd());
  }

  lower(node) {
    if (node.kind === ts.SyntaxKind.ExportKeyword) return '';
    if (ts.isTypeNode(node)) return this.type(node);
    if (ts.isIdentifier(node)) {
      const declaration = this.declarationOf(node);
      if (declaration) return this.include(declaration);
      return Object.hasOwn(ELEMENTS, node.text) ? `StaticArray<${ELEMENTS[node.text]}>` : node.text;
    }
    if (ts.isStringLiteral(node)) {
      if (!this.strings.includes(node.text)) this.strings.push(node.text);
      return String(this.strings.indexOf(node.text));
    }
    if (node.operatorToken?.kind === ts.SyntaxKind.AsteriskAsteriskToken && node.right.getText() === '2')
      return `squared(${this.lower(node.left)})`;
    if (ts.isPropertyAccessExpression(node) && Object.hasOwn(BUILT_IN, node.getText())) return BUILT_IN[node.getText()];
    if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)) return this.call(node);
    if (ts.isVariableDeclaration(node) && ts.isObjectBindingPattern(node.name))
      return this.bindings(node.name, this.lower(node.initializer));
    if (ts.isParameter(node) && ts.isObjectBindingPattern(node.name)) return `at${node.pos}: ${this.lower(node.type)}`;
    if ((ts.isPropertyDeclaration(node) || ts.isParameter(node)) && !node.type)
      return this.spliced(node).replace(' = ', `: ${this.typeOfValue(node.initializer)} = `);
    if (ts.isBlock(node) && node.parent.parameters) return this.body(node);
    if (isHost(node)) return this.host(node);
    if (isRecord(node))
      return this.spliced(node)
        .replace('interface', 'class')
        .replace(/(\w): /g, '$1!: ');
    return this.spliced(node);
  }

  type(node) {
    if (node.getText() === 'ArrayLike<number>') return 'StaticArray<f64>';
    return !ts.isExpressionWithTypeArguments(node) && this.isString(node) ? 'i32' : this.spliced(node);
  }

  /** Fields and parameters must have their types written out. As for a variable, a whole literal makes an integer. */
  typeOfValue(node) {
    if (ts.isNewExpression(node)) return this.lower(node.expression);
    if (/^(true|false)$/.test(node.getText())) return 'bool';
    return /^-?\d+$/.test(node.getText()) ? 'i32' : 'f64';
  }

  bindings(pattern, owner) {
    return pattern.elements
      .map(({ name, propertyName = name }) => `${name.text} = ${owner}.${propertyName.text}`)
      .join();
  }

  body(node) {
    const patterns = node.parent.parameters.filter(({ name }) => ts.isObjectBindingPattern(name));
    const opening = patterns.map(({ name, pos }) => `const ${this.bindings(name, `at${pos}`)};`).join('');
    // AssemblyScript does not see that an endless loop is left only by its returns.
    const isEndless =
      node.parent.type?.getText() !== 'void' && node.statements.at(-1)?.kind === ts.SyntaxKind.ForStatement;
    const closing = isEndless && node.parent.type ? 'return unreachable();' : '';
    return `{${opening}${this.spliced(node).slice(1, -1)}${closing}}`;
  }

  call(node) {
    const { expression: owner, name } = node.expression;
    const lowered = (nodes) => nodes.map((each) => this.lower(each));
    const callee = node.expression.getText();
    if (callee === 'Math.max' || callee === 'Math.min') {
      // The first operand sets the type, so a constant must not come first.
      const operands = [...node.arguments].sort((a, b) => isConstant(a) - isConstant(b));
      return lowered(operands).reduce((a, b) => `${name.text}(${a}, ${b})`);
    }
    if (callee === 'Math.imul') return `(<i32>(${lowered(node.arguments).join(') * <i32>(')}))`;
    if (callee === 'Float64Array.of') return `[${lowered(node.arguments)}]`;
    const helper = this.elementOf(owner) && { set: 'copyInto', slice: 'copyOf' }[name.text];
    if (!helper) return this.spliced(node);
    return `${helper}<${this.elementOf(owner)}>(${lowered([owner, ...node.arguments])})`;
  }

  /** A class with no data, whose methods are imports. */
  host(node) {
    const methods = node.members.map(({ name, parameters, type }) => {
      const signature = `(${parameters.map((each) => this.lower(each))}): ${this.lower(type)}`;
      this.parts.push(
        `@external('host', '${node.name.text}_${name.text}') declare function ${node.name.text}_${name.text}${signature};`,
      );
      const call = `${node.name.text}_${name.text}(${parameters.map((each) => each.name.text)});`;
      return `@inline ${name.text}${signature} { ${type.getText() === 'void' ? '' : 'return'} ${call} }`;
    });
    return `@final class ${this.names.get(node)} {\n${methods.join('\n')}\n}`;
  }
}
