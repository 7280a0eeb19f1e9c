// A step of the build that makes the top-level bindings of a chunk constant to the engine.
//
// esbuild writes each top-level `const` as `var`. To V8, a `var` or a function declared at the top of a module is a
// variable, and so is anything imported or exported: optimized code loads it and checks it at every use. Only a `const`
// that is private to the module is folded in. In CommonJS, each use of an import would even call a getter.
import ts from 'typescript';

const { FirstAssignment, LastAssignment, MinusMinusToken, PlusPlusToken } = ts.SyntaxKind;

/** Whether the node is assigned to, alone or as part of a pattern. */
function isAssigned(node) {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    return parent.left === node && kind >= FirstAssignment && kind <= LastAssignment;
  }
  if (parent.operator === PlusPlusToken || parent.operator === MinusMinusToken) return true;
  const isPart =
    ts.isArrayLiteralExpression(parent) || ts.isObjectLiteralExpression(parent) || ts.isObjectLiteralElement(parent);
  return isPart && isAssigned(parent);
}

/** The names that are assigned to, and those that functions use. esbuild lets no local shadow a top-level name. */
function usesOf(source) {
  const assigned = new Set();
  const usedInFunctions = new Set();
  const visit = (node, isInFunction) => {
    if (ts.isIdentifier(node) && isAssigned(node)) assigned.add(node.text);
    if (ts.isIdentifier(node) && isInFunction) usedInFunctions.add(node.text);
    const opens = ts.isFunctionLike(node) || ts.isClassLike(node);
    ts.forEachChild(node, (child) => visit(child, isInFunction || (opens && child !== node.name)));
  };
  visit(source, false);
  return { assigned, usedInFunctions };
}

/** The code of an ES module from esbuild, in which functions reach all that never changes through a private `const`. */
export function withConstantBindings(code) {
  const source = ts.createSourceFile('chunk.js', code, ts.ScriptTarget.Latest, true);
  const { assigned, usedInFunctions } = usesOf(source);
  const [imports, hoisted, body] = [[], [], []];
  const outerNames = new Map();

  const imported = ({ name, propertyName = name }) => {
    const isAliased = usedInFunctions.has(name.text);
    outerNames.set(name.text, isAliased ? `${name.text}$imported` : name.text);
    if (isAliased) hoisted.push(`const ${name.text} = ${name.text}$imported;`);
    return `${propertyName.text} as ${outerNames.get(name.text)}`;
  };
  const exported = ({ name, propertyName: { text: local } = name }) => {
    if (assigned.has(local)) throw new Error(`${local} is exported and assigned to: importers would miss the change`);
    if (!outerNames.has(local) && usedInFunctions.has(local)) {
      outerNames.set(local, `${local}$exported`);
      body.push(`const ${local}$exported = ${local};`);
    }
    return `${outerNames.get(local) ?? local} as ${name.text}`;
  };
  const isConstant = ({ name, initializer }) => initializer && ts.isIdentifier(name) && !assigned.has(name.text);

  for (const node of source.statements) {
    const text = node.getText();
    if (ts.isImportDeclaration(node)) {
      const names = node.importClause?.namedBindings?.elements;
      imports.push(names ? text.replace(/\{[^}]*\}/, () => `{ ${names.map(imported).join(', ')} }`) : text);
    } else if (ts.isExportDeclaration(node) && !node.moduleSpecifier) {
      const names = node.exportClause.elements.map(exported);
      body.push(`export { ${names.join(', ')} };`);
    } else if (ts.isFunctionDeclaration(node) && usedInFunctions.has(node.name.text)) {
      hoisted.push(`const ${node.name.text} = ${text.replace(/(function\*?) [\w$]+/, '$1')};`);
    } else if (ts.isVariableStatement(node) && node.declarationList.declarations.every(isConstant)) {
      body.push(text.replace(/^var/, 'const'));
    } else body.push(text);
  }
  return [...imports, ...hoisted, ...body].join('\n');
}
