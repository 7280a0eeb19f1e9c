// Approximate minimum degree. src/sparse/ordering.ts has the contract, and src/sparse/minimum-degree.ts the twin,
// which this follows step by step and which says what the steps mean.
//
// A node goes by its byte address, which is 64 times its number, and its fields share a cache line. The lists hold such
// addresses. The steps are exported, which keeps them functions of their own, so that an engine optimizes them early.

const WEIGHT = 0;
const SEEN_IN = 4;
const OUTSIDE = 8;
const START = 12;
const END = 16;
const TAIL = 20;
const PARENT = 24;
const BOUNDARY = 28;
const DEGREE = 32;
const NEXT = 36;
const PREVIOUS = 40;
const SIZE = 44;
const NEXT_MEMBER = 48;
const LAST_MEMBER = 52;
const NONE: usize = -1;

/** Where the first node of each degree is, a node for each hash, the pivots in their order, and the cliques. */
let heads: usize = 0;
let byHash: usize = 0;
let sequence: usize = 0;
let cliques: usize = 0;
let order: usize = 0;
let taken: usize = 0;
let used: usize = 0;
let least: usize = 0;
let remaining: usize = 0;

function insert(i: usize, degree: usize): void {
  const head = load<usize>(heads + degree * 4);
  store<usize>(i, degree, DEGREE);
  store<usize>(i, head, NEXT);
  store<usize>(i, NONE, PREVIOUS);
  if (head !== NONE) store<usize>(head, i, PREVIOUS);
  store<usize>(heads + degree * 4, i);
  least = min(least, degree);
}

function remove(i: usize): void {
  const next = load<usize>(i, NEXT);
  const previous = load<usize>(i, PREVIOUS);
  if (next !== NONE) store<usize>(next, previous, PREVIOUS);
  if (previous !== NONE) store<usize>(previous, next, NEXT);
  else store<usize>(heads + load<usize>(i, DEGREE) * 4, next);
}

function joinMembers(to: usize, from: usize): void {
  store<usize>(load<usize>(to, LAST_MEMBER), from, NEXT_MEMBER);
  store<usize>(to, load<usize>(from, LAST_MEMBER), LAST_MEMBER);
}

function take(pivot: usize, i: usize): void {
  store<usize>(pivot, load<usize>(pivot, SIZE) + load<usize>(i, WEIGHT), SIZE);
  remaining -= load<usize>(i, WEIGHT);
  store<usize>(i, 0, WEIGHT);
}

/** The cliques that are alive slide down. They lie in the order of their pivots. */
export function compact(): void {
  used = cliques;
  for (let k = sequence; k < taken; k += 4) {
    const element = load<usize>(k);
    if (load<usize>(element, PARENT) !== NONE) continue;
    const start = load<usize>(element, START);
    const end = load<usize>(element, END);
    store<usize>(element, used, START);
    for (let from = start; from < end; from += 4, used += 4) store<usize>(used, load<usize>(from));
    store<usize>(element, used, END);
  }
}

export function gather(element: usize, owner: usize): void {
  let to = used;
  let boundary = load<usize>(element, BOUNDARY);
  for (let k = load<usize>(owner, START), end = load<usize>(owner, END); k < end; k += 4) {
    const i = load<usize>(k);
    const weight = load<usize>(i, WEIGHT);
    if (weight === 0 || load<usize>(i, SEEN_IN) === element) continue;
    store<usize>(i, element, SEEN_IN);
    store<usize>(to, i);
    to += 4;
    boundary += weight;
    inline.always(remove(i));
  }
  used = to;
  store<usize>(element, boundary, BOUNDARY);
}

export function prune(i: usize, element: usize): usize {
  let beyond: usize = 0;
  let hash: usize = 0;
  let to = load<usize>(i, START);
  let k = to;
  for (const end = load<usize>(i, END); k < end; k += 4) {
    const j = load<usize>(k);
    const weight = load<usize>(j, WEIGHT);
    if (weight === 0 || load<usize>(j, SEEN_IN) === element) continue;
    store<usize>(to, j);
    to += 4;
    beyond += weight;
    hash = 31 * hash + (j >> 6);
  }
  store<usize>(i, to, END);
  for (const tail = load<usize>(i, TAIL); k < tail; k += 4) {
    const old = load<usize>(k);
    if (load<usize>(old, PARENT) !== NONE) continue;
    const outside = load<usize>(old, OUTSIDE);
    if (outside === 0) {
      store<usize>(old, element, PARENT);
      continue;
    }
    store<usize>(to, old);
    to += 4;
    beyond += outside;
    hash = 31 * hash + (old >> 6);
  }
  store<usize>(to, element);
  store<usize>(i, to + 4, TAIL);
  store<usize>(i, min(beyond, remaining), OUTSIDE);
  return (hash >> 1) % order;
}

function haveSameLists(i: usize, j: usize): bool {
  let k = load<usize>(i, START);
  const tail = load<usize>(i, TAIL);
  const apart = load<usize>(j, START) - k;
  if (load<usize>(j, TAIL) !== tail + apart) return false;
  while (k < tail && load<usize>(k) === load<usize>(k + apart)) k += 4;
  return k === tail;
}

