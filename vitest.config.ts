import { availableParallelism } from 'node:os';
import { defaultServerConditions } from 'vite';
import { defineConfig } from 'vitest/config';

// Tests run the packages' sources, not their builds.
const conditions = ['@failmemory/source', ...defaultServerConditions.filter((c) => c !== 'module')];

const UNIT = [
  '{apps,packages}/*/test/**/*.unit.test.ts',
  'packages/{normalizer,contract}/test/**/*.test.ts',
];
/** These replace modules or globals, so each needs a process of its own. */
const ISOLATED = [
  'apps/api/test/fairness/large-bodies.test.ts',
  'packages/client/test/{delivery,fail-open,fetch,manual-api,proxies,adapters/*,node/{install,agents,run}}.test.ts',
];
/** Installs, upgrades, killed processes, real SDKs and long random runs: `pnpm test:slow`. */
const SLOW = [
  'test/{command,faults,packaging,sdks,ways-in}/*.test.ts',
  'apps/api/test/released/*.test.ts',
  'apps/api/test/input/fuzz.test.ts',
  'apps/cli/test/demo.test.ts',
  'packages/client/test/node/differential.test.ts',
];
const WITH_POSTGRES = { globalSetup: ['apps/api/test/support/global-setup.ts'] };

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    // Only there to end a hang: a busy machine can be ten times as slow.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Every core, as tests often wait; but no more than one Postgres has connections for.
    maxWorkers: Math.min(availableParallelism(), 8),
    projects: [
      { extends: true, test: { name: 'unit', include: UNIT } },
      {
        extends: true,
        test: {
          ...WITH_POSTGRES,
          name: 'service',
          // Files share a process, as loading the server anew for each would take minutes in all.
          isolate: false,
          include: ['{apps/*,packages/*,examples,.}/test/**/*.test.ts', 'test/**/*.test.ts'],
          exclude: [...UNIT, ...ISOLATED, ...SLOW, '**/node_modules/**'],
        },
      },
      { extends: true, test: { ...WITH_POSTGRES, name: 'isolated', include: ISOLATED } },
      { extends: true, test: { ...WITH_POSTGRES, name: 'slow', include: SLOW } },
    ],
  },
});
