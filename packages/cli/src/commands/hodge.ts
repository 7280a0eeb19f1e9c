import { helmholtzHodge } from '@abscissa/spectral';
import { EXIT } from '../errors.js';
import { integerOption, nonNegativeOption, type Run, textOption } from '../options.js';
import { checkDestinations, write } from '../output/destination.js';
import { csvChunks, jsonChunks } from '../output/rows.js';
import { readTable } from '../table/read.js';
import { windColumns, windOf } from '../table/wind.js';

export const run: Run = async ([file], options) => {
  checkDestinations(options, file);
  const settings = { degree: integerOption(options, 'degree', 0), radius: nonNegativeOption(options, 'radius') };
  const wind = await readTable(file, windColumns(options), options, windOf);
  const parts = helmholtzHodge(wind.u, wind.v, settings);
  const { total, ...energies } = parts.energy;
  const shares = Object.fromEntries(Object.entries(energies).map(([part, energy]) => [part, energy / (total || 1)]));

  const plot = textOption(options, 'plot');
  if (plot) await write(plot, [(await import('../output/maps.js')).hodgeSvg(parts, shares, wind.firstLongitude)]);
  const fields = {
    u_divergent: parts.divergent.u,
    v_divergent: parts.divergent.v,
    u_rotational: parts.rotational.u,
    v_rotational: parts.rotational.v,
    velocity_potential: parts.velocityPotential,
    stream_function: parts.streamFunction,
  };
  const atPoints = Object.entries(fields).map(
    ([name, { data }]) => [name, wind.places.map((place) => data[place])] as const,
  );
  const columns = [['lat', wind.lat] as const, ['lon', wind.lon] as const, ...atPoints].map(([name, values]) => ({
    name,
    key: name,
    values,
  }));
  const path = textOption(options, 'output');
  await write(path, options.json ? jsonChunks({ shares, meanEnergy: total }, columns) : csvChunks(columns));

  // The summary stays out of the table's stream.
  const summary = Object.entries(shares).map(
    ([part, share]) => `${part.padEnd(12)}${(100 * share).toFixed(4).padStart(8)}% of the kinetic energy\n`,
  );
  (path === undefined || path === '-' ? process.stderr : process.stdout).write(summary.join(''));
  return EXIT.done;
};
