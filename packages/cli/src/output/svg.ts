/** Plots as stand-alone SVG files. */
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { type Chart, plotOptions } from './chart.js';

/** The plots one below the other, on white. */
export function stackedSvg(plots: Plot.PlotOptions[]): string {
  const { document } = parseHTML('<!doctype html><html></html>');
  let [width, height] = [0, 0];
  const parts = plots.map((options) => {
    // Labels go in as text nodes, which are escaped; in attributes the serializer would let < and & through.
    const svg = Plot.plot({ ...options, ariaLabel: undefined, document });
    svg.setAttribute('y', String(height));
    width = Math.max(width, options.width ?? 0);
    height += options.height ?? 0;
    return svg.outerHTML.replaceAll('&nbsp;', '&#160;');
  });
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} color="#222"><rect width="100%" height="100%" fill="white"/>${parts.join('')}</svg>\n`;
}

export function chartSvg(chart: Chart): string {
  return stackedSvg([plotOptions(chart)]);
}
