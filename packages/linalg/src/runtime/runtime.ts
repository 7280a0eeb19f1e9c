/**
 * The kernel runtime: one scratch memory that every package's WebAssembly kernels share.
 *
 * A caller takes `scratch(length)`, copies its data in, runs kernels on offsets into it, and copies the result out.
 * The view is good only until the next call that may use scratch, which includes any callback of the user's.
 */

import { checkLimit } from '../core/checks.js';
import { NumericalError } from '../core/errors.js';

export interface Memory {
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
let lastUser: object | undefined;
let held = false;

export function compile(base64: string): object {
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
 * @returns `'simd'` or `'scalar'`. Results on the two differ by rounding.
 * @example backend() // 'simd'
 */
export function backend(): 'simd' | 'scalar' {
  return !scalarOnly && sharedMemory() ? 'simd' : 'scalar';
}

function enlarged(pages: number): Float64Array {
  const shared = sharedMemory();
  if (shared) {
    const missing = pages - shared.buffer.byteLength / (8 * DOUBLES_PER_PAGE);
    if (missing > 0) shared.grow(missing);
    return new Float64Array(shared.buffer);
  }
  const larger = new Float64Array(pages * DOUBLES_PER_PAGE);
  if (view) larger.set(view);
  return larger;
}

/**
 * A view of the scratch memory from address 0, of at least `length` doubles. Growing keeps what it holds.
 * A length of 0 only looks, as twins do. Any other is a use, and is refused while another `user` holds the memory.
 */
export function scratch(length: number, user?: object): Float64Array {
  if (length > 0) {
    if (held && user !== lastUser)
      throw new NumericalError('LIMIT_EXCEEDED', 'only one workspace may be alive at a time');
    lastUser = user;
  }
  return view && view.length >= length ? view : grown(length);
}

function grown(length: number): Float64Array {
  checkLimit('the working memory, in doubles,', length, MAX_SCRATCH);
  try {
    view = enlarged(Math.ceil(length / DOUBLES_PER_PAGE));
  } catch {
    throw new NumericalError('LIMIT_EXCEEDED', `the working memory cannot grow to ${length} doubles on this machine`);
  }
  return view;
}

/** Whether scratch still holds what `user` left in it. */
export function isLastUser(user: object): boolean {
  return user === lastUser;
}

/** Keeps scratch for its last user alone, or frees it again. */
export function holdScratch(hold: boolean): void {
  held = hold;
}

/**
 * A getter for a kernel's exports, which instantiates it on first use. It gives undefined on the scalar backend and
 * for a kernel that does not compile: the caller then runs the twin. Mark the call as pure, so that bundlers can drop
 * an unused kernel.
 */
export function lazyKernel<Exports>(base64: string): () => Exports | undefined {
  let exports: Exports | undefined;
  let tried = false;
  // Apart from the getter, which every hot caller inlines.
  const instantiate = (): Exports | undefined => {
    tried = true;
    try {
      if (sharedMemory()) exports = new WebAssembly.Instance(compile(base64), { env: { memory } }).exports as Exports;
    } catch {
      // The twin works on the same memory.
    }
    return exports;
  };
  return () => (scalarOnly ? undefined : tried ? exports : instantiate());
}

export function isScalarOnly(): boolean {
  return scalarOnly;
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
