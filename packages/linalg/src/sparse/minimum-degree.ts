/**
 * A fill-reducing order by approximate minimum degree (Amestoy, Davis and Duff 1996).
 *
 * Elimination runs on the quotient graph: an eliminated variable becomes an element, which stands for the clique
 * of its neighbours, and variables with the same neighbours merge and are eliminated together.
 */
import type { Int } from '../core/integer.js';

/** The ascending neighbours of variable i are `lists[starts[i]]` up to, but without, `lists[ends[i]]`. */
export interface Graph {
  starts: Int32Array;
  ends: Int32Array;
  lists: Int32Array;
}

/** Where an ordering reports that the factors would be too large. */
export interface FillHost {
  refuse(fill: number): void;
}

/** The most numbers in the factors of a sparse matrix: 2 GiB. */
export const MAX_FILL = 268435456;

/** Variables by degree, in doubly linked lists. */
class DegreeLists {
  readonly degree: Int32Array;
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private least = 0;

  constructor(n: Int) {
    this.degree = new Int32Array(n);
    this.first = new Int32Array(n + 1).fill(-1);
    this.next = new Int32Array(n);
    this.previous = new Int32Array(n);
  }

  insert(i: Int, degree: Int): void {
    const head = this.first[degree];
    this.degree[i] = degree;
    this.next[i] = head;
    this.previous[i] = -1;
    if (head >= 0) this.previous[head] = i;
    this.first[degree] = i;
    if (degree < this.least) this.least = degree;
  }

  remove(i: Int): void {
    const next = this.next[i];
    const previous = this.previous[i];
    if (next >= 0) this.previous[next] = previous;
    if (previous >= 0) this.next[previous] = next;
    else this.first[this.degree[i]] = next;
  }

  takeLeast(): Int {
    while (this.first[this.least] < 0) this.least++;
    const i = this.first[this.least];
    this.remove(i);
    return i;
  }
}

/**
 * Groups of variables that are eliminated together. A group goes by the number of its first variable.
 *
 * A variable's list holds its neighbours, and from `ends` to `tails` its elements. It never grows, since each new
 * element covers a neighbour or an older element. An element's list is its clique, in `cliques`.
 */
export class Supernodes {
  /** The first `count` are the groups, in the order of their elimination. */
  readonly sequence: Int32Array;
  count = 0;
  readonly size: Int32Array;
  /** How many later variables a group is coupled to, apart from those that are set aside. */
  readonly boundary: Int32Array;
  /** The group that takes over that coupling, always a later one, or −1. */
  readonly parent: Int32Array;
  /** The variables of a group, as a linked list with a pointer to its end. */
  readonly nextMember: Int32Array;
  private readonly lastMember: Int32Array;
  /** A variable coupled to very many would be scanned at nearly every step. So many are set aside, and go last. */
  setAside = 0;
  private readonly graph: Graph;
  /** How many variables each one stands for; 0 once it is merged, eliminated or set aside. */
  private readonly weight: Int32Array;
  private readonly tails: Int32Array;
  private readonly queue: DegreeLists;
  private readonly cliques: Int32Array;
  private used = 0;
  /** The newest element that has looked at each element or variable. */
  private readonly seenIn: Int32Array;
  /** For what the newest element has seen: the weight of an element, or of a variable's neighbours, outside it. */
  private readonly outside: Int32Array;
  /** A variable of the newest element for each hash of a list, if `seenIn` confirms it. */
  private readonly byHash: Int32Array;
  private remaining = 0;

  constructor({ starts, ends, lists }: Graph) {
    const n = ends.length;
    this.graph = { starts: starts.slice(), ends: ends.slice(), lists: lists.slice() };
    this.sequence = new Int32Array(n);
    this.size = new Int32Array(n);
    this.boundary = new Int32Array(n);
    this.parent = new Int32Array(n).fill(-1);
    this.nextMember = new Int32Array(n).fill(-1);
    this.lastMember = new Int32Array(n);
    this.weight = new Int32Array(n);
    this.tails = ends.slice();
    this.queue = new DegreeLists(n);
    // The cliques that are alive are never longer than the lists that they stand for.
    this.cliques = new Int32Array(lists.length + 2 * n);
    this.seenIn = new Int32Array(n).fill(-1);
    this.outside = new Int32Array(n);
    this.byHash = new Int32Array(n);
  }

  eliminateAll(host: FillHost): void {
    const { starts, ends } = this.graph;
    const crowd = Math.max(16, 10 * Math.sqrt(ends.length));
    for (let i = ends.length - 1; i >= 0; i--) {
      this.lastMember[i] = i;
      if (ends[i] - starts[i] > crowd) {
        this.sequence[ends.length - ++this.setAside] = i;
      } else {
        this.weight[i] = 1;
        this.remaining++;
        this.queue.insert(i, ends[i] - starts[i]);
      }
    }
    const last: number = this.setAside;
    if (last * last > MAX_FILL) host.refuse(last * last);
    for (let fill: number = 0; this.remaining > 0; ) {
      const pivot = this.queue.takeLeast();
      this.eliminate(pivot);
      const size: number = this.size[pivot];
      fill += size * (size + 2 * this.boundary[pivot]);
      if (fill > MAX_FILL) host.refuse(fill);
    }
    if (this.setAside > 0) this.closeWithCrowded();
  }

