/**
 * Harmonic transforms on an equiangular grid whose rows run from the north pole to the south, both included, and
 * whose columns run east from longitude 0. FFTs along the parallels separate the orders; for each order, the sums
 * over the degree are matrix products with a Legendre table, split by symmetry about the equator.
 */
import { irfft, Matrix, type MatrixLike, rfft } from '@abscissa/linalg';
import {
  asMatrix,
  Block,
  checkInteger,
  checkLimit,
  checkObject,
  checkSize,
  largestMagnitude,
  MAX_ENTRIES,
  refuse,
  unitScale,
  withWorkspace,
} from '@abscissa/linalg/internal';
import {
  type Basis,
  checkCoefficients,
  HarmonicCoefficients,
  type HarmonicOptions,
  legendreOrder,
  ofOrder,
} from './coefficients.js';
import { Hemisphere, TABLE_SCALE } from './legendre-table.js';
import { meridianWeighting } from './meridian.js';

const PARITIES = [0, 1] as const;

/** The rows of a block from `first` on, in steps of two. */
function everyOtherRow({ at, rows, cols, down, right }: Block, first: number): Block {
  return new Block(at + first * down, (rows + 1 - first) >> 1, cols, 2 * down, right);
}

/** The factor of cos mφ or sin mφ that gives it unit norm. */
function angularNorm(m: number): number {
  return Math.sqrt((m === 0 ? 0.5 : 1) / Math.PI);
}

/** The meridians of one field's Fourier modes: row 2m is that of cos mφ, row 2m + 1 that of sin mφ. */
function meridianOf(modes: Matrix, row: number): Float64Array {
  return modes.data.subarray(row * modes.cols, (row + 1) * modes.cols);
}

/** ∫ f cos mφ dφ and ∫ f sin mφ dφ on each parallel, times `factor`. */
function fourierModes({ rows, cols, data }: Matrix, maxOrder: number, factor: number): Matrix {
  const modes = Matrix.zeros(2 * maxOrder + 2, rows);
  for (let i = 0; i < rows; i++) {
    const { re, im } = rfft(data.subarray(i * cols, (i + 1) * cols).map((value) => factor * value));
    for (let m = 0; m <= maxOrder; m++) {
      modes.data[2 * m * rows + i] = ((2 * Math.PI) / cols) * re[m];
      modes.data[(2 * m + 1) * rows + i] = ((-2 * Math.PI) / cols) * im[m];
    }
  }
  return modes;
}

/** The sum of the modes on `cols` longitudes, over `factor`. Orders that the grid cannot tell apart add up. */
function sumModes(modes: Matrix, cols: number, factor: number): Matrix {
  const rows = modes.cols;
  const field = Matrix.zeros(rows, cols);
  for (let i = 0; i < rows; i++) {
    const [re, im] = PARITIES.map(() => new Float64Array((cols >> 1) + 1));
    for (let m = 0; 2 * m < modes.rows; m++) {
      const turn = m % cols;
      const k = Math.min(turn, cols - turn);
      const weight = (2 * k) % cols === 0 ? cols : cols / 2;
      re[k] += weight * modes.data[2 * m * rows + i];
      im[k] += (k === turn ? -weight : weight) * modes.data[(2 * m + 1) * rows + i];
    }
    field.data.set(
      irfft({ re, im }, { length: cols }).map((value) => value / factor),
      i * cols,
    );
  }
  return field;
}

/** The degree to which a grid is analysed: by default the highest that its rows determine. */
export function analysisDegree(name: string, { rows, cols }: Matrix, degree = rows - 2): number {
  if (rows < 3 || cols < 1)
    refuse(`the shape of ${name}`, [rows, cols], 'at least 3 rows, for the poles and a parallel, by 1 column');
  return checkInteger('degree', degree, 0, rows - 2);
}

/** The expansions of fields on one grid, which share the Legendre tables. */
export function analyze(fields: Matrix[], degree: number, basis: Basis): HarmonicCoefficients[] {
  const results = fields.map(() => HarmonicCoefficients.zeros(degree, { basis }));
  const last = fields[0].rows - 1;
  const maxOrder = Math.min(degree, (fields[0].cols - 1) >> 1);
  const factor = unitScale(Math.max(...fields.map(({ data }) => largestMagnitude(data))));
  const modes = fields.map((field) => fourierModes(field, maxOrder, factor));
  const weigh = meridianWeighting(last);
  const north = new Hemisphere(last);
  for (let m = 0; m <= maxOrder; m++) {
    const order = legendreOrder(basis, m);
    if (order > degree) continue;
    const meridians = modes.flatMap((field) => PARITIES.map((sine) => meridianOf(field, 2 * m + sine)));
    for (const meridian of meridians) weigh(meridian, order % 2 === 1);

    withWorkspace((space) => {
      const folded = PARITIES.map(() => space.zeros(north.count, meridians.length));
      const sums = space.zeros(degree - order + 1, meridians.length);
      meridians.forEach((meridian, column) => {
        for (let i = 0; i < north.count; i++) {
          const mirror = 2 * i === last ? 0 : meridian[last - i];
          space.heap[folded[0].index(i, column)] = meridian[i] + mirror;
          space.heap[folded[1].index(i, column)] = meridian[i] - mirror;
        }
      });
      north.forEachStrip(space, order, degree, (table, first) => {
        for (const parity of PARITIES) {
          space.addProduct(
            everyOtherRow(sums, parity),
            1 / TABLE_SCALE,
            everyOtherRow(table, parity),
            folded[parity].part(first, 0, table.cols),
          );
        }
      });
      for (let column = 0; column < meridians.length; column += m === 0 ? 2 : 1) {
        const series = ofOrder(results[column >> 1], column % 2 === 0 ? m : -m);
        for (let l = order; l <= degree; l++)
          series[l] = (angularNorm(m) * space.heap[sums.index(l - order, column)]) / factor;
      }
    });
  }
  return results;
}

