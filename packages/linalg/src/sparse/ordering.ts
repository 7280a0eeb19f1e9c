/** The order of elimination, by the kernel of minimum degree or by its twin. */

import { wasm } from '../generated/ordering.js';
import { lazyKernel, scratch } from '../runtime/runtime.js';
import { checkFill, eliminateByDegree, type Graph, joinMembers, MAX_FILL, type Supernodes } from './minimum-degree.js';

/**
 * Addresses count 32-bit integers in scratch, whose first 16n the kernel takes for its nodes. `results` starts with the
 * graph's starts and ends, and gets n each of the sizes, boundaries, parents, next and last members, and the sequence,
 * whose length is returned. Cliques lie from `pool` to `end`. It stops as soon as the fill is over the limit.
 */
// biome-ignore format: the sizes, then the places.
type Kernel = (
  n: number, crowd: number, maxFill: number,
  results: number, lists: number, pool: number, end: number,
) => number;

const simd = /* @__PURE__ */ lazyKernel<{ minimumDegree: Kernel }>(wasm);

/** Scratch is never given back, so a graph that needs more integers than this (512 MiB) is left to the twin. */
const MAX_IN_SCRATCH = 134217728;

function eliminateInScratch(graph: Graph, crowd: number): Supernodes | undefined {
  const kernel = simd();
  const n = graph.ends.length;
  const results = 16 * n;
  const lists = results + 6 * n + 1;
  const pool = lists + graph.lists.length;
  // The cliques that are alive are never longer than the lists that they stand for.
  const end = pool + graph.lists.length + 2 * n;
  if (!kernel || end > MAX_IN_SCRATCH) return undefined;
  const integers = new Int32Array(scratch((end >> 1) + 1).buffer);
  integers.set(graph.starts.subarray(0, n), results);
  integers.set(graph.ends, results + n);
  integers.set(graph.lists, lists);
  const count = kernel.minimumDegree(n, crowd, MAX_FILL, results, lists, pool, end);
  const [size, boundary, parent, nextMember, lastMember, sequence] = [n, n, n, n, n, count].map((length, k) =>
    integers.slice(results + k * n, results + k * n + length),
  );
  checkFill(sequence.reduce((fill, pivot) => fill + size[pivot] * (size[pivot] + 2 * boundary[pivot]), 0));
  return { sequence, size, boundary, parent, nextMember, lastMember };
}

function crowdedVariables({ starts, ends }: Graph, crowd: number): number[] {
  const crowded: number[] = [];
  for (let i = 0; i < ends.length; i++) if (ends[i] - starts[i] > crowd) crowded.push(i);
  return crowded;
}

/** The supernodes of a graph, and whether their boundaries count all variables. */
export function minimumDegree(graph: Graph): { nodes: Supernodes; isComplete: boolean } {
  // A variable coupled to very many would be scanned at nearly every step; such variables go last, together.
  const crowd = Math.max(16, 10 * Math.sqrt(graph.ends.length));
  const crowded = crowdedVariables(graph, crowd);
  checkFill(crowded.length ** 2);
  const nodes = eliminateInScratch(graph, crowd) ?? eliminateByDegree(graph, crowded);
  if (crowded.length === 0) return { nodes, isComplete: true };
  const [last] = crowded;
  for (const group of nodes.sequence) if (nodes.parent[group] < 0) nodes.parent[group] = last;
  for (const i of crowded.slice(1)) joinMembers(nodes, last, i);
  nodes.size[last] = crowded.length;
  const sequence = new Int32Array(nodes.sequence.length + 1).fill(last);
  sequence.set(nodes.sequence);
  return { nodes: { ...nodes, sequence }, isComplete: false };
}