  /** Moves the variables of group `from` to the end of group `to`. */
  join(to: Int, from: Int): void {
    this.nextMember[this.lastMember[to]] = from;
    this.lastMember[to] = this.lastMember[from];
  }

  /** Makes one last group of the variables that were set aside at the end of the sequence. */
  private closeWithCrowded(): void {
    const { sequence, parent } = this;
    const first = sequence.length - this.setAside;
    const last = sequence[first];
    for (let k = 0; k < this.count; k++) if (parent[sequence[k]] < 0) parent[sequence[k]] = last;
    for (let k = first + 1; k < sequence.length; k++) this.join(last, sequence[k]);
    this.size[last] = this.setAside;
    sequence[this.count++] = last;
  }

  /** The cliques that are still alive slide down. They lie in the order of their pivots. */
  private compact(): void {
    const { starts, ends } = this.graph;
    const { cliques } = this;
    let used = 0;
    for (let step = 0; step < this.count; step++) {
      const element = this.sequence[step];
      if (this.parent[element] >= 0) continue;
      const start = used;
      for (let k = starts[element]; k < ends[element]; k++) cliques[used++] = cliques[k];
      starts[element] = start;
      ends[element] = used;
    }
    this.used = used;
  }

  /** Appends to the newest clique the variables of a list that it lacks. */
  private gather(element: Int, list: Int32Array, start: Int, end: Int): void {
    const { weight, seenIn, cliques } = this;
    for (let k = start; k < end; k++) {
      const i = list[k];
      if (weight[i] === 0 || seenIn[i] === element) continue;
      seenIn[i] = element;
      cliques[this.used++] = i;
      this.boundary[element] += weight[i];
      this.queue.remove(i);
    }
  }

  private eliminate(pivot: Int): void {
    if (this.used + this.remaining > this.cliques.length) this.compact();
    const { weight, outside, seenIn, tails, parent, boundary, cliques, queue } = this;
    const { starts, ends, lists } = this.graph;
    const first = this.used;
    this.sequence[this.count++] = pivot;
    this.take(pivot, pivot);
    this.gather(pivot, lists, starts[pivot], ends[pivot]);
    for (let k = ends[pivot]; k < tails[pivot]; k++) {
      const old = lists[k];
      if (parent[old] >= 0) continue;
      this.gather(pivot, cliques, starts[old], ends[old]);
      parent[old] = pivot;
    }
    const end = this.used;
    for (let c = first; c < end; c++) {
      const i = cliques[c];
      for (let k = ends[i]; k < tails[i]; k++) {
        const old = lists[k];
        outside[old] = (seenIn[old] === pivot ? outside[old] : boundary[old]) - weight[i];
        seenIn[old] = pivot;
      }
    }
    this.used = first;
    for (let c = first; c < end; c++) {
      const i = cliques[c];
      const hash = this.prune(i, pivot);
      const twin = this.byHash[hash];
      if (tails[i] === starts[i] + 1) {
        boundary[pivot] -= weight[i];
        this.join(pivot, i);
        this.take(pivot, i);
      } else if (twin !== i && seenIn[twin] === pivot && weight[twin] > 0 && this.haveSameLists(i, twin)) {
        this.join(twin, i);
        weight[twin] += weight[i];
        weight[i] = 0;
      } else {
        this.byHash[hash] = i;
        cliques[this.used++] = i;
      }
    }
    starts[pivot] = first;
    ends[pivot] = this.used;
    for (let c = first; c < this.used; c++) {
      const i = cliques[c];
      queue.insert(i, Math.min(this.remaining, boundary[pivot] + Math.min(outside[i], queue.degree[i])) - weight[i]);
    }
  }

  /** Counts variable i, and those that it stands for, as eliminated in the pivot's group. */
  private take(pivot: Int, i: Int): void {
    this.size[pivot] += this.weight[i];
    this.remaining -= this.weight[i];
    this.weight[i] = 0;
  }

  /** Replaces in the list of i what the new element covers with it, sets `outside[i]`, and returns a hash. */
  private prune(i: Int, element: Int): Int {
    const { weight, seenIn, outside, parent, tails } = this;
    const { starts, ends, lists } = this.graph;
    let beyond = 0;
    let hash = 0;
    let to = starts[i];
    let k = to;
    for (; k < ends[i]; k++) {
      const j = lists[k];
      if (weight[j] === 0 || seenIn[j] === element) continue;
      lists[to++] = j;
      beyond += weight[j];
      hash = (Math.imul(31, hash) + j) | 0;
    }
    ends[i] = to;
    for (; k < tails[i]; k++) {
      const old = lists[k];
      if (parent[old] >= 0) continue;
      if (outside[old] === 0) {
        parent[old] = element;
        continue;
      }
      lists[to++] = old;
      beyond += outside[old];
      hash = (Math.imul(31, hash) + old) | 0;
    }
    lists[to] = element;
    tails[i] = to + 1;
    outside[i] = Math.min(beyond, this.remaining);
    return (hash >>> 1) % ends.length;
  }

  private haveSameLists(i: Int, j: Int): boolean {
    const { starts, lists } = this.graph;
    const length = this.tails[i] - starts[i];
    if (this.tails[j] - starts[j] !== length) return false;
    for (let k = 0; k < length; k++) if (lists[starts[i] + k] !== lists[starts[j] + k]) return false;
    return true;
  }
}
