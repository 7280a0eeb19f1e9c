// Finds what an editor would show bare: an export, parameter, option or result field without a doc comment.
// It reads the syntax and not TypeDoc's model, which leaves out the types that an export mentions but no entry exports.
import { TypeScript as ts } from 'typedoc';

const hasText = (comment) => Boolean(ts.getTextOfJSDocComment(comment)?.trim());
const isHidden = (node) =>
  (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0 ||
  (node.name !== undefined && ts.isPrivateIdentifier(node.name));
const isSignature = (node) =>
  ts.isFunctionDeclaration(node) ||
  ts.isMethodDeclaration(node) ||
  ts.isMethodSignature(node) ||
  ts.isCallSignatureDeclaration(node) ||
  ts.isConstructorDeclaration(node);
const nameOf = (node) => node.name?.getText() ?? (ts.isConstructorDeclaration(node) ? 'constructor' : '()');

/** Everything that a user of the entry points can hover over, as a map from its declaration to a dotted name. */
function publicDeclarations(entryPoints, compilerOptions) {
  const program = ts.createProgram(entryPoints, compilerOptions);
  const checker = program.getTypeChecker();
  const found = new Map();

  function addSymbol(given) {
    const symbol = given.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(given) : given;
    for (const node of symbol.declarations ?? [])
      if (!program.isSourceFileDefaultLibrary(node.getSourceFile()) && !ts.isTypeParameterDeclaration(node))
        add(node, symbol.name);
  }

  function add(node, name) {
    // Even a private constructor may declare public fields.
    for (const parameter of node.parameters ?? [])
      if (ts.isParameterPropertyDeclaration(parameter, node))
        add(parameter, `${node.parent.name.text}.${nameOf(parameter)}`);
    if (found.has(node) || isHidden(node)) return;
    if (isSignature(node) && node.body && checker.isImplementationOfOverload(node)) return;
    found.set(node, name);
    for (const member of node.members ?? []) add(member, `${name}.${nameOf(member)}`);
    const given = (node.parameters ?? []).map(({ type }) => type);
    for (const part of [...given, node.type, ...(node.heritageClauses ?? [])]) if (part) addMentioned(part, name);
  }

  function addMentioned(node, owner) {
    if (ts.isTypeLiteralNode(node)) {
      for (const member of node.members) add(member, `${owner}.${nameOf(member)}`);
      return;
    }
    const reference = node.typeName ?? node.exprName ?? (ts.isExpressionWithTypeArguments(node) && node.expression);
    const symbol = reference && checker.getSymbolAtLocation(reference);
    if (symbol) addSymbol(symbol);
    ts.forEachChild(node, (child) => addMentioned(child, owner));
  }

  for (const entry of entryPoints) {
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
    // An import that does not resolve would otherwise pass for a documented one.
    if (exported.length === 0) throw new Error(`${entry} exports nothing`);
    exported.forEach(addSymbol);
  }
  return found;
}

/** What the comment of one declaration lacks. */
function gapsOf(node) {
  const comment = (ts.isVariableDeclaration(node) ? node.parent.parent : node).jsDoc?.at(-1);
  const gaps = hasText(comment?.comment) ? [] : ['a description'];
  if (!isSignature(node)) return gaps;
  const tags = comment?.tags ?? [];
  const parameterTags = tags.filter(ts.isJSDocParameterTag);
  node.parameters.forEach(({ name }, i) => {
    // An editor matches a destructured parameter with the tag in the same position.
    const tag = ts.isIdentifier(name)
      ? parameterTags.find((each) => each.name.getText() === name.text)
      : parameterTags[i];
    if (!hasText(tag?.comment)) gaps.push(`@param ${ts.isIdentifier(name) ? name.text : 'options'}`);
  });
  const hasResult = ts.isFunctionDeclaration(node) && node.type?.kind !== ts.SyntaxKind.VoidKeyword;
  if (hasResult && !hasText(tags.find(ts.isJSDocReturnTag)?.comment)) gaps.push('@returns');
  return gaps;
}

/** Throws an error that lists every gap, each with its file and line. */
export function requireDocumented(entryPoints, compilerOptions) {
  const lines = [...publicDeclarations(entryPoints, compilerOptions)].flatMap(([node, name]) => {
    const gaps = gapsOf(node);
    const file = node.getSourceFile();
    const { line } = file.getLineAndCharacterOfPosition(node.getStart());
    return gaps.length === 0 ? [] : [`${file.fileName}:${line + 1}: ${name} lacks ${gaps.join(', ')}`];
  });
  if (lines.length > 0) throw new Error(`the reference is incomplete:\n${lines.join('\n')}`);
}
