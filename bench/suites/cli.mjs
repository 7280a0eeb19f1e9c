import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inTurns, time } from '../harness.mjs';

const COMMAND = fileURLToPath(new URL('../../packages/cli/dist/main.cjs', import.meta.url));
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit", () => console.error(1024 * process.resourceUsage().maxRSS))';

// Extra certificates slow every start of Node, which would flatter the ratio to a bare one.
const { NODE_EXTRA_CA_CERTS, ...env } = process.env;

function node(args) {
  const { status, stderr } = spawnSync(process.execPath, args, {
    env,
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  if (status !== 0) throw new Error(`${args.join(' ')} failed:\n${stderr}`);
  return stderr;
}

const seconds = (...args) => time(() => node([COMMAND, ...args]), { budget: 2 });

function fileRows(report, folder) {
  const [small, large] = [1e5, 1e6].map((count) => {
    const file = join(folder, `${count}.csv`);
    writeFileSync(
      file,
      `x,y\n${Array.from({ length: count }, (_, i) => `${i},${Math.sin(i / 50).toFixed(6)}\n`).join('')}`,
    );
    const args = ['interpolate', file, '--method', 'spline', '--points', String(count)];
    return { time: seconds(...args), memory: Number(node(['--import', REPORT_MEMORY, COMMAND, ...args])) };
  });
  const common = { peer: 'the same at 10⁵', atMost: 12 };
  report({ work: '`interpolate`, 10⁶ rows in and out, time', ours: large.time, theirs: small.time, ...common });
  report({
    work: '`interpolate`, 10⁶ rows in and out, memory',
    ours: large.memory,
    theirs: small.memory,
    unit: 'bytes',
    ...common,
  });
}

export default function (report) {
  const startUp = inTurns(
    () => node([COMMAND, 'eval', '1+1']),
    () => node(['-e', '0']),
    { budget: 6 },
  );
  report({ work: '`abscissa eval "1+1"`', peer: '`node -e 0`', ...startUp, atMost: 2 });

  const sweep = (jobs) => () =>
    node([COMMAND, 'integrate', 'besselJ(2.5, a x)^2 exp(-x)', '0', '40', '--sweep', 'a=5:10:16000', '--jobs', jobs]);
  report({
    work: 'a sweep of 16,000 integrals, two jobs',
    peer: 'one job',
    ...inTurns(sweep('2'), sweep('1')),
    atLeast: 1.6,
  });

  const folder = mkdtempSync(join(tmpdir(), 'abscissa-'));
  try {
    fileRows(report, folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
