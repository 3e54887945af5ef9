import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, it } from 'vitest';
import { readManifest } from '../scripts/manifest.js';
import { root } from '../scripts/paths.js';

const eslint = new ESLint({ cwd: root, overrideConfig: tseslint.configs.disableTypeChecked });
const POLICY = 'apps/api/src/advice/policy';

async function complaints(folder, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath: `${folder}/example.ts` });
  return messages.map(({ ruleId }) => ruleId);
}

it.each([
  ['packages/normalizer/src', "import '@failmemory/contract';"],
  ['packages/normalizer/src', "import 'node:fs/promises';"],
  ['packages/normalizer/src', "import 'pg';"],
  ['packages/normalizer/src', "await import('node:fs');"],
  ['packages/normalizer/src', 'export const send = globalThis.fetch;'],
  ['packages/normalizer/src', 'export const now = Date();'],
  ['packages/contract/src', "import 'node:fs';"],
  ['packages/contract/src', "export * from '../../normalizer/src/index.js';"],
  ['packages/client/src', "await import('../../../apps/api/src/assets.js');"],
  ['apps/dashboard/src', "import '@failmemory/normalizer';"],
  ['apps/dashboard/src', 'await import(`@failmemory/client`);'],
  ['apps/dashboard/src', "import 'failmemory/dist/cli.js';"],
  ['bench/src', "import '../../apps/api/src/assets.js';"],
  ['apps/api/src/memory', "import '../lookups/lookups.service.js';"],
  ['apps/api/src/memory', "export type App = import('../app/app.js').App;"],
  ['apps/api/src/reports', "import '../lookups/lookups.service.js';"],
  ['apps/api/src/unplaced', 'export {};'],
  [POLICY, "import 'pg';"],
  [POLICY, "import '../classification/index.js';"],
  [POLICY, 'export const now = Date.now();'],
])('the linter keeps %s from: %s', async (folder, code) => {
  expect(await complaints(folder, code)).toEqual([
    expect.stringMatching(/boundaries|layers|no-restricted/),
  ]);
});

it.each([
  ['packages/normalizer/src', "import 'node:crypto';"],
  ['packages/client/src', "import '@failmemory/normalizer';"],
  ['apps/api/src/lookups', "import '../memory/finding.js'; import '../problem.js';"],
  [POLICY, "import '@failmemory/contract'; import './other.js';"],
])('the linter lets %s have: %s', async (folder, code) => {
  expect(await complaints(folder, code)).toEqual([]);
});

it("the root package, which is what gets installed, has exactly the API's dependencies", () => {
  expect(readManifest('.').dependencies).toEqual(readManifest('apps/api').dependencies);
});
