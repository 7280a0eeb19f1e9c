import { expect, test } from 'vitest';
import { lazyCore } from './cores.js';
import { withScalarBackend } from './runtime.js';

const EMPTY_MODULE = 'AGFzbQEAAAA=';
const SOURCE = {};
const lender = (wasm = EMPTY_MODULE) =>
  lazyCore({ wasm, link: (heap, instantiate) => ({ ...instantiate({}), heap, reset() {} }) }, SOURCE);
const itself = (core) => core;

test('a core is used again, but not while it runs, nor for more than its memory holds', () => {
  const withCore = lender();
  const first = withCore(0, itself);
  expect(first).not.toBe(SOURCE);
  expect(withCore(1e6, itself)).toBe(first);
  expect(withCore(0, () => withCore(0, itself))).not.toBe(first);
  expect(withCore(1e7, itself).heap.bytes).toBeGreaterThanOrEqual(8e7);
});

test('a large memory is given up after its run', () => {
  const withCore = lender();
  withCore(1e8, itself);
  expect(withCore(0, itself).heap.bytes).toBeLessThan(1e8);
});

test('the source runs where the core does not compile, is forbidden, or could not hold the problem', () => {
  expect(lender('AAAA')(0, itself)).toBe(SOURCE);
  expect(withScalarBackend(() => lender()(0, itself))).toBe(SOURCE);
  expect(lender()(3e8, itself)).toBe(SOURCE);
});

test('an array can be viewed after the memory has grown', () => {
  const length = lender()(0, ({ heap }) => {
    new Uint32Array(heap.memory.buffer)[3] = 24;
    heap.memory.grow(1);
    return heap.view(Float64Array, 16).length;
  });
  expect(length).toBe(3);
});

test('a core that runs out of memory is refused by name', () => {
  const exhaust = ({ heap }) => {
    heap.memory.grow(4096);
    throw new WebAssembly.RuntimeError('unreachable');
  };
  expect(() => lender()(0, exhaust)).toThrow(expect.objectContaining({ code: 'LIMIT_EXCEEDED' }));
});
