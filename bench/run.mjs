// Runs the suites and prints a Markdown table for each, every suite in a process of its own.
//   npm run bench [-- SUITE ...]      npm run bench -- --write   also rewrites docs/benchmarks.md and the README's table
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { runPython } from './harness.mjs';
import { SUMMARY_COLUMNS, summaryRows } from './summary.mjs';

/** The descriptor on which a suite's process hands back its ratios. */
const RESULTS = 3;

const UNITS = {
  seconds: { s: 1, ms: 1e-3, µs: 1e-6, ns: 1e-9 },
  bytes: { MB: 1e6, kB: 1e3, B: 1 },
};

const rounded = (value) => Number(value.toPrecision(3)).toLocaleString('en');
const tableRow = (cells) => `| ${cells.join(' | ')} |`;
const tableHead = (columns) => `${tableRow(columns)}\n${tableRow(columns.map(() => '---'))}`;

function amount(value, unit) {
  const scales = Object.entries(UNITS[unit]);
  const [symbol, scale] = scales.find(([, size]) => value >= size) ?? scales.at(-1);
  return `${rounded(value / scale)} ${symbol}`;
}

function comparison({ work, peer = '', ours, theirs, atLeast, atMost, unit = 'seconds' }) {
  if (theirs === undefined) return [work, amount(ours, unit), peer, peer && 'not available', '', ''];
  const isCost = atMost !== undefined;
  const ratio = isCost ? ours / theirs : theirs / ours;
  const missed = ratio > atMost || ratio < atLeast ? ', **missed**' : '';
  const target = isCost ? `≤ ${atMost}×` : atLeast === undefined ? '' : `≥ ${atLeast}×`;
  const result = `${rounded(ratio)}× ${isCost ? 'the cost' : 'as fast'}`;
  return [work, amount(ours, unit), peer, amount(theirs, unit), result, target + missed];
}

async function runSuite(name) {
  const { default: suite } = await import(`./suites/${name}.mjs`);
  const tables = [];
  console.log(`## ${name}\n\n${tableHead(['work', 'Abscissa', 'against', 'theirs', 'ratio', 'target'])}`);
  const results = [];
  await suite((row) => {
    if (row.columns) tables.push(row);
    else console.log(tableRow(comparison(row)));
    for (const { area = name, work, peer, ours, theirs, atMost } of row.comparisons ?? [row])
      if (ours && theirs && atMost === undefined && area) results.push({ area, work, peer, ratio: theirs / ours });
  });
  for (const { title, columns, rows } of tables) {
    console.log(`\n### ${title}\n\n${tableHead(columns)}\n${rows.map(tableRow).join('\n')}`);
  }
  return results;
}

function preamble() {
  const peers = runPython(
    'import json, mpmath, scipy; print(json.dumps(f", SciPy {scipy.__version__}, mpmath {mpmath.__version__}"))',
  );
  return `# Benchmarks

\`npm run bench -- --write\` writes this page from one run; \`npm run bench -- linalg\` runs one suite. Each time is the least of several samples after a warm-up; where a margin is thin, the two sides take turns. Peers run on one thread in the same run, and their rows stay empty where Python or the peer is missing.

Measured on ${cpus()[0].model.trim()} (${cpus().length} cores) with Node ${process.versions.node}${peers ?? ''}.
`;
}

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { write: { type: 'boolean' }, child: { type: 'boolean' } },
});
const all = readdirSync(new URL('./suites', import.meta.url))
  .filter((file) => file.endsWith('.mjs'))
  .map((file) => basename(file, '.mjs'));
const unknown = positionals.find((name) => !all.includes(name));
if (unknown || (flags.write && positionals.length > 0)) {
  console.error(unknown ? `No suite '${unknown}'. There are: ${all.join(', ')}.` : '--write runs every suite.');
  process.exitCode = 2;
} else if (flags.child) {
  writeSync(RESULTS, JSON.stringify(await runSuite(positionals[0])));
} else {
  const results = [];
  const sections = (positionals.length ? positionals : all).map((name) => {
    const stdio = ['ignore', 'pipe', 'inherit', 'pipe'];
    const { status, stdout, output } = spawnSync(process.execPath, [import.meta.filename, '--child', name], {
      encoding: 'utf8',
      stdio,
    });
    console.log(stdout);
    if (status !== 0) process.exit(1);
    results.push(...JSON.parse(output[RESULTS]));
    return stdout;
  });
  const table = [tableHead(SUMMARY_COLUMNS), ...summaryRows(results).map(tableRow)].join('\n');
  const summary = `## Summary

A ratio is the peer's time over ours, so above 1× we are ahead. A mean is geometric, over every row of the area below that has that peer; NumPy counts as SciPy. Special functions are taken from their catalogue alone, and batches against SciPy's same vectorized call.

${table}
`;
  console.log(summary);
  if (flags.write) {
    writeFileSync(new URL('../docs/benchmarks.md', import.meta.url), [preamble(), summary, ...sections].join('\n'));
    const readme = new URL('../README.md', import.meta.url);
    writeFileSync(
      readme,
      readFileSync(readme, 'utf8').replace(/^\| area \|.*(\n\|.*)*/m, () => table),
    );
  }
}
