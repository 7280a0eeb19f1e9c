/** What a sparse factorization needs to know of the pattern alone: the fronts, their order and their entries. */
import type { Int } from '../core/integer.js';
import { type FillHost, type Graph, Supernodes } from './minimum-degree.js';

/** The pattern of a square matrix. */
export interface Pattern {
  rows: Int;
  rowStarts: Int32Array;
  columns: Int32Array;
}

/** The first half of a plan, from which the size of the second is known. */
export interface FrontTree {
  graph: Graph;
  variableStarts: Int32Array;
  variables: Int32Array;
  /** The front of each variable, and the parent of each front: for a root, the number of fronts. */
  frontOf: Int32Array;
  parents: Int32Array;
  borderStarts: Int32Array;
}

/**
 * The fronts, each after its children. A front lists its own variables, which become fully summed in it, and then its
 * border of later ones. Each `…Starts` has the place where a front's share of an array begins.
 */
export interface FrontPlan {
  /** How many fronts hand their remainder to each one: the last ones that are still waiting. */
  children: Int32Array;
  variableStarts: Int32Array;
  variables: Int32Array;
  borderStarts: Int32Array;
  borders: Int32Array;
  /** Where each variable of a border is in the parent's list. These ascend. */
  inParent: Int32Array;
  entryStarts: Int32Array;
  /** For each entry of A that is added in: its place in the storage of A, and its row and column in the list. */
  entries: Int32Array;
}

/** A front joins its parent if that stores no more than this many extra zeros; tiny fronts are all overhead. */
const CHEAP_ZEROS = 64;

/** Turns counts, stored one place to the right, into starts, and returns a copy to fill by. */
function accumulateCounts(starts: Int32Array): Int32Array {
  for (let i = 1; i < starts.length; i++) starts[i] += starts[i - 1];
  return starts.slice();
}

/** The pattern of A + Aᵀ without its diagonal. */
function graphOf({ rows: n, rowStarts, columns }: Pattern): Graph {
  const starts = new Int32Array(n + 1);
  for (let i = 0; i < n; i++) {
    starts[i + 1] += rowStarts[i + 1] - rowStarts[i];
    for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++) starts[columns[k] + 1]++;
  }
  const next = accumulateCounts(starts);
  const unsorted = new Int32Array(starts[n]);
  for (let i = 0; i < n; i++) {
    for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
      unsorted[next[i]++] = columns[k];
      unsorted[next[columns[k]]++] = i;
    }
  }
  // Transposing a symmetric pattern sorts its lists, and brings repeats together.
  const ends = new Int32Array(n);
  for (let i = 0; i < n; i++) ends[i] = starts[i];
  const lists = new Int32Array(starts[n]);
  for (let i = 0; i < n; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const j = unsorted[k];
      if (j !== i && (ends[j] === starts[j] || lists[ends[j] - 1] !== i)) lists[ends[j]++] = i;
    }
  }
  return { starts, ends, lists };
}

/** The same for a pattern that is symmetric itself. */
function symmetricGraphOf({ rows: n, rowStarts, columns }: Pattern): Graph {
  const ends = new Int32Array(n);
  const lists = new Int32Array(columns.length);
  for (let i = 0; i < n; i++) {
    let end = rowStarts[i];
    for (let k = end; k < rowStarts[i + 1]; k++) if (columns[k] !== i) lists[end++] = columns[k];
    ends[i] = end;
  }
  return { starts: rowStarts, ends, lists };
}

/** Joins small groups to their parents, and returns how many stay. It counts those that stay below each group. */
function amalgamate(nodes: Supernodes, descendants: Int32Array): Int {
  const { sequence, size, boundary, parent } = nodes;
  const zeros = new Float64Array(size.length);
  let count = 0;
  for (let k = 0; k < nodes.count; k++) {
    const group = sequence[k];
    const host = parent[group];
    const own: number = size[group];
    const extra = host < 0 ? Infinity : zeros[group] + own * (size[host] + boundary[host] - boundary[group]);
    const joins = host >= 0 && zeros[host] + extra <= (own * boundary[group]) / 16 + CHEAP_ZEROS;
    if (host >= 0) descendants[host] += descendants[group] + (joins ? 0 : 1);
    if (joins) {
      zeros[host] += extra;
      size[host] += size[group];
      size[group] = 0;
      nodes.join(host, group);
    } else {
      count++;
    }
  }
  return count;
}

/** The groups that stay, each after its children and with them adjacent. */
function postorder(nodes: Supernodes, descendants: Int32Array, total: Int): Int32Array {
  const { sequence, size, parent } = nodes;
  // From the roots down, each subtree takes the last free places in its parent's stretch.
  const fronts = new Int32Array(total);
  let count = total;
  const free = new Int32Array(size.length);
  for (let k = nodes.count - 1; k >= 0; k--) {
    const group = sequence[k];
    if (parent[group] >= 0 && size[parent[group]] === 0) parent[group] = parent[parent[group]];
    if (size[group] === 0) continue;
    const host = parent[group];
    free[group] = (host < 0 ? count : free[host]) - 1;
    fronts[free[group]] = group;
    if (host < 0) count -= descendants[group] + 1;
    else free[host] -= descendants[group] + 1;
  }
  return fronts;
}

