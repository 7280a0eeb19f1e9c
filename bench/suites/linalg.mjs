import * as linalg from '@abscissa/linalg';
import { createRandom } from '@abscissa/linalg/internal';
import FFT from 'fft.js';
import * as peer from 'ml-matrix';
import { agree, inTurns, peakMemory, python, runPython, time } from '../harness.mjs';

const { BandedMatrix, eigSymmetric, fftPlan, Matrix, matmul, SparseMatrix, solve, svd } = linalg;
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
    const { ours, theirs } = inTurns(run, runPeer, { budget: 3 });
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

/** The same inputs on both sides: a hash of the indices, in (−1, 1). */
const noise = (i, j = 0) => ((((((i + 1) * 7919 + (j + 1) * 104729) % 65521) ** 2 + i * j) % 65521) - 32760) / 32761;
const vector = (n) => Float64Array.from({ length: n }, (_, i) => noise(i));
const general = (m, n = m) => Matrix.generate(m, n, noise);
const definite = (n) => Matrix.generate(n, n, (i, j) => noise(i, j) + noise(j, i) + (i === j ? n : 0));
const complex = (n) => ({ re: general(n), im: linalg.transpose(general(n)) });
const wave = (n) => ({ re: vector(n), im: vector(n).reverse() });
const SHARED_INPUTS = `import json, numpy as np, scipy.linalg as la, scipy.fft as ft, scipy.signal as sg, scipy.sparse as sp, scipy.sparse.linalg as sl
noise = lambda i, j=0: (((((i + 1) * 7919 + (j + 1) * 104729) % 65521) ** 2 + i * j) % 65521 - 32760) / 32761
vector = lambda n: noise(np.arange(n))
general = lambda m, n=0: noise(*np.indices((m, n or m)))
definite = lambda n: general(n) + general(n).T + n * np.eye(n)
wave = lambda n: vector(n) + 1j * vector(n)[::-1]
laplacian = lambda side, d: -sl.LaplacianNd((side,) * d, boundary_conditions='dirichlet', dtype=float).tosparse()`;

function laplacian(side, dimensions) {
  const triplets = [];
  const n = side ** dimensions;
  for (let i = 0; i < n; i++) {
    triplets.push([i, i, 2 * dimensions]);
    for (let step = 1; step < n; step *= side) {
      if (Math.floor(i / step) % side < side - 1) triplets.push([i, i + step, -1], [i + step, i, -1]);
    }
  }
  return SparseMatrix.fromTriplets(n, n, ...[0, 1, 2].map((field) => triplets.map((entry) => entry[field])));
}

/**
 * Everyday work beside SciPy: its name, our arguments, our work, and SciPy's set-up and work. Each work gives the
 * numbers whose norm must agree.
 */
