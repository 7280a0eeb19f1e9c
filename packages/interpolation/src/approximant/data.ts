/** Checked copies of the data that approximants are built from. */
import { checkArray, checkFinite, checkLength, checkLimit, finiteVector, refuse } from '@abscissa/linalg/internal';
import type { Interval } from './approximant.js';

/** For the methods whose cost is linear in the count of nodes. */
export const MAX_NODES = 2 ** 24;

export function spanOf(nodes: Float64Array): Interval {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < nodes.length; i++) {
    if (nodes[i] < least) least = nodes[i];
    if (nodes[i] > most) most = nodes[i];
  }
  if (most - least === Infinity) refuse('the span of the nodes', [least, most], 'of finite length', 'NOT_FINITE');
  return [least, most];
}

export function readNodes(nodes: ArrayLike<number>, minLength = 1, limit = MAX_NODES): Float64Array {
  checkLimit('the length of nodes', checkArray('nodes', nodes).length, limit);
  return finiteVector('nodes', nodes, minLength);
}

/** One finite number for each node. */
export function readColumn(name: string, values: ArrayLike<number>, nodes: Float64Array): Float64Array {
  checkLength(name, values, nodes.length);
  return finiteVector(name, values);
}

/** The weights of a fit, which default to 1. */
export function readWeights(weights: ArrayLike<number> | undefined, nodes: Float64Array): Float64Array {
  if (weights === undefined) return new Float64Array(nodes.length).fill(1);
  const result = readColumn('weights', weights, nodes);
  const negative = result.findIndex((weight) => weight < 0);
  if (negative >= 0) refuse(`weights[${negative}]`, result[negative], 'zero or positive');
  return result;
}

/** An interval of positive length that holds this one, for work on an approximant with a single node. */
export function widened([a, b]: Interval): Interval {
  const margin = a < b ? 0 : Math.max(1, Math.abs(a) / 2);
  return [a - margin, b + margin];
}

/** In double precision, derivatives past this order add nothing to a Hermite interpolant. */
export const MAX_ROW_LENGTH = 32;

/** Rows [f, f′, …] of one length, as one column for each order. */
export function readDerivativeRows(rows: ArrayLike<ArrayLike<number>>, limit = MAX_NODES): Float64Array[] {
  const width = checkArray('rows[0]', checkArray('rows', rows, 1)[0], 1).length;
  checkLimit('the length of a row', width, MAX_ROW_LENGTH);
  checkLimit('the count of entries in rows', width * rows.length, limit);
  const columns = Array.from({ length: width }, () => new Float64Array(rows.length));
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (row?.length !== width) checkLength(`rows[${i}]`, row, width);
    for (let k = 0; k < width; k++)
      columns[k][i] = Number.isFinite(row[k]) ? row[k] : checkFinite(`rows[${i}][${k}]`, row[k]);
  }
  return columns;
}
