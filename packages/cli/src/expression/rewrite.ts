/** Rewritings of a tree that bring an integrand into a known form. */
import type { Syntax } from './syntax.js';

/** A longer sum is left as it is. */
const MAX_TERMS = 16;
const MAX_DEPTH = 32;

/** x ↦ −x */
export function reflected(node: Syntax): Syntax {
  if (node.kind === 'name' && node.name === 'x') return { kind: 'negate', operand: node };
  if (node.kind === 'negate') return { ...node, operand: reflected(node.operand) };
  if (node.kind === 'binary') return { ...node, left: reflected(node.left), right: reflected(node.right) };
  return node.kind === 'call' ? { ...node, args: node.args.map(reflected) } : node;
}

const negated = (operand: Syntax): Syntax => ({ kind: 'negate', operand });

/** Terms that add up to the node, with products and numerators multiplied out. */
export function termsOf(node: Syntax, depth = 0): Syntax[] {
  if (node.kind === 'negate') return termsOf(node.operand, depth + 1).map(negated);
  if (node.kind !== 'binary' || node.operator === '^' || depth > MAX_DEPTH) return [node];
  const lefts = termsOf(node.left, depth + 1);
  const rights = node.operator === '/' ? [node.right] : termsOf(node.right, depth + 1);
  const terms = '+-'.includes(node.operator)
    ? [...lefts, ...(node.operator === '-' ? rights.map(negated) : rights)]
    : lefts.flatMap((left) => rights.map((right) => ({ ...node, left, right })));
  return terms.length > MAX_TERMS ? [node] : terms;
}
