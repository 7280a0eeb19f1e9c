// The packages of a checkout.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

export const manifestPath = (name, root = ROOT) => join(root, 'packages', name, 'package.json');

export const manifestOf = (name, root = ROOT) => JSON.parse(readFileSync(manifestPath(name, root), 'utf8'));

/** The folders that have a manifest. File managers leave other entries, and so does a change of branch. */
export const packagesIn = (root = ROOT) =>
  readdirSync(join(root, 'packages')).filter((name) => existsSync(manifestPath(name, root)));
