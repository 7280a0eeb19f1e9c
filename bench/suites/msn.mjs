import { chebyshevPoints } from '@abscissa/interpolation';
import { dct, Matrix, matmul, transpose } from '@abscissa/linalg';
import { msnInterpolant, msnSolve } from '@abscissa/msn';
import { agree, inTurns, time } from '../harness.mjs';

function samples(n) {
  const nodes = chebyshevPoints(n, { kind: 1 });
  return [nodes, nodes.map((x) => 1 / (1 + 25 * x * x))];
}

export default function (report) {
  const small = samples(256);
  const [fast, dense] = ['fast', 'dense'].map((method) => () => msnInterpolant(...small, { method }).coefficients);
  agree('msnInterpolant', fast(), dense(), 1e-13);
  report({
    work: '`msnInterpolant`, 256 points, fast',
    peer: 'its dense path',
    ours: time(fast),
    theirs: time(dense),
    atLeast: 100,
  });

  const even = Float64Array.from({ length: 700 }, (_, i) => i / 349.5 - 1);
  const interpolate = () => msnInterpolant(even, even.map(Math.exp));
  const V = Matrix.generate(even.length, interpolate().coefficients.length, (i, j) => Math.cos(i * j));
  const adjoint = transpose(V);
  report({
    work: '`msnInterpolant`, 700 even nodes',
    peer: 'its matrix times the transpose',
    ...inTurns(interpolate, () => matmul(V, adjoint)),
    atMost: 5,
  });

  const large = samples(2 ** 20);
  const times = inTurns(
    () => msnInterpolant(...large),
    () => dct(large[1]),
    { budget: 4 },
  );
  report({
    work: '`msnInterpolant`, 2²⁰ points',
    peer: 'one DCT of that length',
    ...times,
    atMost: 10,
  });

  const equation = { coefficients: [400, 1, 1], rhs: Math.cos, conditions: [-1, 1].map((x) => ({ x, value: 0 })) };
  const [few, many] = [1000, 10_000].map((points) => () => msnSolve(equation, { points })(0.3));
  agree('msnSolve', many(), few(), 1e-10);
  report({ work: '`msnSolve`, 10⁴ points', peer: 'the same at 10³', ours: time(many), theirs: time(few), atMost: 20 });
}
