/** A checked copy of a table in several variables, with every axis rising. */
import { Matrix } from '@abscissa/linalg';
import {
  checkArray,
  checkFinite,
  checkInteger,
  checkLength,
  checkLimit,
  finiteVector,
  isArrayLike,
  refuse,
} from '@abscissa/linalg/internal';
import { MAX_NODES, spanOf } from '../approximant/data.js';

/** Arrays nested one deep for each variable, a `Matrix` for two, or one flat array with the last axis fastest. */
export type GridValues = Matrix | ArrayLike<number> | ArrayLike<GridValues>;

export const MAX_VARIABLES = 6;
const MAX_TABLE_SIZE = 2 ** 26;

export function sizeOf(shape: readonly number[]): number {
  return shape.reduce((product, length) => product * length, 1);
}

function readAxis(name: string, given: ArrayLike<number>): Float64Array {
  const axis = finiteVector(name, given);
  const direction = Math.sign(axis[1] - axis[0]);
  const fault = axis.findIndex((x, i) => i > 0 && !(direction * (x - axis[i - 1]) > 0));
  if (fault > 0) {
    const side = direction === 0 ? 'different from' : direction > 0 ? 'above' : 'below';
    refuse(`${name}[${fault}]`, axis[fault], `${side} ${name}[${fault - 1}] = ${axis[fault - 1]}`);
  }
  spanOf(axis);
  return axis;
}

/** By its fields, since a matrix may come from the other module format. */
function isMatrix(values: unknown): values is Matrix {
  return values instanceof Matrix || (values as Matrix | undefined)?.data instanceof Float64Array;
}

/** Copies `values`, the block with this shape, to the start of `into`. */
function flatten(name: string, values: GridValues, shape: number[], into: Float64Array): void {
  if (isMatrix(values)) {
    if (shape.length !== 2 || values.rows !== shape[0] || values.cols !== shape[1])
      refuse(`the shape of ${name}`, [values.rows, values.cols], `[${shape.join(', ')}]`, 'SHAPE_MISMATCH');
    flatten(name, values.data, [sizeOf(shape)], into);
    return;
  }
  const first = checkArray(name, values as ArrayLike<unknown>)[0];
  if (shape.length > 1 && (isArrayLike(first) || isMatrix(first))) {
    checkLength(name, values, shape[0]);
    const block = sizeOf(shape) / shape[0];
    for (let i = 0; i < shape[0]; i++)
      flatten(`${name}[${i}]`, values[i] as GridValues, shape.slice(1), into.subarray(i * block));
    return;
  }
  if (isArrayLike(first)) refuse(`${name}[0]`, first, 'a number, with no more levels than axes', 'SHAPE_MISMATCH');
  checkLength(name, values, sizeOf(shape));
  const numbers = values as ArrayLike<number>;
  for (let i = 0; i < numbers.length; i++)
    into[i] = Number.isFinite(numbers[i]) ? numbers[i] : checkFinite(`${name}[${i}]`, numbers[i]);
}

/** Reverses an axis of this length, whose neighbouring entries are `stride` apart. */
function reverseAlong(data: Float64Array, length: number, stride: number): void {
  for (let start = 0; start < data.length; start += length * stride) {
    for (let low = start, high = start + (length - 1) * stride; low < high; low += stride, high -= stride) {
      for (let j = 0; j < stride; j++) {
        const kept = data[low + j];
        data[low + j] = data[high + j];
        data[high + j] = kept;
      }
    }
  }
}

export function readTable(
  givenAxes: ArrayLike<ArrayLike<number>>,
  givenValues: GridValues,
): { axes: Float64Array[]; values: Float64Array } {
  checkLimit(
    'the count of axes',
    checkInteger('the count of axes', checkArray('axes', givenAxes).length, 2),
    MAX_VARIABLES,
  );
  const shape = Array.from(givenAxes, (axis, k) =>
    checkLimit(`the length of axes[${k}]`, checkArray(`axes[${k}]`, axis, 2).length, MAX_NODES),
  );
  checkLimit('the size of the table', sizeOf(shape), MAX_TABLE_SIZE);
  const axes = shape.map((_, k) => readAxis(`axes[${k}]`, givenAxes[k]));
  const values = new Float64Array(sizeOf(shape));
  flatten('values', givenValues, shape, values);
  axes.forEach((axis, k) => {
    if (axis[0] < axis[1]) return;
    axis.reverse();
    reverseAlong(values, axis.length, sizeOf(shape.slice(k + 1)));
  });
  return { axes, values };
}
