/** Seeded random numbers: xoshiro128** (Blackman and Vigna 2021), started from a hash of the seed. */
import { checkInteger } from './checks.js';
import type { Int } from './integer.js';

export interface Random {
  /** Uniform on the integers 0 … 2³² − 1. */
  uint32(): number;
  /** Uniform on the open interval (0, 1). */
  uniform(): number;
  /** Standard normal. */
  normal(): number;
}

/** A hash of 32 bits, in which each bit of the result depends on all of them. */
export function avalanche(word: Int): Int {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

/** Number k of a fixed sequence that is uniform on (0, 1), for code that has no room for a generator. */
export function uniformAt(k: Int): number {
  return ((avalanche(avalanche(k) ^ 0x3c6ef372) >>> 2) + 0.5) / 1073741824;
}

function rotateLeft(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

export function createRandom(seed: number): Random {
  checkInteger('seed', seed);
  const state = new Int32Array(4);
  const high = avalanche(Math.floor(seed / 2 ** 32));
  for (let i = 0; i < 4; i++) state[i] = avalanche(avalanche((seed | 0) + Math.imul(i + 1, 0x9e3779b9)) ^ high);

  const uint32 = (): number => {
    const result = Math.imul(rotateLeft(Math.imul(state[1], 5), 7), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotateLeft(state[3], 11);
    return result >>> 0;
  };
  const uniform = (): number => ((uint32() >>> 6) * 2 ** 26 + (uint32() >>> 6) + 0.5) / 2 ** 52;
  const normal = (): number => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return { uint32, uniform, normal };
}
