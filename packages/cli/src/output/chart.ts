/** Line and dot charts, as options for Observable Plot. The manual draws its figures and playground with them too. */
import * as Plot from '@observablehq/plot';

export interface ChartSeries {
  label: string;
  /** Ascending, for a line. */
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  dots?: boolean;
  /** For a line, the half-width of a shaded band around each point. */
  band?: ArrayLike<number>;
}

export interface Chart {
  xLabel: string;
  yLabel: string;
  /** Whether x counts days since 1970. */
  dates?: boolean;
  logY?: boolean;
  /** Whether to draw it narrow and as high as wide, for a picture of a plane. */
  square?: boolean;
  series: ChartSeries[];
}

/** The colours of Okabe and Ito (2008), which colour-blind readers can tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#555555'];
/** Two for each pixel. */
const BINS = 1600;
const LEGEND_LINE = 17;
const CHARACTER_WIDTH = 7;

/** The lowest and highest point of each thin strip, which draw the same picture as all of them. */
function thinned({ x, y }: ChartSeries): number[] {
  if (x.length <= 2 * BINS) return Array.from(x, (_, i) => i);
  const stripOf = (i: number): number => Math.floor((BINS * (x[i] - x[0])) / (x[x.length - 1] - x[0]));
  const kept: number[] = [];
  for (let start = 0, end = 1; start < x.length; start = end++) {
    let [low, high] = [start, start];
    for (; end < x.length && stripOf(end) === stripOf(start); end++) {
      if (y[end] < y[low]) low = end;
      if (y[end] > y[high]) high = end;
    }
    kept.push(Math.min(low, high), Math.max(low, high));
  }
  return kept;
}

/** Without the characters that XML cannot hold, and short enough for a margin. */
function caption(text: string): string {
  const plain = text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');
  return [...plain].length > 80 ? `${[...plain].slice(0, 79).join('')}…` : plain;
}

function tickLabel(value: number): string {
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(14));
  return (size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential() : String(rounded)).replace(/^-/, '−');
}

export function plotOptions(
  { xLabel, yLabel, dates, logY, square, series }: Chart,
  width = square ? 520 : 800,
): Plot.PlotOptions {
  let [column, row] = [0, 0];
  const legend = series.map(({ label, dots }, index) => {
    const text = `${dots ? '●' : '━'} ${caption(label)}`;
    if (column > 0 && column + CHARACTER_WIDTH * text.length > width - 90) [column, row] = [0, row + 1];
    const entry = { text, dx: column, row, fill: COLOURS[index % COLOURS.length] };
    column += CHARACTER_WIDTH * (text.length + 3);
    return entry;
  });
  const marginTop = LEGEND_LINE * (row + 2);
  const marks = series.flatMap((each, index) => {
    const drawable = (y: number): number => (Number.isFinite(y) && (!logY || y > 0) ? y : NaN);
    const kept = thinned(each);
    const points = kept.map((i) => [dates ? new Date(each.x[i] * 86_400_000) : each.x[i], drawable(each.y[i])]);
    const colour = legend[index].fill;
    if (each.dots) return [Plot.dot(points, { fill: colour, r: points.length > 200 ? 1.3 : 3 })];
    const line = Plot.line(points, { stroke: colour, strokeWidth: points.length > 2 * BINS - 100 ? 0.8 : 1.5 });
    const { band } = each;
    if (!band) return [line];
    const [y1, y2] = [-1, 1].map((side) => kept.map((i) => drawable(each.y[i] + side * band[i])));
    return [Plot.areaY(points, { x: ([place]) => place, y1, y2, fill: colour, fillOpacity: 0.25 }), line];
  });
  return {
    width,
    height: (square ? width - 44 : Math.max(260, width / 2)) + marginTop,
    marginTop,
    marginLeft: 72,
    marginBottom: 48,
    style: { fontSize: '12px' },
    ariaLabel: caption(`${yLabel} against ${xLabel}`),
    x: {
      label: caption(xLabel),
      labelAnchor: 'center',
      labelArrow: 'none',
      grid: true,
      ...(dates ? { type: 'utc' } : { tickFormat: tickLabel }),
    },
    y: {
      label: caption(yLabel),
      labelAnchor: 'center',
      labelArrow: 'none',
      grid: true,
      ...(logY ? { type: 'log', ticks: 6, tickFormat: '.0e' } : { tickFormat: tickLabel }),
    },
    marks: [
      ...marks,
      ...legend.map(({ text, dx, row: line, fill }) =>
        Plot.text([text], { frameAnchor: 'top-left', dx, dy: 6 - marginTop + LEGEND_LINE * line, fill }),
      ),
    ],
  };
}
