import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { hasChromium, openBrowser } from './chromium.js';

describe.runIf(hasChromium)('in Chromium', () => {
  let session = null;

  beforeAll(async () => {
    const { outputFiles } = await build({
      entryPoints: [join(import.meta.dirname, 'browser-probe.mjs')],
      bundle: true,
      format: 'esm',
      write: false,
    });
    session = await openBrowser((path) => {
      const headers = path.startsWith('/strict/') ? { 'content-security-policy': "default-src 'self'" } : {};
      if (path.endsWith('.js')) return { type: 'text/javascript; charset=utf-8', body: outputFiles[0].text, headers };
      return { type: 'text/html', body: '<body><script type="module" src="probe.js"></script>', headers };
    });
  });
  afterAll(() => session?.close());

  test.each([
    ['open', 'simd'],
    ['strict', 'scalar'],
  ])('under the %s policy, the page and a worker run on the %s backend', async (policy, backend) => {
    const page = await session.browser.newPage();
    await page.goto(`${session.origin}/${policy}/`);
    const expected = { backend, values: new Array(10).fill(expect.closeTo(1, 10)) };
    expect(JSON.parse(await page.textContent('pre'))).toEqual([expected, expected]);
  });
});
