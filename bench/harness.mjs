// Timing for the suites. A suite's default export is given `report` and calls it once for each row:
//   report({ work, peer, ours: time(...), theirs: time(...) or python(...), atLeast: 2 })   theirs / ours ≥ 2
//   report({ work, peer, ours, theirs, atMost: 15 })                                        ours / theirs ≤ 15
//   report({ title, columns, rows })                                                        a table of its own
// A row counts in the summary under its `area`, by default the suite, or not at all if that is null. A table counts by
// its `comparisons`, which are like rows.
// Times are in seconds. `unit: 'bytes'` compares memory. A row whose `theirs` is undefined shows our time alone.
import { spawnSync } from 'node:child_process';

const SAMPLE_SECONDS = 0.002;
const MIN_SAMPLES = 3;

/** Results land here so that the optimizer cannot drop the work. */
const sink = { last: undefined };

function sample(work, repeats) {
  const start = performance.now();
  for (let i = 0; i < repeats; i++) sink.last = work();
  return (performance.now() - start) / 1000;
}

/** The least time of one call of each work. They take turns, so that a drift in the machine's speed meets all alike. */
function leastTimes(works, budget) {
  const repeats = works.map((work) => {
    let count = 1;
    while (sample(work, count) < SAMPLE_SECONDS) count *= 2;
    return count;
  });
  const least = works.map(() => Infinity);
  for (let spent = 0, rounds = 0; spent < budget || rounds < MIN_SAMPLES; rounds++) {
    works.forEach((work, k) => {
      const seconds = sample(work, repeats[k]);
      spent += seconds;
      least[k] = Math.min(least[k], seconds / repeats[k]);
    });
  }
  return least;
}

/** The least time of one call of `work`, over as many samples as fit in `budget` seconds after a warm-up. */
export function time(work, { budget = 0.5 } = {}) {
  return leastTimes([work], budget)[0];
}

/** As `time`, for the two sides of a row. Each time is divided by `count`. */
export function inTurns(work, peerWork, { budget = 2, count = 1 } = {}) {
  const [ours, theirs] = leastTimes([work, peerWork], budget);
  return { ours: ours / count, theirs: theirs / count };
}

/** Runs a Python program on one thread and parses the JSON that it prints. Undefined without Python or the peer. */
export function runPython(program) {
  // A pinned OpenBLAS core type would hold NumPy below its real speed.
  const { OPENBLAS_CORETYPE, OPENBLAS_L2_SIZE, ...env } = process.env;
  const run = spawnSync('python3', ['-'], {
    input: program,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env: { ...env, OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' },
  });
  if (run.error || run.stderr.includes('ModuleNotFoundError')) return undefined;
  if (run.status !== 0) throw new Error(`the Python peer failed:\n${run.stderr}`);
  return JSON.parse(run.stdout);
}

/** As `time`, for the Python `statement` after `setup`. */
export function python(setup, statement, { budget = 0.5 } = {}) {
  return runPython(`${setup}
import timeit as _timeit
_timer = _timeit.Timer(${JSON.stringify(statement)}, globals=globals())
_repeats = 1
while (_first := _timer.timeit(_repeats)) < ${SAMPLE_SECONDS}: _repeats *= 2
print(min(_timer.repeat(max(${MIN_SAMPLES}, int(${budget} / _first)), _repeats)) / _repeats)`);
}

/** The growth of peak resident memory, in bytes, while a fresh process runs the module code `work` after `setup`. */
export function peakMemory(setup, work) {
  const program = `${setup};
const before = process.memoryUsage.rss();
${work};
console.log(1024 * process.resourceUsage().maxRSS - before);`;
  // The shell forks first: a process keeps the peak of the one that it replaces, and ours is large.
  const run = spawnSync('sh', ['-c', '"$0" --input-type=module; exit $?', process.execPath], {
    input: program,
    encoding: 'utf8',
    cwd: import.meta.dirname,
  });
  if (run.status !== 0) throw new Error(`the memory probe failed:\n${run.stderr}`);
  return Number(run.stdout);
}

/** Stops the run unless two results agree, since a ratio means something only at equal accuracy. */
export function agree(work, ours, theirs, tolerance) {
  const [u, v] = [ours, theirs].map((result) => (typeof result === 'number' ? [result] : result));
  let gap = u.length === v.length ? 0 : NaN;
  let size = 0;
  for (let i = 0; i < v.length; i++) {
    gap = Math.max(gap, Math.abs(u[i] - v[i]));
    size = Math.max(size, Math.abs(v[i]));
  }
  if (!(gap <= tolerance * size)) throw new Error(`${work}: results differ by ${gap / size}, above ${tolerance}`);
}
