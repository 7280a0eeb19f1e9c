/**
 * Poles, zeros and residues of a barycentric form. With μ = 1/(x − xⱼ) for one of the nodes, the zeros of
 * Σ uₖ/(x − xₖ) are the eigenvalues of a diagonal matrix plus one of rank one. Newton's method polishes them.
 */
import { type Complex, type ComplexVector, eig, Matrix } from '@abscissa/linalg';
import { cAbs, cDiv, complex, cSub, euclideanNorm, innerProduct, largestMagnitude } from '@abscissa/linalg/internal';
import { orthonormalPolynomials, raiseDegree } from './orthonormal.js';

/** A leading coefficient this small is rounding, and its root is at infinity. */
const NEGLIGIBLE_LEAD = 1e-13;
const NEWTON_STEPS = 4;

export function toComplexVector(numbers: Complex[]): ComplexVector {
  return { re: Float64Array.from(numbers, ({ re }) => re), im: Float64Array.from(numbers, ({ im }) => im + 0) };
}

export function toComplexList({ re, im }: ComplexVector): Complex[] {
  return Array.from(re, (part, k) => complex(part, im[k]));
}

/** By real and then imaginary part, after the map z ↦ center + radius·z. */
export function sortedRoots(roots: Complex[], center = 0, radius = 1): Complex[] {
  return roots
    .map(({ re, im }) => complex(center + radius * re, radius * im))
    .sort((a, b) => a.re - b.re || a.im - b.im);
}

/** Σ uₖ/(z − xₖ) and its derivative. */
function cauchySum(nodes: Float64Array, u: Float64Array, z: Complex): { value: Complex; slope: Complex } {
  const [value, slope] = [complex(0), complex(0)];
  for (let k = 0; k < nodes.length; k++) {
    const { re, im } = cDiv(complex(1), complex(z.re - nodes[k], z.im));
    value.re += u[k] * re;
    value.im += u[k] * im;
    slope.re -= u[k] * (re * re - im * im);
    slope.im -= u[k] * 2 * re * im;
  }
  return { value, slope };
}

/** By how much the numerator of the sum falls short of full degree: the count of its moments that vanish. */
function degreeShortfall(nodes: Float64Array, u: Float64Array): number {
  const centered = nodes.map((x) => x - nodes[0]);
  const basis = orthonormalPolynomials(centered, new Float64Array(nodes.length).fill(1), 0);
  const threshold = NEGLIGIBLE_LEAD * euclideanNorm(u);
  let count = 0;
  for (; count < nodes.length - 1 && Math.abs(innerProduct(basis.vectors[count], u)) <= threshold; count++)
    raiseDegree(basis, centered);
  return count;
}

/** Steps stay within `reach`, so that a root cannot be drawn to its neighbour. */
function polished(nodes: Float64Array, u: Float64Array, start: Complex, reach: number): Complex {
  let [root, here] = [start, cauchySum(nodes, u, start)];
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const next = cSub(root, cDiv(here.value, here.slope));
    const there = cauchySum(nodes, u, next);
    if (!(cAbs(there.value) < cAbs(here.value) && cAbs(cSub(next, start)) < reach)) break;
    [root, here] = [next, there];
  }
  return root;
}

/** The finite zeros of ∏(x − xₖ)·Σ uₖ/(x − xₖ), sorted, on nodes whose span is near 1. None if u is zero. */
export function barycentricRoots(nodes: Float64Array, u: Float64Array): Complex[] {
  const largest = largestMagnitude(u);
  if (largest === 0 || nodes.length < 2) return [];
  const pivot = u.findIndex((entry) => Math.abs(entry) === largest);
  const others = Array.from(nodes.keys()).filter((k) => k !== pivot);
  const images = others.map((k) => 1 / (nodes[k] - nodes[pivot]));
  const pencil = Matrix.generate(others.length, others.length, (i, j) => {
    return images[i] * ((i === j ? 1 : 0) + u[others[i]] / u[pivot]);
  });
  const bySize = toComplexList(eig(pencil, { vectors: false }).values).sort((a, b) => cAbs(a) - cAbs(b));
  const finite = bySize.slice(degreeShortfall(nodes, u)).filter((image) => cAbs(image) > 0);
  const roots = sortedRoots(
    finite.map((image) => cDiv(complex(1), image)),
    nodes[pivot],
  );
  const gap = (root: Complex): number =>
    roots.reduce((least, other) => (other === root ? least : Math.min(least, cAbs(cSub(root, other)))), cAbs(root) + 1);
  return sortedRoots(roots.map((root) => polished(nodes, u, root, gap(root) / 4)));
}

/** The residue at a simple pole of Σ topₖ/(x − xₖ) / Σ bottomₖ/(x − xₖ). */
export function residueAt(nodes: Float64Array, top: Float64Array, bottom: Float64Array, pole: Complex): Complex {
  const residue = cDiv(cauchySum(nodes, top, pole).value, cauchySum(nodes, bottom, pole).slope);
  // A pole that has rounded to a node belongs to a weight of next to nothing.
  return Number.isFinite(cAbs(residue)) ? residue : complex(0);
}
