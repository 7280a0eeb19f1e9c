// Adds a saved file to the tests of restoreApproximant for each sample that has none in the current format version.
// A file that exists is never written again: it stands for what users have stored. Run from the root, after a build.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import * as library from '../../packages/interpolation/dist/index.js';
import { observe, samples } from '../../packages/interpolation/test/samples.mjs';

for (const [name, p] of Object.entries(samples(library))) {
  const data = p.toJSON();
  const folder = `packages/interpolation/test/version-${data.version}`;
  const file = `${folder}/${name}.reference.json`;
  mkdirSync(folder, { recursive: true });
  if (!existsSync(file)) writeFileSync(file, `${JSON.stringify({ data, observed: observe(p) })}\n`);
}
