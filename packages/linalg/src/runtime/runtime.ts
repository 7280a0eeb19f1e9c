/**
 * The kernel runtime: one scratch memory that every package's WebAssembly kernels share.
 *
 * A caller takes `scratch(length)`, copies its data in, runs kernels on offsets into it, and copies the result out.
 * The view is good only until the next call that may use scratch, which includes any callback of the user's.
 */
import { checkLimit } from '../core/checks.js';

interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

declare const WebAssembly: {
  Memory: new (limits: { initial: number }) => Memory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};
declare function atob(base64: string): string;

const DOUBLES_PER_PAGE = 8192;
/**
 * 128 MiB of addresses, which cost nothing until they are used. Growing detaches the old buffer, and after the first
 * detachment in a process V8 checks every typed-array access, which slows the user's loops too.
 */
const RESERVED_PAGES = 2048;
/** Just under the 4 GiB that WebAssembly can address. */
const MAX_SCRATCH = 530_000_000;
/** An empty module with a function type that returns v128: it compiles only where SIMD is there and allowed. */
const SIMD_PROBE = 'AGFzbQEAAAABBQFgAAF7';

/** Undefined before the first use, null where WebAssembly SIMD is missing or forbidden. */
let memory: Memory | null | undefined;
let view: Float64Array | undefined;
let scalarOnly = false;

function compile(base64: string): object {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new WebAssembly.Module(bytes);
}

function reserve(): Memory {
  try {
    return new WebAssembly.Memory({ initial: RESERVED_PAGES });
  } catch {
    return new WebAssembly.Memory({ initial: 1 });
  }
}

function sharedMemory(): Memory | null {
  if (memory === undefined) {
    try {
      compile(SIMD_PROBE);
      memory = reserve();
    } catch {
      memory = null;
    }
  }
  return memory;
}

/**
 * Which kernels run: WebAssembly SIMD, or their TypeScript twins where that is missing or forbidden.
 * @example backend() // 'simd'
 */
export function backend(): 'simd' | 'scalar' {
  return !scalarOnly && sharedMemory() ? 'simd' : 'scalar';
}

/** A view of the scratch memory from address 0, of at least `length` doubles. Growing keeps what it holds. */
export function scratch(length: number): Float64Array {
  if (view && view.length >= length) return view;
  checkLimit('the working memory, in doubles,', length, MAX_SCRATCH);
  const pages = Math.ceil(length / DOUBLES_PER_PAGE);
  const shared = sharedMemory();
  if (shared) {
    const missing = pages - shared.buffer.byteLength / (8 * DOUBLES_PER_PAGE);
    if (missing > 0) shared.grow(missing);
    view = new Float64Array(shared.buffer);
  } else {
    const grown = new Float64Array(pages * DOUBLES_PER_PAGE);
    if (view) grown.set(view);
    view = grown;
  }
  return view;
}

/**
 * A getter for a kernel's exports, which instantiates it on first use. It gives undefined on the scalar backend,
 * where the caller runs the twin. Mark the call as pure, so that bundlers can drop an unused kernel.
 */
export function lazyKernel<Exports>(base64: string): () => Exports | undefined {
  let exports: Exports | undefined;
  return () => {
    if (scalarOnly || !sharedMemory()) return undefined;
    exports ??= new WebAssembly.Instance(compile(base64), { env: { memory } }).exports as Exports;
    return exports;
  };
}

/** Runs `work` on the TypeScript twins, so that tests can compare them with the kernels. */
export function withScalarBackend<Result>(work: () => Result): Result {
  const before = scalarOnly;
  scalarOnly = true;
  try {
    return work();
  } finally {
    scalarOnly = before;
  }
}
