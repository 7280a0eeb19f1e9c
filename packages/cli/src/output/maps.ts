/** World maps of the two parts of a wind: each potential in colour, with its part as arrows. */
import type { Matrix } from '@abscissa/linalg';
import type { HelmholtzHodge } from '@abscissa/spectral';
import * as Plot from '@observablehq/plot';
import { stackedSvg } from './svg.js';

/** A finer grid is sampled down to about this many rows. */
const CONTOUR_ROWS = 90;
const ARROW_DEGREES = 7.5;
const ARROW_PIXELS = 22;

function map(
  title: string,
  potential: Matrix,
  { u, v }: HelmholtzHodge['divergent'],
  firstLongitude: number,
): Plot.PlotOptions {
  const { rows, cols } = potential;
  const at = (field: Matrix, lat: number, lon: number): number =>
    field.get(Math.round(((90 - lat) * (rows - 1)) / 180), Math.round((lon * cols) / 360) % cols);
  const [height, width] = [Math.min(rows, CONTOUR_ROWS + 1), Math.min(cols, 2 * CONTOUR_ROWS) + 1];
  const [latStep, lonStep] = [180 / (height - 1), 360 / (width - 1)];
  const values = Array.from({ length: width * height }, (_, k) =>
    at(potential, Math.min(90, latStep * Math.floor(k / width) - 90), lonStep * (k % width)),
  );
  const extent = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;

  const arrows: { lon: number; lat: number; speed: number; heading: number }[] = [];
  for (let lat = ARROW_DEGREES - 90; lat < 90; lat += ARROW_DEGREES) {
    for (let lon = ARROW_DEGREES; lon < 360; lon += ARROW_DEGREES) {
      const [east, north] = [at(u, lat, lon), at(v, lat, lon)];
      arrows.push({
        lon: lon + firstLongitude,
        lat,
        speed: Math.hypot(east, north),
        heading: (Math.atan2(east, north) * 180) / Math.PI,
      });
    }
  }
  const fastest = Math.max(...arrows.map(({ speed }) => speed));
  const bounds = {
    x1: firstLongitude - lonStep / 2,
    x2: firstLongitude + 360 + lonStep / 2,
    y1: -90 - latStep / 2,
    y2: 90 + latStep / 2,
  };
  const key = `blue −${extent.toPrecision(3)}, red +${extent.toPrecision(3)}; longest arrow ${fastest.toPrecision(3)}`;
  return {
    width: 900,
    height: 490,
    marginTop: 30,
    marginLeft: 52,
    marginBottom: 42,
    style: { fontSize: '12px' },
    x: {
      label: 'longitude (°E)',
      labelAnchor: 'center',
      labelArrow: 'none',
      domain: [firstLongitude, firstLongitude + 360],
      ticks: [60, 120, 180, 240, 300],
    },
    y: {
      label: 'latitude (°N)',
      labelAnchor: 'center',
      labelArrow: 'none',
      domain: [-90, 90],
      ticks: [-90, -60, -30, 0, 30, 60, 90],
    },
    color: { type: 'linear', scheme: 'BuRd', domain: [-1.3 * extent, 1.3 * extent] },
    length: { domain: [0, fastest || 1], range: [0, ARROW_PIXELS] },
    marks: [
      Plot.contour(values, {
        width,
        height,
        ...bounds,
        fill: Plot.identity,
        stroke: '#0003',
        strokeWidth: 0.5,
        thresholds: 20,
        clip: 'frame',
      }),
      Plot.vector(arrows, { x: 'lon', y: 'lat', length: 'speed', rotate: 'heading', strokeWidth: 0.8 }),
      Plot.frame(),
      Plot.text([`${title}: ${key}`], { frameAnchor: 'top-left', dy: -20 }),
    ],
  };
}

export function hodgeSvg(parts: HelmholtzHodge, shares: Record<string, number>, firstLongitude: number): string {
  const share = (part: string): string => `${(100 * shares[part]).toFixed(1)}% of the energy`;
  return stackedSvg([
    map(
      `Rotational part (${share('rotational')}) and stream function`,
      parts.streamFunction,
      parts.rotational,
      firstLongitude,
    ),
    map(
      `Divergent part (${share('divergent')}) and velocity potential`,
      parts.velocityPotential,
      parts.divergent,
      firstLongitude,
    ),
  ]);
}
