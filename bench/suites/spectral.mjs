import { SparseMatrix } from '@abscissa/linalg';
import {
  eigenvaluesInInterval,
  eigenvaluesNear,
  HarmonicCoefficients,
  helmholtzHodgeCoefficients,
  nonlocalEigenvalue,
} from '@abscissa/spectral';
import besselj0 from '@stdlib/math-base-special-besselj0';
import { agree, inTurns, python, time } from '../harness.mjs';

const SIDE = 100;

function nonlocalRow(report) {
  const arguments100 = Array.from({ length: 100 }, (_, i) => i + 0.5);
  const theirs = time(() => arguments100.reduce((sum, x) => sum + besselj0(x), 0));
  const kernels = [1, 2, 3].flatMap((dimension) =>
    [0.6, dimension + 0.01].map((alpha) => ({ dimension, alpha, delta: 1 })),
  );
  const times = kernels.flatMap((kernel) =>
    [0.01, 3, 6, 6.5, 7.5, 8, 10, 15, 25, 100, 1e6].map((k) =>
      time(() => nonlocalEigenvalue(kernel, k), { budget: 0.03 }),
    ),
  );
  report({
    work: '`nonlocalEigenvalue`, the slowest of 66 kernels and kδ',
    peer: "100 calls of stdlib's J₀",
    ours: Math.max(...times),
    theirs,
    atLeast: 1,
  });
}

function hodgeRow(report) {
  const [small, large] = [100, 1000].map((degree) => {
    const [u, v] = [1, 2].map((shift) =>
      HarmonicCoefficients.generate(degree, (l, m) => Math.sin(shift + l * m), { basis: 'Z' }),
    );
    return () => helmholtzHodgeCoefficients(u, v);
  });
  report({
    work: '`helmholtzHodgeCoefficients`, degree 1000',
    peer: 'the same at degree 100',
    ...inTurns(large, small, { budget: 4 }),
    atMost: 150,
  });
}

function gridLaplacian() {
  const triplets = [];
  for (let k = 0; k < SIDE * SIDE; k++) {
    triplets.push([k, k, 4]);
    for (const j of [k % SIDE ? k - 1 : -1, k - SIDE]) if (j >= 0) triplets.push([k, j, -1], [j, k, -1]);
  }
  return SparseMatrix.fromTriplets(
    SIDE * SIDE,
    SIDE * SIDE,
    ...[0, 1, 2].map((field) => triplets.map((entry) => entry[field])),
  );
}

function eigenvalueRows(report) {
  const line = Array.from({ length: SIDE }, (_, k) => 2 - 2 * Math.cos((Math.PI * (k + 1)) / (SIDE + 1)));
  const all = Float64Array.from(line.flatMap((x) => line.map((y) => x + y))).sort();
  const apart = (k) => all[k] - all[k - 1] > 1e-6;
  const first = all.findIndex((_, k) => k >= 2000 && apart(k) && apart(k + 30));
  const interval = [first, first + 30].map((k) => (all[k - 1] + all[k]) / 2);
  const A = gridLaplacian();
  const [ours, chebyshev, contour] = [undefined, 'chebyshev', 'contour'].map((method) => {
    const run = () => eigenvaluesInInterval(A, interval, { method }).values;
    agree(method ?? 'Lanczos', run(), all.subarray(first, first + 30), 1e-13);
    return time(run);
  });
  const work = '30 interior eigenvalues of a 100 × 100 grid Laplacian';
  report({
    work: `${work}, by the Chebyshev filter`,
    peer: 'our contour filter',
    ours: chebyshev,
    theirs: contour,
    atLeast: 1.4,
  });
  const setup = `import scipy.sparse as sp, scipy.sparse.linalg as la
T = sp.diags([-1.0, 2.0, -1.0], [-1, 0, 1], shape=(${SIDE}, ${SIDE})); A = sp.kronsum(T, T).tocsc()`;
  report({
    work,
    peer: "SciPy's `eigsh`, shift-invert",
    ours,
    theirs: python(setup, `la.eigsh(A, 30, sigma=${(interval[0] + interval[1]) / 2})`),
  });
  const least = () => eigenvaluesNear(A, 'smallest', 10).values;
  agree('eigenvaluesNear', least(), all.subarray(0, 10), 1e-12);
  report({
    work: 'the 10 least eigenvalues of that matrix',
    peer: "SciPy's `eigsh`, shift-invert",
    ours: time(least),
    theirs: python(setup, 'la.eigsh(A, 10, sigma=0)'),
  });
}

export default function (report) {
  nonlocalRow(report);
  hodgeRow(report);
  eigenvalueRows(report);
}
