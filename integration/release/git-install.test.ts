import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { copyRepository, outsideFolder, readmeIntegral, run } from '../support.js';

const folder = outsideFolder();

test('npm install of the repository gives a working command', { timeout: 1_200_000 }, async () => {
  const [repository, project] = ['repository', 'project'].map((name) => join(folder, name));
  await copyRepository(repository);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  await run(
    'npm',
    ['install', '--no-audit', '--no-fund', '--prefer-offline', `git+${pathToFileURL(repository)}`],
    project,
  );
  expect(await readmeIntegral(project)).toBeCloseTo(0.0610643499087217, 14);
  const sweep = ['eval', 'gamma(a)', '--sweep', 'a=3:4:2', '--jobs', '2'];
  expect(await run(join(project, 'node_modules/.bin/abscissa'), sweep, project)).toBe(
    'a,value,status\n3,2,ok\n4,6,ok\n',
  );
});
