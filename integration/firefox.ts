// Real Firefox. Playwright drives only its own build of it, so a page reports to the server instead.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findProgram } from './support.js';

const executablePath = findProgram('FIREFOX_PATH', ['firefox-esr', 'firefox']);

export const hasFirefox = executablePath !== undefined;

/** Opens a page of the server on the loopback address, for as long as `until` is pending. */
export async function visitInFirefox(url, until) {
  const profile = mkdtempSync(join(tmpdir(), 'abscissa-firefox-'));
  const { hostname, port } = new URL(url);
  // The test's own server is the proxy for everything else, so the browser's background requests go nowhere.
  const preferences = {
    'network.proxy.type': 1,
    'network.proxy.http': hostname,
    'network.proxy.http_port': Number(port),
    'network.proxy.ssl': hostname,
    'network.proxy.ssl_port': Number(port),
    'network.proxy.failover_direct': false,
    'network.proxy.allow_bypass': false,
    'network.dns.disabled': true,
    'network.captive-portal-service.enabled': false,
    'network.connectivity-service.enabled': false,
    'datareporting.policy.dataSubmissionEnabled': false,
  };
  const lines = Object.entries(preferences).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`);
  writeFileSync(join(profile, 'user.js'), lines.join(''));
  const browser = spawn(executablePath, ['--headless', '--no-remote', '--profile', profile, url], {
    stdio: 'ignore',
    env: { ...process.env, HOME: profile },
  });
  const exit = once(browser, 'exit');
  try {
    return await Promise.race([
      until,
      exit.then(([status]) => Promise.reject(new Error(`Firefox exited with ${status}`))),
    ]);
  } finally {
    browser.kill();
    await exit;
    rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
  }
}
