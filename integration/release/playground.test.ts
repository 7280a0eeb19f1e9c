import { existsSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { hasChromium, launchChromium } from '../chromium.js';
import { outsideFolder, ROOT, run, serve } from '../support.js';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };
const site = outsideFolder();
const WAIT = { timeout: 30_000 };

// The build fails on a dead link or a missing figure.
beforeAll(() => run(process.execPath, ['docs/site.mjs', 'build', site], ROOT));

test('the manual has the reference from the doc comments', () => {
  expect(readFileSync(join(site, 'reference/special-functions.html'), 'utf8')).toContain('besselJ');
});

describe.runIf(hasChromium)('the playground', () => {
  let session = null;
  beforeAll(async () => {
    const server = await serve(
      (path) =>
        extname(path) &&
        existsSync(join(site, path)) && { type: TYPES[extname(path)], body: readFileSync(join(site, path)) },
    );
    session = { ...server, browser: await launchChromium() };
  });
  afterAll(async () => {
    await session?.browser.close();
    session?.close();
  });

  async function open(url = `${session.origin}/playground.html`, viewport = { width: 1280, height: 900 }) {
    const page = await session.browser.newPage({ viewport });
    await page.goto(url);
    await page.locator('#integral-value').waitFor();
    return page;
  }

  /** SCREENSHOTS=folder keeps pictures to look at. */
  async function photograph(page, name) {
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });
  }

  test('integrates from the keyboard, in a worker, and a link restores the state', async () => {
    const page = await open();
    expect(page.workers().length).toBeGreaterThan(0);
    await page.getByRole('textbox', { name: 'Integrand' }).focus();
    for (const text of ['sin(x)/x', '-inf', 'inf']) {
      await page.keyboard.press('ControlOrMeta+a');
      await page.keyboard.type(text);
      await page.keyboard.press('Tab');
    }
    await expect.poll(() => page.textContent('#integral-value'), WAIT).toMatch(/^3\.14159265358/);
    expect(await page.textContent('#integral-method')).toBe('integrateOscillatory');
    await page.getByRole('checkbox', { name: 'polynomial' }).check();
    await expect.poll(() => page.locator('#comparison tbody tr').count(), WAIT).toBe(4);
    await photograph(page, 'desktop');

    const restored = await open(page.url());
    expect(await restored.getByRole('textbox', { name: 'Integrand' }).inputValue()).toBe('sin(x)/x');
    expect(await restored.getByRole('checkbox', { name: 'polynomial' }).isChecked()).toBe(true);
  });

  test('a click takes a hard integral', async () => {
    const page = await open();
    await page.getByRole('button', { name: 'a singular end' }).click();
    await expect.poll(() => page.textContent('#integral-value'), WAIT).toMatch(/^2\.22144146907/);
  });

  test('fits pasted data, and solves an equation', async () => {
    const page = await open();
    await page.getByLabel('Two columns, pasted').fill('x\ty\n0\t3\n1\t6\n2\t12\n3\t24');
    await page.getByLabel('Model', { exact: true }).fill('a b^x');
    await expect.poll(() => page.locator('#fit td:nth-child(2)').allTextContents(), WAIT).toEqual(['3', '2']);
    await page.getByLabel('Equations in t').fill("y' = y");
    await expect.poll(() => page.textContent('#initial-problem'), WAIT).toContain('not among the variables');
    await page.getByLabel('At t = 0').fill('y=1');
    await page.getByLabel('Until').fill('1');
    await expect.poll(() => page.textContent('#ode tbody'), WAIT).toContain('2.718281828');
  });

  test('shows an error beside its field', async () => {
    const page = await open();
    await page.getByRole('textbox', { name: 'Integrand' }).fill('sni(x)');
    await expect.poll(() => page.textContent('#integrand-problem'), WAIT).toContain("did you mean 'sin'");
    expect(await page.getByRole('textbox', { name: 'Integrand' }).getAttribute('aria-invalid')).toBe('true');
  });

  test('compares interpolants of pasted samples on a phone', async () => {
    const page = await open(undefined, { width: 375, height: 700 });
    await page.getByLabel('pasted samples').check();
    await page.getByLabel('Samples', { exact: true }).fill('t;level\n0;1\n1;oops\n2;3');
    await expect.poll(() => page.textContent('#samples-problem'), WAIT).toContain('line 3');
    await page.getByLabel('Samples', { exact: true }).fill('t;level\n0;1\n1;2,5\n2;3\n3,5;2\n4;4\n6;3');
    await expect.poll(() => page.locator('#comparison svg').first().textContent(), WAIT).toContain('level');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(375);
    await photograph(page, 'phone');
  });
});
