import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('./packages', import.meta.url));

export default defineConfig({
  resolve: {
    // Unit tests run on the source of every package, so an edit needs no build.
    alias: [
      { find: /^@abscissa\/([\w-]+)\/(\w+)$/, replacement: `${packages}/$1/src/$2.ts` },
      { find: /^@abscissa\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
    ],
  },
  test: {
    projects: [
      { extends: true, test: { name: 'everyday', include: ['packages/*/src/**/*.test.ts', 'integration/*.test.ts'] } },
      { extends: true, test: { name: 'release', include: ['integration/release/*.test.ts'] } },
    ],
    setupFiles: ['scripts/seed-properties.mjs'],
    isolate: false,
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 600_000,
  },
});
