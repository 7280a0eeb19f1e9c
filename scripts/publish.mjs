// Publishes the built packages whose versions are new. The checkout holds no address of its own, so each manifest and
// README first gets that of the repository which the workflow runs in. Those edits are undone afterwards.
//   GITHUB_SERVER_URL=… GITHUB_REPOSITORY=… GITHUB_SHA=… pnpm exec node scripts/publish.mjs
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, posix } from 'node:path';
import { manifestPath, packagesIn, ROOT } from './packages.mjs';

const missing = ['GITHUB_SERVER_URL', 'GITHUB_REPOSITORY', 'GITHUB_SHA'].filter((name) => !process.env[name]);
if (missing.length > 0) {
  console.error(`publish.mjs runs in the release workflow, and needs ${missing.join(', ')}`);
  process.exit(2);
}
const home = `${process.env.GITHUB_SERVER_URL}/${process.env.GITHUB_REPOSITORY}`;
const commit = process.env.GITHUB_SHA;

function withAddresses(manifest, directory) {
  const addresses = {
    repository: { type: 'git', url: `git+${home}.git`, directory },
    homepage: `${home}/tree/${commit}/${directory}#readme`,
    bugs: { url: `${home}/issues` },
  };
  return `${JSON.stringify({ ...JSON.parse(manifest), ...addresses }, null, 2)}\n`;
}

/** Links go to the released commit, so that they describe this version and outlive a move of the page. */
function withAbsoluteLinks(readme, directory) {
  return readme.replace(
    /(!?)(\[[^\]]*\])\((\.\.?\/[^)\s]*)\)/g,
    (_, image, text, path) =>
      `${image}${text}(${home}/${image ? 'raw' : 'blob'}/${commit}/${posix.join(directory, path)})`,
  );
}

const originals = new Map();

function edit(file, change, directory) {
  originals.set(file, readFileSync(file, 'utf8'));
  writeFileSync(file, change(originals.get(file), directory));
}

try {
  for (const name of packagesIn()) {
    edit(manifestPath(name), withAddresses, `packages/${name}`);
    edit(join(ROOT, 'packages', name, 'README.md'), withAbsoluteLinks, `packages/${name}`);
  }
  const changeset = createRequire(import.meta.url).resolve('@changesets/cli/bin.js');
  process.exitCode = spawnSync(process.execPath, [changeset, 'publish'], { cwd: ROOT, stdio: 'inherit' }).status ?? 1;
} finally {
  for (const [file, text] of originals) writeFileSync(file, text);
}
