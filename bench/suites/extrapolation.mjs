import { sumSeries } from '@abscissa/extrapolation';
import { agree, python, time } from '../harness.mjs';

const SERIES = [
  { name: 'ζ(2)', term: (n) => 1 / (n * n), peerTerm: '1 / n**2', exact: Math.PI ** 2 / 6 },
  { name: 'log 2', term: (n) => (n % 2 ? 1 : -1) / n, peerTerm: '(-1)**(n + 1) / n', exact: Math.LN2 },
];

export default function run(report) {
  for (const { name, term, peerTerm, exact } of SERIES) {
    const work = `sumSeries, ${name} to 1e-12`;
    const sum = () => sumSeries(term, { start: 1, rtol: 1e-12 });
    agree(work, sum().converged ? sum().value : NaN, exact, 1e-12);
    const theirs = python('from mpmath import inf, nsum', `nsum(lambda n: ${peerTerm}, [1, inf])`);
    report({ work, peer: 'mpmath nsum, 15 digits', ours: time(sum), theirs, atLeast: 100 });
  }
}
