import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';
import { boundaries } from './scripts/lint/boundaries.js';
import { layers } from './scripts/lint/layers.js';

const TESTS = ['**/test/**', '**/*.test.ts'];

/** What each folder's source may import of ours, besides itself. */
const PACKAGES = {
  'packages/normalizer/src': [],
  'packages/contract/src': [],
  'packages/client/src': ['@failmemory/normalizer', '@failmemory/contract'],
  'packages/policy/src': ['@failmemory/contract'],
  'packages/local-postgres/src': [],
  'apps/api/src': ['@failmemory/normalizer', '@failmemory/contract', '@failmemory/policy'],
  'apps/cli/src': [
    '@failmemory/normalizer',
    '@failmemory/contract',
    '@failmemory/client',
    '@failmemory/local-postgres',
    '@failmemory/api',
  ],
  'apps/dashboard/src': ['@failmemory/contract'],
  bench: ['@failmemory/normalizer', '@failmemory/contract', '@failmemory/client'],
  examples: ['@failmemory/client'],
};

/** The parts of apps/api/src, from the top down. Each may import only from the lines below it. */
const API_LAYERS = [
  ['server'],
  ['app', 'administration'],
  ['modules/jobs'],
  // Features that build on other features.
  ['modules/accounts', 'modules/groups', 'modules/mcp'],
  ['modules/patterns', 'modules/workspaces'],
  ['modules/stats'],
  ['modules/incidents'],
  // Features that stand alone.
  ['modules/audit', 'modules/proof', 'modules/webhooks'],
  ['health', 'holds', 'keys', 'lessons', 'lookups', 'members', 'reports', 'watchlist', 'web'].map(
    (name) => `modules/${name}`,
  ),
  ['modules/auth'],
  ['modules/usage'],
  ['http'],
  ['store'],
  ['requests'],
  ['infra'],
  ['common', 'generated'],
];

/** The only other modules that these folders may import. None of them does I/O. */
const OTHER_MODULES = {
  'packages/normalizer/src': ['node:buffer', 'node:crypto'],
  'packages/contract/src': ['zod'],
  'packages/policy/src': [],
};

/** Pure code is handed the time and its randomness. */
const PURE = {
  'no-restricted-globals': [
    'error',
    ...['fetch', 'process', 'console', 'performance', 'globalThis', 'global'],
    ...['setTimeout', 'setInterval', 'setImmediate'],
  ],
  'no-restricted-properties': [
    'error',
    { object: 'Date', property: 'now' },
    { object: 'Math', property: 'random' },
  ],
  'no-restricted-syntax': [
    'error',
    {
      selector: ':matches(NewExpression, CallExpression)[callee.name="Date"][arguments.length=0]',
      message: 'Take the time as a parameter.',
    },
  ],
};

const boundary = (folder, options) => ({
  files: [`${folder}/**/*.{ts,tsx,js,mjs}`],
  ignores: TESTS,
  rules: { 'failmemory/boundaries': ['error', { folder, ...options }] },
});

export default defineConfig(
  globalIgnores(['**/dist/', '**/generated/', '**/coverage/', '**/.failmemory/']),
  js.configs.recommended,
  {
    plugins: { failmemory: { rules: { boundaries, layers } } },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      // Node's and the browser's globals; in source, tsc knows them all.
      'no-undef': 'off',
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommended],
    rules: {
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', varsIgnorePattern: '^_$', ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ['{apps,packages}/*/src/**/*.{ts,tsx}', '{bench/src,scripts}/**/*.ts'],
    ignores: TESTS,
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  Object.entries(PACKAGES).map(([folder, ours]) =>
    boundary(folder, { ours, others: OTHER_MODULES[folder] }),
  ),
  {
    files: ['apps/api/src/**/*.ts'],
    rules: { 'failmemory/layers': ['error', { folder: 'apps/api/src', layers: API_LAYERS }] },
  },
  {
    files: ['packages/{normalizer,policy}/src/**/*.ts'],
    ignores: TESTS,
    rules: PURE,
  },
);
