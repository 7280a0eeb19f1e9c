import { afterEach, expect, test, vi } from 'vitest';
import { expectCode, gaussian } from '../../test/matrices.js';
import { Workspace, withWorkspace } from '../blas/workspace.js';
import { fft, matmul } from '../index.js';
import { lazyKernel, scratch } from './runtime.js';

afterEach(() => vi.restoreAllMocks());

test('a kernel that does not compile leaves the work to its twin', () => {
  const broken = lazyKernel(btoa('no module'));
  expect([broken(), broken()]).toEqual([undefined, undefined]);
});

test('memory that cannot grow is a limit, and what is there still serves', () => {
  const { length } = scratch(1);
  vi.spyOn(WebAssembly.Memory.prototype, 'grow').mockImplementation(() => {
    throw new RangeError('out of memory');
  });
  expectCode(() => withWorkspace((space) => space.zeros(1, length)), 'LIMIT_EXCEEDED', /cannot grow/);
  expect(matmul([[2]], [[3]]).get(0, 0)).toBe(6);
});

test('a live workspace is not overwritten', () => {
  const A = gaussian(3, 3, 1);
  withWorkspace((space) => {
    const block = space.load(A);
    for (const second of [() => new Workspace(), () => matmul(A, A), () => fft([1, 2])])
      expectCode(second, 'LIMIT_EXCEEDED', /one workspace/);
    expect(space.store(block)).toEqual(A);
  });
  expect([...fft([1, 2]).re]).toEqual([3, -1]);
});
