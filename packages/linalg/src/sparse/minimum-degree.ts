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

/** Keeps the entries that pass, in place. */
function retain(list: number[], keep: (entry: number) => boolean): void {
  let count = 0;
  for (const entry of list) if (keep(entry)) list[count++] = entry;
  list.length = count;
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
    this.cliques[element].length = 0;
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
    this.cliques.push(clique);

    for (const i of clique) {
      for (const old of elementsOf[i]) {
        outside[old] = (seenIn[old] === element ? outside[old] : this.supernodes[old].boundary) - weight[i];
        seenIn[old] = element;
      }
    }
    const staysElement = (old: number): boolean => {
      if (this.isLive(old) && outside[old] === 0) this.absorb(old, element);
      return this.isLive(old);
    };
    const staysNeighbour = (j: number): boolean => weight[j] > 0 && inClique[j] !== element;
    for (const i of clique) {
      retain(elementsOf[i], staysElement);
      retain(neighbours[i], staysNeighbour);
    }

    this.mergeTwins(clique);
    for (const i of clique) {
      let beyond = 0;
      for (const old of elementsOf[i]) beyond += outside[old];
      for (const j of neighbours[i]) beyond += weight[j];
      elementsOf[i].push(element);
      this.file(i, Math.min(this.remaining, boundary + Math.min(beyond, this.degree[i])) - weight[i]);
    }
  }

  /** Merges the variables of the clique that have the same elements and neighbours. Both lists are ascending. */
  private mergeTwins(clique: number[]): void {
    const { weight, elementsOf, neighbours } = this;
    const same = (u: number[], v: number[]): boolean => u.length === v.length && u.every((entry, k) => entry === v[k]);
    const byHash = new Map<number, number>();
    retain(clique, (i) => {
      let hash = elementsOf[i].length;
      for (const old of elementsOf[i]) hash = (31 * hash + old) & 0xffffff;
      for (const j of neighbours[i]) hash = (31 * hash + j) & 0xffffff;
      const twin = byHash.get(hash);
      if (twin === undefined || !same(elementsOf[i], elementsOf[twin]) || !same(neighbours[i], neighbours[twin])) {
        byHash.set(hash, i);
        return true;
      }
      weight[twin] += weight[i];
      weight[i] = 0;
      this.nextMember[this.lastMember[twin]] = i;
      this.lastMember[twin] = this.lastMember[i];
      return false;
    });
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
