/** Every command's arguments, flags and help. Nothing here loads a numerical package. */
import type { Run } from './options.js';

type Flags = Record<string, string>;

export interface Usage {
  args: string;
  summary: string;
  flags: Flags;
  examples: string[];
  load(): Promise<{ run: Run }>;
}

const TOLERANCES: Flags = { '--rtol <R>': 'relative tolerance', '--atol <A>': 'absolute tolerance' };

const SWEEP: Flags = {
  '--sweep <NAME=FROM:TO:COUNT>': 'run over a parameter and write CSV; repeat it for the product of several',
  '--jobs <N>': 'worker threads for a sweep (default 1)',
  '--shard <K/N>': 'compute part K of N of a sweep, K from 0',
};

const LOAD: Flags = { '--load <NAME=FILE>': 'call a saved approximant as NAME(...); for several, put commas between' };

const SAVE: Flags = { '--save <FILE>': 'write the approximant as JSON, for --load or restoreApproximant' };

const TABLE: Flags = {
  '--delimiter <D>': 'comma, semicolon, tab, space, spaces (two or more) or one character (default: detected)',
  '--decimal <MARK>': 'point or comma (default: detected)',
  '--encoding <NAME>': 'such as shift_jis (default: UTF-8, UTF-16 or Windows-1252, detected)',
  '--skip <N>': 'ignore the first N lines',
  '--hash <RULE>': 'comment or text, for a line among the data that starts with # (default: detected)',
  '--duplicates <RULE>': 'mean, first or last, where one point has two values',
};

const SERIES: Flags = {
  '--x <COLUMN>': 'name, or number from 1, of the column of numbers or dates (default 1)',
  '--y <COLUMN>': 'name or number of the column of values (default 2)',
  '--date-order <ORDER>': 'dmy, mdy or ymd; none for numbers that look like dates (default: detected)',
  '--first-year <YEAR>': 'the earliest year that a two-digit year can mean',
  ...TABLE,
};

const PLOT: Flags = { '--plot <FILE.svg>': 'draw a picture' };

export const OUTPUT_FLAGS: Flags = {
  '--json': 'write JSON',
  '--output <FILE>': 'write to a file, whole or not at all',
};

const task = (name: string) => async (): Promise<{ run: Run }> =>
  (await import('./commands/expression-command.js')).expressionCommand(name);

