import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import xterm from '@xterm/headless';
import { expect, test, vi } from 'vitest';
import { abscissa, expectRefusal, MAIN, start, temporaryFolder } from '../../test/command.js';

const SWEEP = ['integrate', 'exp(-a x) x^b', '0', 'inf', '--sweep', 'a=0.1:10:34', '--sweep', 'b=0:2:3'];
const ENDLESS = ['eval', 'a^2', '--sweep', 'a=0:1:1e11'];

function ending(child) {
  let stderr = '';
  child.stderr.on('data', (chunk) => {
    stderr += chunk;
  });
  return once(child, 'close').then(([status, signal]) => ({ status, signal, stderr }));
}

test('rows come in order, the last parameter fastest, and a failed point is a row', () => {
  const { status, stdout, stderr } = abscissa(['eval', 'sqrt(a) + b', '--sweep', 'a=-1:1:3', '--sweep', 'b=0.1:0.3:3']);
  const lines = stdout.split('\n');
  expect([status, lines[0], lines[5], lines[9]]).toEqual([1, 'a,b,value,status', '0,0.2,0.2,ok', '1,0.3,1.3,ok']);
  expect(lines[1]).toMatch(/^-1,0.1,,failed: /);
  expect(stderr).toMatch(/3 of 9 points/);
  expect(JSON.parse(abscissa(['limit', 'x', 'c', '--sweep', 'c=2:2:1', '--json']).stdout)).toMatchObject({
    c: 2,
    value: expect.closeTo(2, 12),
    status: 'ok',
  });
});

test('workers and shards give the whole byte for byte', () => {
  const whole = abscissa(SWEEP);
  expect(whole.stdout.split('\n').length).toBe(104);
  expect(abscissa([...SWEEP, '--jobs', '3'])).toEqual(whole);
  expect([0, 1, 2, 3].map((k) => abscissa([...SWEEP, '--shard', `${k}/4`]).stdout).join('')).toBe(whole.stdout);
  expect(
    [0, 1, 2].map((k) => abscissa(['eval', 'a', '--sweep', 'a=1:2:2', '--shard', `${k}/3`, '--jobs', '2']).stdout),
  ).toEqual(['a,value,status\n', '1,1,ok\n', '2,2,ok\n']);
});

const hasParallel = /GNU/.test(spawnSync('parallel', ['--version'], { encoding: 'utf8' }).stdout ?? '');
if (!hasParallel) console.warn('Skipping the test under GNU parallel, which is not installed.');

test.runIf(hasParallel)('GNU parallel drives the shards', () => {
  const args = ['--keep-order', '--quote', process.execPath, MAIN, ...SWEEP, '--shard', '{}/3', ':::', '0', '1', '2'];
  expect(spawnSync('parallel', args, { encoding: 'utf8' }).stdout).toBe(abscissa(SWEEP).stdout);
});

test.each(['1', '2'])('a closed pipe ends it quietly, on %s jobs', async (jobs) => {
  const child = start([...ENDLESS, '--jobs', jobs]);
  const ended = ending(child);
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await ended).toEqual({ status: 0, signal: null, stderr: '' });
});

test('Ctrl-C ends it quietly, and leaves no partial file', async () => {
  const folder = temporaryFolder();
  const child = start([...ENDLESS, '--output', join(folder, 'out.csv')]);
  const ended = ending(child);
  await vi.waitFor(() => expect(readdirSync(folder).length).toBe(1), { timeout: 30_000 });
  child.kill('SIGINT');
  expect(await ended).toEqual({ status: null, signal: 'SIGINT', stderr: '' });
  expect(readdirSync(folder)).toEqual([]);
});

const hasScript = /util-linux/.test(spawnSync('script', ['--version'], { encoding: 'utf8' }).stdout ?? '');
if (!hasScript) console.warn('Skipping the test in a pseudo-terminal, which needs `script` of util-linux.');

test.runIf(hasScript)('on a terminal, the bar leaves every row in place and the prompt below them', async () => {
  const command = `"${process.execPath}" "${MAIN}" eval 2a --sweep a=1:3:3; printf PROMPT`;
  const { stdout } = spawnSync('script', ['-qec', command, '/dev/null'], { encoding: 'utf8' });
  expect(stdout).toContain('0%');
  const terminal = new xterm.Terminal({ allowProposedApi: true });
  await new Promise((done) => terminal.write(stdout, done));
  const screen = [0, 1, 2, 3, 4, 5].map((row) => terminal.buffer.active.getLine(row).translateToString(true));
  expect(screen).toEqual(['a,value,status', '1,2,ok', '2,4,ok', '3,6,ok', 'PROMPT', '']);
});

test.skipIf(process.platform === 'win32')('a stale partial file with the same process id is no obstacle', () => {
  const cwd = temporaryFolder();
  const script = 'touch .out.csv.$$.partial; exec "$0" "$1" eval 6*7 --output out.csv';
  expect(spawnSync('sh', ['-c', script, process.execPath, MAIN], { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, 'out.csv'), 'utf8')).toBe('42\n');
});

test('a flag with one dash is an unknown option', () => {
  expectRefusal(['eval', '-x', '--sweep', 'x=0:1:2', '-o', 'out.txt'], /unknown option '-o'/);
});

test('bad sweeps are refused before any row', () => {
  expectRefusal(['eval', 'a', '--sweep', 'a=0:1'], /NAME=FROM:TO:COUNT/);
  expectRefusal(['eval', 'a', '--sweep', 'a=0:1:1e7', '--sweep', 'b=0:1:1e7'], /limit/);
  expectRefusal(['eval', 'a', '--sweep', 'a=0:1:2', '--shard', '2/2'], /--shard/);
  expectRefusal(['integrate', 'x', '0', '1', '--sweep', 'x=0:1:2'], /cannot vary x/);
  expectRefusal(['eval', '1', '--jobs', '2'], /needs --sweep/);
});
