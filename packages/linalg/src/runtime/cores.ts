/**
 * Runs a core: an algorithm of many small steps, written once in TypeScript and also compiled to WebAssembly. That is
 * fast from its first call, where an engine takes some tenths of a second to optimize the source. Both give the same
 * bits. Each run has a memory to itself, so a core may call the user's functions, and they may use any other routine.
 */
import { NumericalError } from '../core/errors.js';
import { compile, isScalarOnly, type Memory } from './runtime.js';

declare const WebAssembly: {
  Memory: new (limits: { initial: number }) => Memory;
  Instance: new (module: object, imports: object) => { exports: object };
  RuntimeError: new () => Error;
};

const PAGE = 2 ** 16;
/** In bytes. Memory that is not used costs only addresses, but V8 collects garbage in the face of 64 MiB more of them. */
const LEAST_MEMORY = 2 ** 24;
/** A memory cannot shrink, so a larger one than this is given up after its run. */
const KEPT_MEMORY = 2 ** 27;
/** Half of what WebAssembly can address. */
const MAX_MEMORY = 2 ** 31;

type Vector = Float64Array | Int32Array;
interface VectorKind {
  new (buffer: ArrayBuffer, address: number, length: number): Vector;
  readonly BYTES_PER_ELEMENT: number;
}

/** The arrays of a compiled core. Each has its length in bytes just before it. */
class Heap {
  readonly memory: Memory;
  private words: Uint32Array;

  constructor(bytes: number) {
    this.memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) });
    this.words = new Uint32Array(this.memory.buffer);
  }

  get bytes(): number {
    return this.memory.buffer.byteLength;
  }

  view(Kind: VectorKind, address: number): Vector {
    if (this.words.length === 0) this.words = new Uint32Array(this.memory.buffer);
    return new Kind(
      this.words.buffer as ArrayBuffer,
      address >>> 0,
      this.words[(address >>> 2) - 1] / Kind.BYTES_PER_ELEMENT,
    );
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
 * A function that lends a core to `work`: the compiled one, or `source` where WebAssembly or that much of its memory is
 * not to be had. The memory has room for so many `doubles`. It grows if the core needs more, which voids all views of
 * it. Arrays from the core are also void once `work` returns. Mark the call as pure.
 */
export function lazyCore<Core>(
  compiled: CompiledCore,
  source: Core,
): <Result>(doubles: number, work: (core: Core) => Result) => Result {
  /** Null once it has failed to compile. */
  let module: object | null | undefined;
  /** More than one, if runs have been nested. */
  const idle: Instance[] = [];
  const instanceFor = (bytes: number): Instance | undefined => {
    const last = idle.pop();
    if (last && last.heap.bytes >= bytes) return last;
    try {
      if (!module) {
        module = null;
        module = compile(compiled.wasm);
      }
      const heap = new Heap(Math.max(bytes, LEAST_MEMORY));
      const env = { memory: heap.memory };
      return {
        heap,
        core: compiled.link(heap, (host) => new WebAssembly.Instance(module as object, { env, host }).exports),
      };
    } catch {
      return undefined;
    }
  };
  return (doubles, work) => {
    const instance =
      isScalarOnly() || module === null || 8 * doubles > MAX_MEMORY ? undefined : instanceFor(8 * doubles);
    if (!instance) return work(source);
    const { heap, core } = instance;
    try {
      return work(core as Core);
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError && heap.bytes > KEPT_MEMORY)) throw error;
      throw new NumericalError('LIMIT_EXCEEDED', 'the problem needs more working memory than WebAssembly can have');
    } finally {
      core.reset();
      if (heap.bytes <= KEPT_MEMORY) idle.push(instance);
    }
  };
}
