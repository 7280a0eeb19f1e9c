/**
 * Runs a core: an algorithm of many small steps, written once in TypeScript and also compiled to WebAssembly. That is
 * fast from its first call, where an engine takes some tenths of a second to optimize the source. Both give the same
 * bits. Each run has a memory to itself, so a core may call the user's functions, and they may use any other routine.
 */
import { NumericalError } from '../core/errors.js';
import { backend, compile, type Memory } from './runtime.js';

declare const WebAssembly: {
  Memory: new (limits: { initial: number }) => Memory;
  Instance: new (module: object, imports: object) => { exports: object };
  RuntimeError: new () => Error;
};

const PAGE = 2 ** 16;
/** The bytes that a run can use before its memory grows, which voids the views of it. Unused ones cost nothing. */
const CORE_MEMORY = 2 ** 27;

type Vector = Float64Array | Int32Array;
interface VectorKind {
  new (buffer: ArrayBuffer, address: number, length: number): Vector;
  readonly BYTES_PER_ELEMENT: number;
}

/** The arrays of a compiled core. Each has its length in bytes just before it. */
class Heap {
  readonly memory: Memory = new WebAssembly.Memory({ initial: CORE_MEMORY / PAGE });
  private words = new Uint32Array(this.memory.buffer);

  view(Kind: VectorKind, address: number): Vector {
    if (this.words.length === 0) this.words = new Uint32Array(this.memory.buffer);
    return new Kind(this.words.buffer, address >>> 0, this.words[(address >>> 2) - 1] / Kind.BYTES_PER_ELEMENT);
  }

  /** Those of a list of vectors. */
  views(list: number, core: { count(list: number): number; entry(list: number, k: number): number }): Vector[] {
    const views: Vector[] = [];
    for (let k = 0, count = core.count(list); k < count; k++) views.push(this.view(Float64Array, core.entry(list, k)));
    return views;
  }

  copy(values: Vector, address: number): number {
    this.view(values.constructor as VectorKind, address).set(values);
    return address;
  }
}

/** What the build makes of a core: its bytes, and the functions that carry values across its border. */
export interface CompiledCore {
  readonly wasm: string;
  link(heap: Heap, instantiate: (host: object) => object): { reset(): void };
}

interface Instance {
  readonly heap: Heap;
  readonly core: { reset(): void };
}

/**
 * A function that lends a core to `work`: the compiled one, or `source` where WebAssembly is not to be had. Arrays and
 * objects from the core are void once `work` returns. A run that says that it may need more `doubles` than the memory has
 * gets the source too: its time is not in the warming up. Mark the call as pure.
 */
export function lazyCore<Core>(
  compiled: CompiledCore,
  source: Core,
): <Result>(work: (core: Core) => Result, doubles?: number) => Result {
  let module: object | undefined;
  /** More than one, if runs have been nested. */
  const idle: Instance[] = [];
  const instantiate = (): Instance | undefined => {
    try {
      module ??= compile(compiled.wasm);
      const heap = new Heap();
      const env = { memory: heap.memory };
      return {
        heap,
        core: compiled.link(heap, (host) => new WebAssembly.Instance(module as object, { env, host }).exports),
      };
    } catch {
      return undefined;
    }
  };
  return (work, doubles = 0) => {
    const instance = 8 * doubles <= CORE_MEMORY && backend() === 'simd' ? (idle.pop() ?? instantiate()) : undefined;
    if (!instance) return work(source);
    const hasGrown = (): boolean => instance.heap.memory.buffer.byteLength > CORE_MEMORY;
    try {
      return work(instance.core as Core);
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError && hasGrown())) throw error;
      throw new NumericalError('LIMIT_EXCEEDED', 'the problem needs more working memory than WebAssembly can have');
    } finally {
      instance.core.reset();
      // A memory cannot shrink, so one that has grown is given up.
      if (!hasGrown()) idle.push(instance);
    }
  };
}
