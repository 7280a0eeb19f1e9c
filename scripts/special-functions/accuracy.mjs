// Measures the built special functions against mpmath and writes docs/accuracy.md. From the root, after a build:
//   python3 scripts/special-functions/reference.py 1000 > reference.json     (ten minutes with gmpy2)
//   node scripts/special-functions/accuracy.mjs reference.json
// The regions may be spread over several files.
import { readFileSync, writeFileSync } from 'node:fs';

const special = { ...(await import('../../packages/special-functions/dist/index.js')) };

/** The error in units of 2⁻⁵², relative to the amplitude where the row has one. A NaN counts as infinite. */
function errorOf(name, [args, want, amplitude]) {
  const [exported, field] = name.split('.');
  const result = special[exported](...args);
  const [u, v] = [field ? result[field] : result, want].map((x) => (typeof x === 'number' ? { re: x, im: 0 } : x));
  const error = Math.hypot(u.re - v.re, u.im - v.im) / (amplitude ?? Math.hypot(v.re, v.im)) / Number.EPSILON;
  return Number.isNaN(error) ? Infinity : error;
}

function tableRow({ name, region, rows }) {
  const errors = rows.map((row) => errorOf(name, row)).sort((a, b) => a - b);
  const measure = rows.some((row) => row.length > 2) ? 'amplitude' : 'value';
  const figures = [errors[errors.length >> 1], errors.at(-1)].map((error) => error.toFixed(1));
  return `| \`${name}\` | ${region.replaceAll('|', '\\|')} | ${rows.length} | ${figures.join(' | ')} | ${measure} |`;
}

const files = process.argv.slice(2);
if (files.length === 0) throw new Error('name the output of reference.py');
const regions = files.flatMap((file) => JSON.parse(readFileSync(file, 'utf8')));
regions.sort((a, b) => a.name.localeCompare(b.name, 'en'));

writeFileSync(
  new URL('../../docs/accuracy.md', import.meta.url),
  `# Accuracy of the special functions

The table gives the error of \`@abscissa/special-functions\` at seeded random points, measured against mpmath on
Node ${process.versions.node}. The unit is 2⁻⁵² = 2.2e-16. The worst error is the worst of the points tried, and is not a bound.

Errors are relative to the **value**, at the exact double given as the argument. Where a function oscillates they are
relative to its **amplitude**, for example √(J² + Y²), because the relative error beside a zero has no bound.
For a polynomial the amplitude is that of the Liouville–Green approximation. For a complex function with zeros it is
the size of the derivative times the local wavelength over 2π, and errors are by modulus.
The region "seams" is both sides of each point at which the method changes, from one unit in the last place to 3% away.
Points are drawn again if the value lies outside [1e-300, 1e300], or if mpmath fails or takes more than half a second.

To measure again, after a build:

\`\`\`sh
python3 scripts/special-functions/reference.py 1000 > reference.json
node scripts/special-functions/accuracy.mjs reference.json
\`\`\`

| function | region | points | median | worst | relative to |
| --- | --- | --: | --: | --: | --- |
${regions.map(tableRow).join('\n')}
`,
);
