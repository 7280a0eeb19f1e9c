// Real Chromium, and a server for it on the loopback address.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const candidates = process.env.PATH.split(delimiter).flatMap((folder) =>
  ['chromium', 'chromium-browser'].map((name) => join(folder, name)),
);
const executablePath = process.env.CHROMIUM_PATH || candidates.find(existsSync);

export const hasChromium = executablePath !== undefined;
if (!hasChromium) console.warn('Skipping the browser tests: no Chromium on the PATH or in CHROMIUM_PATH.');

/** Starts both. `respond(path)` gives `{ type, body, headers }`, or nothing for a missing page. */
export async function openBrowser(respond) {
  const server = createServer((request, response) => {
    const found = respond(new URL(request.url, 'http://127.0.0.1').pathname);
    response
      .writeHead(found ? 200 : 404, { 'content-type': found?.type ?? 'text/plain', ...found?.headers })
      .end(found?.body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  const close = async () => {
    await browser.close();
    server.close();
  };
  return { browser, origin: `http://127.0.0.1:${server.address().port}`, close };
}