/** The values of expansions of one degree and basis, which share the Legendre tables. */
export function synthesize(expansions: HarmonicCoefficients[], rows: number, cols: number): Matrix[] {
  const { degree, basis } = expansions[0];
  const last = rows - 1;
  const factor = unitScale(Math.max(...expansions.map(({ data }) => largestMagnitude(data))));
  const modes = expansions.map(() => Matrix.zeros(2 * degree + 2, rows));
  const north = new Hemisphere(last);
  const count = 2 * expansions.length;
  for (let m = 0; m <= degree; m++) {
    const order = legendreOrder(basis, m);
    if (order > degree) continue;
    withWorkspace((space) => {
      const weights = space.zeros(degree - order + 1, count);
      const folded = PARITIES.map(() => space.zeros(count, north.count));
      for (let column = 0; column < count; column += m === 0 ? 2 : 1) {
        const series = ofOrder(expansions[column >> 1], column % 2 === 0 ? m : -m);
        for (let l = order; l <= degree; l++)
          space.heap[weights.index(l - order, column)] = angularNorm(m) * (factor * series[l]);
      }
      north.forEachStrip(space, order, degree, (table, first) => {
        for (const parity of PARITIES) {
          space.addProduct(
            folded[parity].part(0, first, count, table.cols),
            1 / TABLE_SCALE,
            everyOtherRow(weights, parity).T,
            everyOtherRow(table, parity),
          );
        }
      });
      for (let row = 0; row < count; row++) {
        const meridian = meridianOf(modes[row >> 1], 2 * m + (row % 2));
        for (let i = 0; i < north.count; i++) {
          const symmetric = space.heap[folded[0].index(row, i)];
          const antisymmetric = space.heap[folded[1].index(row, i)];
          meridian[last - i] = symmetric - antisymmetric;
          meridian[i] = symmetric + antisymmetric;
        }
      }
    });
  }
  return modes.map((field) => sumModes(field, cols, factor));
}

/**
 * The harmonic coefficients of a field on an equiangular grid: rows from the north pole to the south, both included,
 * and columns east from longitude 0. Exact to rounding up to degree rows − 2, which is the default, and for orders
 * below half the columns.
 * @param values The samples, with at least three rows.
 * @param options The `degree` and the `basis`.
 * @returns The coefficients up to that degree.
 * @throws `INVALID_ARGUMENT` for a degree that the grid cannot resolve; `LIMIT_EXCEEDED` past degree 3000.
 * @example sphericalAnalysis([[1], [1], [1]]).get(0, 0) // 3.5449077018110318
 */
export function sphericalAnalysis(
  values: MatrixLike,
  // biome-ignore format: a trailing comma would alter the released declaration.
  { degree, basis }?: HarmonicOptions & {
    /** The highest degree to find. By default, and at most, two less than the number of rows. */
    degree?: number;
  },
): HarmonicCoefficients;
export function sphericalAnalysis(
  values: MatrixLike,
  options: HarmonicOptions & { degree?: number } = {},
): HarmonicCoefficients {
  const { degree, basis = 'Y' } = checkObject('options', options);
  const field = asMatrix('values', values);
  return analyze([field], analysisDegree('values', field, degree), basis)[0];
}

/**
 * The values of an expansion on the equiangular grid with the given numbers of rows and columns.
 * @param coefficients An expansion in either basis.
 * @param rows At least 2, from the north pole to the south.
 * @param cols At least 1, east from longitude 0.
 * @returns The samples, also on a grid too coarse to resolve them.
 * @throws `LIMIT_EXCEEDED` past 2²⁷ points.
 * @example sphericalSynthesis(sphericalAnalysis([[1], [0], [-1]]), 4, 1).get(1, 0) // 0.5
 */
export function sphericalSynthesis(coefficients: HarmonicCoefficients, rows: number, cols: number): Matrix {
  checkCoefficients('coefficients', coefficients);
  checkLimit(
    'rows × cols',
    checkSize('rows', rows, 2, MAX_ENTRIES) * checkSize('cols', cols, 1, MAX_ENTRIES),
    MAX_ENTRIES,
  );
  return synthesize([coefficients], rows, cols)[0];
}
