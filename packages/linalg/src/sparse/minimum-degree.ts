/**
 * A fill-reducing order by approximate minimum degree (Amestoy, Davis and Duff 1996).
 *
 * Elimination runs on the quotient graph: an eliminated variable becomes an element, which stands for the clique
 * of its neighbours, and variables with the same neighbours merge and are eliminated together.
 */

/** Variables that are eliminated together. */
export interface Supernode {
  variables: number[];
  /** How many later variables they are coupled to. */
  boundary: number;
  /** The index of the supernode that takes over that coupling, always a later one, or −1. */
  parent: number;
}

function sameEntries(u: number[], v: number[]): boolean {
  return u.length === v.length && u.every((entry, k) => entry === v[k]);
}

class QuotientGraph {
  readonly supernodes: Supernode[] = [];
  /** How many variables each one stands for; 0 once it is merged, eliminated or set aside. */
  private readonly weight: Int32Array;
  private readonly degree: Int32Array;
  /** The variables that each one stands for, as a linked list with a pointer to its end. */
  private readonly nextMember: Int32Array;
  private readonly lastMember: Int32Array;
  private readonly elementsOf: number[][];
  /** The variables of each element; elements are numbered as the supernodes are. */
  private readonly cliques: number[][] = [];
  /** The weight of each element outside the newest one, valid where `seenIn` names the newest. */
  private readonly outside: Int32Array;
  private readonly seenIn: Int32Array;
  private readonly inClique: Int32Array;
  /** For the variables of the newest element, a bound on the weight of their neighbours outside it. */
  private readonly beyond: Int32Array;
  /** Variables by degree. An entry whose degree has changed since is skipped. */
  private readonly buckets: number[][] = [];
  private least = 0;
  private remaining: number;

  constructor(
    private readonly neighbours: number[][],
    setAside: number[],
  ) {
    const n = neighbours.length;
    this.weight = new Int32Array(n).fill(1);
    this.degree = new Int32Array(n);
    this.nextMember = new Int32Array(n).fill(-1);
    this.lastMember = Int32Array.from(neighbours.keys());
    this.elementsOf = neighbours.map(() => []);
    this.outside = new Int32Array(n);
    this.beyond = new Int32Array(n);
    this.seenIn = new Int32Array(n).fill(-1);
    this.inClique = new Int32Array(n).fill(-1);
    this.remaining = n - setAside.length;
    for (const i of setAside) this.weight[i] = 0;
    for (let i = n - 1; i >= 0; i--) if (this.weight[i] > 0) this.file(i, neighbours[i].length);
  }

  eliminateAll(): void {
    while (this.remaining > 0) {
      const pivot = this.buckets[this.least]?.pop();
      if (pivot === undefined) this.least++;
      else if (this.weight[pivot] > 0 && this.degree[pivot] === this.least) this.eliminate(pivot);
    }
  }

  private file(i: number, degree: number): void {
    this.degree[i] = degree;
    this.buckets[degree] ??= [];
    this.buckets[degree].push(i);
    this.least = Math.min(this.least, degree);
  }

  private isLive(element: number): boolean {
    return this.supernodes[element].parent < 0;
  }

  private absorb(element: number, into: number): void {
    this.supernodes[element].parent = into;
    this.cliques[element] = [];
  }

  private eliminate(pivot: number): void {
    const { weight, inClique, outside, seenIn, elementsOf, neighbours } = this;
    const element = this.supernodes.length;
    const variables: number[] = [];
    for (let i = pivot; i >= 0; i = this.nextMember[i]) variables.push(i);
    this.remaining -= weight[pivot];
    weight[pivot] = 0;

    const clique: number[] = [];
    let boundary = 0;
    const join = (i: number): void => {
      if (weight[i] === 0 || inClique[i] === element) return;
      inClique[i] = element;
      clique.push(i);
      boundary += weight[i];
    };
    neighbours[pivot].forEach(join);
    for (const old of elementsOf[pivot]) {
      if (!this.isLive(old)) continue;
      this.cliques[old].forEach(join);
      this.absorb(old, element);
    }
    this.supernodes.push({ variables, boundary, parent: -1 });

    for (const i of clique) {
      for (const old of elementsOf[i]) {
        outside[old] = (seenIn[old] === element ? outside[old] : this.supernodes[old].boundary) - weight[i];
        seenIn[old] = element;
      }
    }
    const byHash = new Map<number, number>();
    const kept: number[] = [];
    for (const i of clique) {
      const hash = this.prune(i, element);
      const twin = byHash.get(hash);
      if (
        twin !== undefined &&
        sameEntries(elementsOf[i], elementsOf[twin]) &&
        sameEntries(neighbours[i], neighbours[twin])
      ) {
        this.merge(i, twin);
      } else {
        byHash.set(hash, i);
        kept.push(i);
      }
    }
    this.cliques.push(kept);
    for (const i of kept) {
      elementsOf[i].push(element);
      this.file(i, Math.min(this.remaining, boundary + Math.min(this.beyond[i], this.degree[i])) - weight[i]);
    }
  }

  /** Drops from the lists of i what the new element covers, sets `beyond[i]`, and returns a hash of what is left. */
  private prune(i: number, element: number): number {
    const { weight, inClique, outside } = this;
    const elements = this.elementsOf[i];
    const neighbours = this.neighbours[i];
    let beyond = 0;
    let hash = 0;
    let count = 0;
    for (let k = 0; k < elements.length; k++) {
      const old = elements[k];
      if (!this.isLive(old)) continue;
      if (outside[old] === 0) {
        this.absorb(old, element);
        continue;
      }
      elements[count++] = old;
      beyond += outside[old];
      hash = (Math.imul(31, hash) + old + 1) & 0xffffff;
    }
    while (elements.length > count) elements.pop();
    count = 0;
    for (let k = 0; k < neighbours.length; k++) {
      const j = neighbours[k];
      if (weight[j] === 0 || inClique[j] === element) continue;
      neighbours[count++] = j;
      beyond += weight[j];
      hash = (Math.imul(31, hash) + j) & 0xffffff;
    }
    while (neighbours.length > count) neighbours.pop();
    this.beyond[i] = Math.min(beyond, this.remaining);
    return hash;
  }

  /** Lets `twin`, which has the same elements and neighbours, stand for i too. */
  private merge(i: number, twin: number): void {
    this.weight[twin] += this.weight[i];
    this.weight[i] = 0;
    this.nextMember[this.lastMember[twin]] = i;
    this.lastMember[twin] = this.lastMember[i];
  }
}

/** The supernodes in elimination order, from ascending lists of neighbours, which it uses up. */
export function minimumDegree(neighbours: number[][]): Supernode[] {
  // A variable coupled to very many would be scanned at nearly every step; such variables go last, together.
  const crowd = Math.max(16, 10 * Math.sqrt(neighbours.length));
  const crowded = [...neighbours.keys()].filter((i) => neighbours[i].length > crowd);
  const graph = new QuotientGraph(neighbours, crowded);
  graph.eliminateAll();
  const { supernodes } = graph;
  if (crowded.length === 0) return supernodes;
  for (const node of supernodes) if (node.parent < 0) node.parent = supernodes.length;
  return [...supernodes, { variables: crowded, boundary: 0, parent: -1 }];
}
