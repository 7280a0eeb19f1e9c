// Counts right, refused and wrong answers over the random families.
//   npm run reliability [-- TEXT]       the families whose routine has TEXT in its name; SEED picks other problems
//   npm run reliability -- --write      also rewrites docs/reliability.md
// The status is 1 if any answer is wrong, other than in a family that shows a documented blind spot.
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { NumericalError } from '@abscissa/linalg';
import { createRandom } from '@abscissa/linalg/internal';
import families from './families.mjs';

const TRIALS = 200;
const VERDICTS = ['right', 'refused', 'wrong'];
/** A peak that no sample touches cannot be seen. The manual says how narrow that is. */
const BLIND_SPOT = /on a constant/;

const { values: flags, positionals } = parseArgs({ allowPositionals: true, options: { write: { type: 'boolean' } } });
const seed = Number(process.env.SEED ?? 1);

function count(trial) {
  const random = createRandom(seed);
  const draw = ([a, b, scale]) => (scale === 'log' ? a * (b / a) ** random.uniform() : a + (b - a) * random.uniform());
  const counts = [0, 0, 0];
  for (let k = 0; k < TRIALS; k++) {
    try {
      counts[VERDICTS.indexOf(trial(draw))]++;
    } catch (error) {
      if (!(error instanceof NumericalError)) throw error;
      counts[1]++;
    }
  }
  return counts;
}

const lines = ['| routine | problems | right | refused | wrong |', '| --- | --- | --- | --- | --- |'];
const totals = [0, 0, 0];
console.log(lines.join('\n'));
for (const [routine, problem, trial] of families.filter(([name]) => name.includes(positionals[0] ?? ''))) {
  const counts = count(trial);
  for (const [k, value] of counts.entries()) totals[k] += value;
  lines.push(`| \`${routine}\` | ${problem} | ${counts[0]} | ${counts[1]} | ${counts[2] ? `**${counts[2]}**` : 0} |`);
  console.log(lines.at(-1));
  if (counts[2] > 0 && !BLIND_SPOT.test(problem)) process.exitCode = 1;
}
lines.push(`| all | | ${totals.map((total) => total.toLocaleString('en')).join(' | ')} |`);
console.log(lines.at(-1));

if (flags.write && positionals.length === 0) {
  const page = `# Reliability

How often does an adaptive routine claim an answer that is wrong? Each row is ${TRIALS} random problems with known answers, at the default options but for a looser \`rtol\` in \`monteCarlo\` and the orbit, and a smaller \`population\` in \`minimizeGlobal\`. \`npm run reliability -- --write\` writes this page from \`bench/families.mjs\`, here with seed ${seed}.

| verdict | means |
| --- | --- |
| right | converged, and within its \`error\` or the tolerance. Where the problem has no answer, not converged |
| refused | not converged, or a \`NumericalError\` |
| wrong | converged, and beyond both its \`error\` and the tolerance |

The counts describe these families, and no others. The narrow Gaussian on a constant is there to show the [blind spot](./packages/quadrature.md) of any method that samples: name such a place in \`points\`.

${lines.join('\n')}
`;
  writeFileSync(new URL('../docs/reliability.md', import.meta.url), page);
}