/**
 * A variable is in the border of every front on the way up from its earlier neighbours to its own. `next` counts them,
 * from the place `shift` on, and says where they go in `borders`, if that has room.
 */
function climb(
  { graph, variables, frontOf, parents }: FrontTree,
  next: Int32Array,
  shift: Int,
  borders: Int32Array,
): void {
  const { starts, ends, lists } = graph;
  const lastAdded = new Int32Array(parents.length).fill(-1);
  for (let position = 0; position < variables.length; position++) {
    const i = variables[position];
    const own = frontOf[i];
    for (let k = starts[i], end = ends[i]; k < end; k++) {
      for (let front = frontOf[lists[k]]; front < own && lastAdded[front] !== i; front = parents[front]) {
        lastAdded[front] = i;
        if (borders.length > 0) borders[next[front]] = i;
        next[front + shift]++;
      }
    }
  }
}

/** Each entry goes to the earlier of the fronts of its row and column, for now under their numbers in A. */
function assignEntries({ rows, rowStarts, columns }: Pattern, frontOf: Int32Array, starts: Int32Array): Int32Array {
  for (let i = 0; i < rows; i++) {
    for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++) starts[Math.min(frontOf[i], frontOf[columns[k]]) + 1] += 3;
  }
  const next = accumulateCounts(starts);
  const entries = new Int32Array(3 * rowStarts[rows]);
  for (let i = 0; i < rows; i++) {
    for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
      const front = Math.min(frontOf[i], frontOf[columns[k]]);
      entries[next[front]++] = k;
      entries[next[front]++] = i;
      entries[next[front]++] = columns[k];
    }
  }
  return entries;
}

/** Replaces the numbers of variables with their places in the fronts' lists. */
function localize(plan: FrontPlan): FrontPlan {
  const { children, variableStarts, variables, borderStarts, borders, inParent, entryStarts, entries } = plan;
  const place = new Int32Array(variables.length);
  const waiting = new Int32Array(children.length);
  for (let front = 0, depth = 0; front < children.length; waiting[depth++] = front++) {
    let count = 0;
    for (let k = variableStarts[front]; k < variableStarts[front + 1]; k++) place[variables[k]] = count++;
    for (let k = borderStarts[front]; k < borderStarts[front + 1]; k++) place[borders[k]] = count++;
    for (let left = children[front]; left > 0; left--) {
      const child = waiting[--depth];
      for (let k = borderStarts[child]; k < borderStarts[child + 1]; k++) inParent[k] = place[borders[k]];
    }
    for (let k = entryStarts[front]; k < entryStarts[front + 1]; k += 3) {
      entries[k + 1] = place[entries[k + 1]];
      entries[k + 2] = place[entries[k + 2]];
    }
  }
  return plan;
}

/** Lists the variables of the groups, and returns where each group starts. */
function listMembers(
  groups: Int32Array,
  nextMember: Int32Array,
  variables: Int32Array,
  frontOf: Int32Array,
): Int32Array {
  const starts = new Int32Array(groups.length + 1);
  for (let front = 0, position = 0; front < groups.length; starts[++front] = position) {
    for (let i = groups[front]; i >= 0; i = nextMember[i]) {
      variables[position++] = i;
      frontOf[i] = front;
    }
  }
  return starts;
}

export function frontTree(A: Pattern, isSymmetric: boolean, host: FillHost): FrontTree {
  const graph = isSymmetric ? symmetricGraphOf(A) : graphOf(A);
  const nodes = new Supernodes(graph);
  nodes.eliminateAll(host);
  const descendants = new Int32Array(A.rows);
  const groups = postorder(nodes, descendants, amalgamate(nodes, descendants));
  const variables = new Int32Array(A.rows);
  const frontOf = new Int32Array(A.rows);
  const variableStarts = listMembers(groups, nodes.nextMember, variables, frontOf);
  const parents = new Int32Array(groups.length);
  const borderStarts = new Int32Array(groups.length + 1);
  for (let front = 0; front < groups.length; front++) {
    const parent = nodes.parent[groups[front]];
    parents[front] = parent < 0 ? groups.length : frontOf[parent];
    if (nodes.setAside === 0) borderStarts[front + 1] = nodes.boundary[groups[front]];
  }
  const tree: FrontTree = { graph, variableStarts, variables, frontOf, parents, borderStarts };
  if (nodes.setAside > 0) climb(tree, borderStarts, 1, new Int32Array(0));
  accumulateCounts(borderStarts);
  return tree;
}

export function completePlan(A: Pattern, tree: FrontTree): FrontPlan {
  const { variableStarts, variables, frontOf, parents, borderStarts } = tree;
  const count = parents.length;
  const children = new Int32Array(count);
  for (let front = 0; front < count; front++) if (parents[front] < count) children[parents[front]]++;
  const borders = new Int32Array(borderStarts[count]);
  climb(tree, borderStarts.slice(), 0, borders);
  const entryStarts = new Int32Array(count + 1);
  const entries = assignEntries(A, frontOf, entryStarts);
  const inParent = new Int32Array(borders.length);
  return localize({ children, variableStarts, variables, borderStarts, borders, inParent, entryStarts, entries });
}