export function eliminate(pivot: usize): void {
  const first = used;
  take(pivot, pivot);
  gather(pivot, pivot);
  for (let k = load<usize>(pivot, END), tail = load<usize>(pivot, TAIL); k < tail; k += 4) {
    const old = load<usize>(k);
    if (load<usize>(old, PARENT) !== NONE) continue;
    gather(pivot, old);
    store<usize>(old, pivot, PARENT);
  }
  const end = used;
  for (let c = first; c < end; c += 4) {
    const i = load<usize>(c);
    const weight = load<usize>(i, WEIGHT);
    for (let k = load<usize>(i, END), tail = load<usize>(i, TAIL); k < tail; k += 4) {
      const old = load<usize>(k);
      const before = select(load<usize>(old, OUTSIDE), load<usize>(old, BOUNDARY), load<usize>(old, SEEN_IN) === pivot);
      store<usize>(old, before - weight, OUTSIDE);
      store<usize>(old, pivot, SEEN_IN);
    }
  }
  let to = first;
  for (let c = first; c < end; c += 4) {
    const i = load<usize>(c);
    const slot = byHash + prune(i, pivot) * 4;
    const twin = load<usize>(slot);
    if (load<usize>(i, TAIL) === load<usize>(i, START) + 4) {
      store<usize>(pivot, load<usize>(pivot, BOUNDARY) - load<usize>(i, WEIGHT), BOUNDARY);
      joinMembers(pivot, i);
      take(pivot, i);
    } else if (
      twin !== i &&
      load<usize>(twin, SEEN_IN) === pivot &&
      load<usize>(twin, WEIGHT) > 0 &&
      haveSameLists(i, twin)
    ) {
      joinMembers(twin, i);
      store<usize>(twin, load<usize>(twin, WEIGHT) + load<usize>(i, WEIGHT), WEIGHT);
      store<usize>(i, 0, WEIGHT);
    } else {
      store<usize>(slot, i);
      store<usize>(to, i);
      to += 4;
    }
  }
  used = to;
  store<usize>(pivot, first, START);
  store<usize>(pivot, to, END);
  for (let c = first, boundary = load<usize>(pivot, BOUNDARY); c < to; c += 4) {
    const i = load<usize>(c);
    const degree = min(remaining, boundary + min(load<usize>(i, OUTSIDE), load<usize>(i, DEGREE)));
    inline.always(insert(i, degree - load<usize>(i, WEIGHT)));
  }
}

export function admit(i: usize, start: usize, end: usize, crowd: f64): void {
  const degree = (end - start) >> 2;
  for (let k = start; k < end; k += 4) store<usize>(k, load<usize>(k) * 64);
  v128.store(i, i32x4(1, -1, 0, <i32>start));
  v128.store(i, i32x4(<i32>end, <i32>end, -1, 0), END);
  v128.store(i, i32x4(0, 0, 0, 0), DEGREE);
  v128.store(i, i32x4(-1, <i32>i, 0, 0), NEXT_MEMBER);
  if (<f64>degree > crowd) {
    store<usize>(i, 0, WEIGHT);
  } else {
    insert(i, degree);
    remaining++;
  }
}

/** Writes the five results of a node, `apart` from each other, with numbers in place of addresses. */
export function report(i: usize, to: usize, apart: usize): void {
  store<i32>(to, load<i32>(i, SIZE));
  store<i32>(to + apart, load<i32>(i, BOUNDARY));
  store<i32>(to + 2 * apart, load<i32>(i, PARENT) >> 6);
  store<i32>(to + 3 * apart, load<i32>(i, NEXT_MEMBER) >> 6);
  store<i32>(to + 4 * apart, load<i32>(i, LAST_MEMBER) >> 6);
}

// biome-ignore format: the sizes, then the places.
export function minimumDegree(
  n: usize, crowd: f64, maxFill: f64,
  results: usize, lists: usize, pool: usize, end: usize,
): usize {
  results *= 4;
  heads = results + 2 * n * 4;
  byHash = heads + (n + 1) * 4;
  sequence = results + 5 * n * 4;
  cliques = pool * 4;
  order = n;
  taken = sequence;
  used = cliques;
  least = 0;
  remaining = 0;
  for (let k = heads; k < byHash; k += 4) store<usize>(k, NONE);
  for (let k = byHash; k < byHash + n * 4; k += 4) store<usize>(k, 0);
  for (let i = n; i-- > 0; ) {
    admit(i * 64, (lists + load<usize>(results + i * 4)) * 4, (lists + load<usize>(results + (n + i) * 4)) * 4, crowd);
  }
  for (let fill: f64 = 0; remaining > 0 && fill <= maxFill; taken += 4) {
    while (load<usize>(heads + least * 4) === NONE) least++;
    const pivot = load<usize>(heads + least * 4);
    remove(pivot);
    if ((used >> 2) + remaining > end) compact();
    store<usize>(taken, pivot);
    eliminate(pivot);
    const size = <f64>load<usize>(pivot, SIZE);
    fill += size * (size + 2 * <f64>load<usize>(pivot, BOUNDARY));
  }
  for (let k = sequence; k < taken; k += 4) store<usize>(k, load<usize>(k) >> 6);
  for (let i: usize = 0; i < n; i++) report(i * 64, results + i * 4, n * 4);
  return (taken - sequence) >> 2;
}