// biome-ignore format: a line for each row.
const EVERYDAY = [
  ['`matmul`, 48', () => [general(48)], (A) => matmul(A, A).data, 'A = general(48)', 'A @ A'],
  ['`matvec`, 900', () => [general(900), vector(900)], linalg.matvec, 'A = general(900); b = vector(900)', 'A @ b'],
  ['`solve`, 32', () => [general(32), vector(32)], solve, 'A = general(32); b = vector(32)', 'la.solve(A, b)'],
  ['`inverse`, 450', () => [general(450)], (A) => linalg.inverse(A).data, 'A = general(450)', 'la.inv(A)'],
  ['`cholesky`, 750', () => [definite(750)], (A) => linalg.cholesky(A).L.data, 'A = definite(750)', 'la.cholesky(A)'],
  ['`qr`, 450', () => [general(450)], (A) => linalg.qr(A).R.data, 'A = general(450)', 'la.qr(A)[1]'],
  ['`lstsq`, 25,000 × 25', () => [general(25000, 25), vector(25000)], (A, b) => linalg.lstsq(A, b).solution, 'A = general(25000, 25); b = vector(25000)', 'la.lstsq(A, b)[0]'],
  ['`svd`, 550, with vectors', () => [general(550)], (A) => svd(A).S, 'A = general(550)', 'la.svd(A)[1]'],
  ['`eigSymmetric`, 750, with vectors', () => [definite(750)], (A) => eigSymmetric(A).values, 'A = definite(750)', 'la.eigh(A)[0]'],
  ['`eig`, 350, with vectors', () => [general(350)], (A) => linalg.eig(A).values.re, 'A = general(350)', 'la.eig(A)[0].real'],
  ['complex `solve`, 350', () => [complex(350), vector(350)], (A, b) => solve(A, b).re, 'A = general(350) + 1j * general(350).T; b = vector(350)', 'la.solve(A, b).real'],
  ['complex `eig`, 160, with vectors', () => [complex(160)], (A) => linalg.eig(A).values.re, 'A = general(160) + 1j * general(160).T', 'la.eig(A)[0].real'],
  ['`matrixExp`, 16', () => [general(16)], (A) => linalg.matrixExp(A).data, 'A = general(16)', 'la.expm(A)'],
  ['sparse `solve`, 250² grid', () => [laplacian(250, 2), vector(62500)], solve, 'A = laplacian(250, 2).tocsc(); b = vector(62500)', "sl.spsolve(A, b, permc_spec='MMD_AT_PLUS_A')"],
  ['sparse `solve`, 20³ grid', () => [laplacian(20, 3), vector(8000)], solve, 'A = laplacian(20, 3).tocsc(); b = vector(8000)', "sl.spsolve(A, b, permc_spec='MMD_AT_PLUS_A')"],
  ['a solve with sparse factors, 250² grid', () => [linalg.cholesky(laplacian(250, 2)), vector(62500)], (factors, b) => factors.solve(b), "f = sl.splu(laplacian(250, 2).tocsc(), permc_spec='MMD_AT_PLUS_A'); b = vector(62500)", 'f.solve(b)'],
  ['sparse `matvec`, 450² grid', () => [laplacian(450, 2), vector(202500)], linalg.matvec, 'A = laplacian(450, 2).tocsr(); b = vector(202500)', 'A @ b'],
  ['`cg`, 180² grid', () => [laplacian(180, 2), vector(32400)], (A, b) => linalg.solveIterative(A, b, { method: 'cg', rtol: 1e-10 }).solution, 'A = laplacian(180, 2).tocsr(); b = vector(32400)', 'sl.cg(A, b, rtol=1e-10)[0]'],
  ['`gmres`, 60² grid', () => [laplacian(60, 2), vector(3600)], (A, b) => linalg.solveIterative(A, b, { rtol: 1e-10 }).solution, 'A = laplacian(60, 2).tocsr(); b = vector(3600)', 'sl.gmres(A, b, rtol=1e-10, restart=100)[0]'],
  ['tridiagonal `solve`, 900,000', () => [BandedMatrix.generate(9e5, 9e5, 1, 1, (i, j) => (i === j ? 3 : -1)), vector(9e5)], solve, 'A = np.array([[-1.], [3], [-1]]) * np.ones(900000); b = vector(900000)', 'la.solve_banded((1, 1), A, b)'],
  ['pentadiagonal `solve`, 500,000', () => [BandedMatrix.generate(5e5, 5e5, 2, 2, (i, j) => (i === j ? 5 : -1)), vector(5e5)], solve, 'A = np.array([[-1.], [-1], [5], [-1], [-1]]) * np.ones(500000); b = vector(500000)', 'la.solve_banded((2, 2), A, b)'],
  ...[512, 48000, 11025, 9973, 2 ** 19].map((n) => [`\`fft\`, ${n}`, () => [wave(n)], (z) => linalg.fft(z).re, `z = wave(${n})`, 'ft.fft(z).real']),
  ['`rfft`, 65,536', () => [vector(65536)], (x) => linalg.rfft(x).re, 'x = vector(65536)', 'ft.rfft(x).real'],
  ['`dct`, 2048', () => [vector(2048)], linalg.dct, 'x = vector(2048)', 'ft.dct(x)'],
  ['`dct` of type 4, 2048', () => [vector(2048)], (x) => linalg.dct(x, { type: 4 }), 'x = vector(2048)', 'ft.dct(x, 4)'],
  ['`fftn`, 480 × 640', () => [wave(307200)], (z) => linalg.fftn(z, [480, 640]).re, 'z = wave(307200).reshape(480, 640)', 'ft.fftn(z).real'],
  ['`convolve`, 120,000 with 250', () => [vector(120000), vector(250)], linalg.convolve, 'x = vector(120000); y = vector(250)', 'sg.oaconvolve(x, y)'],
];

/** One process serves all rows. A large array comes and goes first, after which malloc reuses memory, as in long work. */
function scipyResults() {
  const rows = EVERYDAY.map(([, , , setup, statement]) => `${setup}; measure(lambda: ${statement})`);
  return runPython(`${SHARED_INPUTS}
import timeit
np.ones(4_000_000)
results = []
def measure(work):
    timer = timeit.Timer(work); repeats = 1
    while (first := timer.timeit(repeats)) < 0.002: repeats *= 2
    results.append([np.linalg.norm(np.ravel(work())), min(timer.repeat(max(3, int(0.4 / first)), repeats)) / repeats])
${rows.join('\n')}
print(json.dumps(results))`);
}

function everydayRows(report) {
  const results = scipyResults();
  for (const [k, [work, prepare, run]] of EVERYDAY.entries()) {
    const args = prepare();
    const [norm, theirs] = results?.[k] ?? [];
    if (results) agree(work, linalg.norm(run(...args)), norm, 1e-7);
    report({ work, peer: 'SciPy', ours: time(() => run(...args), { budget: 0.4 }), theirs });
  }
}

function areaOf(work) {
  if (/fft|dct|convolve/i.test(work)) return 'FFT and convolution';
  return /grid|diagonal|banded/.test(work) ? 'sparse and banded matrices' : 'dense matrices';
}

export default function (reportRow) {
  const report = (row) => reportRow({ area: areaOf(row.work), ...row });
  denseRows(report);
  everydayRows(report);
  fftRows(report);
  bandedRows(report);
}
