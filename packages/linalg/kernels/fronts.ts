// Solves with one vector through symmetric fronts. src/sparse/vector-solve.ts has the contract and the twins.
import { axpy, combineRows, dot, dotRows } from './blas';

function gather(order: usize, list: usize, x: usize, local: usize): void {
  for (let k: usize = 0; k < order; k++)
    store<f64>((local + k) * 8, load<f64>((x + <usize>load<i32>((list + k) * 4)) * 8));
}

function scatter(count: usize, list: usize, x: usize, local: usize): void {
  for (let k: usize = 0; k < count; k++)
    store<f64>((x + <usize>load<i32>((list + k) * 4)) * 8, load<f64>((local + k) * 8));
}

function divideByPivots(pivots: usize, order: usize, values: usize, local: usize): void {
  for (let p = values * 8, y = local * 8, end = y + pivots * 8; y < end; p += (order + 1) * 8, y += 8) {
    const b = y + 8 < end ? load<f64>(p + order * 8) : 0;
    if (b === 0) {
      store<f64>(y, load<f64>(y) / load<f64>(p));
      continue;
    }
    const a = load<f64>(p) / b;
    p += (order + 1) * 8;
    const c = load<f64>(p) / b;
    const first = load<f64>(y) / b;
    const second = load<f64>(y, 8) / b;
    store<f64>(y, (c * first - second) / (a * c - 1));
    y += 8;
    store<f64>(y, (a * second - first) / (a * c - 1));
  }
}

export function forward(list: usize, end: usize, values: usize, x: usize, local: usize): void {
  while (list < end) {
    const order = <usize>load<i32>(list * 4);
    const pivots = <usize>load<i32>(list * 4, 4);
    gather(order, list + 2, x, local);
    for (let k: usize = 1; k < pivots; k++) {
      axpy(pivots - k, -load<f64>((local + k - 1) * 8), values + (k - 1) * order + k, local + k);
    }
    combineRows(pivots, order - pivots, -1, values + pivots, order, local, 1, local + pivots);
    divideByPivots(pivots, order, values, local);
    scatter(order, list + 2, x, local);
    values += pivots * order;
    list += order + 3;
  }
}

export function backward(start: usize, list: usize, values: usize, x: usize, local: usize): void {
  while (list > start) {
    const order = <usize>load<i32>((list - 1) * 4);
    list -= order + 3;
    const pivots = <usize>load<i32>(list * 4, 4);
    values -= pivots * order;
    gather(order, list + 2, x, local);
    dotRows(pivots, order - pivots, -1, values + pivots, order, local + pivots, local);
    for (let k = pivots - 1; k > 0; k--) {
      const y = (local + k - 1) * 8;
      store<f64>(y, load<f64>(y) - dot(pivots - k, values + (k - 1) * order + k, local + k));
    }
    scatter(pivots, list + 2, x, local);
  }
}
