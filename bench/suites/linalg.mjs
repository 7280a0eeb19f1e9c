import { BandedMatrix, eigSymmetric, fftPlan, Matrix, matmul, solve, svd } from '@abscissa/linalg';
import { createRandom } from '@abscissa/linalg/internal';
import FFT from 'fft.js';
import * as peer from 'ml-matrix';
import { agree, inTurns, peakMemory, python } from '../harness.mjs';

const { normal } = createRandom(1);
const scipySetup = (n) => `import numpy as np, scipy.linalg as la, scipy.fft
rng = np.random.default_rng(1); A = rng.standard_normal((${n}, ${n})); S = A + A.T; b = rng.standard_normal(${n})`;

function dense(n) {
  const A = Matrix.generate(n, n, normal);
  const S = Matrix.generate(n, n, (i, j) => A.get(i, j) + A.get(j, i));
  const b = Array.from({ length: n }, normal);
  return {
    n,
    A,
    S,
    b,
    peerA: new peer.Matrix(A.toArray()),
    peerS: new peer.Matrix(S.toArray()),
    peerB: peer.Matrix.columnVector(b),
  };
}

function denseRows(report) {
  const row = (work, { n }, atLeast, run, runPeer, statement) => {
    agree(work, run(), runPeer(), 1e-9);
    const { ours, theirs } = inTurns(run, runPeer, { budget: 6 });
    report({ work, peer: 'ml-matrix', ours, theirs, atLeast });
    report({ work, peer: 'SciPy', ours, theirs: python(scipySetup(n), statement) });
  };
  const [large, medium, tiny] = [512, 256, 4].map(dense);
  const solveRow = (work, system, atLeast) =>
    row(
      work,
      system,
      atLeast,
      () => solve(system.A, system.b),
      () => peer.solve(system.peerA, system.peerB).getColumn(0),
      'la.solve(A, b)',
    );
  row(
    '`matmul`, 512',
    large,
    20,
    () => matmul(large.A, large.S).data.subarray(0, 512),
    () => large.peerA.mmul(large.peerS).getRow(0),
    'A @ S',
  );
  solveRow('`solve`, 512', large, 6);
  row(
    '`svd`, 256, with vectors',
    medium,
    4,
    () => svd(medium.A).S,
    () => new peer.SVD(medium.peerA).diagonal,
    'la.svd(A)',
  );
  row(
    '`eigSymmetric`, 256, with vectors',
    medium,
    4,
    () => eigSymmetric(medium.S).values,
    () => new peer.EVD(medium.peerS, { assumeSymmetric: true }).realEigenvalues,
    'la.eigh(S)',
  );
  solveRow('`solve`, 4 × 4', tiny, 2);
}

function fftRows(report) {
  const n = 4096;
  const input = Array.from({ length: 2 * n }, normal);
  const [re0, im0] = [0, 1].map((part) => Float64Array.from({ length: n }, (_, i) => input[2 * i + part]));
  const [re, im] = [new Float64Array(n), new Float64Array(n)];
  const [plan, peerPlan] = [fftPlan(n), new FFT(n)];
  const output = peerPlan.createComplexArray();
  // Ours works in place, so its time includes restoring the input.
  const run = () => {
    re.set(re0);
    im.set(im0);
    plan.forward(re, im);
  };
  const runPeer = () => peerPlan.transform(output, input);
  const work = 'planned complex FFT, 4096';
  const { ours, theirs } = inTurns(run, runPeer);
  agree(
    work,
    re,
    output.filter((_, i) => i % 2 === 0),
    1e-13,
  );
  report({ work, peer: 'fft.js', ours, theirs, atLeast: 1.5 });
  report({
    work,
    peer: 'SciPy',
    ours,
    theirs: python(`${scipySetup(64)}; x = (A + 1j * S).ravel()`, 'scipy.fft.fft(x)'),
  });
}

function bandedRows(report) {
  const system = (n) => [
    BandedMatrix.generate(n, n, 2, 2, (i, j) => (i === j ? 3 : Math.sin(i + 2 * j))),
    new Float64Array(n).fill(1),
  ];
  const solver = (n) => {
    const [A, b] = system(n);
    return () => solve(A, b);
  };
  const bytes = (n) =>
    peakMemory(`import { BandedMatrix, solve } from '@abscissa/linalg'`, `solve(...(${system})(${n}))`);
  const common = { peer: 'the same at 2 × 10⁵', atMost: 15 };
  report({ work: 'banded `solve`, 2 × 10⁶, time', ...inTurns(solver(2e6), solver(2e5), { budget: 4 }), ...common });
  report({ work: 'banded `solve`, 2 × 10⁶, memory', ours: bytes(2e6), theirs: bytes(2e5), unit: 'bytes', ...common });
}

export default function (report) {
  denseRows(report);
  fftRows(report);
  bandedRows(report);
}
