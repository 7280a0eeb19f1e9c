import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { LIBRARIES, run } from './support.js';

async function bundle(contents) {
  const options = { bundle: true, minify: true, format: 'esm', platform: 'browser', write: false };
  return (await build({ ...options, stdin: { contents, resolveDir: import.meta.dirname } })).outputFiles[0].text;
}

test('bundles of one function stay within their limits', async () => {
  const results = JSON.parse(await run('node_modules/.bin/size-limit', ['--json'], import.meta.dirname));
  expect(results.map(({ passed }) => passed)).toEqual(new Array(6).fill(true));
});

test.each(LIBRARIES)('a bundle of the error class of %s holds nothing else', async (name) => {
  expect((await bundle(`export { NumericalError } from '@abscissa/${name}';`)).length).toBeLessThan(1000);
});