export const COMMANDS: Record<string, Usage> = {
  eval: {
    args: '<EXPR>',
    summary: 'the value of an expression',
    flags: { ...SWEEP, ...LOAD },
    examples: ['"besselJ(2.5, 5)"', '"gamma(a)" --sweep a=1:2:11', '"f(2.5)" --load f=curve.json'],
    load: task('eval'),
  },
  integrate: {
    args: '[EXPR] [A] [B]',
    summary: 'the integral of an expression in x from A to B, or of the samples in a file',
    flags: {
      ...TOLERANCES,
      ...SWEEP,
      ...LOAD,
      '--abel': 'the Abel sum of a product of Bessel functions that diverges',
      '--points <LIST>': 'where the integrand has a peak, a jump or a singularity, with commas between',
      '--data <FILE>': 'integrate samples; - is standard input',
      '--method <RULE>': 'for samples: simpson (default) or trapezoid',
      ...SERIES,
    },
    examples: ['"J0(x)*J1(2x)" 0 inf', '"exp(-x^2)" -inf inf --rtol 1e-14', '--data samples.csv'],
    load: () => import('./commands/integrate.js'),
  },
  sum: {
    args: '<EXPR> <FROM>',
    summary: 'the sum of an expression in n from FROM to infinity',
    flags: {
      ...TOLERANCES,
      '--method <NAME>': 'a transformation, such as levin-u or wynn',
      '--divergent': 'the Abel or Borel sum',
      ...SWEEP,
      ...LOAD,
    },
    examples: ['"1/n^2" 1', '"(-1)^n n!" 0 --divergent --rtol 1e-8'],
    load: task('sum'),
  },
  limit: {
    args: '<EXPR> <AT>',
    summary: 'the limit of an expression as x tends to AT',
    flags: { ...TOLERANCES, '--from <SIDE>': 'above (default) or below', ...SWEEP, ...LOAD },
    examples: ['"sin(x)/x" 0', '"(1 + 1/x)^x" inf'],
    load: task('limit'),
  },
  diff: {
    args: '<EXPR> <AT>',
    summary: 'a derivative of an expression in x at AT',
    flags: { '--order <K>': 'which derivative, up to 6 (default 1)', ...TOLERANCES, ...SWEEP, ...LOAD },
    examples: ['"gamma(x)" 1', '"exp(2x)" 0 --order 2'],
    load: task('diff'),
  },
  roots: {
    args: '<EXPR> <A> <B>',
    summary: 'all the roots of an expression in x between A and B',
    flags: { ...SWEEP, ...LOAD },
    examples: ['"J0(x)" 0 20', '"tan(x) - x" 1 15'],
    load: task('roots'),
  },
  approximate: {
    args: '<EXPR> <A> <B>',
    summary: 'the Chebyshev coefficients of an expression in x on [A, B]',
    flags: {
      '--minimax <DEGREE>': 'the best polynomial of this degree',
      '--rtol <R>': 'relative tolerance',
      ...PLOT,
      ...SAVE,
      ...SWEEP,
      ...LOAD,
    },
    examples: ['"erf(x)" -3 3', '"exp(x)" -1 1 --minimax 4 --plot error.svg'],
    load: task('approximate'),
  },
  interpolate: {
    args: '<FILE>',
    summary: 'a curve through the samples in a file; - is standard input',
    flags: {
      '--at <LIST>': 'where to evaluate: numbers or dates, like the x column, with commas between',
      '--points <N>': 'evaluate at N evenly spaced points (default 201)',
      '--method <NAME>':
        'floater-hormann (default), spline, pchip, akima, linear, polynomial, aaa, trigonometric, accelerated or msn',
      '--derivative [K]': 'the K-th derivative (default 1); for dates, per day',
      '--degree <D>': 'floater-hormann (default 3), spline (default 3), msn; for aaa, the highest',
      '--end-blends <E>': 'floater-hormann: lower-degree blends that calm the ends',
      '--boundary <NAME>': 'spline: not-a-knot (default), natural or periodic',
      '--rtol <R>': 'aaa: relative tolerance',
      '--period <P>': 'trigonometric (default: the span plus one mean step)',
      '--jumps <Q>': 'accelerated: how many jumps to estimate',
      '--smoothness <S>': 'msn (default 4)',
      ...PLOT,
      ...SAVE,
      ...SERIES,
    },
    examples: ['samples.csv --at 2.5,3.5', 'samples.csv --method pchip --points 500 --plot curve.svg'],
    load: () => import('./commands/interpolate.js'),
  },
  ode: {
    args: '<EQUATION...>',
    summary: "the solution of differential equations in t, each written like x' = v or x'' = -x",
    flags: {
      '--start <NAME=VALUE,...>': "each variable at the first time; for x'' = ..., both x and x'",
      '--from <T>': 'the first time (default 0)',
      '--to <T>': 'the last time, which may be the earlier',
      '--points <N>': 'write N evenly spaced times (default 201)',
      ...TOLERANCES,
      '--method <NAME>': 'auto (default), explicit or implicit',
      '--max-step <H>': 'the longest step: the duration of the shortest pulse in the equations',
      '--max-evaluations <N>': 'give up after so many (default 10000000)',
      ...PLOT,
    },
    examples: [
      `"x' = v" "v' = -sin(x)" --start x=1,v=0 --to 20`,
      `"y' = y(1 - y)" --start y=0.01 --to 10 --plot growth.svg`,
    ],
    load: () => import('./commands/ode.js'),
  },
  fit: {
    args: '<FILE> <MODEL>',
    summary: 'fit a model in x to the samples in a file; every unknown name is a parameter',
    flags: {
      '--start <LIST>': 'such as a=1,b=0.1, for some or all of the parameters (default: searched for)',
      '--sigma <COLUMN>': 'name or number of a column with the standard deviation of each value',
      '--origin <X>': 'the number or date from which x counts (default 0; for dates, in days, the earliest)',
      '--loss <NAME>': 'squares (default), or against outliers huber, soft-l1 or cauchy',
      '--loss-scale <S>': 'the residual at which an outlier begins (default 1)',
      ...PLOT,
      ...SERIES,
      '--duplicates <RULE>': 'mean, first or last, to merge rows with one x (default: all count)',
    },
    examples: ['cooling.csv "a*exp(-b x) + c"', 'cooling.csv "a*exp(-x/tau) + c" --start tau=10 --plot fit.svg'],
    load: () => import('./commands/fit.js'),
  },
  eigenvalues: {
    args: '<FILE.mtx> <A> <B>',
    summary: 'the eigenvalues between A and B of a symmetric Matrix Market matrix',
    flags: {
      '--method <NAME>': 'chebyshev (default) or contour',
      '--rtol <R>': 'the largest residual, relative to the norm of the matrix',
    },
    examples: ['chain.mtx 1 2', 'chain.mtx -inf 0.5 --json'],
    load: () => import('./commands/eigenvalues.js'),
  },
  hodge: {
    args: '<FILE>',
    summary: 'the divergent and rotational parts of a wind on a global grid, from rows of lat, lon, u, v',
    flags: {
      '--columns <LAT,LON,U,V>': 'names or numbers of the columns (default: by their names, or the first four)',
      '--degree <L>': 'the highest degree of the harmonics (default: all that the grid holds)',
      '--radius <R>': 'of the sphere, which scales the potentials (default 1)',
      ...PLOT,
      ...TABLE,
    },
    examples: ['wind.csv --radius 6371e3 --output parts.csv --plot parts.svg'],
    load: () => import('./commands/hodge.js'),
  },
};
