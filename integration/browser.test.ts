import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { hasChromium, launchChromium } from './chromium.js';
import { hasFirefox, visitInFirefox } from './firefox.js';
import { LIBRARIES, serve } from './support.js';

/** The least versions that the manual states. The bundle must need no syntax that they lack. */
const OLDEST = ['chrome94', 'firefox114', 'safari16.4'];

let [site, report] = [];

beforeAll(async () => {
  const bundle = async (target) =>
    (
      await build({
        entryPoints: [join(import.meta.dirname, 'browser-probe.mjs')],
        bundle: true,
        format: 'esm',
        target,
        write: false,
      })
    ).outputFiles[0].text;
  const script = await bundle('esnext');
  expect((await bundle(OLDEST)) === script).toBe(true);
  site = await serve((path, query) => {
    const headers = path.startsWith('/strict/') ? { 'content-security-policy': "default-src 'self'" } : {};
    if (path.endsWith('/report')) report(JSON.parse(query.get('results')));
    if (path.endsWith('.js')) return { type: 'text/javascript; charset=utf-8', body: script, headers };
    return { type: 'text/html', body: '<body><script type="module" src="probe.js"></script>', headers };
  });
});
afterAll(() => site?.close());

async function visitInChromium(url, until) {
  const browser = await launchChromium();
  try {
    await (await browser.newPage()).goto(url);
    return await until;
  } finally {
    await browser.close();
  }
}

for (const [name, isPresent, visit] of [
  ['Chromium', hasChromium, visitInChromium],
  ['Firefox', hasFirefox, visitInFirefox],
]) {
  describe.runIf(isPresent)(`in ${name}`, () => {
    test.each([
      ['open', 'simd'],
      ['strict', 'scalar'],
    ])('under the %s policy, the page and a worker run on the %s backend', async (policy, backend) => {
      const reported = new Promise((resolve) => {
        report = resolve;
      });
      const expected = { backend, values: new Array(LIBRARIES.length + 1).fill(expect.closeTo(1, 10)) };
      expect(await visit(`${site.origin}/${policy}/`, reported)).toEqual([expected, expected]);
    });
  });
}
